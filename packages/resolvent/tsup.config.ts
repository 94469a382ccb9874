import { defineConfig } from "tsup";
import { library } from "../../tsup.base";

export default defineConfig([
  { ...library, clean: ["!cli.js"] },
  {
    // One file with all its dependencies, since loading hundreds of small modules would take longer than a solve.
    entry: { cli: "src/cli/main.ts" },
    format: "esm",
    target: "node20",
    noExternal: [/./],
    splitting: false,
    banner: {
      js: 'import { createRequire } from "node:module"; const require = createRequire(import.meta.url);',
    },
    esbuildOptions(options) {
      options.mainFields = ["module", "main"];
    },
  },
]);
