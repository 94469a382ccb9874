import type { Solution } from "./method/solution";
import type { Point } from "./problem/types";

/** The ways in which a request can be wrong. */
export type InputErrorCode =
  "syntax" | "invalid-problem" | "invalid-option" | "invalid-file" | "outside-domain" | "limit-exceeded";

/** The ways in which a well-formed problem can go unsolved. */
export type SolveErrorCode =
  | "unsupported-problem"
  | "singular-system"
  | "no-solution"
  | "not-unique"
  | "not-converged"
  | "diverged"
  | "stagnated"
  | "not-finite"
  | "blow-up"
  | "divergent-integral"
  | "not-fuzzy"
  | "aborted";

/** Every error that Resolvent raises. The `code` is stable; the message is for people and may change. */
export abstract class ResolventError extends Error {
  abstract readonly code: InputErrorCode | SolveErrorCode;
}

/** The problem, an option or a file is malformed, or lies past a stated limit. */
export class InputError extends ResolventError {
  override readonly name: string = "InputError";

  constructor(
    readonly code: InputErrorCode,
    message: string,
  ) {
    super(message);
  }
}

/** The problem is well formed, but the method did not solve it. */
export class SolveError extends ResolventError {
  override readonly name: string = "SolveError";

  /** @param best The last attempt, where there was one. It is for diagnosis and is not a solution. */
  constructor(
    readonly code: SolveErrorCode,
    message: string,
    readonly best?: Solution,
  ) {
    super(message);
  }
}

/** Whether something caught is a `SolveError` with one of these codes. */
export function isFailure(error: unknown, ...codes: SolveErrorCode[]): boolean {
  return error instanceof SolveError && codes.includes(error.code);
}

/** A number or a point to five digits, for use in a message. */
export function brief(value: Point): string {
  if (Array.isArray(value)) return `(${value.map(brief).join(", ")})`;
  const rounded = Number(Number(value).toPrecision(5));
  return Math.abs(rounded) >= 1e6 ? rounded.toExponential() : String(rounded);
}

/** The advice for a singular kernel that is given as a function. */
export const DECLARE_WEIGHT: string =
  'If it is singular, take that factor out and state it as the term\'s `weight`, such as { kind: "power", exponent: -0.5 } or { kind: "log" }.';

/** The error for a function of the user's that returned NaN, an infinity or no number. */
export function notFinite(what: string, value: unknown, place: Record<string, Point>): SolveError {
  const where = Object.entries(place).map(([name, at]) => `${name} = ${brief(at)}`);
  const isSingular = what === "The kernel" && Math.abs(value as number) === Infinity;
  const advice =
    "u" in place
      ? "Check that it is defined there, or give a guess nearer to the solution."
      : `Check that it is defined on the whole domain.${isSingular ? ` ${DECLARE_WEIGHT}` : ""}`;
  return new SolveError("not-finite", `${what} is ${String(value)} at ${where.join(", ")}. ${advice}`);
}

/** The value of a user's function, which must be finite. */
export function finite(what: string, value: number, place: Record<string, Point>): number {
  if (!Number.isFinite(value)) throw notFinite(what, value, place);
  return value;
}
