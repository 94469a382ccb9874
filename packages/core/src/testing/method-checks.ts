import { brief } from "../errors";
import { maxError } from "../method/convergence";
import { type Method, solve } from "../method/method";
import { requireArgument, requireOptions, requireVector } from "../options";
import { eigenproblem, integralEquation } from "../problem/constructors";
import type { IntervalProblem } from "../problem/types";
import { type Check, insist, insistOnError, insistOnOrder } from "./check";
import { standardProblems } from "./standard-problems";

/** What {@link methodChecks} holds a method to. */
export interface MethodClaims {
  /** The method at each resolution. */
  readonly method: (resolution: number) => Method;
  /**
   * Two or more, increasing and proportional to 1 / h. For a method that meets a tolerance, take 1 / tolerance.
   */
  readonly resolutions: readonly number[];
  /** The order on a smooth solution, which may depend on the problem's class. */
  readonly order: number | ((problem: IntervalProblem) => number);
}

const SINGULAR = ["singular-system", "no-solution"] as const;

/**
 * What every method must satisfy: on each common class it either refuses or shows its order, any error estimate
 * holds, and it fails with typed errors.
 *
 * @example
 * import { composite, gaussLobatto, nystrom } from "@resolvent/core";
 * import { methodChecks } from "@resolvent/core/testing";
 * const method = (cells: number) => nystrom(composite(gaussLobatto({ points: 2 }), cells));
 * for (const check of methodChecks({ method, resolutions: [16, 32], order: 2 })) check.run();
 */
export function methodChecks(claims: MethodClaims): Check[] {
  requireOptions("methodChecks", claims);
  const { method, resolutions, order } = claims;
  requireArgument(
    "methodChecks",
    "as its method a function of the resolution",
    method,
    typeof method === "function",
  );
  requireVector("methodChecks", resolutions);
  const coarsest = method(resolutions[0]);
  const problems = Object.entries(standardProblems());
  const taken = problems.filter(([, { problem }]) => coarsest.refusal(problem) === undefined);
  const check = (sentence: string, run: () => void): Check => ({ title: `${coarsest.name} ${sentence}`, run });
  const example = (): IntervalProblem => {
    insist(taken.length > 0, "The method takes none of the standard problems.");
    return taken[0][1].problem;
  };
  const resonant = integralEquation({ domain: [1, 3], forcing: () => 1, terms: [{ kernel: () => 0.5 }] });

  return [
    ...taken.map(([name, manufactured]) => {
      const { problem, exact } = manufactured;
      const expected = typeof order === "number" ? order : order(problem);
      return check(`has order ${expected} on ${name}, within any error estimate`, () => {
        insistOnOrder(manufactured, method, resolutions, expected);
        const solution = solve(problem, coarsest);
        const { errorEstimate = Infinity } = solution;
        const error = maxError(problem, solution, exact);
        insist(
          error <= 10 * errorEstimate + 1e-14,
          `The error is ${brief(error)}, estimated as ${brief(errorEstimate)}.`,
        );
      });
    }),

    check("throws when asked to solve what it refuses", () => {
      const others = [
        eigenproblem({ domain: [0, 1], terms: [{}] }),
        ...problems.map(([, { problem }]) => problem),
      ];
      for (const problem of others.filter((other) => coarsest.refusal(other) !== undefined)) {
        insistOnError("unsupported-problem", () => coarsest.solve(problem));
      }
    }),

    check("reports a forcing that is NaN", () => {
      const equations = example().equations.map((equation) => ({ ...equation, forcing: () => Number.NaN }));
      insistOnError("not-finite", () => solve({ ...example(), equations }, coarsest));
    }),

    check("reports a kernel that is NaN", () => {
      const equations = example().equations.map((equation) => ({
        ...equation,
        terms: equation.terms.map((term) => ({ ...term, kernel: () => Number.NaN })),
      }));
      insistOnError("not-finite", () => solve({ ...example(), equations }, coarsest));
    }),

    check("gives no answer to an equation that has none", () => {
      // A method that solves with the matrix must find it singular. An iteration may never see it.
      const iterates = solve(example(), coarsest).history !== undefined;
      const verdicts = iterates ? ([...SINGULAR, "diverged", "stagnated"] as const) : SINGULAR;
      const code = coarsest.refusal(resonant) === undefined ? verdicts : "unsupported-problem";
      insistOnError(code, () => solve(resonant, coarsest));
    }),

    check("stops when it is aborted from its progress report", () => {
      const controller = new AbortController();
      const controls = { signal: controller.signal, onProgress: () => controller.abort() };
      insistOnError("aborted", () => solve(example(), coarsest, controls));
    }),

    check("does not extrapolate", () => {
      const solution = solve(example(), coarsest);
      insistOnError("outside-domain", () => solution.at(example().domain[1] + 0.01));
    }),
  ];
}
