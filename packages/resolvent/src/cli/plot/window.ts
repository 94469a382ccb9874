// The finite part of a domain that shows a solution.

import type { Complex, Interval, Point } from "@resolvent/core";
import type { Answer } from "../../solve";
import { unlessRefused } from "../../value-errors";

type Scalar = number | Complex;

/** The distances from the finite end, or from 0, at which a window may end. */
const REACHES = Array.from({ length: 28 }, (_, k) => Number(`${[1, 2, 5][k % 3]}e${Math.floor(k / 3) - 3}`));
/** The reach for a solution that grows or oscillates for ever. */
const USUAL_REACH = 20;
/** A solution has settled where it stays within this part of its range from its limit. */
const SETTLED = 0.02;

export interface Component {
  readonly name: string;
  /** NaN where the solution has no value. */
  at(point: Point): Scalar;
  errorAt(point: Point): number | undefined;
}

/** The unknowns, or the eigenfunctions. */
export function componentsOf(answer: Answer<Scalar>): Component[] {
  const { unknowns, eigenfunctions, eigenfunctionErrors } = answer;
  const component = (name: string, value: Component["at"], error: Component["errorAt"]): Component => ({
    name,
    at: (point) => unlessRefused(() => value(point)) ?? Number.NaN,
    errorAt: (point) => unlessRefused(() => error(point)),
  });
  if (eigenfunctions) {
    return eigenfunctions.map((mode, k) =>
      component(
        `${unknowns[0]}_${k + 1}`,
        (x) => mode(x as number),
        (x) => eigenfunctionErrors?.[k](x as number),
      ),
    );
  }
  return unknowns.map((name) =>
    component(
      name,
      (point) => answer.at(point, name),
      (point) => answer.errorAt?.(point, name),
    ),
  );
}

/** The domain, with each infinite end moved in to where the solution has settled. */
export function windowOf(answer: Answer<Scalar>): Interval[] {
  const origins = answer.domain.map((side) => side.find(Number.isFinite) ?? 0);
  return answer.domain.map((side, axis) => {
    const [from, to] = side.map((end) => {
      if (Number.isFinite(end)) return end;
      const place = (distance: number): number => origins[axis] + Math.sign(end) * distance;
      const point = (distance: number): Point =>
        origins.length === 1 ? place(distance) : origins.map((x, k) => (k === axis ? place(distance) : x));
      return place(
        Math.max(...componentsOf(answer).map(({ at }) => reachOf((distance) => at(point(distance))))),
      );
    });
    return [from, to];
  });
}

function reachOf(along: (distance: number) => Scalar): number {
  // Three probes lie before each reach, at distances that no period divides.
  const probes = REACHES.map((reach) => [0.53, 0.71, 0.97].map((part) => [along(part * reach), 0].flat()));
  const [re, im] = probes[probes.length - 1][2];
  const gaps = probes.map((values) => Math.max(...values.map(([a, b]) => Math.hypot(a - re, b - im) || 0)));
  // The very first probes may lie on a singularity, which says nothing of the scale.
  const range = Math.max(...gaps.slice(6)) || Math.max(...gaps);
  const last = gaps.findLastIndex((gap) => gap > SETTLED * range);
  return last < 0 || last >= REACHES.length - 3 ? USUAL_REACH : REACHES[last];
}
