// Builds the command alone. It needs no other package to be built, so a first solve waits for nothing else.

import { mkdirSync, writeFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { defineConfig, type Options } from "tsup";
import { licencesOf } from "../../licences";
import { load } from "./src/cli/start/bundle";

type Plugin = NonNullable<Options["esbuildPlugins"]>[number];

/** Modules that few runs need. Each is a bundle of its own, and exports functions of one argument alone. */
const DEFERRED = {
  special: {
    path: "src/special/standard.ts",
    names: ["besselj0", "besselj1", "digamma", "erf", "erfc", "gamma"],
  },
  svg: { path: "src/cli/plot/svg.ts", names: ["panelsAsSvg", "rankingAsSvg"] },
};

/** The functions that these runs call are the ones whose bytecode is saved. */
const REHEARSALS = [
  ["solve", "u(x) = 1 + int(u(t) / (pi * (1 + (x - t)^2)), t, -1, 1)"],
  ["solve", "u(x) = exp(-x) + int(u(t)^2, t, 0, x) / 4", "--domain", "0,1", "--json"],
];

/** Reads `@resolvent/name/part` from `packages/name/src/part`, a file or a folder with an index. */
const fromSource: Plugin = {
  name: "from-source",
  setup(build) {
    build.onResolve({ filter: /^@resolvent\// }, ({ path, kind }) => {
      const [, name, ...part] = path.split("/");
      return build.resolve(["..", name, "src", ...part].join("/"), { kind, resolveDir: process.cwd() });
    });
  },
};

/** Puts in place of each deferred module one that loads it on the first call. */
const defer: Plugin = {
  name: "defer",
  setup(build) {
    for (const [bundle, { path, names }] of Object.entries(DEFERRED)) {
      const filter = new RegExp(`${path.replaceAll("/", "[\\\\/]")}$`);
      const stubs = names.map(
        (name) => `export const ${name} = (arg) => (loaded ??= require("./${bundle}.cjs")).${name}(arg);`,
      );
      build.onLoad({ filter }, () => ({ contents: ["let loaded;", ...stubs].join("\n") }));
      build.onResolve({ filter: new RegExp(`^\\./${bundle}\\.cjs$`) }, () => ({ external: true }));
    }
    // Commander needs this only for subcommands that are programs of their own, and it brings in Node's sockets.
    build.onResolve({ filter: /^(node:)?child_process$/ }, ({ path, importer }) =>
      importer.includes("commander") ? { path, namespace: "unused" } : undefined,
    );
    build.onLoad({ filter: /./, namespace: "unused" }, () => ({ contents: "" }));
  },
};

/** The sources of the command's bundles that are built so far. */
const sources: string[] = [];
const licences: Plugin = {
  name: "licences",
  setup(build) {
    build.onEnd(({ metafile }) => {
      sources.push(...Object.keys(metafile?.inputs ?? {}));
      mkdirSync("dist/cli", { recursive: true });
      writeFileSync("dist/cli/licences.txt", licencesOf(sources.toSorted()));
    });
  },
};

/** The command holds all its dependencies, since loading hundreds of small modules takes longer than a solve. */
const bundled: Options = {
  outDir: "dist/cli",
  format: "cjs",
  target: "node20",
  noExternal: [/^(?!\.\/\w+\.cjs$)/],
  removeNodeProtocol: false,
  minifyWhitespace: true,
  esbuildPlugins: [fromSource, licences],
  esbuildOptions(options) {
    options.mainFields = ["module", "main"];
    options.lineLimit = 200;
  },
};

export default defineConfig([
  { entry: { cli: "src/cli/start/main.ts" }, format: "esm", target: "node20" },
  {
    ...bundled,
    entry: {
      ...Object.fromEntries(Object.entries(DEFERRED).map(([bundle, { path }]) => [bundle, path])),
      ticker: "src/cli/progress/ticker.ts",
    },
  },
  {
    ...bundled,
    entry: { program: "src/cli/entry.ts" },
    banner: { js: "(function (module, require) {" },
    footer: { js: "})" },
    esbuildPlugins: [fromSource, defer, licences],
    async onSuccess() {
      const { program, saveCache } = load(pathToFileURL("dist/cli/program.cjs"));
      for (const args of REHEARSALS) program.run(args, { out() {}, err() {} });
      saveCache();
    },
  },
]);
