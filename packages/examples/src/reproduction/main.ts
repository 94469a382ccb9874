// Recomputes the papers that are named, or all of them; prints their tables; and writes `results/`.

import { mkdirSync, renameSync, writeFileSync } from "node:fs";
import { type Comparison, compare } from "./compare";
import { draw } from "./draw";
import { loadPaper, paperIds } from "./papers";
import { paperText, summaryText } from "./print";

const RESULTS = new URL("../../results/", import.meta.url);

/** Writes beside the file and renames, so that an interrupted run leaves the old results whole. */
function save(name: string, text: string): void {
  const [target, draft] = [new URL(name, RESULTS), new URL(`${name}.draft`, RESULTS)];
  mkdirSync(new URL(".", target), { recursive: true });
  writeFileSync(draft, `${text}\n`);
  renameSync(draft, target);
}

async function reproduce(id: string): Promise<Comparison> {
  const { paper, record } = await loadPaper(id);
  const cells = paper.cells();
  const results = cells.map(({ table, row, column, computed }) => ({ table, row, column, computed }));
  save(`${id}.json`, JSON.stringify({ id, cells: results }));
  const figures = paper.figures?.();
  if (figures) save(`figures/${id}.json`, JSON.stringify({ id, figures }));
  for (const figure of figures?.filter(({ axes }) => axes) ?? [])
    save(`figures/${id}/${figure.id}.svg`, draw(figure));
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
