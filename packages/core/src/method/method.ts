import type { Complex } from "../complex";
import { InputError, SolveError } from "../errors";
import { rejectUnknown, requireOptions } from "../options";
import { type Feature, firstFeatureBeyond } from "../problem/features";
import { withoutLags } from "../problem/lags";
import type {
  BoxProblem,
  ComplexProblem,
  Eigenproblem,
  EquationProblem,
  IntervalProblem,
  Problem,
} from "../problem/types";
import { requireProblem } from "../problem/validation";
import { type Controls, requireControls, throwIfAborted } from "./controls";
import type { Eigensolution } from "./eigensolution";
import { withEquationWarnings } from "./equation-warnings";
import { complexSolutionOf, type Solution } from "./solution";

/** A way of solving problems, with its settings fixed. */
export interface Method {
  readonly name: string;
  /** Why the method cannot take a problem, or undefined if it can. Nothing is solved. */
  refusal(problem: Problem): string | undefined;
  /**
   * Returns a solution or throws a `ResolventError`. To a method, a complex problem is its real system; the
   * function `solve` joins the parts, and gives the solution of an eigenproblem its type.
   */
  solve(problem: Problem, controls?: Controls): Solution;
  /** The same method for a run of problems that differ in their forcings alone, which keeps work from one to the next. */
  remembering?(): Method;
}

/** A method for intervals; or, with a wider P, one that may take boxes or eigenproblems too. */
export interface MethodDefinition<P extends EquationProblem | Eigenproblem = IntervalProblem> {
  readonly name: string;
  /** The features that the method handles. It refuses all others, including any that are defined later. */
  readonly takes: readonly Exclude<
    Feature,
    "fuzzy" | (Eigenproblem extends P ? never : "eigenvalue") | (BoxProblem extends P ? never : "box")
  >[];
  /** A further reason to refuse a problem that has only those features. */
  refusal?(problem: P): string | undefined;
  solve(problem: P, controls: Controls): Solution | Eigensolution;
  /** Makes a `solve` for a run of problems that differ in their forcings alone. */
  remembering?(): MethodDefinition<P>["solve"];
}

/** Makes a method whose `solve` never sees a problem that it refuses. */
export function defineMethod<P extends EquationProblem | Eigenproblem = IntervalProblem>(
  definition: MethodDefinition<P>,
): Method {
  requireOptions("defineMethod", definition);
  const { name, takes, remembering } = definition;
  const prepared = (problem: Problem): Problem =>
    takes.some((feature) => feature === "lagged-singularity") ? problem : withoutLags(problem);
  const method: Method = {
    name,
    refusal(given) {
      requireProblem(given);
      const problem = prepared(given);
      const feature = firstFeatureBeyond(problem, takes);
      return feature ? `${name} does not take ${feature}.` : definition.refusal?.(problem as P);
    },
    solve(problem, controls = {}) {
      const taken = prepared(accept(method, problem)) as P;
      requireOptions(name, controls);
      requireControls(controls);
      throwIfAborted(controls);
      return withEquationWarnings(taken, definition.solve(taken, controls) as Solution);
    },
    ...(remembering && { remembering: () => defineMethod({ ...definition, solve: remembering() }) }),
  };
  return method;
}

/** The problem, if the method takes it. */
export function accept<P extends EquationProblem | Eigenproblem>(
  method: Pick<Method, "refusal">,
  problem: Problem,
): P {
  const reason = method.refusal(problem);
  if (reason !== undefined) throw new SolveError("unsupported-problem", reason);
  return problem as P;
}

/**
 * Solves a problem by a method.
 *
 * @example
 * import { fredholm, gaussLegendre, nystrom, solve } from "@resolvent/core";
 * const love = fredholm({ domain: [-1, 1], forcing: () => 1, kernel: (x, t) => 1 / (Math.PI * (1 + (x - t) ** 2)) });
 * solve(love, nystrom(gaussLegendre({ points: 24 }))).at(0); // => 1.91903199312695
 */
export function solve(problem: ComplexProblem, method: Method, controls?: Controls): Solution<Complex>;
export function solve(problem: Eigenproblem, method: Method, controls?: Controls): Eigensolution;
export function solve(problem: Problem, method: Method, controls?: Controls): Solution;
export function solve(problem: Problem, method: Method, controls: Controls = {}): Solution<number | Complex> {
  requireOptions("solve", controls);
  const { signal, onProgress, ...rest } = controls;
  rejectUnknown("solve", rest);
  if (typeof method?.solve !== "function") {
    throw new InputError("invalid-option", "solve needs a method, such as nystrom(rule) or galerkin(basis).");
  }
  const solution = method.solve(problem, { signal, onProgress });
  return isComplex(problem) ? complexSolutionOf(problem, solution) : solution;
}

function isComplex(problem: Problem): problem is ComplexProblem {
  return "complex" in problem && problem.complex !== undefined;
}
