import type { Answer } from "resolvent";
import type { Range } from "../problem/pieces";
import { equallySpaced, finitePart, tensorGrid, traced } from "./grid";
import type { Column, Samples, Scalar } from "./protocol";

/** However large its error, an answer is drawn as it is, down to this detail. */
const MOST_NOISE = 1e-3;

/** The cells along each side of a rectangle, and of a box. */
const CELLS: Readonly<Record<number, number>> = { 2: 80, 3: 20 };

export function namesOf({ unknowns, eigenvalues }: Answer<Scalar>): readonly string[] {
  return eigenvalues?.map((_, k) => `${unknowns[0]}_${k + 1}`) ?? unknowns;
}

/** The median of the errors in the table, for each unknown or eigenfunction. */
function typicalErrors(answer: Answer<Scalar>): number[] {
  const names = namesOf(answer);
  const count = answer.values.length / names.length;
  return names.map((_, k) => {
    const own = answer.values.slice(k * count, (k + 1) * count).map(({ error = Infinity }) => error);
    const sorted = Float64Array.from(own.filter(Number.isFinite)).sort();
    return sorted[sorted.length >> 1] ?? 0;
  });
}

/** The solution on a grid that is fine enough to draw. */
export function samplesOf(answer: Answer<Scalar>, sides: readonly Range[], range?: Range): Samples {
  const { eigenfunctions, unknowns, variables } = answer;
  const complex = answer.values.some(({ value }) => typeof value !== "number");
  const rowAt = (point: number | number[]): number[] =>
    (
      eigenfunctions?.map((mode) => mode(point as number)) ?? unknowns.map((name) => answer.at(point, name))
    ).flatMap((value) => (complex && typeof value === "number" ? [value, 0] : value));
  const errors = typicalErrors(answer);
  const heads = namesOf(answer).flatMap((name, k): Omit<Column, "values">[] => {
    const head = { name, error: errors[k] };
    return complex ? (["re", "im"] as const).map((part) => ({ ...head, part })) : [head];
  });
  const columnsOf = (rows: readonly (readonly number[])[]): Column[] =>
    heads.map((head, k) => ({ ...head, values: rows.map((row) => row[k]) }));

  if (sides.length > 1) {
    const axes = sides.map((side) => equallySpaced(side, CELLS[sides.length]));
    const notes = range ? ["The plot range is not used, as there are several variables."] : [];
    return { axes, columns: columnsOf(tensorGrid(axes).map(rowAt)), notes };
  }

  const [domain] = sides;
  const shown = range ?? finitePart(rowAt, domain);
  const noise = heads.map(({ error }) => Math.min(error, MOST_NOISE));
  const { points, rows, complete } = traced(rowAt, shown, noise);
  const notes = [];
  if (shown[0] > domain[0] || shown[1] < domain[1])
    notes.push(
      `The plot shows ${variables[0]} from ${shown[0]} to ${shown[1]}, which is a part of the domain.`,
    );
  if (!complete)
    notes.push("The solution has finer detail than the plot. Choose a shorter plot range to see it.");
  return { axes: [points], columns: columnsOf(rows), notes };
}
