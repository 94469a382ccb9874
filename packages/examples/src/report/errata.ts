import { existsSync, readFileSync } from "node:fs";
import type { ComparedCell, ComparedTable } from "../reproduction/compare";
import { paperFile } from "../reproduction/papers";
import { like } from "../reproduction/print";
import { recomputedIn, tallyOf } from "../reproduction/tally";
import { type Content, headings, html, scrolling } from "./markup";
import { type Locate, listItems, prose } from "./prose";
import { independentText, tableLink } from "./tables";

export function loadErrata(id: string): string[] {
  const file = paperFile(id, "errata.md");
  return existsSync(file) ? listItems(readFileSync(file, "utf8")) : [];
}

/** How far the printed number is from the independent one, as a share of the larger. */
function gapOf({ printed, recomputed = 0 }: ComparedCell): number {
  return Math.abs(Number(printed) - recomputed) / Math.max(Math.abs(Number(printed)), Math.abs(recomputed));
}

const COLUMNS = ["", "All", "Different", "Better", "Printed", "Independent", "Resolvent", "At"];
const GROUPS = [
  ["", 1],
  ["Recomputed cells", 3],
  ["The widest gap", 4],
] as const;

/** For each table that differs from its recomputation, how often it does, and the widest gap. */
function evidence(tables: readonly ComparedTable[]): Content {
  const lines = tables.flatMap((table) => {
    const differing = table.cells.filter(({ outcome }) => outcome === "different" || outcome === "better");
    if (differing.length === 0) return [];
    const worst = differing.reduce((most, cell) => (gapOf(cell) > gapOf(most) ? cell : most));
    const tally = tallyOf(table.cells);
    return html`<tr><th scope="row">${tableLink(table)}</th>
      <td>${recomputedIn(tally)}</td><td>${tally.different}</td><td>${tally.better}</td>
      <td>${worst.printed}</td><td>${independentText(worst)}</td><td>${like(worst, worst.computed)}</td>
      <td>${worst.row}; ${worst.column}</td></tr>`;
  });
  if (lines.length === 0)
    return html`<p>No recomputed cell of this paper is marked “different” or “better”.</p>`;
  return html`<h3>The tables that are not as printed</h3>
    ${scrolling(html`<table class="numbers">
      ${headings(COLUMNS, GROUPS)}<tbody>${lines}</tbody></table>`)}`;
}

export function errataMarkup(
  errata: readonly string[],
  tables: readonly ComparedTable[],
  locate: Locate,
): Content {
  const items = errata.map((erratum) => html`<li>${prose(erratum, locate)}</li>`);
  return [
    items.length > 0 ? html`<ol class="errata">${items}</ol>` : html`<p>None is recorded.</p>`,
    evidence(tables),
  ];
}
