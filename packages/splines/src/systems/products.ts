// The systems whose cardinal functions are products, as Lagrange's polynomials are. Nothing in them cancels.

import { InputError } from "@resolvent/core";
import { brief, finite, requireInRange } from "@resolvent/core/toolkit";
import { cannotInterpolate, type FunctionSystem, requireSize } from "./function-system";

/**
 * w_j(x) is the product over the other nodes of factor(x, x_l) / factor(x_j, x_l).
 *
 * @param period The distance from a node at which the factor vanishes again.
 */
function productSystem(
  name: string,
  size: number,
  factor: (x: number, node: number) => number,
  period = Infinity,
): FunctionSystem {
  requireSize(size);
  return {
    name,
    size,
    cardinals(nodes) {
      const divisors = nodes.map((own, j) => nodes.map((other, l) => (l === j ? 1 : factor(own, other))));
      const direction = Math.sign(divisors[1][0]);
      const monotone = nodes.slice(1).every((end, l) => {
        const middle = (nodes[l] + end) / 2;
        return factor(middle, nodes[l]) * direction >= 0 && factor(end, middle) * direction >= 0;
      });
      const regular = divisors.flat().every((divisor) => Number.isFinite(divisor) && divisor !== 0);
      if (!monotone || !regular || nodes[size - 1] - nodes[0] > period * (1 - 1e-8))
        throw cannotInterpolate(name, nodes);
      return {
        condition: 1,
        evaluate(x, values) {
          values.fill(1);
          for (let l = 0; l < size; l++) {
            const own = factor(x, nodes[l]);
            for (let j = 0; j < size; j++) if (j !== l) values[j] *= own / divisors[j][l];
          }
        },
      };
    },
  };
}

export function requireRate(name: string, rate: number): void {
  requireInRange(name, rate, {});
  if (rate === 0) throw new InputError("invalid-option", `${name} must not be 0.`);
}

/**
 * 1, x, ..., x^(size - 1).
 *
 * @example
 * import { polynomials } from "@resolvent/splines";
 * polynomials(4).name; // => "polynomials of degree 3"
 */
export function polynomials(size: number): FunctionSystem {
  return productSystem(`polynomials of degree ${size - 1}`, size, (x, node) => x - node);
}

/**
 * With w the frequency: for an odd size 1, cos wx, sin wx, cos 2wx, ...; for an even one cos wx, sin wx, cos 3wx, ...
 * A stencil must be shorter than a period, or for an even size than half of one.
 *
 * @example
 * import { interpolate, localSplines, trigonometric } from "@resolvent/splines";
 * interpolate(localSplines({ system: trigonometric(3), cells: 4 }), [0, 3], Math.sin).at(1); // => 0.84147098480790
 */
export function trigonometric(size: number, frequency = 1): FunctionSystem {
  requireRate("frequency", frequency);
  const rate = size % 2 === 0 ? frequency : frequency / 2;
  const name = `${size} trigonometric functions of frequency ${brief(frequency)}`;
  return productSystem(name, size, (x, node) => Math.sin(rate * (x - node)), Math.PI / Math.abs(rate));
}

/**
 * As `trigonometric`, with cosh and sinh: for size 3, the span of 1, exp(-rate x) and exp(rate x).
 *
 * @example
 * import { hyperbolic, interpolate, localSplines } from "@resolvent/splines";
 * interpolate(localSplines({ system: hyperbolic(2), cells: 4 }), [0, 3], Math.exp).at(1); // => 2.7182818284590
 */
export function hyperbolic(size: number, rate = 1): FunctionSystem {
  requireRate("rate", rate);
  const own = size % 2 === 0 ? rate : rate / 2;
  return productSystem(`${size} hyperbolic functions of rate ${brief(rate)}`, size, (x, node) =>
    Math.sinh(own * (x - node)),
  );
}

/**
 * 1, exp(rate x), exp(2 rate x), ... The rate may be negative.
 *
 * @example
 * import { exponentials, interpolate, localSplines } from "@resolvent/splines";
 * const basis = localSplines({ system: exponentials(3, -1), cells: 4 });
 * interpolate(basis, [0, 3], (x) => Math.exp(-2 * x)).at(0.5); // => 0.36787944117144
 */
export function exponentials(size: number, rate = 1): FunctionSystem {
  requireRate("rate", rate);
  return productSystem(`${size} exponentials of rate ${brief(rate)}`, size, (x, node) =>
    Math.expm1(rate * (x - node)),
  );
}

/**
 * 1, phi, phi^2, ... for a strictly monotone function phi.
 *
 * @example
 * import { interpolate, localSplines, powersOf } from "@resolvent/splines";
 * interpolate(localSplines({ system: powersOf(Math.log, 2), cells: 2 }), [1, 9], Math.log10).at(2); // => 0.30102999566398
 */
export function powersOf(phi: (x: number) => number, size: number): FunctionSystem {
  if (typeof phi !== "function") throw new InputError("invalid-option", "powersOf needs a function.");
  const checked = (x: number): number => finite("The function of the system", phi(x), { x });
  return productSystem(`${size} powers of a given function`, size, (x, node) => checked(x) - checked(node));
}
