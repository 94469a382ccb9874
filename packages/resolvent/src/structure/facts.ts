// The facts of a formula: where it changes fast at a fixed x, at a fixed t, and along a curve t = g(x).

import type { Interval } from "@resolvent/core";
import { type Facts, type Landmark, type Ridge, withFacts } from "@resolvent/core/engine";
import { compile } from "../algebra/compile";
import { derivative } from "../algebra/derivative";
import { evaluate, functionOf } from "../algebra/evaluate";
import {
  constant,
  dependsOnlyOn,
  divide,
  type Expression,
  has,
  nodesOf,
  rewrite,
  substitute,
  subtract,
  sum,
  T,
  variable,
  X,
  ZERO,
} from "../algebra/expression";
import { type Box, enclose, greatestOf, leastOf } from "../algebra/interval";
import { orderOf } from "../algebra/order";
import { MAX_ROOTS } from "../algebra/roots";
import { collected, partition, scaledTermsOf } from "../algebra/sums";
import { switchesOf } from "../algebra/zeros";
import { type Cause, causesOf } from "./causes";
import { isMild, landmarksOf, NARROW, pruned } from "./landmarks";
import { approachAlong, type Region, SAME_LAG, sectionOf } from "./region";

/** Where a function is used: the domain, and the limits of the integral in which it stands, if any. */
export interface Extent extends Region {
  readonly limits?: readonly Expression[];
}

/** A ridge has one width, so its true width may vary with x by no more than this factor. */
const MAX_WIDENING = 8;

/** Attaches the facts of a formula to its compiled function. In a box, which has no extent, there are none. */
export function described<F extends object>(callee: F, formula: Expression, extent: Extent | undefined): F {
  return extent
    ? withFacts(callee, () => ({ ...factsOfFormula(formula, extent), multiple: multipleOf(formula) }))
    : callee;
}

function multipleOf(formula: Expression): Facts["multiple"] {
  const [factor, rest] = partition(formula, ({ kind }) => kind === "constant");
  return factor.kind === "constant" ? { of: rest.key, factor: factor.value } : undefined;
}

/** The ranges of x, t and x - t. */
export function boxOf({ domain, limits = [] }: Extent): Box {
  const hull = (formulas: readonly Expression[], widest: Interval): Interval => {
    const bounds = formulas.map((formula) => enclose(formula, { x: domain }));
    const low = Math.min(...bounds.map(({ low }) => low));
    const high = Math.max(...bounds.map(({ high }) => high));
    // Where a limit has no bound, the domain gives one.
    return [low > -Infinity ? low : widest[0], high < Infinity ? high : widest[1]];
  };
  if (limits.length === 0) return { x: domain };
  const t = hull(limits, domain);
  const gaps = limits.map((limit) => collected(subtract(X, limit)));
  return { x: domain, t, gap: hull(gaps, [domain[0] - t[1], domain[1] - t[0]]) };
}

const lengthOf = ([a, b]: Interval): number => b - a;
const holdsValues = ({ symbols }: Expression): boolean =>
  [...symbols].some((name) => name !== "x" && name !== "t" && name !== "gap");
const isMixed = (node: Expression): boolean => has(node, "gap") || (has(node, "x") && has(node, "t"));

function factsOfFormula(formula: Expression, extent: Extent): Facts {
  const read = causesOf(has(formula, "x") && has(formula, "t") ? collected(formula, true) : formula);
  let { complete } = read;
  if (read.causes.length === 0) return { alongX: [], alongT: [], ridges: [], complete };
  const box = boxOf(extent);
  const { ranges } = extent;
  const found: Record<string, Landmark[]> = { x: [], t: [], gap: [] };
  const curved: Ridge[] = [];

  /** The landmarks of a cause in one variable that are narrow for a domain of this length. */
  function narrowOnes(cause: Cause, name: string, range: Interval, length: number): Landmark[] {
    const result = landmarksOf(cause, name, range);
    complete &&= result.complete;
    const isRemovable = (at: number): boolean => {
      if (!cause.product || name === "s") return false;
      return !holdsValues(cause.product) && orderOf(cause.product, approachAlong(name, at, ranges)) >= 0;
    };
    return result.landmarks.filter(({ at, width }) => (width > 0 ? width < length / NARROW : !isRemovable(at)));
  }

  function locate(cause: Cause): void {
    const { of } = cause;
    if (!has(of, "x", "t", "gap") || isMild(cause, box)) return;
    const [name] = of.symbols;
    if (holdsValues(of)) complete = false;
    else if (of.symbols.size === 1)
      found[name].push(...narrowOnes(cause, name, box[name], lengthOf(name === "x" ? box.x : box.t)));
    else if (!locateRidges(cause)) {
      complete = false;
      locateLags(cause);
    }
    cause.further?.().forEach(locate);
  }

  /** For a cause that is a function of one s = a(x) t + b(x). */
  function locateRidges(cause: Cause): boolean {
    const coordinate = coordinateOf(cause.of);
    if (!coordinate) return false;
    const { line, slope, within } = coordinate;
    const [values, slopes] = [enclose(line, box), enclose(slope, box)];
    const steepest = greatestOf(slopes);
    const reach = steepest * lengthOf(box.t);
    const spread = values.high - values.low;
    const inner = { ...cause, of: within(cause.of), edges: cause.edges?.map(within) };
    const landmarks = pruned(narrowOnes(inner, "s", [values.low, values.high], Math.max(reach, spread / 2)));
    // A ridge that crosses all t within a short stretch of x is narrow along x too.
    const isEven = steepest <= MAX_WIDENING * leastOf(slopes) && !(spread > NARROW * reach);
    complete &&= isEven || landmarks.length === 0;
    const offset = substitute(line, "t", ZERO);
    for (const { at, width } of landmarks) {
      const place = collected(divide(subtract(constant(at), offset), slope));
      if (place.kind === "constant") found.t.push({ at: place.value, width: width / steepest });
      else if (place.key === X.key) found.gap.push({ at: 0, width: width / steepest });
      else curved.push({ at: compile(place, ["x"]), width: width / steepest });
    }
    return true;
  }

  /** The ridges at a constant gap, as far as the section at one x shows them and another x confirms them. */
  function locateLags(cause: Cause): void {
    const range: Interval = [Math.max(box.gap[0], ranges.gap[0]), Math.min(box.gap[1], ranges.gap[1])];
    const section = { ...cause, of: sectionOf(cause.of, ranges), edges: [] };
    for (const { at, width } of narrowOnes(section, "gap", range, lengthOf(box.t))) {
      const lag = [0, ...range].find((one) => Math.abs(at - one) < SAME_LAG * lengthOf(range)) ?? at;
      const approach = approachAlong("gap", lag, ranges);
      const heightAt = (distance: number): number => {
        const value = evaluate(cause.of, approach.at(distance));
        return cause.kind === "envelope" ? value : -Math.abs(value);
      };
      const isPeak = [-width, width].every((distance) => heightAt(distance) < heightAt(0));
      if (width > 0 ? isPeak || lag === 0 : orderOf(cause.of, approach) > 0) found.gap.push({ at: lag, width });
    }
  }

  /** The factors of an envelope in x, in t and in both are located apart. */
  function locateEnvelope(cause: Cause): void {
    if (cause.of.symbols.size === 1) {
      locate(cause);
      return;
    }
    const terms = scaledTermsOf(collected(cause.of, true)).filter((term) => has(term, "x", "t", "gap"));
    const [ofX, ofT, ofBoth] = [
      (term: Expression) => dependsOnlyOn(term, "x"),
      (term: Expression) => dependsOnlyOn(term, "t"),
      (term: Expression) => isMixed(term) || holdsValues(term),
    ].map((test) => ({ ...cause, of: sum(terms.filter(test)) }));
    [ofX, ofT, ofBoth].forEach(locate);
    const moving = extent.limits?.filter((limit) => has(limit, "x")) ?? [];
    const isCut = cause.edges?.some(isMixed);
    if ((moving.length === 0 && !isCut) || isMild(ofX, box) || isMild(ofT, box)) return;
    // Growth in t that decay in x makes up for, as in exp(t^2 - x^2), leaves a layer at a moving limit or jump.
    const { low, high } = enclose(derivative(ofT.of, "t"), box);
    const rise = Math.max(box.gap[1] > 0 ? high : 0, box.gap[0] < 0 ? -low : 0);
    if (isCut || rise === Infinity || moving.some(({ key }) => key !== X.key)) complete = false;
    else if (rise > 0 && rise * lengthOf(box.t) > NARROW) found.gap.push({ at: 0, width: 1 / rise });
  }

  for (const cause of read.causes) (cause.kind === "envelope" ? locateEnvelope : locate)(cause);
  const [alongX, alongT, gaps] = ["x", "t", "gap"].map((name) => {
    const shown = dependsOnlyOn(formula, name) ? found[name].filter(isShownBy(formula, name)) : found[name];
    return pruned(shown);
  });
  const ridges = [...gaps.map(({ at, width }) => ({ at: (x: number) => x - at, width })), ...curved];
  complete &&= [alongX, alongT, ridges].every(({ length }) => length <= MAX_ROOTS);
  return { alongX: nearest(alongX), alongT: nearest(alongT), ridges: ridges.slice(0, MAX_ROOTS), complete };
}

/** A test that fails where other terms hide a landmark, as the 1 does that of exp(x) in 1 + exp(x) far to the left. */
function isShownBy(formula: Expression, name: string): (landmark: Landmark) => boolean {
  const compute = functionOf(formula, name);
  return ({ at, width }) =>
    width === 0 || [-16, -4, -1, 1, 4, 16].some((steps) => compute(at + steps * width) - compute(at) !== 0);
}

/** Of too many landmarks, those nearest to 0. */
function nearest(landmarks: Landmark[]): Landmark[] {
  if (landmarks.length <= MAX_ROOTS) return landmarks;
  const radius = landmarks.map(({ at }) => Math.abs(at)).sort((left, right) => left - right)[MAX_ROOTS];
  return landmarks.filter(({ at }) => Math.abs(at) < radius);
}

interface Coordinate {
  /** a(x) t + b(x) */
  readonly line: Expression;
  /** a(x) */
  readonly slope: Expression;
  /** Puts the variable s in the place of the line. */
  readonly within: (formula: Expression) => Expression;
}

/** The smallest part of a formula that is linear in t, and through which alone x and t enter. */
function coordinateOf(formula: Expression): Coordinate | undefined {
  for (const part of nodesOf(formula).filter(isMixed).reverse()) {
    const within = (one: Expression): Expression =>
      rewrite(one, ({ key }) => (key === part.key ? variable("s") : undefined));
    if (!dependsOnlyOn(within(formula), "s")) continue;
    const line = substitute(part, "gap", subtract(X, T));
    const slope = derivative(line, "t");
    const jumps = switchesOf(line).some((one) => has(one, "t"));
    return has(slope, "t") || jumps ? undefined : { line, slope, within };
  }
  return undefined;
}
