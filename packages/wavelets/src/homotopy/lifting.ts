// Lifting: the solution is a known function that meets the conditions, plus one whose data are zero.

import { InputError } from "@resolvent/core";
import { brief, maxNorm, memoise } from "@resolvent/core/internal";
import { nodesOn, placedConditions } from "./boundary-data";
import type { Field, Grid } from "./grid";
import { type Datum, type Orders, SIDE_NAMES, type Statement, valueAt } from "./statement";

/** Each derivative of the known function. */
export type Lifting = (derivative: Orders) => Datum;

const MISFIT = 1e-9;

function requireConditions(lifting: Lifting, field: Field, statement: Statement, grid: Grid): void {
  const none = grid.axes.map(() => 0);
  for (const condition of placedConditions(statement, grid)) {
    const { axis, end, derivative, robin, value } = condition;
    const across = none.with(axis, derivative);
    const scale = maxNorm(field.sampled(across)) + Math.abs(robin) * maxNorm(field.sampled(none));
    for (const point of nodesOn(condition, grid)) {
      const [found, wanted] = [
        valueAt(lifting(across), point) + robin * valueAt(lifting(none), point),
        valueAt(value, point),
      ];
      if (Math.abs(found - wanted) <= MISFIT * scale) continue;
      throw new InputError(
        "invalid-option",
        `The lifting must meet the conditions, but on the ${SIDE_NAMES[axis][end]} side it gives ${brief(found)} ` +
          `for ${brief(wanted)}.`,
      );
    }
  }
}

/** Its derivatives are sampled, as a source is. */
export function liftedField(lifting: Lifting, statement: Statement, grid: Grid): Field {
  const sampled = memoise((...derivative: number[]) => grid.sample(lifting(derivative)));
  const tested = memoise((...derivative: number[]) => grid.apply("source", sampled(...derivative)));
  const field: Field = {
    sampled: (derivative) => sampled(...derivative),
    tested: (derivative) => tested(...derivative),
  };
  requireConditions(lifting, field, statement, grid);
  return field;
}
