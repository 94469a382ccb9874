import type { Space } from "../basis/basis";
import { lagrangePolynomials } from "../basis/lagrange";
import { isFailure } from "../errors";
import { spacingOf } from "../interval";
import type { Term } from "../problem/types";
import type { Rule } from "../rules/rule";
import { dot } from "../vector";
import type { Factor } from "./factor";
import { gapAlong, type Stretch } from "./limits";
import { type Patch, TabulatedPatch } from "./patch";
import type { Piece, Subdivision } from "./term-quadrature";

/** Just inside both ends, where a kink could hide from the nodes, and at one inner point off every symmetry. */
const SENTINELS = Float64Array.of(2 ** -46, 0.45, 1 - 2 ** -46);
/** The most bisections for one integral, which bounds the work spent on noise or on a singularity. */
const MAX_BISECTIONS = 400;
/** A piece that spans fewer doubles than this would have nodes that round to its ends. */
const SHORTEST = 2 ** 11;

interface Judged {
  readonly stretch: Stretch;
  readonly piece: Piece;
  /** The integral of the absolute value. */
  readonly mass: number;
  /** What rounding the nodes does to the integral. */
  readonly noise: number;
  readonly error: number;
  /** Whether the error has shown itself to be noise in the integrand. */
  readonly settled?: boolean;
}

/**
 * Adaptive quadrature for one term. A piece is trusted as far as the polynomial through its integrand at the
 * nodes predicts the integrand at three further points; the worst piece is halved until the misfit is
 * negligible. That asks for twice the degree that a Gauss rule needs, and the margin covers the basis functions
 * that multiply a kernel.
 *
 * @param tolerance Relative to the integral of the absolute value.
 * @returns The subdivision for a factor. Without one, as for a linear term, it resolves the kernel alone.
 */
export function subdivisionOf(
  term: Term,
  space: Space,
  rule: Rule,
  tolerance: number,
): (factor?: Factor) => Subdivision {
  const { nodes } = rule.on([0, 1]);
  const count = nodes.length;
  const integrand = new Float64Array(count);
  const lagrange = lagrangePolynomials(nodes);
  const predictors = Array.from(SENTINELS, (fraction) => {
    const values = new Float64Array(count);
    lagrange(fraction, values);
    return values;
  });

  // A kernel that is a function of the exact gap is untouched by the rounding of t, unless it jumps at a
  // rounded split.
  const readsGap =
    term.convolution && term.kernel?.length === 3 && term.splits.every((split) => typeof split !== "function");
  const sharedSentinels = new Map<Patch, Patch>();

  function sentinelsOf(stretch: Stretch, patch: Patch): Patch {
    const known = patch.shared && sharedSentinels.get(patch);
    if (known) return known;
    const { cell, from, to } = stretch;
    const inset = spacingOf(from, to);
    const points = SENTINELS.map((s) => Math.max(from + inset, Math.min(to - inset, from + (to - from) * s)));
    const sentinels = new TabulatedPatch(space, cell, points, patch.shared ? "shared" : "fleeting");
    if (patch.shared) sharedSentinels.set(patch, sentinels);
    return sentinels;
  }

  function judge(x: number, stretch: Stretch, piece: Piece, factor?: Factor): Judged {
    const { cell, from, to } = stretch;
    const { kernel, weights } = piece;
    const values = factor?.values(x, piece.patch);
    // Rounding moves each node, and the integrand by its slope times that; no bisection cures it.
    const spacing = spacingOf(from, to);
    const kernelSpacing = readsGap ? spacingOf(x - to, x - from) : spacing;
    let mass = 0;
    let jitter = 0;
    for (let k = 0; k < count; k++) {
      const value = values ? values[k] : 1;
      integrand[k] = kernel[k] * value;
      mass += Math.abs(weights[k] * integrand[k]);
      if (k === 0) continue;
      jitter += kernelSpacing * Math.abs((kernel[k] - kernel[k - 1]) * value);
      if (values) jitter += spacing * Math.abs(kernel[k] * (value - values[k - 1]));
    }
    const sentinels = sentinelsOf(stretch, piece.patch);
    const factors = factor && valuesOn(sentinels, factor, x, cell);
    let misfit = 0;
    for (let k = 0; k < SENTINELS.length; k++) {
      const t = sentinels.nodes[k];
      const gap = readsGap ? gapAlong(stretch, x, SENTINELS[k]) : x - t;
      const actual = (term.kernel ? term.kernel(x, t, gap) : 1) * (factors ? factors[k] : 1);
      const difference = Math.abs(actual - dot(predictors[k], integrand));
      if (Number.isFinite(difference)) misfit = Math.max(misfit, difference);
    }
    const noise = jitter / Math.sqrt(count) / 2;
    const error = (misfit * (to - from)) / count;
    return { stretch, piece, mass, noise, error: error > 8 * noise ? error : 0 };
  }

  /**
   * So close to an end, rounding alone can take the unknown out of a function's domain; that sentinel gets NaN.
   */
  function valuesOn(patch: Patch, factor: Factor, x: number, cell: number): Float64Array {
    try {
      return factor.values(x, patch);
    } catch (error) {
      if (!isFailure(error, "not-finite")) throw error;
      if (patch.nodes.length === 1) return Float64Array.of(Number.NaN);
      return patch.nodes.map(
        (t) => valuesOn(new TabulatedPatch(space, cell, Float64Array.of(t)), factor, x, cell)[0],
      );
    }
  }

  return (factor) => (x, stretches, pieceOn) => {
    const judged = stretches.map((stretch) => judge(x, stretch, pieceOn(stretch), factor));
    for (let bisections = 0; ; bisections++) {
      const mass = judged.reduce((sum, one) => sum + one.mass, 0);
      const failing = judged.filter(({ error }) => error > tolerance * mass);
      const open = failing.filter(({ stretch, settled }) => !settled && isDivisible(stretch));
      if (open.length === 0 || bisections === MAX_BISECTIONS) {
        const noise = Math.sqrt(judged.reduce((sum, one) => sum + one.noise ** 2, 0));
        const unresolved = failing.reduce((sum, { error }) => sum + error, noise);
        return { pieces: judged.map(({ piece }) => piece), unresolved };
      }
      const worst = open.reduce((left, right) => (right.error > left.error ? right : left));
      const parts = halvesOf(worst.stretch, space).map((part) => judge(x, part, pieceOn(part), factor));
      // A small misfit that both parts inherit in full is noise. That of a kink or a peak passes to one part
      // alone.
      const density = ({ error, stretch }: Judged): number => error / (stretch.to - stretch.from);
      const settled =
        worst.error < 1e-11 * mass + tolerance / 16 &&
        parts.every((part) => density(part) > density(worst) / 4);
      judged.splice(judged.indexOf(worst), 1, ...parts.map((part) => ({ ...part, settled })));
    }
  };
}

/**
 * Cuts a stretch at the first point of the repeated halving of its cell, so that different x share their
 * pieces.
 */
function halvesOf(stretch: Stretch, { breakpoints }: Space): Stretch[] {
  const { cell, from, to } = stretch;
  let [left, right] = [breakpoints[cell], breakpoints[cell + 1]];
  let middle = (left + right) / 2;
  for (; middle <= from || middle >= to; middle = (left + right) / 2) {
    if (middle <= from) left = middle;
    else right = middle;
  }
  const sliver = Math.min(middle - from, to - middle) < SHORTEST * spacingOf(from, to);
  if (sliver) middle = (from + to) / 2;
  return [
    { cell, from, to: middle, recurs: !sliver && from === left },
    { cell, from: middle, to, recurs: !sliver && to === right },
  ];
}

function isDivisible({ from, to }: Stretch): boolean {
  return to - from > Math.max(2 * SHORTEST * spacingOf(from, to), 1e-250);
}
