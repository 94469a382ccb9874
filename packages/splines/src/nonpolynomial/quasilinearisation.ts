import {
  type Controls,
  defineMethod,
  featuresOf,
  InputError,
  type IntervalProblem,
  type Method,
  maxError,
  type Reference,
  type Solution,
  SolveError,
  type Term,
} from "@resolvent/core";
import {
  finite,
  isFailure,
  partial,
  rejectUnknown,
  report,
  requireInRange,
  requireOptions,
  startingFunction,
} from "@resolvent/core/toolkit";

/** The options of {@link quasilinearisation}. */
export interface QuasilinearisationOptions {
  /** If given, exactly this many steps are taken. */
  readonly steps?: number;
  /** Stop when a step changes the solution by at most this times max(1, |u|), or by rounding noise. Default 1e-14. */
  readonly tolerance?: number;
  /** Default 50. */
  readonly maxSteps?: number;
}

/** A change below this that is no smaller than the one before is rounding noise. */
const NOISE = 1e-10;

/** A term as its tangent at some functions: one linear term for each reading, and one that reads nothing. */
function tangentOf(term: Term, about: Reference): Term[] {
  const { reads, nonlinearity, integrand, partials, kernel, from, to, weights, splits } = term;
  const callee: ((...args: number[]) => number) | undefined = integrand ?? nonlinearity;
  if (!callee || reads.length === 0) return [term];
  const what = integrand ? "The integrand" : "The nonlinearity";
  const first = integrand ? 2 : 1;
  const termWith = (own: Term["reads"], factor: (args: number[]) => number): Term => ({
    ...{ from, to, weights, splits, reads: own, convolution: false },
    kernel(x, t, gap) {
      const args = [...(integrand ? [x, t] : [t]), ...reads.map(({ unknown }) => about(t, unknown))];
      return (kernel?.(x, t, gap) ?? 1) * finite(what, factor(args), { t, u: args[first] });
    },
  });
  const slope = (args: number[], k: number): number => partial(callee, partials?.[k], args, first + k);
  return [
    ...reads.map((reading, k) => termWith([reading], (args) => slope(args, k))),
    termWith([], (args) =>
      reads.reduce((rest, _, k) => rest - slope(args, k) * args[first + k], callee(...args)),
    ),
  ];
}

function linearised(problem: IntervalProblem, about: Reference): IntervalProblem {
  const equations = problem.equations.map((equation) => ({
    ...equation,
    terms: equation.terms.flatMap((term) => tangentOf(term, about)),
  }));
  return { ...problem, equations };
}

/**
 * Quasilinearisation: Newton's method for the equation itself, with any method for the linear equation of each
 * step. It starts from the guess as a function and is not damped, so the guess must be near a solution. With
 * collocation it has the same limit as collocation alone.
 *
 * @example
 * import { collocation, fredholm, solve } from "@resolvent/core";
 * import { nonpolynomialSplines, quasilinearisation } from "@resolvent/splines";
 * const problem = fredholm({ domain: [0, 1], forcing: (x) => Math.E * x, kernel: (x) => -x, nonlinearity: (t, u) => Math.exp(u) });
 * solve(problem, quasilinearisation(collocation(nonpolynomialSplines({ cells: 4 })))).at(1); // => 1.000000000000
 */
export function quasilinearisation(linear: Method, options: QuasilinearisationOptions = {}): Method {
  requireOptions("quasilinearisation", options);
  const { steps, tolerance = 1e-14, maxSteps = 50, ...rest } = options;
  rejectUnknown("quasilinearisation", rest);
  if (typeof linear?.solve !== "function")
    throw new InputError("invalid-option", "quasilinearisation needs a method.");
  requireInRange("tolerance", tolerance, { above: 0, below: 1 });
  requireInRange("maxSteps", maxSteps, { integer: true, atLeast: 1 });
  if (steps !== undefined) requireInRange("steps", steps, { integer: true, atLeast: 1, atMost: 1000 });
  const name = `Quasilinearisation by ${linear.name}`;

  function solve(problem: IntervalProblem, controls: Controls): Solution {
    if (!featuresOf(problem).has("nonlinear"))
      return Object.freeze({ ...linear.solve(problem, controls), method: name });
    const starts = problem.unknowns.map((_, own) => startingFunction(problem, own));
    let about: Reference = (x, own) => starts[own](x);
    let [latest, before]: [Solution | undefined, number] = [undefined, Infinity];
    const failure = (what: string): SolveError =>
      new SolveError(
        "not-converged",
        `Quasilinearisation ${what}. Give a guess nearer to a solution, if there is one.`,
        latest,
      );
    for (let step = 1; step <= (steps ?? maxSteps); step++) {
      try {
        latest = linear.solve(linearised(problem, about), { signal: controls.signal });
      } catch (error) {
        throw isFailure(error, "singular-system")
          ? failure(`met a singular linearisation at step ${step}`)
          : error;
      }
      const change = maxError(problem, latest, about);
      report(controls, { stage: "iterating", step, size: latest.size, error: change });
      const settled = change <= tolerance || (change < NOISE && change >= before / 2);
      if (steps === undefined ? settled : step === steps) {
        const unfinished = `The last of ${step} steps still changed the solution by ${change.toExponential(0)}.`;
        const warnings = [...latest.warnings, ...(change > Math.max(tolerance, NOISE) ? [unfinished] : [])];
        return Object.freeze({ ...latest, method: name, iterations: step, warnings });
      }
      [about, before] = [latest.at, change];
    }
    throw failure(`did not converge in ${maxSteps} steps (maxSteps)`);
  }

  return defineMethod({
    name,
    takes: [
      "fredholm",
      "volterra",
      "variable-limits",
      "weakly-singular",
      "nonlinear",
      "urysohn",
      "coefficient",
      "system",
    ],
    refusal: (problem) => linear.refusal(linearised(problem, () => 0)),
    solve,
  });
}
