import { InputError } from "../errors";
import { type Interval, type Mesh, meshPoints } from "../interval";
import { cellsOf, type Quadrature, type QuadratureCell, type Rule, requirePlainRule } from "./rule";

/** The most nodes that a rule may have. */
export const MAX_NODES: number = 2 ** 22;

/** A rule as one that is repeated on the cells of a mesh. */
export interface Repetition {
  /** The rule of one cell, on [0, 1]. */
  readonly unit: Quadrature;
  readonly mesh: Mesh;
  readonly cells: number;
}

/** The arguments from which a composite rule was made. */
export interface Composition {
  readonly cellRule: Rule;
  readonly mesh: Mesh;
}

const structures = new WeakMap<Rule, { repetition: Repetition; composition: Composition }>();

export function compositionOf(rule: Rule): Composition | undefined {
  return structures.get(rule)?.composition;
}

/** What a rule from `composite` repeats, which tells its structure without the cost of its nodes. */
export function repetitionOf(rule: Rule): Repetition | undefined {
  return structures.get(rule)?.repetition;
}

/**
 * A rule repeated on every cell of a mesh. A node on the border of two cells appears once.
 *
 * @example
 * import { composite, gaussLobatto } from "@resolvent/core";
 * const trapezoidal = composite(gaussLobatto({ points: 2 }), 4);
 * trapezoidal.on([0, 1]).nodes.length; // => 5
 */
export function composite(rule: Rule, mesh: Mesh): Rule {
  requirePlainRule("A composite rule", rule);
  const fractions = Number.isInteger(mesh) && (mesh as number) > 0 ? mesh : meshPoints([0, 1], mesh);
  const count = typeof fractions === "number" ? fractions : fractions.length - 1;
  const unit = rule.on([0, 1]);
  if (count * unit.nodes.length > MAX_NODES) {
    throw new InputError("limit-exceeded", `A rule may have at most ${MAX_NODES} nodes; take fewer cells.`);
  }
  const withDerivatives = rule.withDerivatives?.bind(rule);
  const repeated: Rule = {
    name: count === 1 ? rule.name : `${rule.name} on ${count} cells`,
    degree: rule.degree,
    on: (interval) => joinCells(meshPoints(interval, fractions), (cell) => rule.on(cell)),
    ...(withDerivatives && {
      withDerivatives(interval) {
        const ends = meshPoints(interval, fractions);
        const parts = ends.slice(1).map((end, k) => withDerivatives([ends[k], end]));
        return {
          nodes: Float64Array.from(parts.flatMap(({ nodes }) => [...nodes])),
          weights: parts.flatMap(({ weights }) => weights),
        };
      },
    }),
  };
  const inner = repetitionOf(rule);
  const repetition =
    typeof mesh === "number" && typeof inner?.mesh === "number"
      ? { unit: inner.unit, mesh: mesh * inner.mesh, cells: mesh * inner.mesh }
      : { unit, mesh: fractions, cells: count };
  structures.set(repeated, { repetition, composition: { cellRule: rule, mesh: fractions } });
  return repeated;
}

/** One quadrature from one for each cell between breakpoints. They need not be alike. */
export function joinCells(
  breakpoints: readonly number[],
  quadratureOn: (interval: Interval, index: number) => Quadrature,
): Quadrature {
  const nodes: number[] = [];
  const weights: number[] = [];
  const cells: QuadratureCell[] = [];
  breakpoints.slice(1).forEach((end, index) => {
    const interval: Interval = [breakpoints[index], end];
    const part = quadratureOn(interval, index);
    const offset = nodes.length - (part.nodes[0] === nodes.at(-1) ? 1 : 0);
    part.nodes.forEach((node, k) => {
      nodes[offset + k] = node;
      weights[offset + k] = (weights[offset + k] ?? 0) + part.weights[k];
    });
    for (const cell of cellsOf(part, interval)) cells.push({ ...cell, first: cell.first + offset });
  });
  return { nodes: Float64Array.from(nodes), weights: Float64Array.from(weights), cells };
}
