// What the formula of a function tells of it, and samples may not.

/** A place at which a function changes so fast that nodes may step over it. */
export interface Landmark {
  readonly at: number;
  /** The distance over which it changes, or 0 at a jump, a kink or a singularity. */
  readonly width: number;
}

/** A landmark of a kernel along t that moves with x. */
export interface Ridge {
  readonly at: (x: number) => number;
  readonly width: number;
}

/** Where a forcing, a coefficient, a kernel, a nonlinearity, an integrand or an outer function changes fast. */
export interface Facts {
  /** At fixed values of x, and of t. Both may lie anywhere in the domain, however far out. */
  readonly alongX: readonly Landmark[];
  readonly alongT: readonly Landmark[];
  readonly ridges: readonly Ridge[];
  /** Whether there is no other such place. If there may be, the function is also scanned. */
  readonly complete: boolean;
  /** The function as a constant times a formula, whose name is the same for every function that has that formula. */
  readonly multiple?: { readonly of: string; readonly factor: number };
}

/** It is registered, so that the ESM and the CommonJS build see the same one. */
const FACTS = Symbol.for("resolvent.facts");

/** Attaches facts to a function. They are found when they are first asked for. A wrapper of the function has none. */
export function withFacts<F extends object>(callee: F, find: () => Facts): F {
  let facts: Facts | undefined;
  return Object.assign(callee, { [FACTS]: (): Facts => (facts ??= find()) });
}

export function factsOf(callee: object): Facts | undefined {
  return (callee as { [FACTS]?: () => Facts })[FACTS]?.();
}
