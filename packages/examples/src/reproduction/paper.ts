import type { BoxProblem, IntervalProblem, Point, Reference } from "@resolvent/core";
import type { ProblemOptions } from "resolvent";
import type { Bound } from "./bound";

export type RealFunction = (x: number) => number;

/** An equation from a paper, with its solution. */
export interface Example<P extends Point = number> {
  readonly problem: P extends number ? IntervalProblem : BoxProblem;
  readonly exact: Reference<P>;
  /** The text from which the problem was read, if it was. */
  readonly source?: ProblemOptions & { readonly equation: string };
}

/** Where a number stands, by the labels of the paper's `tables.json`. */
export interface CellLabel {
  readonly table: string;
  readonly row: string;
  readonly column: string;
}

export interface ComputedCell extends CellLabel {
  readonly computed: number;
  /** The digits of its arithmetic, if they are more than a double's. Its rounding level is then lower. */
  readonly digits?: number;
  /** For a cell that is magnified rounding, which no two programs share. */
  readonly bound?: Bound;
}

/** A plot, as data. */
export interface Figure {
  readonly id: string;
  readonly title: string;
  readonly series: readonly {
    readonly label: string;
    readonly points: readonly (readonly [number, number])[];
    /** Whether the points stand alone, and are not joined. */
    readonly dots?: boolean;
  }[];
  readonly axes?: Axes;
}

export interface Axes {
  readonly x: string;
  readonly y: string;
  /** "logarithmic" is so in y alone. A map shows the unit square. In a matrix each series is a row of shades. */
  readonly kind?: "logarithmic" | "log-log" | "map" | "matrix";
}

/** The wiring of one paper: the export `paper` of its folder's `paper.ts`. It never sees the printed tables. */
export interface Paper {
  cells(): ComputedCell[];
  figures?(): Figure[];
}

export function labelled<T>(values: readonly T[], labelOf: (value: T) => string): (readonly [string, T])[] {
  return values.map((value) => [labelOf(value), value]);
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

/** Each value under the label "name=value". */
export function named(name: string, values: readonly number[]): (readonly [string, number])[] {
  return labelled(values, (value) => `${name}=${value}`);
}

/** A column of errors on ever halved cells, and beside it a column of the orders that they show. */
export function errorsAndOrders(
  table: string,
  [errors, orders]: readonly [string, string],
  rows: readonly (readonly [label: string, error: number])[],
): ComputedCell[] {
  return rows.flatMap(([row, error], k) => [
    { table, row, column: errors, computed: error },
    ...(k > 0 ? [{ table, row, column: orders, computed: Math.log2(rows[k - 1][1] / error) }] : []),
  ]);
}

/** One column of unrelated figures. */
export function column(
  table: string,
  label: string,
  figures: Readonly<Record<string, number>>,
): ComputedCell[] {
  return Object.entries(figures).map(([row, computed]) => ({ table, row, column: label, computed }));
}
