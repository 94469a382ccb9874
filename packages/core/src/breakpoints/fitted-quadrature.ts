import { type Interval, isIncreasing, meshPoints, nearestOf } from "../interval";
import { sidesOf } from "../problem/dimensions";
import type { EquationProblem } from "../problem/types";
import { compositionOf, joinCells } from "../rules/composite";
import type { Quadrature, Rule } from "../rules/rule";
import { clearOfBreakpoints, endsOfPieces, MAX_PIECES, staysSolvable, unfittedWarnings } from "./pieces";

/** A rule on one side of a problem's domain. */
export interface FittedQuadrature extends Quadrature {
  /** What a solution should warn of, if the cells could not end at the breakpoints. */
  readonly warnings?: readonly string[];
}

/** The end of a cell gives way to a breakpoint within this fraction of the cell, which would cut off a sliver. */
const SLIVER = 1e-6;

/**
 * Places a rule so that cells end at the problem's breakpoints. A composite rule splits the cells that hold one, and any
 * other is repeated on each piece. A node on a breakpoint becomes two, one for each side.
 */
export function quadratureFor(rule: Rule, problem: EquationProblem, axis = 0): FittedQuadrature {
  const side = sidesOf(problem)[axis];
  const plain = rule.on(side);
  if (problem.kind !== "interval" || problem.breakpoints.length === 0) return plain;
  const pieces = endsOfPieces(problem);
  const unfitted = { ...plain, warnings: unfittedWarnings(problem) };
  const composition = compositionOf(rule);
  if (!composition && pieces.length - 1 > MAX_PIECES) return unfitted;
  const { cellRule, mesh } = composition ?? { cellRule: rule, mesh: 1 };

  const cuts = new Set(pieces);
  const ends = withCuts(meshPoints(side, mesh), pieces);
  const cleared = (cell: Interval): Quadrature => {
    const quadrature = cellRule.on(cell);
    const [from, to] = cell.map((end, k) => (cuts.has(end) ? end : side[k]));
    return { ...quadrature, nodes: clearOfBreakpoints(quadrature.nodes, [from, to], side) };
  };
  const fitted = joinCells(ends, cleared);
  // The nodes of some rules crowd at an end more closely than the clearance, and would fall together.
  const isDistinct = isIncreasing(fitted.nodes);
  return isDistinct && staysSolvable(problem, plain.nodes.length, fitted.nodes.length) ? fitted : unfitted;
}

function withCuts(ends: readonly number[], cuts: readonly number[]): number[] {
  const kept = ends.filter((end, k) => {
    if (k === 0 || k === ends.length - 1) return false;
    const width = Math.min(end - ends[k - 1], ends[k + 1] - end);
    return Math.abs(cuts[nearestOf(cuts, end)] - end) > SLIVER * width;
  });
  return [...kept, ...cuts].sort((left, right) => left - right);
}
