import { MOST_SLACK, meets, ROUNDING, slackOf } from "./bound";
import type { CellLabel, ComputedCell } from "./paper";
import type { PaperRecord, RecordedCell, RecordedTable } from "./record";
import { type Standing, VERDICTS } from "./verdicts";

/** A cell that agrees with the independent value stands to the paper as that value does. Any other fails. */
export type Outcome = Standing | "disagrees" | "missing";

export interface ComparedCell extends RecordedCell, Partial<Pick<ComputedCell, "computed" | "bound">> {
  readonly outcome: Outcome;
}

export interface ComparedTable extends RecordedTable {
  readonly cells: readonly ComparedCell[];
}

export interface Comparison extends PaperRecord {
  readonly tables: readonly ComparedTable[];
  /** One sentence for each cell that disagrees, is missing, is computed twice, or is not in the paper, and each loose bound. */
  readonly failures: readonly string[];
}

/** An order may be printed to 16 digits, but rounding of 1e-15 in an error of 1e-11 moves it by this much. */
const ORDER_RESOLUTION = 1e-4;

/** Half a unit in the last digit of a printed number. */
export function halfUnitOf(printed: string): number {
  const [, decimals = "", exponent = "0"] = /^[^.eE]*(?:\.(\d*))?(?:[eE]([-+]?\d+))?/.exec(printed) ?? [];
  return 0.5 * 10 ** (Number(exponent) - decimals.length);
}

function agrees(
  { role, printed }: RecordedCell,
  recomputed: number,
  { computed, bound, digits: precision = 16 }: ComputedCell,
): boolean {
  if (bound) return meets(bound, computed, recomputed);
  const difference = Math.abs(computed - recomputed);
  const size = Math.abs(recomputed);
  if (role === "count") return difference <= 1;
  const rounding = ROUNDING * 10 ** (16 - precision);
  if (role === "error") return difference <= 0.05 * size || Math.max(Math.abs(computed), size) <= rounding;
  if (role === "order") return difference <= Math.max(halfUnitOf(printed), ORDER_RESOLUTION);
  // A value printed as 0 or 1.0 has too few digits to test anything, so three are asked for at least.
  const digits = Math.min(halfUnitOf(printed), 1e-3 * size);
  return difference <= Math.max(digits, ROUNDING * Math.max(1, size));
}

const nameOf = ({ table, row, column }: CellLabel): string =>
  `table ${table}, row "${row}", column "${column}"`;

/**
 * Rounding may vanish by chance in one cell, so the bounds of a column that share a reason are judged together, by
 * the tightest.
 */
function looseBounds({ id, cells }: ComparedTable): string[] {
  const tightest = new Map<string, number>();
  for (const { column, bound, computed, recomputed } of cells) {
    if (!bound || computed === undefined || recomputed === undefined) continue;
    const name = `table ${id}, column "${column}" has a bound (${bound.reason})`;
    tightest.set(name, Math.min(tightest.get(name) ?? Infinity, slackOf(bound, computed, recomputed)));
  }
  return [...tightest]
    .filter(([, slack]) => slack > MOST_SLACK)
    .map(
      ([name, slack]) =>
        `${name} that is ${Math.round(slack)} times what it needs, and at most ${MOST_SLACK} is allowed`,
    );
}

/** Sets our cells beside a paper's record. */
export function compare(record: PaperRecord, cells: readonly ComputedCell[]): Comparison {
  const failures: string[] = [];
  const unmatched = new Map<string, ComputedCell>();
  for (const cell of cells) {
    if (unmatched.has(nameOf(cell))) failures.push(`${nameOf(cell)} is computed twice`);
    unmatched.set(nameOf(cell), cell);
  }

  function compareCell(table: string, cell: RecordedCell): ComparedCell {
    const name = nameOf({ table, ...cell });
    const { recomputed } = cell;
    if (recomputed === undefined) return { ...cell, outcome: "context" };
    const ours = unmatched.get(name);
    unmatched.delete(name);
    if (!ours) {
      failures.push(`${name} is missing`);
      return { ...cell, outcome: "missing" };
    }
    const { computed, bound } = ours;
    if (agrees(cell, recomputed, ours))
      return { ...cell, computed, bound, outcome: VERDICTS[cell.verdict].standing };
    failures.push(`${name} is ${computed}, and the independent value is ${recomputed}`);
    return { ...cell, computed, bound, outcome: "disagrees" };
  }

  const tables = record.tables.map((table) => ({
    ...table,
    cells: table.cells.map((cell) => compareCell(table.id, cell)),
  }));
  for (const name of unmatched.keys()) failures.push(`${name} is not one of the paper's own results`);
  return { ...record, tables, failures: [...failures, ...tables.flatMap(looseBounds)] };
}
