// What a method that marches through a Volterra equation tells its user.

import { brief, isFailure, SolveError } from "../errors";
import { conditionWarnings } from "./discretisation";

/** Takes the step from x, and says where the march stopped if its equations cannot be solved. */
export function marchPast<T>(x: number, step: () => T): T {
  try {
    return step();
  } catch (error) {
    if (!isFailure(error, "not-converged", "singular-system")) throw error;
    throw new SolveError(
      (error as SolveError).code,
      `The march cannot pass x = ${brief(x)}: the equations of the next cell have no single solution near the last. ` +
        "Take more cells; if the place stays, the solution blows up or ends there.",
    );
  }
}

/**
 * The error of the rule is magnified like any other. Once it has swamped the solution, the magnification is
 * measured against that error and stops growing, so it is judged beside the error that so many cells promise.
 */
export function magnificationWarnings(magnification: number, cells: number, order: number): string[] {
  const promised = cells ** -Math.max(2, order);
  if (magnification < 100 || magnification * promised < 0.01) return conditionWarnings(magnification);
  return [
    `The equation magnifies errors at least ${magnification.toExponential(0)} times, those of the rule too, so the ` +
      "result may be far off. Compare it with one on more cells, or shorten the domain.",
  ];
}

/** The warning for a march whose cells are too wide from x on. */
export function overrunWarning(x: number): string {
  return `From x = ${brief(x)} on, errors grow faster than the cells can follow, so the result may be far off. Take more cells.`;
}
