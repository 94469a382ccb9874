import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";

const root = fileURLToPath(new URL("../../..", import.meta.url));

test("the import rule rejects each kind of breach, and nothing else", () => {
  const sources = {
    "core/src/fine.ts": "./other",
    "wavelets/src/fine.ts": "../../core/dist/index.js",
    "resolvent/src/cli/fine.ts": "node:fs",
    "core/src/upward.ts": "../../wavelets/dist/index.js",
    "core/src/library.ts": "commander",
    "quadrature/src/sideways.ts": "../../wavelets/dist/index.js",
    "resolvent/src/node.ts": "node:fs",
    "resolvent/src/private.ts": "../../core/src/other",
  };
  const folder = mkdtempSync(join(tmpdir(), "imports-"));
  try {
    const files = {
      ...sources,
      "core/src/other.ts": "",
      "core/dist/index.js": "",
      "wavelets/dist/index.js": "",
    };
    for (const [name, imported] of Object.entries(files)) {
      mkdirSync(dirname(join(folder, "packages", name)), { recursive: true });
      writeFileSync(join(folder, "packages", name), imported && `import "${imported}";\n`);
    }
    const args = ["--config", join(root, ".dependency-cruiser.cjs"), "--output-type", "json", "packages"];
    const { stdout } = spawnSync(join(root, "node_modules/.bin/depcruise"), args, {
      cwd: folder,
      encoding: "utf8",
    });
    const offenders = new Set(
      JSON.parse(stdout).summary.violations.map(({ from }) => from.replace("packages/", "")),
    );
    expect(offenders).toEqual(new Set(Object.keys(sources).filter((name) => !name.endsWith("fine.ts"))));
  } finally {
    rmSync(folder, { recursive: true });
  }
});

test("the CommonJS builds work together, with one class of errors", () => {
  const require = createRequire(import.meta.url);
  const { solve } = require("resolvent");
  expect(solve("u(x) = erf(x) + int(u(t), t, -1, 1)/4").at(1)).toBeCloseTo(0.8427007929497149, 13);
  expect(() => require("@resolvent/wavelets").legendreWavelets({ level: 0 })).toThrow(
    require("@resolvent/core").InputError,
  );
});
