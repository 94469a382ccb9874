import { type AbstractMatrix, galerkin, Matrix, type Reference } from "@resolvent/core";
import { craigIteration } from "@resolvent/iterative";
import { legendreWavelets } from "@resolvent/wavelets";
import { type ComputedCell, type Example, grid, type Paper } from "../../reproduction/paper";
import { examples } from "./examples";

/** The paper's k = 2 and M = 3, which make this many coefficients for each unknown. */
const method = galerkin(legendreWavelets({ level: 2, degree: 2 }));
const BLOCK = 6;

/**
 * Tables 5 to 9 show the effect of rounding as the paper's matrices and vectors are printed, not that of the
 * method.
 */
interface Rounding {
  readonly matrix?: (entry: number) => number;
  readonly coefficients?: (entry: number) => number;
}

const fiveDigits = (entry: number): number => Number(entry.toPrecision(5));
const fourDecimals = (entry: number): number => Number(entry.toFixed(4));

interface Run {
  readonly matrix: AbstractMatrix;
  readonly rhs: Float64Array;
  /** Before any rounding of their own. */
  readonly coefficients: Float64Array;
  readonly approximate: Reference;
  readonly exact: Reference;
}

function run({ problem, exact }: Example, rounding: Rounding = {}): Run {
  const discrete = method.discretise(problem);
  const { jacobian: matrix, residual } = discrete.linearise(discrete.start());
  const rhs = residual.map((entry) => -entry);
  const rounded = new Matrix(matrix.to2DArray().map((row) => row.map(rounding.matrix ?? Number)));
  const { solution: coefficients } = craigIteration(rounded, rhs);
  return {
    matrix,
    rhs,
    coefficients,
    exact,
    approximate: discrete.functionOf(coefficients.map(rounding.coefficients ?? Number)),
  };
}

type Quantity = "exact" | "approx" | "error";

function valueTable(
  table: string,
  { approximate, exact }: Run,
  points: number[],
  ...quantities: Quantity[]
): ComputedCell[] {
  const error: Reference = (x, unknown) => Math.abs(approximate(x, unknown) - exact(x, unknown));
  const references = { exact, approx: approximate, error };
  return grid(
    table,
    points.map((x) => [`t=${x.toFixed(1)}`, x]),
    [0, 1].flatMap((unknown) =>
      quantities.map((name) => [`u${unknown + 1} ${name}`, { name, unknown }] as const),
    ),
    (x, { name, unknown }) => references[name](x, unknown),
  );
}

/** The blocks of [A1 B1; A2 B2] [C1; C2] = [F; G], as the text prints them. */
function systemTable(table: string, { matrix, rhs, coefficients }: Run, withRhs: boolean): ComputedCell[] {
  const indices = Array.from({ length: BLOCK }, (_, k) => k);
  const halves = (first: string, second: string, vector: ArrayLike<number>): [string, number[]][] =>
    [first, second].map((label, half) => [label, indices.map((k) => vector[half * BLOCK + k])]);
  const rows = [
    ...[1, 2].flatMap((i) =>
      indices.flatMap((k) =>
        halves(`A${i} row ${k + 1}`, `B${i} row ${k + 1}`, matrix.getRow((i - 1) * BLOCK + k)),
      ),
    ),
    ...(withRhs ? halves("F", "G", rhs) : []),
    ...halves("C1", "C2", coefficients),
  ];
  return grid(
    table,
    rows,
    indices.map((k) => [`${k + 1}`, k]),
    (row, k) => row[k],
  );
}

const tenths = Array.from({ length: 10 }, (_, k) => k / 10);
const fifths = Array.from({ length: 6 }, (_, k) => k / 5);

export const paper: Paper = {
  cells() {
    const first = run(examples[1]);
    const second = run(examples[2], { matrix: fiveDigits, coefficients: fiveDigits });
    const third = run(examples[3], { coefficients: fourDecimals });
    return [
      ...valueTable("1", first, tenths, "exact", "approx", "error"),
      ...valueTable("2", first, tenths, "approx", "error"),
      ...valueTable("3", first, tenths, "error"),
      ...valueTable("4", first, tenths, "error"),
      ...valueTable("5", second, tenths, "exact", "approx", "error"),
      ...valueTable("6", second, tenths, "approx", "error"),
      ...valueTable("7", second, tenths, "error"),
      ...valueTable("8", third, fifths, "exact", "approx", "error"),
      ...valueTable("9", third, fifths, "error"),
      ...systemTable("text-ex1", first, true),
      ...systemTable("text-ex2", second, false),
      ...systemTable("text-ex3", third, true),
    ];
  },
};
