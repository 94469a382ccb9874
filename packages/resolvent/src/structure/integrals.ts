// From an integral in the tree to core's terms.

import { type IntegrandSpec, type Interval, SolveError, type TermSpec } from "@resolvent/core";
import { brief, taylor } from "@resolvent/core/toolkit";
import { compile } from "../algebra/compile";
import { evaluate } from "../algebra/evaluate";
import {
  add,
  constant,
  dependsOnlyOn,
  type Expression,
  has,
  type Integral,
  integral,
  isConstant,
  nodesOf,
  ONE,
  rewrite,
  subtract,
  sum,
  times,
  X,
} from "../algebra/expression";
import type { Numeric } from "../algebra/limit";
import { isSteep } from "../algebra/magnitude";
import type { Ranges } from "../algebra/removable";
import { FARTHEST } from "../algebra/roots";
import { compileSeries } from "../algebra/series";
import { collected, partition, type Summand, summandsOf } from "../algebra/sums";
import { quote } from "../notation/mistake";
import { isRounding, uncancelledKernel } from "./cancellation";
import type { Geometry } from "./equations";
import { boxOf, described } from "./facts";
import { splitsOf } from "./hints";
import { factorSpec, limitOf, readingOf, withReadings } from "./readings";
import { approachAlong, type Region, unsupported } from "./region";
import { respelt, withJoinedExponentials, withPowers } from "./spelling";
import { substituted } from "./substitution";
import { Divergence, riskyBases, type WeightedKernel, weightedKernels } from "./weights";

/** Sums of numbers above this may overflow. */
const HUGE = 1e290;

/** @param history Whether the unknowns have values left of the domain, which need not join those inside it. */
export function intervalGeometry(region: Region, history: boolean): Geometry<number> {
  const { ranges } = region;
  return {
    x: "x",
    ranges,
    extent: region,
    tidy: (expression) => tidyIntegrals(withPowers(expression), region),
    readingOf: (use) => readingOf(use, "x"),
    termsOf: (node, factor) => termsOf(...substituted(node, factor, region), region, history),
  };
}

/**
 * Writes each integral in its narrowest form: over u(t) where it was over u(x - t) or u(x t), and with u(x) and u(0)
 * outside.
 */
function tidyIntegrals(expression: Expression, region: Region): Expression {
  const { ranges } = region;
  return rewrite(expression, (node) => {
    if (node.kind !== "integral") return undefined;
    const [body, ...limits] = node.args;
    if (has(body, "integral"))
      throw unsupported("an integral inside an integral, for a function of one variable,");
    if (limits.some((limit) => has(limit, "unknown", "integral")))
      throw unsupported("an unknown or an integral as a limit");
    const outside = (limit: Expression): boolean =>
      limit.kind === "constant" && (limit.value < ranges.t[0] || limit.value > ranges.t[1]);
    if (!has(body, "unknown") && limits.some(outside)) {
      throw unsupported("an integral of known functions beyond the domain", "Give its value as a number.");
    }
    return hoisted(substituted(node, ONE, region)[0], region);
  });
}

function hoisted(node: Integral, region: Region): Expression {
  const [body, from, to] = node.args;
  const summands = summandsOf(body).map(({ known, rest }) => ({
    known,
    parts: partition(rest, (base) => has(base, "t")),
  }));
  if (summands.every(({ parts: [, outside] }) => isConstant(outside, 1))) return node;
  if (summands.length > 1 && summands.some(({ known }) => piecesOf(known, node, region) instanceof Divergence))
    return node;
  return sum(
    summands.map(({ known, parts: [inside, outside] }) =>
      times(outside, integral(node, [times(known, inside), from, to])),
    ),
  );
}

function piecesOf(kernel: Expression, node: Integral, region: Region): WeightedKernel[] | Divergence {
  const { ranges } = region;
  if (riskyBases(kernel).length === 0) return [{ weights: [], kernel: respelt(kernel, ranges) }];
  const [a, b] = ranges.t;
  const limits = node.args.slice(1);
  const probe = approachAlong("gap", 0, ranges).at(0);
  const ends = limits.map((limit) => Math.max(a, Math.min(b, evaluate(limit, probe))));
  const section: Interval | undefined =
    Math.abs(ends[1] - ends[0]) > 1e-6 * (b - a) ? [Math.min(...ends), Math.max(...ends)] : undefined;
  const fixed = ends.filter((_, k) => limits[k].kind === "constant");
  const causal = limits.some(({ key }) => key === X.key);
  return weightedKernels(respelt(kernel, ranges), {
    ranges,
    gaps: boxOf({ ...region, limits }).gap,
    edges: limits
      .map((limit) => collected(subtract(X, limit)))
      .flatMap((gap) => (gap.kind === "constant" ? gap.value : [])),
    span: fixed.length === 2 && section ? section : [a, b],
    section,
    side: causal && fixed[0] === a ? 1 : causal && fixed[0] === b ? -1 : undefined,
    principal: node.principal,
  });
}

/** The terms whose sum is `factor` times an integral. The factor is known, and free of t. */
function termsOf(node: Integral, factor: Expression, region: Region, history: boolean): TermSpec[] {
  const [body, from, to] = node.args;
  const { ranges } = region;
  const extent = { ...region, limits: [from, to] };
  const summands = summandsOf(body);
  const limits = { from: limitOf(from, "x", "x"), to: limitOf(to, "x", "x") };
  const analysed = summands.map(({ known }) => piecesOf(known, node, region));
  const divergence = analysed.find((pieces) => pieces instanceof Divergence);
  // Parts that diverge one by one cancel in a difference quotient such as (u(t) - u(0)) / t, and then stay
  // together.
  const isQuotient = nodesOf(body).some((use) => use.kind === "unknown" && !has(use, "t"));
  if (divergence && !isQuotient) throw divergent(node, divergence);

  const term = ({ weights, kernel }: WeightedKernel, rest: Summand["rest"]): TermSpec => {
    const product = grouped(times(factor, kernel));
    const scaled = withJoinedExponentials(product);
    return {
      ...limits,
      weight: weights,
      kernel: described(
        compile(uncancelledKernel(scaled, weights, ranges), ["x", "t", "gap"], ranges),
        scaled,
        extent,
      ),
      convolution: !has(scaled, "x", "t") && weights.every(({ at }) => at === undefined),
      splits: splitsOf(times(kernel, rest), region, history),
      separable: separated(product, region),
      series: seriesOf(times(scaled, rest), ranges),
      ...factorSpec(rest, ["x", "t"], ranges, (use) => readingOf(use, "t"), extent),
    };
  };
  if (divergence) return [term({ weights: [], kernel: ONE }, body)];
  return summands.flatMap(({ rest }, k) =>
    joined(analysed[k] as WeightedKernel[], ranges).map((piece) => term(piece, rest)),
  );
}

/** One piece for each distinct list of weights, except what a logarithm leaves if that is only rounding. */
function joined(pieces: readonly WeightedKernel[], ranges: Ranges): WeightedKernel[] {
  const byWeights = new Map<string, WeightedKernel>();
  for (const { weights, kernel } of pieces) {
    const key = JSON.stringify(weights);
    byWeights.set(key, { weights, kernel: add(byWeights.get(key)?.kernel ?? constant(0), kernel) });
  }
  const all = [...byWeights.values()];
  const hasLogarithm = all.some(({ weights }) => weights.some(({ kind }) => kind === "log"));
  return all.filter(
    ({ weights, kernel }) => !hasLogarithm || weights.length > 0 || !isRounding(kernel, ranges),
  );
}

/** Brings the factors of each single variable together, so that a removable singularity lies in one node. */
function grouped(kernel: Expression): Expression {
  let [product, rest]: Expression[] = [ONE, kernel];
  for (const name of ["x", "t", "gap"]) {
    const [own, others] = partition(rest, (base) => dependsOnlyOn(base, name));
    [product, rest] = [times(product, own), others];
  }
  return times(product, rest);
}

function separated(kernel: Expression, region: Region): IntegrandSpec["separable"] {
  const { ranges } = region;
  const [ofT, ofX] = partition(kernel, (base) => dependsOnlyOn(base, "t"));
  if (has(ofX, "t", "gap")) return undefined;
  const factors = [compile(ofX, ["x"], ranges), compile(ofT, ["t"], ranges)] as const;
  // Factors such as exp(t) and exp(-x) may overflow where their product does not.
  const overflows = (factor: Numeric): boolean =>
    region.domain.some((end) => Math.abs(factor(Math.max(-FARTHEST, Math.min(FARTHEST, end)))) > HUGE);
  return isSteep(ofX) && isSteep(ofT) && factors.some(overflows) ? undefined : factors;
}

function seriesOf(integrand: Expression, ranges: Ranges): IntegrandSpec["series"] {
  const { formula, names } = withReadings(integrand);
  const expand = compileSeries(formula, ranges);
  return (x, t, ...values) => {
    const readings = Object.fromEntries(names.map((name, k) => [name, values[k]]));
    return expand({ x, t, gap: taylor.subtract(x, t), ...readings }, t.length);
  };
}

function divergent({ place, principal }: Integral, { at, exponent, x }: Divergence): SolveError {
  if (principal && exponent === -1) return unsupported("a principal value whose pole moves off the diagonal");
  const fixedPlace = at === undefined ? "where its variable meets the equation's" : `at ${brief(at)}`;
  const where = x === undefined ? fixedPlace : `${fixedPlace} when the equation's variable is ${brief(x)}`;
  const advice =
    exponent === -1
      ? "If it changes its sign there, write pv in place of int for a principal value."
      : "The exponent must be above -1.";
  return new SolveError(
    "divergent-integral",
    `This integral diverges ${where}, unless the unknown vanishes there: its kernel grows like the distance to the ` +
      `power ${brief(exponent)}. ${advice}\n\n${quote(place)}`,
  );
}
