import {
  type Controls,
  defineMethod,
  type EquationProblem,
  InputError,
  type Limit,
  type Method,
  type NewtonOptions,
  newton,
  type Root,
  type Rules,
  type Solution,
  solutionOf,
} from "@resolvent/core";
import {
  allReadingsOf,
  equationsIn,
  magnificationWarnings,
  marchPast,
  newtonSettings,
  nodalEquations,
  nodalMethod,
  overrunWarning,
  report,
  requireDenseSize,
  requireOptions,
  sidesOf,
} from "@resolvent/core/toolkit";
import { type BlockSystem, blockSystem, entriesOf } from "./march-block";
import { Shadow } from "./shadow";

/** The options of {@link marching}. */
export interface MarchingOptions extends NewtonOptions {
  /** Whether a second march estimates how much the equation magnifies errors. It doubles the cost. Default true. */
  readonly condition?: boolean;
}

/**
 * Solves the equations of `productIntegration` for a Volterra problem one cell after the other, each by
 * Newton's method. It costs one sweep of an iteration, and one more for its `condition`; it needs memory in proportion to the nodes, and asks for no
 * contraction. In several variables it marches along the first.
 *
 * @example
 * import { composite, gaussLobatto, solve, volterra } from "@resolvent/core";
 * import { marching } from "@resolvent/iterative";
 * const decay = volterra({ domain: [0, 9], forcing: () => 1, nonlinearity: (t, u) => -u * u });
 * solve(decay, marching(composite(gaussLobatto({ points: 2 }), 8192))).at(9); // => 0.100000
 */
export function marching(rules: Rules, options: MarchingOptions = {}): Method {
  requireOptions("marching", options);
  const { condition = true, ...rest } = options;
  const { latticeFor, ...definition } = nodalMethod("Marching", rules);
  const { name } = definition;
  const settings = newtonSettings("marching", rest);
  if (typeof condition !== "boolean")
    throw new InputError("invalid-option", "condition must be true or false.");

  function solve(problem: EquationProblem, controls: Controls): Solution {
    const lattice = latticeFor(problem);
    const [{ cells, nodes }] = lattice.axes;
    const slab = lattice.size / nodes.length;
    const equations = nodalEquations(problem, lattice, { once: true });
    const vector = equations.guess();
    const state = equations.along(vector);
    const shadow = condition ? new Shadow(vector.length, equations.along) : undefined;
    let [first, iterations] = [0, 0];
    let coarseAt: number | undefined;

    for (const [index, cell] of cells.entries()) {
      const end = (cell.first + cell.weights.length) * slab;
      if (end === first) continue;
      const block = { first, end, nodes: lattice.size, unknowns: problem.unknowns.length };
      const entries = entriesOf(block);
      requireDenseSize(entries.length);
      // Each cell starts from the last values before it, which keeps the march on one branch.
      if (first > 0) for (const entry of entries) vector[entry] = vector[entry - slab];
      const system = blockSystem(state, vector, block);
      const root = solveBlock(
        system,
        entries.map((entry) => vector[entry]),
        settings,
        cell.interval[0],
      );
      if (equations.fixedPoint && isOverrun(system, root)) coarseAt ??= cell.interval[0];
      shadow?.follow(block, root);
      iterations += root.iterations;
      report(controls, { stage: "marching", step: index + 1, size: vector.length, error: root.correction });
      first = end;
    }
    return solutionOf(problem, equations.functionOf(vector), {
      method: name,
      size: vector.length,
      iterations,
      ...(shadow && { condition: shadow.magnification }),
      warnings: [
        ...magnificationWarnings(shadow?.magnification ?? 1, cells.length, cells[0].weights.length),
        ...(coarseAt === undefined ? [] : [overrunWarning(coarseAt)]),
      ],
    });
  }

  return defineMethod<EquationProblem>({
    ...definition,
    refusal(problem) {
      if (!looksAhead(problem)) return definition.refusal(problem);
      return `${name} does not take an integral or a value that lies ahead of x, in the first variable.`;
    },
    solve,
  });
}

/**
 * Whether some value weighs on its own equation with a factor of 1 or more. The growth in one cell has then
 * passed the pole of an implicit step, which no decay does, however stiff.
 */
function isOverrun({ linearise }: BlockSystem, { root }: Root): boolean {
  return linearise(root)
    .jacobian.diag()
    .some((slope) => slope < 0);
}

/** Whether a fixed limit or point shows that the problem is not causal. A moving one shows it when it is met. */
function looksAhead(problem: EquationProblem): boolean {
  const [[a]] = sidesOf(problem);
  const places = equationsIn(problem).flatMap((equation) => [
    ...allReadingsOf(equation).map(({ at }) => at),
    ...equation.terms.flatMap(({ from, to }) => [from, to]),
  ]);
  return places.some((place) => {
    const [leading] = [place as Limit].flat();
    return typeof leading === "number" && leading > a;
  });
}

function solveBlock(system: BlockSystem, start: number[], settings: NewtonOptions, x: number): Root {
  const root = marchPast(x, () => newton(system, start, settings));
  system.store(root.root);
  return root;
}
