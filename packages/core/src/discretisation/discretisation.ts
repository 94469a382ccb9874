import { type NewtonOptions, newton, newtonSettings } from "../algebraic/newton";
import type { AlgebraicSystem } from "../algebraic/system";
import type { Controls } from "../method/controls";
import { accept, defineMethod, type Method, type MethodDefinition } from "../method/method";
import { type Findings, type Solution, solutionOf } from "../method/solution";
import type { IntervalProblem, Problem } from "../problem/types";

/**
 * A problem as algebraic equations, which any solver may take. The unknowns' numbers lie one block after
 * another.
 */
export interface DiscreteProblem extends AlgebraicSystem {
  /**
   * The guess, or a default, as a vector. It is zero for a linear problem, where the residual is then minus the
   * data.
   */
  start(): Float64Array;
  /** The functions that a vector stands for. */
  functionOf(z: Float64Array): (x: number, unknown: number) => number;
}

/** A method in two steps, the first of which is open to other solvers. */
export interface Discretisation extends Method {
  discretise(problem: Problem, controls?: Controls): DiscreteProblem;
}

interface DiscretisationDefinition extends Omit<MethodDefinition, "solve"> {
  discretise(problem: IntervalProblem, controls: Controls): DiscreteProblem;
}

/** A loss to rounding above this is worth a warning. */
const NOTABLE_LOSS = 1e-8;

/** Completes a discretisation with Newton's method. */
export function withNewton(definition: DiscretisationDefinition, options: NewtonOptions): Discretisation {
  const { name } = definition;
  const settings = newtonSettings(name, options);

  function solve(problem: IntervalProblem, controls: Controls): Solution {
    const discrete = definition.discretise(problem, controls);
    const solutionAt = (z: Float64Array, findings: Omit<Findings, "method" | "size">): Solution =>
      solutionOf(problem, discrete.functionOf(z), { method: name, size: z.length, ...findings });
    const { root, iterations, condition } = newton(discrete, discrete.start(), settings, {
      ...controls,
      attempt: (z, steps) => solutionAt(z, { iterations: steps, warnings: ["This attempt did not converge."] }),
    });
    const warning =
      `The discrete equations have condition number ${condition.toExponential(0)}, so up to ` +
      `${Math.round(Math.log10(condition))} digits may be lost. The equation may be close to having no unique solution.`;
    return solutionAt(root, {
      iterations,
      condition,
      warnings: condition * Number.EPSILON > NOTABLE_LOSS ? [warning] : [],
    });
  }

  const method = defineMethod({ ...definition, solve });
  return {
    ...method,
    discretise: (problem, controls = {}) => definition.discretise(accept(method, problem), controls),
  };
}
