import {
  type Controls,
  defineMethod,
  expansion,
  featuresOf,
  type Interval,
  type IntervalProblem,
  type Mesh,
  type Method,
  type NewtonOptions,
  newton,
  type Rule,
  type Solution,
  solutionOf,
} from "@resolvent/core";
import {
  feedbackAt,
  indicesFrom,
  magnificationWarnings,
  marchPast,
  maxNorm,
  meshPoints,
  newtonSettings,
  relativeTo,
  report,
  requireInRange,
  requireOptions,
  requirePlainRule,
  residualOn,
  startingFunction,
} from "@resolvent/core/toolkit";
import { momentsIn } from "../cardinal";
import { cellsOf, DEFAULT_CELLS } from "../mesh";
import { type FunctionSystem, requireSystem } from "../systems/function-system";
import { polynomials } from "../systems/products";
import { volterraRefusal } from "../volterra";
import { firstNodeIn, type MarchingLayout, stabilityLimit } from "./layouts";
import { localSpaces } from "./local-splines";
import { stepOf } from "./step";
import { StiffnessWatch } from "./stiffness";

/** The options of {@link localMarching}. */
export interface LocalMarchingOptions extends NewtonOptions {
  /** Default 32. */
  readonly cells?: Mesh;
  /** Default: the quadratic polynomials. */
  readonly system?: FunctionSystem;
  /** Default "left", the most stable. */
  readonly layout?: MarchingLayout;
  /** The rule on each cell. Default: Gauss-Legendre, with seven points more than the degree. */
  readonly rule?: Rule;
}

/** The cost is quadratic in the cells, and this many take minutes. */
const MAX_STEPS = 2 ** 15;

/**
 * Solves a Volterra equation node by node with local splines under the integrals. The first stencil's values are
 * found together, and each later one alone; memory is linear in the cells.
 *
 * The order is the size of the system. A stiff equation needs h |dK/du| below `stabilityLimit`, and draws a warning
 * near it; B-spline collocation has no such limit.
 *
 * @example
 * import { solve, volterra } from "@resolvent/core";
 * import { localMarching } from "@resolvent/splines";
 * const decay = volterra({ domain: [0, 1], forcing: () => 1, nonlinearity: (t, u) => -u * u });
 * solve(decay, localMarching({ cells: 100, layout: "paired" })).at(1); // => 0.5000000
 */
export function localMarching(options: LocalMarchingOptions = {}): Method {
  requireOptions("localMarching", options);
  const { cells = DEFAULT_CELLS, system = polynomials(3), layout = "left", rule, ...rest } = options;
  requireSystem(system);
  const { size: order } = system;
  const firstNode = firstNodeIn(layout, order);
  const { count, fractions, text } = cellsOf(cells, order - 1);
  requireInRange("cells", count, { atMost: MAX_STEPS });
  const name = `Marching with local splines from ${system.name} on ${text}, in the ${layout} layout`;
  if (rule !== undefined) requirePlainRule(name, rule);
  const settings = newtonSettings("localMarching", rest);

  function solve(problem: IntervalProblem, controls: Controls): Solution {
    const nodes = meshPoints(problem.domain, fractions);
    const owners = [...problem.unknowns.keys()];
    const shape = { unknowns: owners.length, nodal: true, linear: !featuresOf(problem).has("nonlinear") };
    const spaces = localSpaces(nodes, system);
    const space = spaces((cell) => firstNode(cell, count));
    const vector = new Float64Array(owners.length * nodes.length);
    const march = { vector, shadow: vector.slice(), past: residualOn(problem, space, { rule })(vector) };
    const stiffness = new StiffnessWatch(stabilityLimit(order, layout));
    let [finished, iterations] = [0, 0];

    for (let last = order - 1; last <= count; last++) {
      const starting = last === order - 1;
      while (firstNode(finished, last) + order <= last) finished++;
      const present = spaces((cell) => firstNode(cell, last));
      const open: Interval = [nodes[finished], nodes[last]];
      const places = owners.flatMap((equation) =>
        (starting ? indicesFrom(0, order) : [last]).map((node) => ({
          equation,
          x: nodes[node],
          entry: equation * nodes.length + node,
        })),
      );
      const step = stepOf(
        march,
        residualOn(problem, present, { rule }),
        places,
        starting ? undefined : [[nodes[0], open[0]], open],
      );
      const start = places.map(({ equation, x, entry }) =>
        starting ? startingFunction(problem, equation)(problem.guess ? x : nodes[0]) : vector[entry - 1],
      );
      const root = marchPast(nodes[starting ? 0 : last - 1], () =>
        newton({ ...shape, ...step }, start, settings),
      );
      const state = step.finish(root);
      iterations += root.iterations;

      const weight = momentsIn(present)(open)[last] / (nodes[last] - nodes[last - 1]);
      places.forEach(({ x, entry }, k) => {
        if (x === nodes[last])
          stiffness.note(x, feedbackAt(state, step.sites[k], [entry], vector.length), weight);
      });
      report(controls, {
        stage: "marching",
        step: last - order + 2,
        size: owners.length * (last + 1),
        error: root.correction,
      });
    }

    const functions = owners.map((own) =>
      expansion(space, vector.subarray(own * nodes.length, (own + 1) * nodes.length)),
    );
    const condition = maxNorm(relativeTo(vector.map(Math.abs), march.shadow));
    const warnings = [
      ...(space.warnings ?? []),
      ...stiffness.warnings(),
      ...magnificationWarnings(condition, count, order),
    ];
    return solutionOf(problem, (x, own) => functions[own](x), {
      method: name,
      size: vector.length,
      iterations,
      condition,
      warnings,
    });
  }

  return defineMethod({
    name,
    takes: ["volterra", "weakly-singular", "nonlinear", "urysohn", "outer", "coefficient", "system"],
    refusal: (problem) => volterraRefusal(name, problem),
    solve,
  });
}
