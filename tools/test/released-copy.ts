import { cpSync, mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { manifestIn, packagesIn, publishedPackages, ROOT } from "../src/workspace";

export function setVersion(folder: string, version: string) {
  writeFileSync(join(folder, "package.json"), JSON.stringify({ ...manifestIn(folder), version }, null, 2));
}

/**
 * Copies the workspace's manifests into a folder, as they would be with every published package at 1.0.0 and no
 * changeset pending. `files` are copied too, from each published package.
 */
export function releasedCopy(root: string, files: string[] = []) {
  const copyOf = (path) => join(root, relative(ROOT, path));
  const paths = [
    ...["package.json", "pnpm-workspace.yaml", ".pnpmfile.cjs", ".changeset/config.json"].map((one) =>
      join(ROOT, one),
    ),
    ...packagesIn(ROOT).map(({ folder }) => join(folder, "package.json")),
    ...publishedPackages().flatMap(({ folder }) => files.map((file) => join(folder, file))),
  ];
  for (const path of paths) cpSync(path, copyOf(path), { recursive: true });
  for (const { folder, dependencies, peerDependencies } of publishedPackages()) {
    setVersion(copyOf(folder), "1.0.0");
    // pnpm reads the version of a `workspace:` dependency from the installed package.
    for (const other of publishedPackages().filter(
      ({ name }) => dependencies?.[name] ?? peerDependencies?.[name],
    )) {
      const link = join(copyOf(folder), "node_modules", other.name);
      mkdirSync(dirname(link), { recursive: true });
      symlinkSync(copyOf(other.folder), link, "junction");
    }
  }
  return root;
}
