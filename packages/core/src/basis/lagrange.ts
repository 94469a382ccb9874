/**
 * The Lagrange polynomials of some distinct nodes, in barycentric form (Berrut and Trefethen, "Barycentric
 * Lagrange Interpolation", 2004). The result writes their values at x.
 */
export function lagrangePolynomials(nodes: Float64Array): (x: number, values: Float64Array) => void {
  let weights: Float64Array | undefined;
  return (x, values) => {
    const hit = nodes.indexOf(x);
    if (hit >= 0) {
      values.fill(0)[hit] = 1;
      return;
    }
    weights ??= barycentricWeights(nodes);
    let sum = 0;
    for (let k = 0; k < nodes.length; k++) {
      values[k] = weights[k] / (x - nodes[k]);
      sum += values[k];
    }
    for (let k = 0; k < nodes.length; k++) values[k] /= sum;
  };
}

const RESCALE = 2 ** 256;

/**
 * 1 / prod (t_k - t_j), up to a common factor. Partial products leave the range of doubles, so they are
 * rescaled.
 */
function barycentricWeights(nodes: Float64Array): Float64Array {
  const capacity = (nodes[nodes.length - 1] - nodes[0]) / 4;
  return nodes.map((node, k) => {
    let product = 1;
    let rescalings = 0;
    for (let j = 0; j < nodes.length; j++) {
      if (j !== k) product *= (node - nodes[j]) / capacity;
      const excess = Math.abs(product) > RESCALE ? 1 : Math.abs(product) < 1 / RESCALE ? -1 : 0;
      if (excess === 0) continue;
      product /= RESCALE ** excess;
      rescalings += excess;
    }
    return 1 / (product * RESCALE ** rescalings);
  });
}
