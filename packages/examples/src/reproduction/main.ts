// Recomputes the papers that are named, or all of them; prints their tables; and writes `results/`, with the report.

import { readFileSync } from "node:fs";
import { ROOT } from "../markdown";
import { writeOverview, writePaperPage } from "../report/write";
import { type Comparison, compare } from "./compare";
import { headlineFailures } from "./headline";
import { loadPaper, paperIds } from "./papers";
import { paperText, summaryText } from "./print";
import { save } from "./results";
import { cellsOf, tallyOf } from "./tally";

async function reproduce(id: string): Promise<Comparison> {
  const { paper, record } = await loadPaper(id);
  const cells = paper.cells();
  const results = cells.map(({ table, row, column, computed }) => ({ table, row, column, computed }));
  save(`${id}.json`, JSON.stringify({ id, cells: results }));
  const figures = paper.figures?.();
  if (figures) save(`figures/${id}.json`, JSON.stringify({ id, figures }));
  const comparison = compare(record, cells);
  await writePaperPage(comparison, figures ?? []);
  console.log(`${paperText(comparison)}\n`);
  return comparison;
}

function readmeFailures(all: readonly Comparison[]): string[] {
  const readme = readFileSync(new URL("README.md", ROOT), "utf8");
  return headlineFailures(readme, all.length, tallyOf(all.flatMap(cellsOf)));
}

const known = paperIds();
const named = [...new Set(process.argv.slice(2))].filter((arg) => arg !== "--");
const stranger = named.find((id) => !known.includes(id));
if (stranger === undefined) {
  const comparisons: Comparison[] = [];
  for (const id of named.length > 0 ? named : known) comparisons.push(await reproduce(id));
  console.log(summaryText(comparisons));
  const outdated = named.length > 0 ? [] : readmeFailures(comparisons);
  for (const failure of outdated) console.log(`FAILED README.md: ${failure}`);
  console.log(`\nThe report is at ${writeOverview(comparisons.map(({ id }) => id))}`);
  process.exitCode = outdated.length > 0 || comparisons.some(({ failures }) => failures.length > 0) ? 1 : 0;
} else {
  console.error(`There is no paper ${stranger}. The papers are ${known.join(", ")}.`);
  process.exitCode = 2;
}
