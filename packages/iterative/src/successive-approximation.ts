import {
  type AlgebraicSystem,
  type Controls,
  type DiscreteProblem,
  type Discretisation,
  type EquationProblem,
  lu,
  type Method,
  productIntegration,
  type Rules,
  SolveError,
} from "@resolvent/core";
import {
  accept,
  equationsIn,
  invert,
  pointWith,
  requireOneOf,
  requireOptions,
  sidesOf,
  startingFunction,
} from "@resolvent/core/toolkit";
import { fromColumns } from "./operator";
import { type IterationOptions, settingsOf } from "./settings";
import { solveByIteration } from "./solve-by-iteration";

/** The options of {@link successiveApproximation}. */
export interface SuccessiveApproximationOptions extends IterationOptions {
  /**
   * Without a guess in the problem, the iteration starts from the equation without its integrals, or from the
   * constant value that this has at the lower end of the domain. Default "forcing".
   */
  readonly start?: "forcing" | "constant";
}

/**
 * Any scheme on any discretisation. A rule, or one for each axis, stands for its `productIntegration`, which
 * takes intervals, rectangles, boxes and delays; a scheme without derivatives then needs memory in proportion
 * to the nodes. The limit, and so the order, is that of the discretisation, whatever the scheme.
 *
 * The solution reports its `history` and `contractionRate`. Divergence, stagnation and NaN end in an
 * `IterationError`.
 *
 * @example
 * import { fredholm, gaussLegendre, solve } from "@resolvent/core";
 * import { anderson, successiveApproximation } from "@resolvent/iterative";
 * const love = fredholm({ domain: [-1, 1], forcing: () => 1, kernel: (x, t) => 1 / (Math.PI * (1 + (x - t) ** 2)) });
 * solve(love, successiveApproximation(gaussLegendre({ points: 24 }), { scheme: anderson() })).at(0); // => 1.919031993127
 */
export function successiveApproximation(
  on: Rules | Discretisation,
  options: SuccessiveApproximationOptions = {},
): Method {
  requireOptions("successiveApproximation", options);
  const { start = "forcing", ...rest } = options;
  const settings = settingsOf("successiveApproximation", rest);
  requireOneOf("start", start, ["forcing", "constant"]);
  const discretisation =
    on && "discretise" in Object(on) ? (on as Discretisation) : productIntegration(on as Rules);
  const name = `${settings.scheme.name} (${discretisation.name})`;

  const refusal: Method["refusal"] = (problem) => {
    const reason = discretisation.refusal(problem);
    if (reason !== undefined) return reason;
    const explicit = equationsIn(problem as EquationProblem).every(({ left }, own) =>
      left.some(({ unknown, at }) => unknown === own && at === undefined),
    );
    return explicit
      ? undefined
      : `${name} needs each equation to have its own unknown on the left, as in u(x) = ...`;
  };

  return {
    name,
    refusal,
    solve(given, controls = {}) {
      const taken = accept<EquationProblem>({ refusal }, given);
      const problem = start === "constant" ? withConstantGuess(taken) : taken;
      const discrete = discretisation.discretise(problem, controls);
      const system = discrete.fixedPoint
        ? discrete
        : solvedForLeftSide(discrete, discretisation, problem, controls);
      const { functionOf, warnings, details } = discrete;
      const form = { problem, system, start: discrete.guess(), functionOf, warnings, details };
      return solveByIteration(name, form, settings, controls);
    },
  };
}

function withConstantGuess(problem: EquationProblem): EquationProblem {
  if (problem.guess) return problem;
  const corner = pointWith(sidesOf(problem).map(([a]) => a));
  const values = problem.unknowns.map((_, own) => startingFunction(problem, own)(corner));
  return { ...problem, guess: values.map((value) => () => value) };
}

/** Multiplies the discrete equations by the inverse of their left side, such as Galerkin's mass matrix. */
function solvedForLeftSide(
  discrete: DiscreteProblem,
  discretisation: Discretisation,
  problem: EquationProblem,
  controls: Controls,
): AlgebraicSystem {
  const equations = problem.equations.map(({ left, forcing }) => ({ left, forcing, terms: [] }));
  const leftSide = discretisation.discretise({ ...problem, equations } as EquationProblem, controls);
  const inverse = invert(leftSide.linearise(new Float64Array(discrete.size)), lu);
  if (!inverse) {
    throw new SolveError(
      "singular-system",
      "The equation cannot be written as u = T(u), since the coefficient of u vanishes at a node. Take a rule that avoids that point.",
    );
  }
  const { solve } = inverse;
  return {
    linear: discrete.linear,
    unknowns: discrete.unknowns,
    nodal: discrete.nodal,
    residual: (z) => solve(discrete.residual(z)),
    linearise(z) {
      const { residual, jacobian } = discrete.linearise(z);
      return {
        residual: solve(residual),
        jacobian: fromColumns(z.length, (index) => solve(jacobian.getColumn(index))),
        rowScales: z.map(() => 1),
      };
    },
  };
}
