// Lifting: the solution is a known function that meets the conditions, plus one whose data are zero.

import { InputError } from "@resolvent/core";
import { brief, maxNorm, memoise, pointAlong, pointWith, tensorGrid } from "@resolvent/core/toolkit";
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

/** The fractions of the domain at which a derivative is compared with a difference, and that of the step. */
const [PROBES, STEP] = [[0.23, 0.52, 0.81], 1e-5];

/** A wrong derivative would give a wrong solution on every level alike. */
function requireDerivative(
  lifting: Lifting,
  derivative: Orders,
  sides: Statement["sides"],
  samplesOf: (...derivative: number[]) => Float64Array,
): void {
  const axis = derivative.findIndex(Boolean);
  if (axis < 0) return;
  const lower = derivative.with(axis, derivative[axis] - 1);
  const length = sides[axis][1] - sides[axis][0];
  const scale = maxNorm(samplesOf(...derivative)) + maxNorm(samplesOf(...lower)) / length;
  for (const point of tensorGrid(sides.map((side) => PROBES.map((fraction) => pointAlong(side, fraction))))) {
    const [from, to] = [-1, 1].map((sign) => point.with(axis, point[axis] + sign * STEP * length));
    const slope = (valueAt(lifting(lower), to) - valueAt(lifting(lower), from)) / (to[axis] - from[axis]);
    const given = valueAt(lifting(derivative), point);
    if (Math.abs(given - slope) <= 10 * STEP * scale) continue;
    throw new InputError(
      "invalid-option",
      `The lifting must return the derivative that its second argument names. For ${derivative.join(", ")} at ` +
        `x = ${brief(pointWith(point))} it gives ${brief(given)}, but differences give ${brief(slope)}.`,
    );
  }
  requireDerivative(lifting, lower, sides, samplesOf);
}

/** Its derivatives are sampled, as a source is. */
export function liftedField(lifting: Lifting, statement: Statement, grid: Grid): Field {
  const unchecked = memoise((...derivative: number[]) => grid.sample(lifting(derivative)));
  const sampled = memoise((...derivative: number[]) => {
    requireDerivative(lifting, derivative, statement.sides, unchecked);
    return unchecked(...derivative);
  });
  const tested = memoise((...derivative: number[]) => grid.apply("source", sampled(...derivative)));
  const field: Field = {
    sampled: (derivative) => sampled(...derivative),
    tested: (derivative) => tested(...derivative),
  };
  requireConditions(lifting, field, statement, grid);
  return field;
}
