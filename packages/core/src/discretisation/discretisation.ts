import { type NewtonOptions, newton, newtonSettings, type Root } from "../algebraic/newton";
import type { AlgebraicSystem } from "../algebraic/system";
import { SolveError } from "../errors";
import type { Controls } from "../method/controls";
import { accept, defineMethod, type Method, type MethodDefinition } from "../method/method";
import { type Findings, type Solution, solutionOf } from "../method/solution";
import type { EquationProblem, IntervalProblem, Point, Problem } from "../problem/types";

/**
 * A problem as algebraic equations, which any solver may take. The unknowns' numbers lie one block after
 * another.
 */
export interface DiscreteProblem extends AlgebraicSystem {
  /** The number of unknown numbers. */
  readonly size: number;
  /** Whether the residual is z - T(z), where T is the discrete right side of u = T(u). */
  readonly fixedPoint?: boolean;
  /** The guess, or else the solution of the equations without their integrals, as a vector. */
  guess(): Float64Array;
  /** Where Newton's method starts: the guess, or zero for a linear problem, whose residual there is minus the data. */
  start(): Float64Array;
  /**
   * The functions that a vector stands for. If z came from `source` by applying T, a method may use that to
   * give the iterate itself between its nodes.
   */
  functionOf(z: Float64Array, source?: Float64Array): (x: Point, unknown: number) => number;
  /** What the user should know about a root. */
  warnings?(root: Float64Array): readonly string[];
  details?(root: Float64Array): Findings["details"];
}

/** A method in two steps, the first of which is open to other solvers. */
export interface Discretisation extends Method {
  discretise(problem: Problem, controls?: Controls): DiscreteProblem;
}

/** The discrete equations that a {@link DiscretisationDefinition} makes of a problem. */
export interface DiscreteDefinition extends Omit<DiscreteProblem, "start"> {
  /** Tamer equations with nearly the same root, from which Newton's method then starts. */
  readonly approach?: AlgebraicSystem;
}

/** What {@link withNewton} makes a method from. */
export interface DiscretisationDefinition<P extends EquationProblem>
  extends Omit<MethodDefinition<P>, "solve"> {
  discretise(problem: P, controls: Controls): DiscreteDefinition;
}

/** A loss to rounding above this is worth a warning. */
export const NOTABLE_LOSS = 1e-8;

/** A warning if a condition number costs more digits than {@link NOTABLE_LOSS} allows. */
export function conditionWarnings(condition: number): string[] {
  if (condition * Number.EPSILON <= NOTABLE_LOSS) return [];
  return [
    `The discrete equations have condition number ${condition.toExponential(0)}, so up to ` +
      `${Math.round(Math.log10(condition))} digits may be lost. The equation may be close to having no unique solution.`,
  ];
}

/** Discrete equations can be singular although the equation is not, and a method of fixed size cannot tell which. */
const METHOD_AT_FAULT =
  "If none of these holds, the method is at fault, as it may be on a stiff equation: take a larger size, or another method.";

/** Completes a discretisation with Newton's method. */
export function withNewton<P extends EquationProblem = IntervalProblem>(
  definition: DiscretisationDefinition<P>,
  options: NewtonOptions,
): Discretisation {
  const { name } = definition;
  newtonSettings(name, options);

  function discretise(problem: P, controls: Controls): DiscreteProblem & DiscreteDefinition {
    const discrete = definition.discretise(problem, controls);
    return { ...discrete, start: () => (discrete.linear ? new Float64Array(discrete.size) : discrete.guess()) };
  }

  function solve(problem: P, controls: Controls): Solution {
    const discrete = discretise(problem, controls);
    const solutionAt = (z: Float64Array, findings: Omit<Findings, "method" | "size">): Solution =>
      solutionOf(problem, discrete.functionOf(z), { method: name, size: z.length, ...findings });
    const attempt = (z: Float64Array, steps: number): Solution =>
      solutionAt(z, { iterations: steps, warnings: ["This attempt did not converge."] });
    function rootOf(system: AlgebraicSystem, start: Float64Array): Root {
      try {
        return newton(system, start, options, { ...controls, attempt });
      } catch (error) {
        if (!(error instanceof SolveError) || error.code !== "singular-system") throw error;
        throw new SolveError(error.code, `${error.message} ${METHOD_AT_FAULT}`, error.best);
      }
    }
    const near = discrete.approach && rootOf(discrete.approach, discrete.start());
    const last = rootOf(discrete, near?.root ?? discrete.start());
    const { root, condition } = last;
    const iterations = last.iterations + (near?.iterations ?? 0);
    const warnings = [...(discrete.warnings?.(root) ?? []), ...conditionWarnings(condition)];
    const details = discrete.details?.(root);
    return solutionAt(root, { iterations, condition, warnings, ...(details && { details }) });
  }

  const method = defineMethod({ ...definition, solve });
  return {
    ...method,
    discretise: (problem, controls = {}) => discretise(accept<P>(method, problem), controls),
  };
}
