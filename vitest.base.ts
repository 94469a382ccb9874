import { fileURLToPath } from "node:url";
import { defineConfig, type Plugin } from "vitest/config";

/**
 * Vitest reads an imported name through a getter at every use, which slows numerical loops severalfold. The sources
 * have no cycles and export no variables, so each import can be read once, into a constant.
 */
const constantImports: Plugin = {
  name: "constant-imports",
  transform(code, id) {
    if (!/\/packages\/[^/]+\/src\/.*\.ts$/.test(id)) return undefined;
    const constants = code.replace(
      /^import \{([^}]*)\} from (".*");$/gm,
      (_, names: string, source: string, offset: number) =>
        `import * as import${offset} from ${source}; const {${names.replaceAll(" as ", ": ")}} = import${offset};`,
    );
    // Every line stays where it was.
    return { code: constants, map: null };
  },
};

/**
 * `pnpm test` leaves out a test that has one of these tags, and `pnpm test:TAG` runs it, with the tag as vitest's mode.
 */
const TAGS = [
  { name: "long", description: "It takes more than half a second of processor time." },
  { name: "browser", description: "It needs Chromium." },
];

/**
 * How every package is tested. The JSON reports are what the closing line of CI counts. A package whose tests stub no
 * globals adds `--no-isolate`, which keeps compiled code from file to file and saves up to a fifth of its time.
 */
export default defineConfig(({ mode }) => {
  const isTag = TAGS.some(({ name }) => name === mode);
  return {
    plugins: [constantImports],
    test: {
      include: ["test/**/*.test.ts"],
      tags: TAGS,
      tagsFilter: isTag ? [mode] : TAGS.map(({ name }) => `!${name}`),
      setupFiles: [fileURLToPath(new URL("test-support/seed-properties.ts", import.meta.url))],
      reporters: ["default", "json"],
      outputFile: `reports/${isTag ? mode : "tests"}.json`,
      // Node loads the built packages itself, untransformed, as it does for a user.
      server: { deps: { external: [/\/packages\/[^/]+\/dist\//] } },
      testTimeout: 300_000,
    },
  };
});
