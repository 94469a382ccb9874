// Nyström's formula without a sum over all panels. The panels near x are summed. What the others give is smooth there,
// and known at the nodes, so it is interpolated.

import { lagrangePolynomials } from "../basis/lagrange";
import { spacingOf } from "../interval";
import { dot } from "../vector";
import { panelWeights } from "./panel-weights";
import { locate, offsetFrom, type PanelSolution } from "./panels";
import type { HammersteinSystem } from "./system";

/** The nodes from which it is interpolated. */
const STENCIL = 10;
/** The panels within this many lengths of the stencil are summed. */
const WINDOW = 4;

export interface Interpolated {
  readonly value: number;
  /** An estimate of its distance from Nyström's formula. */
  readonly doubt: number;
}

/** The sum of the integrals of an equation at any x. */
export interface SumsBetweenNodes {
  quickly(x: number, equation: number): Interpolated;
  exactly(x: number, equation: number): number;
}

interface Node {
  readonly index: number;
  readonly anchor: number;
  readonly offset: number;
  /** Its signed distance from x. */
  readonly away: number;
}

export function sumsBetweenNodes(
  { integrals }: HammersteinSystem,
  { mesh, rule, sums, factors }: PanelSolution,
): SumsBetweenNodes {
  const { size } = rule;
  const weights = integrals.map((integral) => panelWeights(integral, mesh, rule));
  const row = new Float64Array(size);
  // A whole panel and a cut one take different rules, so an x that is an end of one but for rounding is taken for it.
  const isSmooth = integrals.every(({ singularities }) => singularities.length === 0);
  const snap = isSmooth ? (4 * spacingOf(...mesh.domain)) / mesh.unit : 0;

  function sumOver(first: number, end: number, equation: number, anchor: number, offset: number): number {
    let [sum, lost] = [0, 0];
    integrals.forEach((integral, index) => {
      if (integral.equation !== equation) return;
      for (let source = first; source < end; source++) {
        weights[index].write(anchor, offset, mesh.panel(source), row, 0);
        let term = lost;
        for (let k = 0; k < size; k++) term += row[k] * factors[index][source * size + k];
        // Kahan's summation, as there may be a million terms.
        const next = sum + term;
        lost = term - (next - sum);
        sum = next;
      }
    });
    return sum;
  }

  function placeOf(x: number): { own: number; anchor: number; offset: number } {
    const own = locate(mesh, x);
    const { anchor, width } = mesh.panel(own);
    const offset = x === mesh.domain[1] ? width : Math.max(0, Math.min(width, offsetFrom(mesh, anchor, x)));
    if (own > 0 && offset <= snap) return { own, anchor, offset: 0 };
    return { own, anchor, offset: own < mesh.count - 1 && width - offset <= snap ? width : offset };
  }

  function stencilAround({ own, anchor, offset }: ReturnType<typeof placeOf>): Node[] {
    const nodes: Node[] = [];
    const reach = Math.ceil(STENCIL / Math.max(1, size - 1));
    for (let index = Math.max(0, own - reach); index < Math.min(mesh.count, own + reach + 1); index++) {
      const panel = mesh.panel(index);
      rule.nodes.forEach((s, k) => {
        if (s === 0 && nodes.length > 0 && rule.nodes[size - 1] === 1) return;
        const at = panel.width * s;
        const away = panel.anchor - anchor + (at - offset);
        nodes.push({ index: index * size + k, anchor: panel.anchor, offset: at, away });
      });
    }
    return nodes.sort((left, right) => Math.abs(left.away) - Math.abs(right.away)).slice(0, STENCIL);
  }

  return {
    exactly(x, equation) {
      const { anchor, offset } = placeOf(x);
      return sumOver(0, mesh.count, equation, anchor, offset);
    },
    quickly(x, equation) {
      const place = placeOf(x);
      const { own, anchor, offset } = place;
      const stencil = stencilAround(place);
      if (stencil[0].away === 0) return { value: sums[equation][stencil[0].index], doubt: 0 };
      const distances = stencil.map(({ away }) => away);
      const radius = WINDOW * (Math.max(0, ...distances) - Math.min(0, ...distances));
      const startOf = (index: number): number => mesh.panel(index).anchor - anchor - offset;
      let [first, end] = [own, own + 1];
      while (first > 0 && startOf(first) > -radius) first--;
      while (end < mesh.count && startOf(end) < radius) end++;
      const rest = stencil.map(
        (node) => sums[equation][node.index] - sumOver(first, end, equation, node.anchor, node.offset),
      );
      const [best, ...lesser] = [0, 1, 2].map((dropped) =>
        atZero(distances.slice(0, stencil.length - dropped), rest),
      );
      return {
        value: best + sumOver(first, end, equation, anchor, offset),
        doubt: Math.max(...lesser.map((value) => Math.abs(value - best))),
      };
    },
  };
}

/** The value at 0 of the polynomial through some points. */
function atZero(points: readonly number[], values: readonly number[]): number {
  const lagrange = new Float64Array(points.length);
  lagrangePolynomials(Float64Array.from(points))(0, lagrange);
  const changes = values.map((value) => value - values[0]);
  return values[0] + dot(lagrange, changes);
}
