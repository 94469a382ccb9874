// Recomputes the papers that are named, or all of them; prints their tables; and writes `results/`.

import { mkdirSync, renameSync, writeFileSync } from "node:fs";
import { type Comparison, compare } from "./compare";
import { loadPaper, paperIds } from "./papers";
import { paperText, summaryText } from "./print";

const RESULTS = new URL("../../results/", import.meta.url);

/** Writes beside the file and renames, so that an interrupted run leaves the old results whole. */
function save(name: string, content: unknown): void {
  const [target, draft] = [new URL(name, RESULTS), new URL(`${name}.draft`, RESULTS)];
  mkdirSync(new URL(".", target), { recursive: true });
  writeFileSync(draft, `${JSON.stringify(content)}\n`);
  renameSync(draft, target);
}

async function reproduce(id: string): Promise<Comparison> {
  const { paper, record } = await loadPaper(id);
  const cells = paper.cells();
  save(`${id}.json`, {
    id,
    cells: cells.map(({ table, row, column, computed }) => ({ table, row, column, computed })),
  });
  if (paper.figures) save(`figures/${id}.json`, { id, figures: paper.figures() });
  const comparison = compare(record, cells);
  console.log(`${paperText(comparison)}\n`);
  return comparison;
}

const known = paperIds();
const named = process.argv.slice(2).filter((arg) => arg !== "--");
const stranger = named.find((id) => !known.includes(id));
if (stranger === undefined) {
  const comparisons: Comparison[] = [];
  for (const id of named.length > 0 ? named : known) comparisons.push(await reproduce(id));
  console.log(summaryText(comparisons));
  process.exitCode = comparisons.some(({ failures }) => failures.length > 0) ? 1 : 0;
} else {
  console.error(`There is no paper ${stranger}. The papers are ${known.join(", ")}.`);
  process.exitCode = 2;
}
