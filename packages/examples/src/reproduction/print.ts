import { aligned } from "../text-table";
import { boundText } from "./bound";
import { type ComparedCell, type ComparedTable, type Comparison, halfUnitOf } from "./compare";
import { agreementText, COUNTS, cellsOf, hasFailed, standingText, tallyOf } from "./tally";
import { VERDICTS } from "./verdicts";

/** Wider tables are printed in several bands of columns. */
const BAND = 6;

/** A number to the digits that the paper printed, and no fewer than four. */
export function like({ printed, role }: ComparedCell, value: number | undefined): string {
  if (value === undefined) return "";
  if (role === "count" || value === 0) return String(value);
  if (role === "error" || Math.abs(value) < 1e-4) return value.toExponential(role === "error" ? 3 : 9);
  return value.toFixed(Math.min(16, Math.max(4, Math.round(-Math.log10(2 * halfUnitOf(printed))))));
}

function wordFor(cell: ComparedCell): string {
  return hasFailed(cell) ? cell.outcome.toUpperCase() : VERDICTS[cell.verdict].word;
}

const LINES: readonly (readonly [string, (cell: ComparedCell) => string])[] = [
  ["printed", (cell) => cell.printed],
  ["computed", (cell) => like(cell, cell.computed)],
  ["independent", (cell) => like(cell, cell.recomputed)],
  ["", wordFor],
];

function tableText({ id, title, settings, note, cells }: ComparedTable): string {
  const rows = [...new Set(cells.map(({ row }) => row))];
  const columns = [...new Set(cells.map(({ column }) => column))];
  const bands: string[] = [];
  for (let first = 0; first < columns.length; first += BAND) {
    const band = columns.slice(first, first + BAND);
    const lines = rows.flatMap((row) => {
      const found = band.map((column) => cells.find((cell) => cell.row === row && cell.column === column));
      return LINES.map(([label, text], k) => [
        k === 0 ? row : "",
        label,
        ...found.map((cell) => (cell ? text(cell) : "")),
      ]).filter((line) => line.slice(2).some(Boolean));
    });
    bands.push(aligned([["", "", ...band], ...lines]));
  }
  const remarks = cells.flatMap(({ row, column, note: remark, bound }) =>
    [remark, bound && `${boundText(bound)}: ${bound.reason}`]
      .filter(Boolean)
      .map((text) => `  ${row}, ${column}: ${text}`),
  );
  return [
    `Table ${id}: ${title}`,
    settings && `Settings: ${settings}`,
    "",
    bands.join("\n\n"),
    "",
    note,
    ...remarks,
  ]
    .filter((line) => line !== undefined)
    .join("\n");
}

/** Every table of a paper, with our value and the independent one under each printed number. */
export function paperText({ id, citation, tables }: Comparison): string {
  const { authors, title, year } = citation;
  const heading = `${id}\n${authors.join(", ")}, "${title}"${year === null ? "" : ` (${year})`}`;
  return [heading, ...tables.map(tableText)].join("\n\n");
}

/** The counts for each paper, their totals, and then every failure. */
export function summaryText(comparisons: readonly Comparison[]): string {
  const counts = comparisons.map((comparison) => {
    const tally = tallyOf(cellsOf(comparison));
    return [comparison.id, ...COUNTS.map((name) => String(tally[name]))];
  });
  const total = tallyOf(comparisons.flatMap(cellsOf));
  const failures = comparisons.flatMap(({ id, failures: own }) =>
    own.map((failure) => `FAILED ${id}: ${failure}`),
  );
  const table = aligned([["paper", ...COUNTS], ...counts]);
  return [table, "", agreementText(total), standingText(total), ...failures].join("\n");
}
