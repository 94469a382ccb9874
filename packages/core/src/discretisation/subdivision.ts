import type { Space } from "../basis/basis";
import { lagrangePolynomials } from "../basis/lagrange";
import { SolveError } from "../errors";
import type { Term } from "../problem/types";
import type { Rule } from "../rules/rule";
import { dot } from "../vector";
import type { Factor } from "./factor";
import type { Stretch } from "./limits";
import { patchOf } from "./patch";
import type { Piece, Subdivision } from "./term-quadrature";

/** Just inside both ends, where a kink could hide from the nodes, and at one inner point off every symmetry. */
const SENTINELS = Float64Array.of(2 ** -46, 0.45, 1 - 2 ** -46);
/** The most bisections for one integral, which bounds the work spent on noise or on a singularity. */
const MAX_BISECTIONS = 400;

interface Judged {
  readonly stretch: Stretch;
  readonly piece: Piece;
  /** The integral of the absolute value. */
  readonly mass: number;
  readonly noise: number;
  readonly error: number;
}

/**
 * Adaptive quadrature for one term. A piece is trusted as far as the polynomial through its integrand at the nodes
 * predicts the integrand at three further points; the worst piece is halved until the misfit is negligible. That asks
 * for twice the degree that a Gauss rule needs, and the margin covers the basis functions that multiply a kernel.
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

  function judge(x: number, stretch: Stretch, piece: Piece, factor?: Factor): Judged {
    const { cell, from, to } = stretch;
    const { kernel, weights } = piece;
    const values = factor?.values(x, piece.patch);
    let mass = 0;
    let variation = 0;
    for (let k = 0; k < count; k++) {
      integrand[k] = values ? kernel[k] * values[k] : kernel[k];
      mass += Math.abs(weights[k] * integrand[k]);
      if (k > 0) variation += Math.abs(integrand[k] - integrand[k - 1]);
    }
    const spacing = Number.EPSILON * Math.max(Math.abs(from), Math.abs(to));
    let misfit = 0;
    for (let sentinel = 0; sentinel < SENTINELS.length; sentinel++) {
      const t = Math.max(from + spacing, Math.min(to - spacing, from + (to - from) * SENTINELS[sentinel]));
      const actual = (term.kernel ? term.kernel(x, t, x - t) : 1) * (factor ? factorAt(factor, x, cell, t) : 1);
      const difference = Math.abs(actual - dot(predictors[sentinel], integrand));
      if (Number.isFinite(difference)) misfit = Math.max(misfit, difference);
    }
    // Rounding the nodes moves the integrand by its slope times their spacing, and no bisection cures that.
    const noise = (spacing * variation) / Math.sqrt(count) / 2;
    const error = (misfit * (to - from)) / count;
    return { stretch, piece, mass, noise, error: error > 8 * noise ? error : 0 };
  }

  function factorAt(factor: Factor, x: number, cell: number, t: number): number {
    try {
      return factor.values(x, patchOf(space, cell, Float64Array.of(t)))[0];
    } catch (error) {
      if (error instanceof SolveError && error.code === "not-finite") return Number.NaN;
      throw error;
    }
  }

  return (factor) => (x, stretches, pieceOn) => {
    const judged = stretches.map((stretch) => judge(x, stretch, pieceOn(stretch), factor));
    for (let bisections = 0; ; bisections++) {
      const negligible = tolerance * judged.reduce((sum, { mass }) => sum + mass, 0);
      const failing = judged.filter(({ error }) => error > negligible);
      const divisible = failing.filter(({ stretch }) => isDivisible(stretch));
      if (divisible.length === 0 || bisections === MAX_BISECTIONS) {
        const noise = Math.sqrt(judged.reduce((sum, one) => sum + one.noise ** 2, 0));
        return {
          pieces: judged.map(({ piece }) => piece),
          unresolved: failing.reduce((sum, { error }) => sum + error, noise),
        };
      }
      const worst = divisible.reduce((left, right) => (right.error > left.error ? right : left));
      const { cell, from, to } = worst.stretch;
      const middle = (from + to) / 2;
      const halves = [
        { cell, from, to: middle },
        { cell, from: middle, to },
      ];
      judged.splice(judged.indexOf(worst), 1, ...halves.map((half) => judge(x, half, pieceOn(half), factor)));
    }
  };
}

/** Whether the nodes of both halves would still be distinct from their ends. */
function isDivisible({ from, to }: Stretch): boolean {
  return to - from > 2 ** -40 * Math.max(Math.abs(from), Math.abs(to));
}
