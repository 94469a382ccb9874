import { spawnSync } from "node:child_process";
import { methods } from "resolvent";
import { expect, test } from "vitest";
import { printedTime, TIMED_PAPERS } from "../src/benchmarks/published-times";
import { compare } from "../src/reproduction/compare";
import { headlineFailures } from "../src/reproduction/headline";
import { loadPaper, loadRecord, paperIds } from "../src/reproduction/papers";
import { paperText, summaryText } from "../src/reproduction/print";

const label = { row: "x=1", column: "n=2" };
const recordOf = (cell) => ({
  id: "paper",
  citation: { authors: [], title: "A title", year: 2000 },
  tables: [{ id: "1", title: "Errors", cells: [{ ...label, verdict: "match", ...cell }] }],
});
const ours = (computed, more) => ({ table: "1", ...label, computed, ...more });
const outcomeOf = (cell, computed, more) =>
  compare(recordOf(cell), [ours(computed, more)]).tables[0].cells[0].outcome;

test.each([
  [{ role: "error", printed: "1e-3", recomputed: 1e-3 }, 1.04e-3, 1.06e-3],
  [{ role: "error", printed: "1e-12", recomputed: 0 }, 5e-14, 2e-13],
  [{ role: "value", printed: "1.23457", recomputed: 1.234567 }, 1.234571, 1.234573],
  [{ role: "value", printed: "2.5001e-003", recomputed: 2.5001e-3 }, 2.50014e-3, 2.50016e-3],
  [{ role: "value", printed: "0", recomputed: 0 }, 1e-14, 1e-9],
  [{ role: "order", printed: "2.00", recomputed: 2.001 }, 1.997, 1.99],
  [{ role: "order", printed: "2.000107431585809", recomputed: 2.00011 }, 2.00015, 2.0003],
  [{ role: "count", printed: "8", recomputed: 8 }, 9, 10],
  [{ role: "error", printed: "1e-3", recomputed: 1e-3 }, 1e-3, Number.NaN],
])("%j agrees with %d and not with %d", (cell, close, far) => {
  expect([outcomeOf(cell, close), outcomeOf(cell, far)]).toEqual(["reproduced", "disagrees"]);
});

test("it is the independent value that must be met, never the printed one", () => {
  const cell = { role: "error", printed: "1e-3", recomputed: 1e-2, verdict: "differs" };
  expect([outcomeOf(cell, 1e-2), outcomeOf(cell, 1e-3)]).toEqual(["different", "disagrees"]);
});

test("an error far below double precision is tested, if it was computed with more digits", () => {
  const cell = { role: "error", printed: "1e-30", recomputed: 1e-30 };
  expect([1.01e-30, 2e-30].map((computed) => outcomeOf(cell, computed, { digits: 60 }))).toEqual([
    "reproduced",
    "disagrees",
  ]);
});

test("a cell that is magnified rounding is held to its bound, and the reason is shown", () => {
  const cell = { role: "error", printed: "1e-9", recomputed: 1e-9 };
  const bound = { atMost: 1e-8, reason: "the condition number is 1e7" };
  expect([outcomeOf(cell, 5e-9, { bound }), outcomeOf(cell, 2e-8, { bound })]).toEqual([
    "reproduced",
    "disagrees",
  ]);
  expect(paperText(compare(recordOf(cell), [ours(5e-9, { bound })]))).toContain(bound.reason);
});

test("a bound may be a distance from the independent value, or a floor that both must reach", () => {
  const cell = { role: "count", printed: "25", recomputed: 26 };
  const outcomes = (limit, ...values) =>
    values.map((one) => outcomeOf(cell, one, { bound: { ...limit, reason: "" } }));
  expect(outcomes({ within: 3 }, 28, 30)).toEqual(["reproduced", "disagrees"]);
  expect(outcomes({ atLeast: 13 }, 14, 12)).toEqual(["reproduced", "disagrees"]);
  expect(outcomes({ atLeast: 27 }, 28)).toEqual(["disagrees"]);
  expect(outcomes({ atMost: 25 }, 24)).toEqual(["disagrees"]);
});

test.each([
  [{ atMost: 1e-7 }, { atMost: 1e-10 }, 2e-12, 7e-12],
  [{ within: 1e-9 }, { within: 1e-10 }, 1, 1 + 5e-12],
  [{ atLeast: 10 }, { atLeast: 13 }, 25, 14],
])("the bound %j fails as too loose, where %j does not", (loose, tight, recomputed, computed) => {
  const record = recordOf({ role: "value", printed: "1", recomputed });
  const failuresOf = (limit) =>
    compare(record, [ours(computed, { bound: { ...limit, reason: "why" } })]).failures;
  expect(failuresOf(loose)).toEqual([
    expect.stringMatching(/column "n=2" has a bound \(why\) that is \d+ times/),
  ]);
  expect(failuresOf(tight)).toEqual([]);
});

test("a bound is not loose because rounding vanishes in one cell, nor tight because another column needs it", () => {
  const failuresOf = (...places) => {
    const cells = places.map(([column, size], k) => ({
      ...ours(size, { row: `${k}`, column, bound: { atMost: 1e-8, reason: "" } }),
      ...{ role: "error", printed: "0", recomputed: size, verdict: "match" },
    }));
    return compare({ tables: [{ id: "1", cells }] }, cells).failures;
  };
  expect(failuresOf(["n=4", 0], ["n=4", 1e-9])).toEqual([]);
  expect(failuresOf(["n=4", 1e-12], ["n=5", 1e-9])).toEqual([expect.stringContaining('column "n=4"')]);
});

test.each(paperIds())("no column of %s counts as better for being printed with too large an exponent", (id) => {
  const slips = loadRecord(id).tables.flatMap(({ id: table, cells }) =>
    [...new Set(cells.map(({ column }) => column))].flatMap((column) => {
      const decades = cells
        .filter((cell) => cell.column === column && cell.verdict === "better")
        .map(({ printed, recomputed }) => Math.log10(printed / recomputed));
      const whole = Math.round(decades[0]);
      // Two errors are the same if they are within 5%. One cell alone may be so by chance.
      const sameDigits = decades.every((decade) => Math.abs(decade - whole) < Math.log10(1.05));
      return decades.length > 1 && whole > 0 && sameDigits ? `table ${table}, ${column}` : [];
    }),
  );
  expect(slips).toEqual([]);
});

test("a full run fails if the README has other totals", () => {
  const total = { reproduced: 5, better: 2, different: 1, context: 9, failed: 0, bounded: 3 };
  const readme = `It recomputes the tables of 2 papers. Resolvent agrees with the independent value in 8 of 8 cells,
    3 of them only within a stated bound. Against the paper: 5 reproduced, 2 better, 1 different.`;
  expect(headlineFailures(readme, 2, total)).toEqual([]);
  expect(headlineFailures(readme, 3, total)).toHaveLength(1);
  expect(headlineFailures(readme, 2, { ...total, bounded: 4 })).toEqual([expect.stringContaining("4 of them")]);
  expect(headlineFailures(readme, 2, { ...total, better: 1, different: 2 })).toHaveLength(1);
});

test.each([
  [{ role: "value", printed: "1", recomputed: 1 }, [], "is missing"],
  [{ role: "value", printed: "1", recomputed: 1 }, [ours(1), ours(1)], "is computed twice"],
  [{ role: "value", printed: "1", recomputed: 1 }, [ours(2)], "is 2, and the independent value is 1"],
  [{ role: "quoted", printed: "1", verdict: "context" }, [ours(1)], "is not one of the paper's own results"],
])("the summary names a failure (%#)", (cell, cells, failure) => {
  expect(summaryText([compare(recordOf(cell), cells)])).toContain(
    `FAILED paper: table 1, row "x=1", column "n=2" ${failure}`,
  );
});

test("the command refuses a paper that it does not have", { tags: ["long"] }, () => {
  const { status, stderr } = spawnSync(
    process.execPath,
    ["--import", "tsx", "src/reproduction/main.ts", "nobody"],
    { encoding: "utf8" },
  );
  expect({ status, stderr }).toEqual({ status: 2, stderr: expect.stringContaining("li-mean-value") });
});

// The cells themselves are compared by the `reproduce` command, which CI runs.
test("every paper has a method in the catalogue", () => {
  expect(methods().flatMap(({ papers }) => papers)).toEqual(expect.arrayContaining(paperIds()));
});

test("every paper that prints a time has runs in the benchmark, and each run a printed time", async () => {
  const records = await Promise.all(paperIds().map(async (id) => (await loadPaper(id)).record));
  const timed = records.filter(({ tables }) =>
    tables.some(({ cells }) => cells.some(({ role }) => role === "time")),
  );
  expect(Object.keys(TIMED_PAPERS)).toEqual(timed.map(({ id }) => id));
  for (const record of timed) {
    for (const [, label] of TIMED_PAPERS[record.id].runs)
      expect(Number(printedTime(record, label))).toBeGreaterThan(0);
  }
});
