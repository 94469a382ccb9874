import { adaptive } from "@resolvent/adaptive";
import {
  type Complex,
  type Controls,
  type Interval,
  type Method,
  type Solution,
  SolveError,
} from "@resolvent/core";
import { requireFlag, requireInRange } from "@resolvent/core/toolkit";
import { methodNamed, methods, type NamedMethod } from "./catalogue";
import type { SettingValue } from "./catalogue/entry";
import { checked } from "./check/checked";
import { blamingData, toleranceFor } from "./data/coverage";
import { pointsOf, requireFewValues } from "./points";
import {
  invalidOption,
  PROBLEM_FIELDS,
  type ProblemOptions,
  type Quantity,
  readProblem,
  requireFields,
  type TypedProblem,
} from "./request";
import { AFRESH, type Stages } from "./stages";
import { classOf, type ProblemClass } from "./structure/classes";
import { withValueErrors } from "./value-errors";
import { unboundedWarnings, type Value, valuesOf } from "./values";
import { failingInLetters, inLetters } from "./wording";

export interface SolveOptions extends ProblemOptions, Controls {
  /**
   * The largest |error| / max(s, |u|) to accept, where s is the size of the unknown, or 1 if that is less. Default
   * 1e-12, or as much as `data` support. A published method has none by default; with one, it raises its size until it
   * meets it, unless `settings` give the size.
   */
  readonly tolerance?: number;
  /** For an equation of the first kind: the root mean square of the error in its forcing. */
  readonly noise?: number;
  /** The points for `values`. Default: eleven, equally spaced, or a grid in a box. */
  readonly at?: Quantity | readonly Quantity[] | readonly (readonly Quantity[])[];
  /** In place of `at`: how many equally spaced points to take along each side. */
  readonly grid?: number;
  /** A name from `methods()`, or a method from any package. Default "adaptive". */
  readonly method?: string | Method;
  /** The options of a method that is given by name. */
  readonly settings?: Readonly<Record<string, SettingValue>>;
  /** Whether a method other than the adaptive one is checked against it, for its `errorEstimate`. Default true. */
  readonly check?: boolean;
}

/** The solution of a typed equation. Its `method` is the name from `methods()`, if it was chosen by name. */
export interface Answer<V = number> extends Solution<V> {
  readonly class: ProblemClass;
  /** The names of the equation's free variables. */
  readonly variables: readonly string[];
  /** The range of each of them. */
  readonly domain: readonly Interval[];
  /** Each unknown, or each eigenfunction, at each of the points `at`, with its error. */
  readonly values: readonly Value<V>[];
}

/** The fields that a problem file may hold beside its equation. */
export const FILE_FIELDS: readonly string[] = [...PROBLEM_FIELDS, "tolerance", "noise", "at", "grid"];

/**
 * Solves an equation, or a system, that is given as text. For a complex one, write `solve<Complex>`.
 *
 * @example
 * import { solve } from "resolvent";
 * const u = solve("u(x) = 1 + int(u(t) / (pi * (1 + (x - t)^2)), t, -1, 1)", { tolerance: 1e-12 });
 * u.at(0.5); // => 1.842384795030
 */
export function solve<V extends number | Complex = number>(
  equation: string | readonly string[],
  options: SolveOptions = {},
): Answer<V> {
  return solveIn(AFRESH, equation, options);
}

/** @param solves How many such answers the caller will keep. */
export function solveIn<V extends number | Complex>(
  stages: Stages,
  equation: string | readonly string[],
  options: SolveOptions,
  solves = 1,
): Answer<V> {
  requireFields("The options", options, [
    ...FILE_FIELDS,
    "method",
    "settings",
    "check",
    "signal",
    "onProgress",
  ]);
  const { tolerance, noise, method: choice = "adaptive", check = true, signal, onProgress } = options;
  const settings = noise === undefined ? options.settings : { noise, ...options.settings };
  if (tolerance !== undefined) requireInRange("tolerance", tolerance, { above: 0, below: 1 });
  requireFlag("check", check);
  const named = typeof choice === "string";
  if (!named && (settings || typeof choice?.refusal !== "function")) {
    throw invalidOption("method must be a name, or a method without further settings.");
  }
  const typed = readProblem(equation, options, stages);
  const leastTolerance = toleranceFor(typed.data);
  const chosen: NamedMethod = named
    ? methodNamed(choice, settings, tolerance ?? leastTolerance)
    : { method: choice, settings: {} };
  const { problem } = typed;
  const reader = { ...typed, settings: named ? chosen.settings : undefined };
  failingInLetters(reader, () => requireTaken(chosen.method, typed, choice));
  const points = pointsOf(options.at, typed, options.grid);
  requireFewValues(points.length, typed, solves);
  const { sizes } = chosen;
  const stated = chosen.settings.noise as number | undefined;
  const method =
    chosen.method.name === adaptive().name
      ? chosen.method
      : checked(chosen.method, { check, tolerance, sizes, points, leastTolerance, noise: stated });

  const solution = withValueErrors(
    blamingData(typed.data, () =>
      failingInLetters(reader, () => stages.solve(problem, method, { signal, onProgress })),
    ),
    typed.sides,
  );
  const values = failingInLetters(reader, () => valuesOf(solution, points));
  const warnings = [
    ...typed.warnings,
    ...solution.warnings.map((warning) => inLetters(warning, reader)),
    ...unboundedWarnings(values, typed.variables),
  ];
  const answer: Answer<number | Complex> = Object.freeze({
    ...solution,
    method: named ? choice : solution.method,
    class: classOf(problem),
    variables: typed.variables,
    domain: typed.sides,
    warnings,
    values,
  });
  return answer as Answer<V>;
}

/** Passes on a method's refusal, with what to try. */
function requireTaken(method: Method, { problem }: TypedProblem, choice: string | Method): void {
  const refusal = method.refusal(problem);
  if (refusal === undefined) return;
  const others = methods()
    .map(({ name }) => name)
    .filter((name) => methodNamed(name).method.refusal(problem) === undefined);
  if (others.some((name) => name === choice))
    throw new SolveError("unsupported-problem", `${refusal} With its default settings it takes this equation.`);
  const advice =
    others.length > 0 ? `These methods do: ${others.join(", ")}.` : "No other method takes this equation yet.";
  throw new SolveError("unsupported-problem", `${refusal} ${advice}`);
}
