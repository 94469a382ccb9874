import { derivativeOf, indicesFrom, seriesProduct } from "@resolvent/core/toolkit";

/** The weights that give a derivative at 0 of the polynomial through the values at 0, 1, ..., count - 1. */
export function oneSidedWeights(count: number, derivative: number): number[] {
  const nodes = indicesFrom(0, count);
  const linear = (constant: number, slope: number): Float64Array =>
    new Float64Array(derivative + 1).map((_, k) => [constant, slope][k] ?? 0);
  return nodes.map((node) => {
    const others = nodes.filter((other) => other !== node);
    const numerator = others.map((other) => linear(-other, 1)).reduce(seriesProduct);
    return derivativeOf(numerator, derivative)[0] / others.reduce((all, other) => all * (node - other), 1);
  });
}
