// The constants that the paper states for its convergence theorems.

import type { Series } from "@resolvent/core";
import { gammaFunction, meshPoints, variableAt } from "@resolvent/core/toolkit";
import { trapezoidalBounds } from "@resolvent/iterative";
import { taylor } from "@resolvent/quadrature";
import { largest } from "../../reproduction/curves";
import type { Example } from "../../reproduction/paper";
import { examples } from "./examples";

/** Every extreme here lies at an end or at the centre, and so on this grid. */
const SAMPLES = 200;

function rangeOfForcing({ problem: { domain, equations } }: Example): [number, number] {
  const values = meshPoints(domain, SAMPLES).map((x) => equations[0].forcing(x));
  return [Math.min(...values), Math.max(...values)];
}

const labelledRange = ([low, high]: readonly number[]): Record<string, number> => ({
  "rho_1 = min g": low,
  "rho_2 = max g": high,
});

/** Example 2.36, on the ball of radius 1 about the forcing. */
export function symmetricConstants(): Record<string, number> {
  const range = rangeOfForcing(examples["2.36"]);
  const reach = Math.max(...range.map(Math.abs)) + 1;
  const integrandBound = largest(
    meshPoints(examples["2.36"].problem.domain, SAMPLES),
    (t) => reach ** 2 * Math.cos(t),
  );
  const { contraction } = trapezoidalBounds({
    kind: "symmetric",
    length: Math.PI,
    cells: 24,
    curvature: 0,
    integrandBound: integrandBound / 32,
    lipschitz: (t) => (2 * reach * Math.cos(t)) / 32,
  });
  return { ...labelledRange(range), M_K: integrandBound, q: contraction };
}

/** The largest derivative of some orders on [0, 1]. A series does not exist where a power's base vanishes. */
function largestDerivative(of: (t: Series) => Series, orders: readonly number[]): number {
  const factorials = [1, 1, 2];
  const sizes = meshPoints([0, 1], SAMPLES).flatMap((t) =>
    orders.map((k) => factorials[k] * Math.abs(of(variableAt(t, 3))[k])),
  );
  return Math.max(...sizes.filter(Number.isFinite));
}

/** Example 2.37. Its gamma grows with the solution, so it is no contraction constant. */
export function fractionalConstants(): Record<string, number> {
  const factor = largestDerivative((t) => taylor.multiply(0.01, taylor.power(t, 2.5)), [0, 1, 2]);
  const curvature = largestDerivative(
    (t) => taylor.multiply(Math.sqrt(Math.PI), taylor.power(taylor.add(1, t), -1.5)),
    [2],
  );
  const gamma = (factor * curvature) / gammaFunction(1.5);
  return { ...labelledRange(rangeOfForcing(examples["2.37"])), M_a: factor, M: curvature, gamma };
}
