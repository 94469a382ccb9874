import type { Discretisation } from "@resolvent/core";
import { inverse, Matrix } from "ml-matrix";
import type { Example } from "../../reproduction/paper";

/**
 * For a linear equation, the error at x that rounding may leave, in units of `Number.EPSILON`. It is the error of one
 * discrete equation, times the sum of the responses at x to an error of 1 in each.
 */
export function magnification({ problem }: Example, method: Discretisation): (x: number) => number {
  const discrete = method.discretise(problem);
  const { jacobian, residual } = discrete.linearise(discrete.start());
  // Each of n terms is rounded by up to half a unit of the right side's size, and such errors add up like sqrt(n).
  const perEquation = (Math.sqrt(discrete.size) / 2) * Math.max(...residual.map(Math.abs));
  const responses = inverse(new Matrix(jacobian.to2DArray()))
    .transpose()
    .to2DArray()
    .map((column) => discrete.functionOf(Float64Array.from(column)));
  return (x) => perEquation * responses.reduce((sum, response) => sum + Math.abs(response(x, 0)), 0);
}
