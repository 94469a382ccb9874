import type { Discretisation, Method } from "@resolvent/core";
import { coiflet, coifletByParts, coifletNystrom } from "@resolvent/wavelets";
import { magnifiedRounding } from "../../reproduction/bound";
import { errorTable, fractions } from "../../reproduction/curves";
import { type ComputedCell, type Example, grid, named, type Paper } from "../../reproduction/paper";
import { examples } from "./examples";
import { magnification } from "./rounding";

const LEVELS = [3, 4, 5];
const POINTS = fractions(8);

export const firstApproach = (level: number): Method => coifletNystrom({ level, ends: "overhanging" });
export const secondApproach = (level: number): Method => coifletNystrom({ level });
export const byParts = (level: number): Discretisation => coifletByParts({ level, variant: "published" });

function errors(table: string, example: Example, method: (level: number) => Method): ComputedCell[] {
  return errorTable(table, example, POINTS, named("n", LEVELS), method);
}

/** The errors on an example that the scheme solves exactly, but for rounding. */
function roundingErrors(table: string, example: Example): ComputedCell[] {
  const reason =
    "exact arithmetic gives 0, and the inverse of the matrix magnifies a rounding in each equation";
  const magnifications = LEVELS.map((level) => magnification(example, byParts(level)));
  const bounds = POINTS.flatMap((x) => magnifications.map((at) => magnifiedRounding(at(x), reason)));
  return errors(table, example, byParts).map((cell, k) => ({ ...cell, bound: bounds[k] }));
}

export const paper: Paper = {
  cells: () => [
    ...[2, 4, 6].flatMap((order) => {
      const { filter } = coiflet({ order });
      return grid("1", named("k", [...filter.keys()]), named("N", [order]), (k) => filter[k]);
    }),
    ...errors("2", examples[1], firstApproach),
    ...errors("3", examples[2], secondApproach),
    ...errors("4", examples[3], firstApproach),
    ...errors("5", examples["4a"], firstApproach),
    ...errors("6", examples["4b"], firstApproach),
    ...roundingErrors("7", examples[5]),
    ...roundingErrors("8", examples[6]),
  ],
};
