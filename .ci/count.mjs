// Prints the closing line of CI from vitest's reports. A test counts once, by the run that took it, and as a failure if
// none did. The arguments name the steps that failed: each counts as a failure too, unless failed tests already account
// for it. So does a script of tests that left no report.
import { existsSync, readdirSync, readFileSync } from "node:fs";

/** The report that each script writes. */
const REPORTS = { test: "tests", "test:long": "long", "test:browser": "browser", "test:tools": "tests" };
/** Of a test's statuses in several reports, the first of these holds. With neither, it never ran. */
const STATUSES = ["failed", "passed"];

const readJson = (path) => JSON.parse(readFileSync(path, "utf8"));
const folders = ["packages", "apps"].flatMap((group) => readdirSync(group).map((name) => `${group}/${name}`));

const tests = new Map();
const unexplained = new Set(process.argv.slice(2));
const faults = [];
for (const folder of [...folders, "tools"].filter((one) => existsSync(`${one}/package.json`))) {
  const { scripts = {} } = readJson(`${folder}/package.json`);
  for (const script of Object.keys(REPORTS).filter((one) => one in scripts)) {
    const path = `${folder}/reports/${REPORTS[script]}.json`;
    if (!existsSync(path)) {
      faults.push(`${script} in ${folder}`);
      continue;
    }
    for (const { name, assertionResults } of readJson(path).testResults) {
      // A cached report may come from a checkout in another place.
      const file = name.slice(name.lastIndexOf("/test/"));
      // A report also lists the tests that its run left out. Titles may repeat, so a test is known by its place.
      for (const [place, { status }] of assertionResults.entries()) {
        const key = `test ${place + 1} of ${folder}${file}`;
        tests.set(key, [...(tests.get(key) ?? []), status]);
        if (status === "failed") unexplained.delete(script);
      }
    }
  }
}

const totals = { passed: 0, failed: 0 };
for (const [key, statuses] of tests) {
  const status = STATUSES.find((one) => statuses.includes(one));
  if (!status) console.log(`No command ran ${key}.`);
  totals[status ?? "failed"]++;
}

const others = [...unexplained, ...faults];
if (others.length > 0) console.log(`Did not succeed: ${others.join(", ")}.`);
console.log(`${totals.passed} passed, ${totals.failed + others.length} failed`);
process.exitCode = totals.failed + others.length > 0 ? 1 : 0;
