import type { Space } from "@resolvent/core";
import { brief, rowAt, sumNorm } from "@resolvent/core/toolkit";

/** Polynomial stencils on equal cells stay below this up to 14 nodes. */
const NOTABLE_OVERSHOOT = 200;

/** For a space whose coefficients stand for values: a warning if a spline can be far larger than they are. */
export function overshootWarnings(space: Space): string[] {
  const { breakpoints } = space;
  let worst = { size: 0, x: breakpoints[0] };
  for (let cell = 0; cell + 1 < breakpoints.length; cell++) {
    const x = (breakpoints[cell] + breakpoints[cell + 1]) / 2;
    const size = sumNorm(rowAt(space, x, cell).entries);
    if (size > worst.size) worst = { size, x };
  }
  if (worst.size <= NOTABLE_OVERSHOOT) return [];
  return [
    `Near x = ${brief(worst.x)} these splines magnify errors in their values ${worst.size.toExponential(0)} times, ` +
      "so the result may be far off. Take a lower order, a milder grading or shorter cells, or take B-splines.",
  ];
}
