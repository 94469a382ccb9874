import type { Space } from "../basis/basis";
import type { Interval } from "../interval";
import { gaussLegendre } from "../rules/gauss";
import type { Rule } from "../rules/rule";
import { pointsBesideSingularity } from "../rules/singular";
import { type Patch, patchOf } from "./patch";

/** A patch with the quadrature weights of its nodes. */
export interface WeightedPatch {
  readonly patch: Patch;
  readonly weights: Float64Array;
}

/** The quadratures that every x and every term share on the cells of a space. */
export interface Grid {
  readonly space: Space;
  /** The degree of the polynomials that product integration must integrate against a singular weight. */
  readonly productDegree: number;
  /** The rule on a whole cell. */
  whole(cell: number): WeightedPatch;
  /** The rule on a part of a cell. */
  part(cell: number, interval: Interval): WeightedPatch;
  /** A Gauss rule on a whole cell, large enough for a singular weight that is clear of the cell. */
  beside(cell: number): WeightedPatch;
}

/** Enough Gauss points for the products of two basis functions, with a dozen degrees to spare for the kernel. */
export function defaultRule({ degree }: Space): Rule {
  return gaussLegendre({ points: degree + 7 });
}

export function gridOf(space: Space, rule: Rule = defaultRule(space)): Grid {
  const { breakpoints, degree } = space;
  const productDegree = degree + 8;

  function place(cellRule: Rule, cell: number, interval: Interval, slot?: number): WeightedPatch {
    const { nodes, weights } = cellRule.on(interval);
    return { patch: patchOf(space, cell, nodes, slot), weights };
  }

  function onEachCell(cellRule: Rule, firstSlot: number): (cell: number) => WeightedPatch {
    const built: WeightedPatch[] = [];
    return (cell) => {
      built[cell] ??= place(cellRule, cell, [breakpoints[cell], breakpoints[cell + 1]], firstSlot + cell);
      return built[cell];
    };
  }

  return {
    space,
    productDegree,
    whole: onEachCell(rule, 0),
    part: (cell, interval) => place(rule, cell, interval),
    beside: onEachCell(gaussLegendre({ points: pointsBesideSingularity(productDegree) }), breakpoints.length),
  };
}
