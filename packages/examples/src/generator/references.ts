// The closed form of a sketch at seeded points, in the units of its problem.

import type { Check, Trial } from "../cases/case";
import { distance, modulus } from "../cases/judge";
import type { Scalar } from "../gallery/entry";
import type { Chance } from "./chance";
import { endsOf, type Sketch } from "./recipe";
import { placeOn, UNKNOWNS, type Units } from "./units";

const RANDOM_POINTS = 16;

/** The rounding of a closed form of size 1, which has a handful of operations. */
const ROUNDING = 8 * Number.EPSILON;

/** The relative change in an argument that stands for its rounding on the way into the closed form. */
const NUDGE = 4 * Number.EPSILON;

/** The steepest slope of a smooth closed form at X = 1. A singular one is steeper, but that end is met exactly. */
const STEEPEST = 1000;

/** The ends, points that crowd towards them and towards each feature, and points anywhere. */
function placesFor(sketch: Sketch, { between, across, pick }: Chance): number[] {
  const [low, high] = endsOf(sketch);
  const anywhere = (): number =>
    high === 1 ? between(0, 1) : across(0.05, 3000) * (low === 0 ? 1 : pick(-1, 1));
  const beside = (place: number): number[] =>
    [1e-7, 1e-5, 1e-3, 1e-1].flatMap((gap) => [place - gap * across(1, 30), place + gap * across(1, 30)]);
  const places = [
    0,
    1,
    ...[0, 1, ...(sketch.features ?? [])].flatMap(beside),
    ...Array.from({ length: RANDOM_POINTS }, anywhere),
  ];
  return places.filter((place) => low <= place && place <= high);
}

function checksFor(sketch: Sketch, { axes, amplitudes }: Units, chance: Chance): Check[] {
  const { exact = [], cancellation = 1 } = sketch;
  const places = placesFor(sketch, chance);
  const points = places.map((place) =>
    axes.map((axis, k) => placeOn(axis, k === 0 ? place : chance.pick(...places))),
  );
  return exact.flatMap((closedForm, k) => {
    const amplitude = amplitudes[k];
    const checks = points.flatMap((point) => {
      // The point is rounded, so the closed form is taken where it truly lies.
      const [x, y] = point.map((coordinate, axis) => (coordinate - axes[axis].origin) / axes[axis].length);
      const value = closedForm(x, y);
      if (!Number.isFinite(modulus(value))) return [];
      const change = distance(closedForm(x * (1 - NUDGE), y), value);
      const moved = x === 1 ? Math.min(change, NUDGE * STEEPEST) : change;
      const rounding = amplitude * (moved + ROUNDING * cancellation * Math.max(1, modulus(value)));
      const scaled: Scalar =
        typeof value === "number" ? amplitude * value : [amplitude * value[0], amplitude * value[1]];
      return { unknown: UNKNOWNS[k], at: point.length === 1 ? point[0] : point, value: scaled, rounding };
    });
    const scale = Math.min(1, Math.max(...checks.map(({ value }) => modulus(value))));
    return checks.map((check) => ({ ...check, scale }));
  });
}

export function referencesFor(
  sketch: Sketch,
  units: Units,
  chance: Chance,
): Pick<Trial, "check" | "eigenvalues" | "scale"> {
  if (!sketch.eigenvalues) return { check: checksFor(sketch, units, chance) };
  const eigenvalues = sketch.eigenvalues.map((value) => units.amplitudes[0] * value);
  return { eigenvalues, scale: Math.min(1, Math.max(...eigenvalues.map(Math.abs))) };
}
