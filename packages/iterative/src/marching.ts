import {
  type AlgebraicSystem,
  defineMethod,
  type EquationProblem,
  type Limit,
  type Method,
  type NewtonOptions,
  newton,
  type Rules,
  SolveError,
  solutionOf,
} from "@resolvent/core";
import {
  brief,
  equationsIn,
  FlatMatrix,
  isFailure,
  type NodalState,
  newtonSettings,
  nodalEquations,
  nodalMethod,
  report,
  requireDenseSize,
  sidesOf,
} from "@resolvent/core/internal";

/** The nodes from `first` up to `end`, whose values are found together. */
interface Block {
  readonly first: number;
  readonly end: number;
}

/**
 * Solves the equations of `productIntegration` for a Volterra problem one cell after the other, each by
 * Newton's method. It costs one sweep of an iteration, needs memory in proportion to the nodes, and asks for no
 * contraction. In several variables it marches along the first.
 *
 * @example
 * import { composite, gaussLobatto, solve, volterra } from "@resolvent/core";
 * import { marching } from "@resolvent/iterative";
 * const decay = volterra({ domain: [0, 9], forcing: () => 1, nonlinearity: (t, u) => -u * u });
 * solve(decay, marching(composite(gaussLobatto({ points: 2 }), 8192))).at(9); // => 0.100000
 */
export function marching(rules: Rules, options: NewtonOptions = {}): Method {
  const { latticeFor, ...definition } = nodalMethod("Marching", rules);
  const { name } = definition;
  const settings = newtonSettings("marching", options);

  return defineMethod<EquationProblem>({
    ...definition,
    refusal(problem) {
      if (!looksAhead(problem)) return definition.refusal(problem);
      return `${name} does not take an integral or a value that lies ahead of x, in the first variable.`;
    },
    solve(problem, controls) {
      const lattice = latticeFor(problem);
      const [{ cells, nodes }] = lattice.axes;
      const slab = lattice.size / nodes.length;
      const equations = nodalEquations(problem, lattice, false);
      const vector = equations.guess();
      const state = equations.along(vector);
      let [first, iterations] = [0, 0];

      for (const [index, cell] of cells.entries()) {
        const end = (cell.first + cell.weights.length) * slab;
        if (end === first) continue;
        requireDenseSize((end - first) * problem.unknowns.length);
        const entries = problem.unknowns.flatMap((_, own) =>
          Array.from({ length: end - first }, (_, k) => own * lattice.size + first + k),
        );
        // Each cell starts from the last values before it, which keeps the march on one branch.
        if (first > 0) for (const entry of entries) vector[entry] = vector[entry - slab];
        const { system, store } = blockSystem(state, vector, lattice.size, { first, end }, entries);
        try {
          const root = newton(
            system,
            entries.map((entry) => vector[entry]),
            settings,
          );
          store(root.root);
          iterations += root.iterations;
          report(controls, { stage: "marching", step: index + 1, size: vector.length, error: root.correction });
        } catch (error) {
          throw isFailure(error, "not-converged", "singular-system")
            ? stuck(error as SolveError, cell.interval[0])
            : error;
        }
        first = end;
      }
      return solutionOf(problem, equations.functionOf(vector), {
        method: name,
        size: vector.length,
        iterations,
        warnings: [],
      });
    },
  });
}

/** Whether a fixed limit or point shows that the problem is not causal. A moving one shows it when it is met. */
function looksAhead(problem: EquationProblem): boolean {
  const [[a]] = sidesOf(problem);
  const places = equationsIn(problem).flatMap(({ left, outer, terms }) => [
    ...[...left, ...(outer?.reads ?? []), ...terms.flatMap(({ reads }) => reads)].map(({ at }) => at),
    ...terms.flatMap(({ from, to }) => [from, to]),
  ]);
  return places.some((place) => {
    const [leading] = [place as Limit].flat();
    return typeof leading === "number" && leading > a;
  });
}

/** The equations at a block of nodes, in the entries of the vector that belong to it. */
function blockSystem(
  state: NodalState,
  vector: Float64Array,
  nodes: number,
  { first, end }: Block,
  entries: readonly number[],
): { system: AlgebraicSystem; store(values: Float64Array): void } {
  function store(values: Float64Array): void {
    for (const [k, entry] of entries.entries()) vector[entry] = values[k];
    state.refresh(first, end);
  }
  state.refresh(first, end);
  const sites = entries.map((entry) => state.site(Math.floor(entry / nodes), entry % nodes, first));
  const system: AlgebraicSystem = {
    residual(values) {
      store(values);
      return Float64Array.from(sites, (site) => state.residual(site));
    },
    linearise(values) {
      store(values);
      const jacobian = new FlatMatrix(sites.length, sites.length);
      const residual = Float64Array.from(sites, (site, row) =>
        state.residual(site, (entry, slope) => {
          const place = (entry % nodes) - first;
          if (place >= 0)
            jacobian.storage[row * sites.length + Math.floor(entry / nodes) * (end - first) + place] += slope;
        }),
      );
      return { residual, jacobian, rowScales: residual.map(() => 1) };
    },
  };
  return { system, store };
}

function stuck({ code }: SolveError, x: number): SolveError {
  return new SolveError(
    code,
    `The march cannot pass x = ${brief(x)}: the equations of the next cell have no single solution near the last. ` +
      "Take more cells; if the place stays, the solution blows up or ends there.",
  );
}
