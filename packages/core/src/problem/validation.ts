import { InputError } from "../errors";
import type { Interval } from "../interval";
import type { Problem } from "./types";

export function invalid(message: string): InputError {
  return new InputError("invalid-problem", message);
}

/** Throws unless a part of a problem is a function. */
export function requireFunction(what: string, value: unknown): void {
  if (typeof value !== "function") throw invalid(`${what} must be a function, but it is ${String(value)}.`);
}

/** Throws unless a part of a problem is an object. */
export function requireObject(what: string, value: unknown): void {
  if (typeof value !== "object" || value === null)
    throw invalid(`${what} must be an object, not ${String(value)}.`);
}

/** Maps a list into a frozen one, after checking that it is a list. */
export function listOf<T, U>(
  what: string,
  list: readonly T[],
  map: (item: T, index: number) => U,
): readonly U[] {
  if (!Array.isArray(list)) throw invalid(`${what} must be a list, but it is ${String(list)}.`);
  return Object.freeze(list.map(map));
}

export function asList<T>(value: T | readonly T[]): readonly T[] {
  return Array.isArray(value) ? value : [value as T];
}

/** A frozen list of exactly `count` functions, or undefined if none was given. */
export function functionsOf<T>(
  what: string,
  given: T | readonly T[] | undefined,
  count: number,
): readonly T[] | undefined {
  if (given === undefined) return undefined;
  const list = asList(given);
  if (list.length !== count)
    throw invalid(`${what} must hold ${count} function(s), but it holds ${list.length}.`);
  for (const item of list) requireFunction(what, item);
  return Object.freeze([...list]);
}

/** A frozen copy of a domain [a, b], whose ends may be infinite. Throws unless a < b. */
export function domainOf(domain: Interval): Interval {
  const pair = Array.isArray(domain) && domain.length === 2 && domain.every((end) => typeof end === "number");
  if (!pair || !(domain[0] < domain[1])) {
    throw invalid(`The domain must be two numbers [a, b] with a < b, but it is [${String(domain)}].`);
  }
  return Object.freeze([domain[0], domain[1]]);
}

/** Throws unless this was made by one of the constructors of problems. */
export function requireProblem(problem: Problem): void {
  if (!Array.isArray(problem?.unknowns) || problem.kind === undefined)
    throw invalid("Make the problem with fredholm, volterra or integralEquation.");
}
