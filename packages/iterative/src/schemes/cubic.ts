// The schemes of order 3. With s = J^-1 F, both need the second derivative along s alone, which is a matrix.

import { linearOperator } from "@resolvent/core";
import { addScaled, FlatMatrix, flatten } from "@resolvent/core/toolkit";
import { solverFor } from "../operator";
import { jacobianSolver } from "./newton";
import type { Scheme } from "./scheme";

/**
 * Chebyshev's iteration u <- u - s - J^-1 F''(s, s) / 2, with one factorisation in each step.
 *
 * @example
 * import { chebyshev, iterate } from "@resolvent/iterative";
 * iterate({ map: (u) => u.map(Math.cos) }, [1], { scheme: chebyshev(), steps: 2 }).point[0]; // => 0.739085135
 */
export function chebyshev(): Scheme {
  return {
    name: "Chebyshev's iteration",
    dense: true,
    order: 3,
    begin: (operator) => (u, residual) => {
      const solve = jacobianSolver(operator, u);
      const step = solve(residual);
      const bend = solve(linearOperator(operator.curvature(u, step)).apply(step));
      return addScaled(addScaled(u, -1, step), -0.5, bend);
    },
  };
}

/**
 * Halley's iteration, or the method of tangent hyperbolas: u <- u - (J - F''(s, .) / 2)^-1 F, with two
 * factorisations in each step.
 *
 * @example
 * import { halley, iterate } from "@resolvent/iterative";
 * iterate({ map: (u) => u.map(Math.cos) }, [1], { scheme: halley(), steps: 2 }).point[0]; // => 0.739085134
 */
export function halley(): Scheme {
  return {
    name: "Halley's iteration",
    dense: true,
    order: 3,
    begin: (operator) => (u, residual) => {
      const { jacobian, rowScales } = operator.linearise(u);
      const curvature = operator.curvature(u, solverFor(jacobian, rowScales)(residual));
      const bent = new FlatMatrix(
        u.length,
        u.length,
        addScaled(flatten(jacobian).storage, -0.5, flatten(curvature).storage),
      );
      return addScaled(u, -1, solverFor(bent, rowScales)(residual));
    },
  };
}
