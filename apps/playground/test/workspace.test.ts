import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, onTestFinished, test } from "vitest";
import { findChromium } from "./chromium.mjs";

const root = fileURLToPath(new URL("../../..", import.meta.url));

test("the import rule lets an app import resolvent alone", { tags: ["long"] }, () => {
  const sources = {
    "apps/page/src/fine.ts": "../../../packages/resolvent/dist/index.js",
    "apps/page/src/core.ts": "../../../packages/core/dist/index.js",
    "apps/page/src/private.ts": "../../../packages/resolvent/src/solve.ts",
    "apps/page/src/node.ts": "node:fs",
    "packages/resolvent/src/solve.ts": "../../../apps/page/src/fine.ts",
  };
  const files = { ...sources, "packages/resolvent/dist/index.js": "", "packages/core/dist/index.js": "" };
  const cwd = mkdtempSync(join(tmpdir(), "imports-"));
  onTestFinished(() => rmSync(cwd, { recursive: true }));
  for (const [name, imported] of Object.entries(files)) {
    mkdirSync(dirname(join(cwd, name)), { recursive: true });
    writeFileSync(join(cwd, name), imported && `import "${imported}";\n`);
  }
  const args = ["--config", join(root, ".dependency-cruiser.cjs"), "--output-type", "json", "apps", "packages"];
  const { stdout } = spawnSync(join(root, "node_modules/.bin/depcruise"), args, { cwd, encoding: "utf8" });
  const offenders = JSON.parse(stdout).summary.violations.map(({ from }) => from);
  expect(new Set(offenders)).toEqual(new Set(Object.keys(sources).slice(1)));
});

test("without a browser, the tests say how to get one", () => {
  expect(() => findChromium({ PATH: root }, [])).toThrow("apt-get install chromium");
});
