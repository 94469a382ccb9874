// Boundary value problems with a given solution. A solution is a function of a point and a derivative.

/** exp(rate x) sin(frequency x + phase). */
export const wave =
  (rate, frequency, phase = 0) =>
  (x, order = 0) =>
    Math.hypot(rate, frequency) ** order *
    Math.exp(rate * x) *
    Math.sin(frequency * x + phase + order * Math.atan2(frequency, rate));

export function polynomial(coefficients) {
  return (x, order = 0) =>
    order === 0
      ? coefficients.reduceRight((sum, c) => sum * x + c, 0)
      : polynomial(coefficients.slice(1).map((c, k) => c * (k + 1)))(x, order - 1);
}

export const separable =
  (f, g) =>
  ([x, y], [a, b] = [0, 0]) =>
    f(x, a) * g(y, b);

const at = (coefficient = 1, x) => (typeof coefficient === "number" ? coefficient : coefficient(x));

/** Each side lists its conditions as orders of derivatives, or as pairs of an order and a Robin factor. */
export function manufactured(u, { domain, linear, quadratic = [] }, sides) {
  const conditions = Object.fromEntries(
    ["left", "right", "bottom", "top"].slice(0, sides.length).map((name, k) => [
      name,
      sides[k].map((condition) => {
        const [derivative, robin = 0] = [condition].flat();
        const across = sides.length === 2 ? derivative : k < 2 ? [derivative, 0] : [0, derivative];
        return { derivative, robin, value: (x) => u(x, across) + robin * u(x) };
      }),
    ]),
  );
  const source = (x) =>
    linear.reduce((sum, { derivative, coefficient }) => sum + at(coefficient, x) * u(x, derivative), 0) +
    quadratic.reduce(
      (sum, { derivatives: [a, b], coefficient }) => sum + at(coefficient, x) * u(x, a) * u(x, b),
      0,
    );
  return { domain, linear, quadratic, source, conditions };
}

export function nodesOf({ nodes: [xs, ys] }) {
  return ys ? xs.flatMap((x) => ys.map((y) => [x, y])) : xs;
}

export const nodalError = (solution, u) =>
  nodesOf(solution).reduce((largest, x) => Math.max(largest, Math.abs(solution.at(x) - u(x))), 0);

/** Linear terms from pairs of a derivative and a coefficient. */
export const terms = (...pairs) => pairs.map(([derivative, coefficient]) => ({ derivative, coefficient }));
