import { type Complex, type IntervalProblem, ResolventError, type Solver, solverFor } from "@resolvent/core";
import { requireInRange } from "@resolvent/core/toolkit";
import { invalidOption, isRecord, type Quantity } from "./request";
import { type Answer, type SolveOptions, solveIn } from "./solve";
import { AFRESH, type Stages } from "./stages";
import { forcingsApart } from "./structure/problem";

const MAX_VALUES = 100_000;

/**
 * Solves an equation for each value of one parameter. The text is parsed once; and while the parameter changes the
 * forcing alone, the adaptive solver factors a linear equation once.
 *
 * @example
 * import { sweep } from "resolvent";
 * const answers = sweep("u(x) = x^p + int(u(t), t, 0, 1)/2", "p", [1, 2, 3]);
 * answers[2].at(0); // => 0.250000000000
 */
export function sweep<V extends number | Complex = number>(
  equation: string | readonly string[],
  parameter: string,
  values: readonly (Quantity | Complex)[],
  options: SolveOptions = {},
): Answer<V>[] {
  if (typeof parameter !== "string" || !Array.isArray(values) || !isRecord(options?.parameters ?? options))
    throw invalidOption(
      "sweep needs an equation, the name of a parameter, a list of its values, and any options.",
    );
  requireInRange("The number of values", values.length, { atMost: MAX_VALUES });
  const stages = remembering();
  const given = options.parameters ?? {};
  return values.map((value) => {
    // A parameter that is new comes first, so that the others may use it.
    const parameters = Object.hasOwn(given, parameter)
      ? { ...given, [parameter]: value }
      : { [parameter]: value, ...given };
    try {
      return solveIn<V>(stages, equation, { ...options, parameters }, values.length);
    } catch (error) {
      if (error instanceof ResolventError) error.message = `With ${parameter} = ${value}: ${error.message}`;
      throw error;
    }
  });
}

function remembering(): Stages {
  const parsed = new Map<string, ReturnType<Stages["parseEquation"]>>();
  /** The latest problem on an interval, with what identifies all of it but its forcings. */
  let last: { key: string; problem: IntervalProblem; solver?: Solver } | undefined;
  return {
    parseEquation(text) {
      const sides = parsed.get(text) ?? AFRESH.parseEquation(text);
      parsed.set(text, sides);
      return sides;
    },
    problemOf(statement, axes, count) {
      const apart = forcingsApart(statement, axes);
      if (apart && apart.key === last?.key) {
        const forcings = apart.forcings();
        return {
          ...last.problem,
          equations: last.problem.equations.map((one, k) => ({ ...one, forcing: forcings[k] })),
        };
      }
      const problem = AFRESH.problemOf(statement, axes, count);
      last = apart && problem.kind === "interval" ? { key: apart.key, problem } : undefined;
      return problem;
    },
    solve(problem, method, controls) {
      if (!last || problem === last.problem || problem.kind !== "interval")
        return AFRESH.solve(problem, method, controls);
      last.solver ??= solverFor(last.problem, method, controls);
      return last.solver(problem.equations.map(({ forcing }) => forcing));
    },
  };
}
