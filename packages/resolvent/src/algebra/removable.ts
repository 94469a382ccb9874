// Removable singularities in one variable. Next to one, a formula such as (x - sin(x)) / x^3 loses all its
// digits, so taking the limit at the point itself is not enough. The function is analytic there, and the
// polynomial through values at a safe distance on both sides gives it to full accuracy.

import { gaussLegendre, type Interval } from "@resolvent/core";
import { dot, lagrangePolynomials, maxNorm } from "@resolvent/core/toolkit";
import { distinct } from "./distinct";
import { evaluate, type Repair } from "./evaluate";
import { type Expression, isApplication, nodesOf } from "./expression";
import { asRatio, orderOf } from "./order";
import { zerosIn } from "./roots";
import { vanishingFactors } from "./zeros";

/** An even number, so that no node falls on the singularity: the nearest are 0.077 radii from it. */
const NODES = 20;
/** The part of the radius within which the polynomial is used. */
const CORE = 0.06;
/** More zeros of denominators than this are not examined. */
const MAX_CENTRES = 16;

/** The range of each variable that has one. */
export type Ranges = Readonly<Record<string, Interval>>;

interface Centre {
  readonly at: number;
  /** The highest order of a denominator's zero, which says how fast rounding noise grows towards it. */
  readonly order: number;
}

type Correction = Repair["correct"];

/** The repairs for the smallest parts of an expression whose singularities are removable. */
export function repairsOf(expression: Expression, ranges: Ranges): Map<Expression, Repair> {
  const repairs = new Map<Expression, Repair>();
  const open = new Map<Expression, Centre[]>();

  /** Repairs what it can, and returns the centres that a larger part may yet cancel, as in 1/x - 1/sin(x). */
  function visit(node: Expression): Centre[] {
    const known = open.get(node);
    if (known || node.kind !== "application") return known ?? [];
    const inherited = node.args.flatMap(visit);
    const [variable] = node.symbols;
    const range = node.symbols.size === 1 ? ranges[variable] : undefined;
    const centres = range ? merged([...inherited, ...polesOf(node, variable, range)], range) : [];
    const compute = (at: number): number => evaluate(node, { [variable]: at }, repairs);
    const found = centres.map((centre) => range && correctionAround(compute, centre, range[1] - range[0]));
    const corrections = found.filter((correction) => correction !== undefined);
    if (corrections.length > 0) {
      repairs.set(node, {
        variable,
        correct: (at, direct) => corrections.reduce((value, one) => one(at, value), direct),
      });
    }
    const remaining = centres.filter((_, k) => !found[k]);
    open.set(node, remaining);
    return remaining;
  }

  if (nodesOf(expression).some(denominatorOf)) visit(expression);
  return repairs;
}

/** What a node divides by, if that is not constant. */
export function denominatorOf(node: Expression): { base: Expression; power: number } | undefined {
  const ratio = asRatio(node);
  if (ratio) return denominatorOf(ratio);
  if (!isApplication(node, "/", "^")) return undefined;
  const [left, right] = node.args;
  if (node.operation === "/") return right.kind === "constant" ? undefined : { base: right, power: 1 };
  return right.kind === "constant" && right.value < 0 ? { base: left, power: -right.value } : undefined;
}

function polesOf(node: Expression, variable: string, range: Interval): Centre[] {
  const denominator = denominatorOf(node);
  if (!denominator) return [];
  const { base, power } = denominator;
  const factors = vanishingFactors(base).filter(({ kind }) => kind !== "constant");
  return factors
    .flatMap((factor) => zerosIn([factor], variable, range))
    .slice(0, MAX_CENTRES)
    .map((at) => {
      const approach = {
        at: (distance: number) => ({ [variable]: at + distance }),
        reach: 1e-4 * (range[1] - range[0]),
      };
      return { at, order: Math.max(1, power * orderOf(base, approach)) };
    });
}

function merged(centres: readonly Centre[], range: Interval): Centre[] {
  const order = Math.max(...centres.map((centre) => centre.order));
  return distinct(
    centres.map(({ at }) => at),
    range,
  )
    .slice(0, MAX_CENTRES)
    .map((at) => ({ at, order }));
}

/**
 * Tries ever smaller radii, and keeps the one whose polynomial best predicts the function at the edge of its
 * core.
 */
function correctionAround(
  compute: (at: number) => number,
  centre: Centre,
  length: number,
): Correction | undefined {
  const doubles = (distance: number): boolean =>
    Math.abs(compute(centre.at + distance * length)) >
    1.5 * Math.abs(compute(centre.at + 2 * distance * length));
  // What keeps growing on the way in is a pole.
  if ([1e-2, 1e-3, 1e-5].every(doubles)) return undefined;
  // A root has no values on one side.
  const lacks = (side: number): boolean =>
    [1e-3, 1e-8].every((d) => Number.isNaN(compute(centre.at + side * d * length)));
  if (lacks(-1) || lacks(1)) return undefined;
  const { nodes } = gaussLegendre({ points: NODES }).on([-1, 1]);
  const lagrange = lagrangePolynomials(nodes);
  const basis = new Float64Array(NODES);
  let best: { misfit: number; correction?: Correction } = { misfit: 1e-10 };
  for (let radius = 16 * length; radius > 1e-7 * length && best.misfit > 4 * Number.EPSILON; radius /= 2) {
    const values = nodes.map((node) => compute(centre.at + radius * node));
    const polynomial = (distance: number): number => {
      lagrange(distance / radius, basis);
      return dot(basis, values);
    };
    const core = CORE * radius;
    const size = maxNorm(values.subarray(NODES / 2 - 1, NODES / 2 + 1));
    const misfit =
      maxNorm([-core, core, -core / 2, core / 3].map((d) => polynomial(d) - compute(centre.at + d))) / size;
    if (!(misfit < best.misfit)) continue;
    const noise = 1e3 * Math.max(misfit, Number.EPSILON) * size;
    const correction: Correction = (at, direct) => {
      const distance = at - centre.at;
      if (Math.abs(distance) >= core) return direct;
      // A difference beyond what rounding explains is a real feature, too narrow for the polynomial to have
      // seen.
      const value = polynomial(distance);
      return Number.isFinite(direct) &&
        Math.abs(direct - value) > noise * Math.abs(core / distance) ** centre.order
        ? direct
        : value;
    };
    best = { misfit, correction };
  }
  return best.correction;
}
