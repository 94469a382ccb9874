import {
  defineMethod,
  type Eigenproblem,
  type EquationProblem,
  InputError,
  type Method,
  type MethodDefinition,
} from "@resolvent/core";
import { RESIDUAL_FEATURES, rejectUnknown, requireInRange, requireOptions } from "@resolvent/core/toolkit";
import { boxRefusal, solveBox } from "./box/solve-box";
import { eigenRefusal, solveEigenproblem } from "./eigen/solve-eigenproblem";
import { NAME } from "./engine/outcome";
import { isFirstKind } from "./facts/kind";
import { remembering } from "./interval/remembering";
import { solveInterval } from "./interval/solve-interval";

type IntervalSolver = ReturnType<typeof remembering>;

/** The options of {@link adaptive}. */
export interface AdaptiveOptions {
  /** The largest |error| / max(s, |u|) to accept, where s is the size of u, or 1 if that is less. Default 1e-12. */
  readonly tolerance?: number;
  /** For an equation of the first kind: the root mean square of the error in its forcing. Default 0, for exact data. */
  readonly noise?: number;
}

/**
 * Solves to a tolerance and estimates the error, with no other settings: collocation by polynomials on panels that
 * split where the solution is unresolved and turn logarithmic towards singularities and infinity. If the tolerance is
 * out of reach, the solution carries a warning and the estimate that was reached.
 *
 * @example
 * import { adaptive } from "@resolvent/adaptive";
 * import { solve, volterra } from "@resolvent/core";
 * const tangent = volterra({ domain: [0, 1.5], nonlinearity: (t, u) => 1 + u * u });
 * solve(tangent, adaptive({ tolerance: 1e-12 })).at(1.5); // => 14.1014199472
 */
export function adaptive(options: AdaptiveOptions = {}): Method {
  requireOptions("adaptive", options);
  const { tolerance = 1e-12, noise = 0, ...rest } = options;
  rejectUnknown("adaptive", rest);
  requireInRange("tolerance", tolerance, { above: 0, below: 1 });
  requireInRange("noise", noise, { atLeast: 0 });
  const afresh: IntervalSolver = (problem, controls) =>
    solveInterval(problem, tolerance, noise, controls).solution;
  const solving =
    (onInterval: IntervalSolver): MethodDefinition<EquationProblem | Eigenproblem>["solve"] =>
    (problem, controls) => {
      if (noise > 0 && (problem.kind !== "interval" || !problem.equations.some(isFirstKind))) {
        throw new InputError(
          "invalid-option",
          "noise is for equations of the first kind, since no other needs regularising. Leave it out.",
        );
      }
      if (problem.kind === "interval") return onInterval(problem, controls);
      return problem.kind === "box"
        ? solveBox(problem, tolerance, controls)
        : solveEigenproblem(problem, tolerance, controls);
    };
  return defineMethod<EquationProblem | Eigenproblem>({
    name: NAME,
    takes: [
      ...RESIDUAL_FEATURES,
      "unbounded",
      "cauchy",
      "lagged-singularity",
      "derivatives",
      "first-kind",
      "conditions",
      "delay",
      "eigenvalue",
      "box",
    ],
    refusal(problem) {
      if (problem.kind === "interval") return undefined;
      return problem.kind === "box" ? boxRefusal(problem) : eigenRefusal(problem);
    },
    solve: solving(afresh),
    remembering: () => solving(noise > 0 ? afresh : remembering(tolerance)),
  });
}
