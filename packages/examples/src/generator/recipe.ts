import type { Scalar } from "../gallery/entry";
import type { Chance } from "./chance";

/**
 * An equation without units, whose solution is of size 1 or grows from it. `units.ts` gives it units.
 *
 * The texts are in the usual notation. The unknowns are u and v, and x and t stand only in their arguments and in
 * limits. Elsewhere X and T stand for them, D for X - T and R for |X - T|. On a rectangle y and s, or Y and S, join them.
 */
export interface Sketch {
  readonly equation: string | readonly string[];
  /** Default: the unit interval. */
  readonly domain?: "half-line" | "line" | "square";
  readonly conditions?: readonly string[];
  /** Formulas in X for u. */
  readonly guess?: string;
  readonly history?: string;
  /** The closed form of each unknown. A point at which it is not finite is not checked. */
  readonly exact?: readonly ((x: number, y: number) => Scalar)[];
  readonly eigenvalues?: readonly number[];
  /** Places beside which the solution must be checked, as random points may miss them. */
  readonly features?: readonly number[];
  /** How many times the closed form magnifies the rounding of its terms. Default 1. */
  readonly cancellation?: number;
  /** Whether the rounding of the data is so magnified that a refusal or a large estimate will do. */
  readonly illConditioned?: boolean;
}

/**
 * Constants that follow from others are left to the text, so that the closed form solves the equation as written.
 * A Fredholm operator is a contraction or definite, or there is a guess, so that the solution is the one meant.
 */
export type Recipe = (chance: Chance) => Sketch;

/** The recipes of each class of equation. */
export type Classes = Readonly<Record<string, readonly Recipe[]>>;

/** The range of X. */
export function endsOf({ domain }: Sketch): readonly [number, number] {
  if (domain === "line") return [-Infinity, Infinity];
  return [0, domain === "half-line" ? Infinity : 1];
}
