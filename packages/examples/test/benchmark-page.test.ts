import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { filledIn, goalTable, partsOf, updatedGoals } from "../src/benchmarks/findings";
import { SECTIONS } from "../src/benchmarks/sections";
import { DOCS } from "../src/markdown";

test("the page shows only sections that exist", () => {
  const shown = partsOf(readFileSync(new URL("benchmarks.md", DOCS), "utf8"));
  expect(shown.filter((name) => !SECTIONS.includes(name))).toEqual(["goals"]);
});

test("writing some sections keeps the tables and the goals of the others", () => {
  const goals = [
    { work: "1 / |x|", measured: "2 s", goal: "1 s", met: false },
    { work: "parse", measured: "1 ms", goal: "once" },
    { work: "LU", measured: "3 s", goal: "1 s", met: false },
  ];
  const blank = "<!-- goals -->\n<!-- end -->\n<!-- other -->\nkept\n<!-- end -->";
  const page = filledIn(blank, new Map([["goals", [goalTable(goals)]]]));
  expect(page).toContain("<!-- other -->\nkept\n");
  const [added, better] = ["new", "LU"].map((work) => ({ work, measured: "1 s", goal: "1 s", met: true }));
  expect(updatedGoals(page, [added, better])).toEqual([goals[0], goals[1], better, added]);
});
