// What a user's bundler makes of some imports of the built packages.

import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { type BuildOptions, buildSync } from "esbuild";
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

type Settings = Pick<BuildOptions, "alias" | "external">;

export const WITHOUT_ML_MATRIX: Settings = { external: ["ml-matrix"] };

/** ml-matrix exports one CommonJS file, which a bundler keeps whole. Its sources are modules, which it can shake. */
export const ML_MATRIX_SOURCES: Settings = {
  alias: { "ml-matrix": join(dirname(createRequire(import.meta.url).resolve("ml-matrix")), "src/index.js") },
};

export function bundleOf(imports: Imports, settings: Settings = {}): Bundle {
  const lines = Object.entries(imports).map(
    ([from, names]) => `export { ${names.join(", ")} } from "${from}";`,
  );
  const { outputFiles, metafile } = buildSync({
    stdin: { contents: lines.join("\n"), resolveDir: fileURLToPath(new URL("packages/examples", ROOT)) },
    absWorkingDir: fileURLToPath(ROOT),
    bundle: true,
    ...settings,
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
