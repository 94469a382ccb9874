import { mkdirSync, mkdtempSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { ROOT } from "../src/workspace";
import { attempt, scratchFolder } from "./shell";

const scratch = scratchFolder();
const [PASS, FAIL, SKIP] = ["passed", "failed", "skipped"];

/** CI's closing line, for a package whose two scripts report these statuses of its tests. */
function closingLine(reports, failedSteps) {
  const root = mkdtempSync(join(scratch, "workspace-"));
  const folder = join(root, "packages/one");
  for (const path of [join(root, "apps"), join(folder, "reports")]) mkdirSync(path, { recursive: true });
  writeFileSync(join(folder, "package.json"), JSON.stringify({ scripts: { test: "", "test:long": "" } }));
  for (const [report, statuses] of Object.entries(reports)) {
    const assertionResults = statuses.map((status) => ({ status }));
    const testResults = [{ name: `/checkout-${report}/test/one.test.ts`, assertionResults }];
    writeFileSync(join(folder, `reports/${report}.json`), JSON.stringify({ testResults }));
  }
  const { stdout, status } = attempt(root, process.execPath, join(ROOT, ".ci/count.mjs"), ...failedSteps);
  expect(status).toBe(stdout.endsWith(" 0 failed\n") ? 0 : 1);
  return stdout.trim().split("\n").at(-1);
}

test.each([
  ["each test in its own run", { tests: [PASS, SKIP], long: [SKIP, PASS] }, [], "2 passed, 0 failed"],
  ["a test that ran twice", { tests: [PASS, PASS], long: [PASS, FAIL] }, ["test:long"], "1 passed, 1 failed"],
  ["a test that never ran", { tests: [PASS, SKIP], long: [SKIP, SKIP] }, [], "1 passed, 1 failed"],
  ["a missing report", { tests: [PASS] }, [], "1 passed, 1 failed"],
  ["a step without tests", { tests: [PASS], long: [SKIP] }, ["reproduce"], "1 passed, 1 failed"],
  [
    "a crash beside a failed test",
    { tests: [FAIL], long: [SKIP] },
    ["test", "test:long"],
    "0 passed, 2 failed",
  ],
])("CI counts %s", (_, reports, failedSteps, line) => {
  expect(closingLine(reports, failedSteps)).toBe(line);
});
