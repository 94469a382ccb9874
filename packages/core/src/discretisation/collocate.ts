import type { Space } from "../basis/basis";
import type { Controls } from "../method/controls";
import { irregularity, leadingUnknowns, ordersOfUnknowns } from "../problem/differential";
import { featuresOf } from "../problem/features";
import type { IntervalProblem } from "../problem/types";
import type { Rule } from "../rules/rule";
import { requireDenseSize, type Test, testAt } from "./assemble";
import type { DiscreteDefinition } from "./discretisation";
import { project } from "./projected";
import type { Residual } from "./residual";

/** The options of {@link collocate}. */
export interface Collocation {
  readonly space: Space;
  /** The rule on each cell. Default: that of {@link residualOn}. */
  readonly rule?: Rule;
  /** In place of the residual by the rule. */
  readonly along?: (coefficients: Float64Array) => Residual;
  /** Whether the solution is the right side of the equation along the projection. */
  readonly iterated?: boolean;
  /** Where each equation holds. With the conditions they must be as many as the coefficients. Default: the space's. */
  readonly points?: ArrayLike<number>;
}

/** Why collocation in a space cannot take the derivatives or the conditions of a problem, if it cannot. */
export function differentialRefusal(
  method: string,
  problem: IntervalProblem,
  spaceOf: () => Space,
): string | undefined {
  const features = featuresOf(problem);
  if (!features.has("derivatives") && !features.has("conditions")) return undefined;
  const space = spaceOf();
  if (!space.series || !space.pointsFor) {
    return `${method} does not take ${features.has("derivatives") ? "derivatives of the unknown" : "side conditions"}.`;
  }
  const flaw = irregularity(problem);
  if (flaw) return `${method} does not take ${flaw}.`;
  const excess = ordersOfUnknowns(problem).find((order) => order > 0 && !space.pointsFor?.(order));
  return excess === undefined
    ? undefined
    : `${method} does not take derivatives of order ${excess}. Raise the degree.`;
}

/** The equations at some points, and then the conditions, as algebraic equations for the coefficients. */
export function collocate(
  problem: IntervalProblem,
  collocation: Collocation,
  controls: Controls,
): DiscreteDefinition {
  const { space, points } = collocation;
  const { equations, conditions, domain } = problem;
  requireDenseSize(space.size * equations.length);
  const orders = ordersOfUnknowns(problem);
  const places = [
    ...(leadingUnknowns(problem) ?? []).map(
      (unknown) => points ?? (orders[unknown] === 0 ? space.points : space.pointsFor?.(orders[unknown])) ?? [],
    ),
    ...conditions.map(() => [domain[0]]),
  ];
  const testsAt = (lists: readonly ArrayLike<number>[]): Test[] =>
    lists
      .flatMap((list, equation) => Array.from(list, (x) => ({ x, equation })))
      .map(({ x, equation }, row) => ({ ...testAt(space, x), equation, rows: [row], weights: [1] }));
  return project(
    problem,
    { ...collocation, tests: testsAt(places), fitting: testsAt([space.points]) },
    controls,
  );
}
