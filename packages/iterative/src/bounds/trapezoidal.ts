// The convergence conditions of Micula and Milovanović, "Iterative Processes and Integral Equations of the
// Second Kind", and of Nwaigwe and Micula (2023). Lipschitz constants are in u; `curvature` bounds the second
// derivative of the integrand in its variable, along the solution.

import { composite, gaussLegendre, gaussLobatto, InputError, integrate } from "@resolvent/core";
import {
  COUNT,
  gammaFunction,
  type Range,
  requireConstants,
  requireInRange,
  requireOneOf,
  requireOptions,
  SIZE,
} from "@resolvent/core/toolkit";

/** @inline */
interface CommonConstants {
  /** The length of the domain, and the number of equal cells in it. */
  readonly length: number;
  readonly cells: number;
  readonly curvature: number;
}

/** The class of an equation, with its constants. */
export type TrapezoidalConstants = CommonConstants &
  (
    | {
        /** u = f + F(x, integrals), Volterra or Fredholm. Add the constants of the integrals. */
        readonly kind: "volterra-fredholm";
        readonly lipschitz: number;
        /** That of F in the integrals. Default 1, for their plain sum. */
        readonly outerLipschitz?: number;
      }
    | {
        /** Volterra in the first variable, and Fredholm in a second, across a `width`. */
        readonly kind: "mixed";
        readonly lipschitz: number;
        readonly integrandBound: number;
        readonly width: number;
        readonly cellsAcross: number;
        readonly curvatureAcross: number;
      }
    | {
        /** Volterra with a delay that is a whole number of cells. Add the constants for u(t) and the delayed u. */
        readonly kind: "delay";
        readonly lipschitz: number;
        readonly integrandBound: number;
        /** The norm weighs u by exp(-decay x). Default: twice `lipschitz`. */
        readonly decay?: number;
      }
    | {
        /** From -x to x, on a domain about 0 with an even number of cells. */
        readonly kind: "symmetric";
        readonly lipschitz: (t: number) => number;
        readonly integrandBound: number;
      }
    | {
        /** a(x) / Gamma(order) times the integral of (x - t)^(order - 1) b(t) u(t); `curvature` is that of b u. */
        readonly kind: "fractional";
        readonly order: number;
        /** max |a|, max |b| and max |f|. */
        readonly outerBound: number;
        readonly innerBound: number;
        readonly forcingBound: number;
      }
  );

/** What {@link trapezoidalBounds} guarantees. */
export interface TrapezoidalBounds {
  /** The Lipschitz constant q of the operator, and that of its discrete form. */
  readonly contraction: number;
  readonly discreteContraction: number;
  /** If present, the constants need hold only this far beyond the range of the start. */
  readonly radius?: number;
  /** A bound on the error of the rule in one step. */
  readonly quadrature: number;
  /** The factor that takes a bound in the weighted norm, such as `banachBound`, to the maximum norm; or 1. */
  readonly growth: number;
  /** A bound on the nodal error of the limit. There is none if the discrete operator may not contract. */
  readonly error?: number;
}

const POSITIVE: Range = { above: 0 };
const RANGES: Record<TrapezoidalConstants["kind"], Record<string, Range>> = {
  "volterra-fredholm": { lipschitz: SIZE, outerLipschitz: SIZE },
  mixed: { lipschitz: SIZE, integrandBound: SIZE, width: POSITIVE, cellsAcross: COUNT, curvatureAcross: SIZE },
  delay: { lipschitz: POSITIVE, integrandBound: SIZE, decay: POSITIVE },
  symmetric: { integrandBound: SIZE },
  fractional: { order: { above: 0, below: 1 }, outerBound: POSITIVE, innerBound: POSITIVE, forcingBound: SIZE },
};

/**
 * The conditions and the error bound for an iteration with the trapezoidal rule. Add the bound of the scheme,
 * times `growth`, for the whole error. The conditions are sufficient only.
 *
 * @example
 * import { trapezoidalBounds } from "@resolvent/iterative";
 * trapezoidalBounds({ kind: "volterra-fredholm", length: 1, cells: 10, lipschitz: 0.5, curvature: 6 }).error; // => 0.0100000000
 */
export function trapezoidalBounds(given: TrapezoidalConstants): TrapezoidalBounds {
  requireOptions("trapezoidalBounds", given);
  const { kind } = given;
  requireOneOf("kind", kind, Object.keys(RANGES));
  const constants = {
    ...given,
    ...(given.kind === "volterra-fredholm" && { outerLipschitz: given.outerLipschitz ?? 1 }),
    ...(given.kind === "delay" && { decay: given.decay ?? 2 * given.lipschitz }),
  } as Required<TrapezoidalConstants>;
  const ranges = { length: POSITIVE, cells: COUNT, curvature: SIZE, ...RANGES[kind] };
  requireConstants(
    "trapezoidalBounds",
    constants,
    ranges,
    kind === "symmetric" ? ["kind", "lipschitz"] : ["kind"],
  );
  const { decay = 0, contraction, ...rest } = conditionsOf(constants);
  // By Hoeffding's lemma, the linear interpolant of exp(decay t) exceeds it by at most this factor.
  const excess = Math.exp(((decay * constants.length) / constants.cells) ** 2 / 8);
  const { discreteContraction = contraction * excess, quadrature } = rest;
  const growth = Math.exp(decay * constants.length);
  const error = discreteContraction < 1 && {
    error: quadrature && (growth * quadrature) / (1 - discreteContraction),
  };
  return { ...rest, contraction, discreteContraction, growth, ...error };
}

type Conditions = Pick<TrapezoidalBounds, "contraction" | "radius" | "quadrature"> & {
  readonly discreteContraction?: number;
  readonly decay?: number;
};

function conditionsOf(constants: Required<TrapezoidalConstants>): Conditions {
  const { length, cells, curvature } = constants;
  const bend = (length / cells) ** 2 * curvature;
  const quadrature = (length * bend) / 12;
  switch (constants.kind) {
    case "volterra-fredholm": {
      const { lipschitz, outerLipschitz } = constants;
      return { contraction: outerLipschitz * lipschitz * length, quadrature: outerLipschitz * quadrature };
    }
    case "mixed": {
      const { lipschitz, integrandBound, width, cellsAcross, curvatureAcross } = constants;
      const area = length * width;
      const bendAcross = (width / cellsAcross) ** 2 * curvatureAcross;
      return {
        contraction: lipschitz * area,
        radius: integrandBound * area,
        quadrature: (area * (bend + bendAcross)) / 12,
      };
    }
    case "delay": {
      const { lipschitz, integrandBound, decay } = constants;
      return { contraction: lipschitz / decay, radius: integrandBound * length, quadrature, decay };
    }
    case "symmetric": {
      const { lipschitz, integrandBound } = constants;
      if (typeof lipschitz !== "function" || cells % 2 === 1) {
        throw new InputError(
          "invalid-option",
          "Symmetric limits need an even number of cells, and lipschitz as a function of t.",
        );
      }
      const checked = (t: number): number => {
        const constant = lipschitz(t);
        requireInRange(`lipschitz(${t})`, constant, SIZE);
        return constant;
      };
      const [contraction, discreteContraction] = [
        gaussLegendre({ points: 12 }),
        gaussLobatto({ points: 2 }),
      ].map((rule) => integrate(checked, composite(rule, cells).on([-length / 2, length / 2])));
      return { contraction, discreteContraction, radius: integrandBound * length, quadrature };
    }
    case "fractional": {
      const { order, outerBound, innerBound, forcingBound } = constants;
      const mass = (outerBound * length ** order) / gammaFunction(order + 1);
      // This decay makes the contraction 1/2.
      const decay = (2 * outerBound * innerBound) ** (1 / order);
      return { contraction: 0.5, radius: forcingBound, quadrature: (mass * bend) / 8, decay };
    }
  }
}
