import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));

interface Manifest {
  readonly name: string;
  readonly version?: string;
  readonly private?: boolean;
  readonly exports?: Readonly<Record<string, { readonly import: { readonly types: string } }>>;
  readonly dependencies?: Readonly<Record<string, string>>;
}

type Package = Manifest & { readonly folder: string };

export function manifestIn(folder: string): Manifest {
  return JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
}

/** The packages of a workspace, each with the fields of its `package.json`. */
export function packagesIn(root: string): Package[] {
  return ["packages", "apps"]
    .flatMap((group) => readdirSync(join(root, group)).map((name) => join(root, group, name)))
    .concat(join(root, "tools"))
    .filter((folder) => existsSync(join(folder, "package.json")))
    .map((folder) => ({ ...manifestIn(folder), folder }));
}

export function publishedPackages(): Package[] {
  return packagesIn(ROOT).filter((one) => !one.private);
}

/** The paths in a package's `exports` that are code: ".", "./testing". */
export function entryPointsOf({ exports = {} }: Manifest): string[] {
  return Object.keys(exports).filter((path) => path !== "./package.json");
}

/** Whether users are meant to import an entry point. Core's `/internal` is deprecated, and its `/engine` unstable. */
export function isForUsers(entryPoint: string): boolean {
  return !/\/(internal|engine)$/.test(entryPoint);
}
