import type { Method } from "@resolvent/core";
import { gaussTuran } from "@resolvent/quadrature";
import { quinticCollocation } from "@resolvent/splines";
import { magnifiedRounding } from "../../reproduction/bound";
import { errorTable, fractions } from "../../reproduction/curves";
import { type ComputedCell, type Example, named, type Paper } from "../../reproduction/paper";
import { turanTable } from "../../reproduction/rules";
import { examples } from "./examples";

const TURAN = { points: 5, s: 3 };

const POINTS = fractions(10);

function errors(table: string, example: Example, counts: number[]): ComputedCell[] {
  const method = (cells: number): Method =>
    quinticCollocation({ cells, rule: gaussTuran(TURAN), variant: "published" });
  return errorTable(table, example, POINTS, named("N", counts), method, "t");
}

/** A third derivative on cells of width 1/N errs by N^3 roundings, which are then integrated three times from 0 to t. */
function thirdOrderErrors(counts: number[]): ComputedCell[] {
  const reason = "the solution is a spline, so the error is rounding, which order 3 magnifies by (N t)^3";
  const bounds = POINTS.flatMap((t) => counts.map((cells) => magnifiedRounding((cells * t) ** 3, reason)));
  return errors("4", examples["6.2"], counts).map((cell, k) => ({ ...cell, bound: bounds[k] }));
}

export const paper: Paper = {
  cells: () => [
    ...turanTable(TURAN, "nu", ["tau", "alpha", "beta"]),
    ...errors("2", examples["6.1"], [6, 16, 46]),
    ...errors("3", examples["6.1"], [26]),
    ...thirdOrderErrors([5, 15, 35]),
  ],
};
