// What a user's bundler makes of some imports of the built packages.

import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";
import { ROOT } from "../markdown";

/** The names that a program imports, by their package. */
export type Imports = Readonly<Record<string, readonly string[]>>;

interface Bundle {
  /** A minified module that exports the names. */
  readonly code: string;
  readonly gzippedBytes: number;
  /** The folders in `packages` from which it holds any code. */
  readonly packages: readonly string[];
}

/** The libraries in `external` are left out of the bundle. */
export function bundleOf(imports: Imports, external: string[] = []): Bundle {
  const lines = Object.entries(imports).map(
    ([from, names]) => `export { ${names.join(", ")} } from "${from}";`,
  );
  const { outputFiles, metafile } = buildSync({
    stdin: { contents: lines.join("\n"), resolveDir: fileURLToPath(new URL("packages/examples", ROOT)) },
    absWorkingDir: fileURLToPath(ROOT),
    bundle: true,
    external,
    minify: true,
    format: "esm",
    metafile: true,
    write: false,
  });
  const [{ inputs }] = Object.values(metafile.outputs);
  const used = Object.keys(inputs).filter((path) => inputs[path].bytesInOutput > 0);
  const packages = used.filter((path) => path.startsWith("packages/")).map((path) => path.split("/")[1]);
  const code = outputFiles[0].text;
  return { code, gzippedBytes: gzipSync(code).length, packages: [...new Set(packages)].sort() };
}
