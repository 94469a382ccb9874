import type { IntervalProblem, Reference } from "@resolvent/core";

/** An equation from a paper, with its solution. */
export interface Example {
  readonly problem: IntervalProblem;
  readonly exact: Reference;
}

/** Where a number stands, by the labels of the paper's `tables.json`. */
export interface CellLabel {
  readonly table: string;
  readonly row: string;
  readonly column: string;
}

export interface ComputedCell extends CellLabel {
  readonly computed: number;
  /** For a cell that is magnified rounding, which no two programs share: what it must stay below, and why. */
  readonly bound?: { readonly atMost: number; readonly reason: string };
}

/** A plot, as data. */
export interface Figure {
  readonly id: string;
  readonly title: string;
  readonly series: readonly {
    readonly label: string;
    readonly points: readonly (readonly [number, number])[];
  }[];
}

/** The wiring of one paper: the export `paper` of its folder's `paper.ts`. It never sees the printed tables. */
export interface Paper {
  cells(): ComputedCell[];
  figures?(): Figure[];
}

/** One cell for each row and column. */
export function grid<Row, Column>(
  table: string,
  rows: readonly (readonly [label: string, row: Row])[],
  columns: readonly (readonly [label: string, column: Column])[],
  compute: (row: Row, column: Column) => number,
): ComputedCell[] {
  return rows.flatMap(([row, rowValue]) =>
    columns.map(([column, columnValue]) => ({ table, row, column, computed: compute(rowValue, columnValue) })),
  );
}
