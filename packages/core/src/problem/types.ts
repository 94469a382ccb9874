import type { Interval } from "../interval";

/** A place in a problem's domain: a number on an interval, a list of coordinates in a box. */
export type Point = number | readonly number[];

/** A value of t that may move with x: a constant (possibly infinite), x itself, or any function of x. */
export type Limit<P extends Point = number> = number | "x" | ((x: P) => number);

/** One limit on an interval; one for each axis in a box, where "x" is that axis's own coordinate. */
export type Limits<P extends Point> = P extends number ? Limit : readonly Limit<readonly number[]>[];

/** One use of an unknown, such as u(t), v'(x), u(0) or u(t / 2). */
export interface Reading<P extends Point = number> {
  /** The index of the unknown. */
  readonly unknown: number;
  readonly derivative: number;
  /**
   * The argument. If absent it is t under an integral and x elsewhere. Outside an integral, t is given as x.
   */
  readonly at?: P | ((x: P, t: P) => P);
}

/**
 * A singular factor of an integrand, which a method integrates exactly. With d = x - t, or d = at - t if `at`
 * is given, or d = x - lag - t if `lag` is, it is |d|^exponent, log |d|, or 1 / d in the sense of a principal value.
 */
export type Weight =
  | { readonly kind: "power"; readonly exponent: number; readonly at?: number; readonly lag?: number }
  | { readonly kind: "log"; readonly at?: number; readonly lag?: number }
  | { readonly kind: "cauchy"; readonly at?: number; readonly lag?: undefined };

/** K(x, t). `gap` is x - t, exact even where the subtraction would cancel. */
export type Kernel<P extends Point = number> = (x: P, t: P, gap: P) => number;

/** g(t, u, ...), with one further argument for each reading. */
export type Nonlinearity<P extends Point = number> = (t: P, ...values: number[]) => number;

/** K(x, t, u, ...), with one further argument for each reading. */
export type Integrand<P extends Point = number> = (x: P, t: P, ...values: number[]) => number;

/** The first Taylor coefficients of a function of t about some point: entry k is its k-th derivative over k!. */
export type Series = Float64Array;

/**
 * The integral over t of `weights * kernel * factor`. The factor is `nonlinearity` (Hammerstein) or `integrand`
 * (Urysohn) if there is one, and otherwise the single reading (linear), or 1 if nothing is read.
 */
export interface Term<P extends Point = number> {
  readonly from: Limits<P>;
  readonly to: Limits<P>;
  readonly weights: readonly Weight[];
  /** 1 if absent. */
  readonly kernel?: Kernel<P>;
  readonly reads: readonly Reading<P>[];
  readonly nonlinearity?: Nonlinearity<P>;
  readonly integrand?: Integrand<P>;
  /** The factor's derivative by each reading, with the factor's arguments. Differences stand in if absent. */
  readonly partials?: readonly (Nonlinearity<P> | Integrand<P>)[];
  /** A hint: the values of t at which the integrand jumps or has a kink. */
  readonly splits: readonly Limit<P>[];
  /** A hint: the kernel depends on x - t alone, and takes it from `gap` if it has that argument. */
  readonly convolution: boolean;
  /** A hint: two functions, of x and of t, whose product is the kernel. */
  readonly separable?: readonly [ofX: (x: P) => number, ofT: (t: P) => number];
  /** Kernel times factor in Taylor arithmetic, for a rule that uses derivatives. It takes t and each reading. */
  readonly series?: (x: P, t: Series, ...values: Series[]) => Series;
}

/** `coefficient(x)` times a reading, outside any integral. */
export interface LocalTerm<P extends Point = number> extends Reading<P> {
  readonly coefficient: number | ((x: P) => number);
}

/** F(x, integrals..., values...), with one argument for each term of the equation and then for each reading. */
export interface Outer<P extends Point = number> {
  readonly value: Nonlinearity<P>;
  readonly reads: readonly Reading<P>[];
  /** The derivative by each argument after x. Differences stand in if absent. */
  readonly partials?: readonly Nonlinearity<P>[];
}

/**
 * `left = forcing + integrals`, the one sign convention. `left` is u(x) alone in an equation of the second
 * kind, and empty in one of the first. An outer function, if there is one, takes the place of the sum of the
 * integrals.
 */
export interface Equation<P extends Point = number> {
  readonly left: readonly LocalTerm<P>[];
  readonly forcing: (x: P) => number;
  readonly terms: readonly Term<P>[];
  readonly outer?: Outer<P>;
}

/** What every problem has that is a list of equations, one for each unknown. */
interface Equations<P extends Point> {
  readonly unknowns: readonly string[];
  readonly equations: readonly Equation<P>[];
  /** For each unknown, where a nonlinear solve starts. It chooses among several solutions. */
  readonly guess?: readonly ((x: P) => number)[];
  /**
   * The names of the complex unknowns, if this is a complex problem. Its own unknowns, equations and conditions
   * are then the real part and the imaginary part of each.
   */
  readonly complex?: readonly string[];
}

/** Equations for functions of one variable. The ends of the domain may be infinite. */
export interface IntervalProblem extends Equations<number> {
  readonly kind: "interval";
  readonly domain: Interval;
  /** Side conditions: equations in which nothing depends on x. */
  readonly conditions: readonly Equation[];
  /** For each unknown, its values to the left of the domain, which a delay reads. */
  readonly history?: readonly ((x: number) => number)[];
  /** A hint: the values of x, increasing and inside the domain, at which the data jump or have a kink. */
  readonly breakpoints: readonly number[];
}

/** Equations for functions on a rectangle or a box. */
export interface BoxProblem extends Equations<readonly number[]> {
  readonly kind: "box";
  readonly domain: readonly Interval[];
}

/** A problem that is a list of equations for real functions. */
export type EquationProblem = IntervalProblem | BoxProblem;

/** A complex problem, held as a real system. */
export type ComplexProblem<P extends EquationProblem = EquationProblem> = P & {
  readonly complex: readonly string[];
};

/** What the functions of such a problem take. */
export type PointOf<P extends EquationProblem> = P extends BoxProblem ? readonly number[] : number;

/** A linear operator: the sum of its local terms and its integrals. */
export interface Operator {
  readonly local: readonly LocalTerm[];
  readonly terms: readonly Term[];
  /** A real operator, of which i times is added. Absent if the whole is real. */
  readonly imaginary?: Operator;
}

/** `lambda * mass(u) = operator(u)`. The mass is usually the identity. */
export interface Eigenproblem {
  readonly kind: "eigen";
  readonly domain: Interval;
  readonly unknowns: readonly string[];
  readonly operator: Operator;
  readonly mass: Operator;
  /** Linear, homogeneous and real. */
  readonly conditions: readonly Equation[];
  /** A hint: the values of x, increasing and inside the domain, at which the data jump or have a kink. */
  readonly breakpoints: readonly number[];
  /** How many eigenvalues are wanted. */
  readonly count: number;
}

/** A linear equation of the second kind with real kernels, whose forcing and solution are fuzzy numbers. */
export interface FuzzyProblem {
  readonly kind: "fuzzy";
  readonly domain: Interval;
  readonly unknowns: readonly string[];
  /** The two branches of the forcing at a level of membership between 0 and 1. */
  readonly forcing: (x: number, level: number) => readonly [lower: number, upper: number];
  readonly terms: readonly Term[];
}

/** Immutable plain data that knows no method. Make one with `fredholm`, `volterra` or their relatives. */
export type Problem = EquationProblem | Eigenproblem | FuzzyProblem;
