import { type Point, type Rule, solve } from "@resolvent/core";
import { pointWith, sidesOf, tensorGrid } from "@resolvent/core/toolkit";
import { type IterationOptions, successiveApproximation } from "@resolvent/iterative";
import { errorOf, largest } from "../../reproduction/curves";
import type { Example } from "../../reproduction/paper";

export interface NodalErrors<P extends Point> {
  readonly nodes: readonly P[];
  readonly at: (x: P) => number;
  readonly largest: number;
}

/** The errors at the nodes of an iteration from the forcing. */
export function nodalErrors<P extends Point>(
  example: Example<P>,
  rule: Rule,
  options: IterationOptions = {},
): NodalErrors<P> {
  const { problem } = example;
  const nodes = tensorGrid(sidesOf(problem).map((side) => rule.on(side).nodes)).map(pointWith) as P[];
  const at = errorOf(example, solve(problem, successiveApproximation(rule, options)));
  return { nodes, at, largest: largest(nodes, at) };
}
