import { InputError } from "./errors";

/** The values that a numeric option may take. Every bound is optional. */
export interface Range {
  readonly above?: number;
  readonly atLeast?: number;
  readonly below?: number;
  readonly atMost?: number;
  readonly integer?: boolean;
}

/** Throws an `invalid-option` error that names the option unless `value` is a finite number in the range. */
export function requireInRange(name: string, value: number, range: Range): void {
  const { above, atLeast, below, atMost, integer } = range;
  const holds =
    Number.isFinite(value) &&
    (!integer || Number.isInteger(value)) &&
    value > (above ?? -Infinity) &&
    value >= (atLeast ?? -Infinity) &&
    value < (below ?? Infinity) &&
    value <= (atMost ?? Infinity);
  if (holds) return;
  const bounds = Object.entries({ above, "at least": atLeast, below, "at most": atMost })
    .filter(([, bound]) => bound !== undefined)
    .map(([relation, bound]) => `${relation} ${bound}`);
  const kind = [integer ? "a whole number" : "a finite number", bounds.join(" and ")]
    .filter(Boolean)
    .join(", ");
  throw new InputError("invalid-option", `${name} must be ${kind}, but it is ${shown(value)}.`);
}

/** Throws an `invalid-option` error that lists the choices unless `value` is one of them. */
export function requireOneOf<T extends string>(
  name: string,
  value: unknown,
  choices: readonly T[],
): asserts value is T {
  if (choices.includes(value as T)) return;
  throw new InputError(
    "invalid-option",
    `${name} must be one of ${choices.join(", ")}, but it is ${shown(value)}.`,
  );
}

/** Throws unless an option is true or false. */
export function requireFlag(name: string, value: unknown): void {
  if (typeof value === "boolean") return;
  throw new InputError("invalid-option", `${name} must be true or false, but it is ${shown(value)}.`);
}

/** Throws unless options were given by name: a number in their place must not pass as the defaults. */
export function requireOptions(owner: string, options: unknown): void {
  const isObject = typeof options === "object" && options !== null && !Array.isArray(options);
  requireArgument(owner, "an object of named options", options, isObject);
}

/** Throws an `invalid-option` error that says what a function needs, unless an argument `isRight`. */
export function requireArgument(owner: string, needed: string, given: unknown, isRight: boolean): void {
  if (!isRight)
    throw new InputError("invalid-option", `${owner} needs ${needed}, but was given ${kindOf(given)}.`);
}

/** Throws unless an argument is an array, or a typed array, of numbers. */
export function requireVector(owner: string, given: unknown): void {
  const { length, 0: first = 0 } = (given ?? {}) as ArrayLike<unknown>;
  const isList = typeof given === "object" && typeof length === "number";
  requireArgument(owner, "a list of numbers", given, isList && typeof first === "number");
}

function kindOf(value: unknown): string {
  if (typeof value === "function") return "a function";
  if (typeof value !== "object" || value === null) return shown(value);
  if (Array.isArray(value)) return "a list";
  return "name" in value ? shown(value.name) : "an object of another kind";
}

function shown(value: unknown): string {
  return typeof value === "string" ? JSON.stringify(value) : String(value);
}

/**
 * Throws for what is left of an options object after its known fields are taken: a typo must not pass as a
 * default.
 */
export function rejectUnknown(owner: string, rest: object): void {
  const [name] = Object.keys(rest);
  if (name !== undefined)
    throw new InputError("invalid-option", `${owner} has no option named ${shown(name)}.`);
}
