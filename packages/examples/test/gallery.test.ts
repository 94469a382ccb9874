// Each entry is solved once, by running the code that its page shows.

import { spawnSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import katex from "katex";
import { solve, toTex } from "resolvent";
import { describe, expect, test } from "vitest";
import { errorOf as thrownBy } from "../../../test-support/helpers";
import { errorOf, referenceRounding, trueError } from "../src/gallery/measure";
import { errorRow, indexPage, themePage } from "../src/gallery/pages";
import { sampleOf } from "../src/gallery/sample";
import { entries, themes } from "../src/gallery/themes";
import { halfUnitOf } from "../src/reproduction/compare";

const root = fileURLToPath(new URL("../../..", import.meta.url));
const doc = (name) => readFileSync(join(root, "docs", name), "utf8");
const named = (id) => entries.find((entry) => entry.id === id);
const solved = entries.filter((entry) => !entry.failure);
const failing = entries.filter((entry) => entry.failure);

/** Runs an entry's sample, which must pass on its problem and nothing else. */
function run(entry) {
  const body = sampleOf(entry)
    .replace(/^import .*/, "")
    .replace("<Complex>", "")
    .replace(/^(.*); \/\/ => (.*)$/m, 'return { answer: u, value: $1, shown: "$2" };');
  return new Function("solve", body)((equation, options) => {
    expect({ equation, ...options }).toEqual(entry.problem);
    expect(["domain", "conditions", "parameters", "guess", "count"]).toEqual(
      expect.arrayContaining(Object.keys(options)),
    );
    return solve(equation, options);
  });
}

test.each(solved)("$id is solved to $digits digits, within its estimate", { tags: ["long"] }, (entry) => {
  const { answer, value, shown } = run(entry);
  const error = trueError(entry, answer);
  expect(answer.class).toBe(entry.class);
  expect(error).toBeLessThan(10 ** -entry.digits);
  expect(answer.errorEstimate).toBeLessThan(10 ** -entry.digits);
  expect(error).toBeLessThanOrEqual(10 * answer.errorEstimate + referenceRounding(entry));

  const due = entry.warnings ?? [];

  expect(answer.warnings.map((text, k) => text.slice(0, due[k]?.length))).toEqual(due);

  const parts = shown.match(/[-\d.]+/g);
  expect([value].flat()).toHaveLength(parts.length);
  for (const [k, part] of parts.entries())
    expect(Math.abs([value].flat()[k] - Number(part))).toBeLessThanOrEqual(halfUnitOf(part));
});

test.each(failing)("$id ends in $failure.code, and says where or why", (entry) => {
  expect(thrownBy(() => run(entry))).toMatchObject({
    name: "SolveError",
    code: entry.failure.code,
    message: expect.stringContaining(entry.failure.message),
  });
});

test("a reference is allowed half a unit in its last digit, and nothing if it is exact", () => {
  const allowed = (value) => referenceRounding({ references: [{ at: 0, value }] }) * 1e15;
  expect(allowed(0.123456789012345)).toBeCloseTo(0.5, 9);
  expect(allowed(200.000000000001)).toBeCloseTo(2.5, 9);
  expect(allowed(0.1234567890123456)).toBeCloseTo(0.05, 9);
  expect([allowed(1.7), allowed(0)]).toEqual([0, 0]);
});

test("the true error is that of the worst reference, and counts imaginary parts", () => {
  const references = [
    { at: 0, value: 1 },
    { at: 1, value: [0, 4] },
  ];
  expect(trueError({ references }, { at: (x) => [1 - x, 3 * x] })).toBe(0.25);
  expect(trueError({ references: [{ mode: 2, value: 1 }] }, { eigenvalues: [1] })).toBeNaN();
});

describe("the command", () => {
  function command({ problem, references = [] }) {
    const folder = mkdtempSync(join(tmpdir(), "gallery-"));
    const file = join(folder, "problem.json");
    const at = references.flatMap((reference) => ("at" in reference ? [reference.at] : []));
    try {
      writeFileSync(file, JSON.stringify({ ...problem, ...(at.length > 0 && { at }) }));
      const args = [join(root, "packages/resolvent/dist/cli.js"), "solve", file, "--json"];
      const { status, stdout } = spawnSync(process.execPath, args, { encoding: "utf8" });
      return { status, output: JSON.parse(stdout) };
    } finally {
      rmSync(folder, { recursive: true });
    }
  }

  test.each(["lippmann-schwinger-barrier", "prolate-sinc", "goursat-telegraph"])(
    "solves %s from a file",
    { tags: ["long"] },
    (id) => {
      const entry = named(id);
      const { status, output } = command(entry);
      expect([status, output.class, output.warnings]).toEqual([0, entry.class, []]);
      const computed = output.eigenvalues ?? output.values.map(({ value }) => value);
      expect(computed).toHaveLength(entry.references.length);
      for (const [k, { value }] of entry.references.entries())
        expect(errorOf(computed[k], value)).toBeLessThan(10 ** -entry.digits);
    },
  );

  test("reports an equation that has no solution, with status 1", () => {
    const entry = named("creep-sudden-strain");
    const { code, message } = entry.failure;
    expect(command(entry)).toEqual({
      status: 1,
      output: { error: { code, message: expect.stringContaining(message) } },
    });
  });
});

describe("the committed gallery is what `pnpm gallery` writes", () => {
  test.each(themes)("the page $id", { tags: ["long"] }, (theme) => {
    expect(doc(`gallery/${theme.id}.md`)).toBe(themePage(theme));
  });

  test("the index, but for its measured figures, which are mostly rounding error", () => {
    const unmeasured = (text) => text.replace(/([ -])\1+/g, "$1").replace(/^(\| \[.*` \|) \d+ \|.*$/gm, "$1");
    const rows = solved.map((entry) => errorRow(entry, { class: entry.class, size: 0, at: () => 0 }));
    expect(unmeasured(doc("gallery.md"))).toBe(unmeasured(indexPage(rows)));
  });

  test("a page for each theme and a picture for each entry, and no others", () => {
    const filesIn = (folder) => readdirSync(join(root, "docs", folder)).sort();
    expect(filesIn("gallery")).toEqual(themes.map(({ id }) => `${id}.md`).sort());
    expect(filesIn("images/gallery")).toEqual(entries.map(({ id }) => `${id}.svg`).sort());
  });
});

describe("methods of a fixed size", () => {
  const solveBy = ({ problem: { equation, ...options } }, method, settings) =>
    solve(equation, { ...options, method, settings });

  test.each([
    ["kirkwood-riseman", 0],
    ["abel-second-kind", 2],
    ["renewal-weibull", 2],
  ])("%s is taken by nystrom, with its weight found from the text", { tags: ["long"] }, (id, point) => {
    const { at, value } = named(id).references[point];
    expect(solveBy(named(id), "nystrom", { cells: 32 }).at(at)).toBeCloseTo(value, 5);
  });

  test.each([
    ["pantograph", "marching", { points: 12 }],
    ["renewal-uniform", "marching", { points: 10, cells: 6 }],
    ["goursat-telegraph", "marching", { points: 16, cells: 1 }],
    ["mixed-volterra-fredholm-2d", "iteration", { scheme: "anderson", points: 14, cells: 2 }],
    ["creep-compliance", "differentiation", { degree: 11 }],
    ["phillips", "tikhonov", { degree: 2, level: 6 }],
    ["deriv2", "tikhonov", { degree: 5 }],
    ["dispersal-cube-3d", "iteration", { scheme: "anderson", points: 12, cells: 1 }],
  ])("%s is solved to its digits by %s with %j", { tags: ["long"] }, (id, method, settings) => {
    const entry = named(id);
    const u = solveBy(entry, method, settings);
    for (const { at, value } of entry.references) expect(u.at(at)).toBeCloseTo(value, entry.digits);
  });
});

test("KaTeX takes every equation and condition of the gallery", () => {
  for (const text of entries.flatMap(({ problem }) => [problem.equation, problem.conditions ?? []].flat()))
    expect(katex.renderToString(toTex(text), { strict: true, output: "mathml" })).toContain("<math");
});
