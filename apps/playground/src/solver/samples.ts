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

/** The solution on a grid that is fine enough to draw. */
export function samplesOf(answer: Answer<Scalar>, sides: readonly Range[], range?: Range): Samples {
  const { eigenfunctions, unknowns, variables } = answer;
  const complex = answer.values.some(({ value }) => typeof value !== "number");
  const rowAt = (point: number | number[]): number[] =>
    (
      eigenfunctions?.map((mode) => mode(point as number)) ?? unknowns.map((name) => answer.at(point, name))
    ).flatMap((value) => (complex && typeof value === "number" ? [value, 0] : value));
  const columnsOf = (rows: readonly (readonly number[])[]): Column[] =>
    namesOf(answer)
      .flatMap((name) => (complex ? (["re", "im"] as const).map((part) => ({ name, part })) : [{ name }]))
      .map((head, k) => ({ ...head, values: rows.map((row) => row[k]) }));

  if (sides.length > 1) {
    const axes = sides.map((side) => equallySpaced(side, CELLS[sides.length]));
    const notes = range ? ["The plot range is not used, as there are several variables."] : [];
    return { axes, columns: columnsOf(tensorGrid(axes).map(rowAt)), notes };
  }

  const [domain] = sides;
  const shown = range ?? finitePart(rowAt, domain);
  const { points, rows, complete } = traced(rowAt, shown, Math.min(answer.errorEstimate ?? 0, MOST_NOISE));
  const notes = [];
  if (shown[0] > domain[0] || shown[1] < domain[1])
    notes.push(
      `The plot shows ${variables[0]} from ${shown[0]} to ${shown[1]}, which is a part of the domain.`,
    );
  if (!complete)
    notes.push("The solution has finer detail than the plot. Choose a shorter plot range to see it.");
  return { axes: [points], columns: columnsOf(rows), notes };
}
