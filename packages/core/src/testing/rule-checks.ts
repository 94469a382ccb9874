import { legendreSpace } from "../basis/legendre";
import { brief } from "../errors";
import { type Interval, isIncreasing } from "../interval";
import { betaFunction } from "../rules/beta-function";
import { cellsOf, integrate, type Rule, requireRule } from "../rules/rule";
import { maxNorm, sumNorm } from "../vector";
import { type Check, INTERVALS, insist } from "./check";

/** Exactness is checked up to this degree. */
const HIGHEST_DEGREE = 200;

/**
 * What every rule must satisfy.
 *
 * @example
 * import { gaussLobatto } from "@resolvent/core";
 * import { ruleChecks } from "@resolvent/core/testing";
 * for (const check of ruleChecks(gaussLobatto({ points: 5 }))) check.run();
 */
export function ruleChecks(rule: Rule): Check[] {
  requireRule("ruleChecks", rule);
  const onEachInterval = (sentence: string, check: (interval: Interval) => void): Check => ({
    title: `the ${rule.name} ${sentence}`,
    run: () => INTERVALS.forEach(check),
  });
  return [
    onEachInterval("has increasing nodes in its interval, each with a finite weight", ([a, b]) => {
      const { nodes, weights } = rule.on([a, b]);
      insist(nodes.length > 0 && nodes.length === weights.length, "There are not as many weights as nodes.");
      insist(isIncreasing(nodes) && nodes[0] >= a && nodes[nodes.length - 1] <= b, `The nodes are ${nodes}.`);
      insist(weights.every(Number.isFinite), `The weights are ${weights}.`);
    }),

    onEachInterval(`is exact to degree ${rule.degree}`, (interval) => {
      const degree = Math.min(rule.degree, HIGHEST_DEGREE);
      const misses = rule.jacobiWeight
        ? powerMisses(rule, interval, degree)
        : legendreMisses(rule, interval, degree);
      misses.forEach((miss, k) => {
        insist(Math.abs(miss) < 1e-14 * (k + 4), `On [${interval}] degree ${k} is missed by ${brief(miss)}.`);
      });
    }),

    onEachInterval("is the sum of its cells", ([a, b]) => {
      const quadrature = rule.on([a, b]);
      const rest = quadrature.weights.slice();
      let reached = a;
      for (const { interval, first, weights } of cellsOf(quadrature, [a, b])) {
        insist(
          interval[0] === reached,
          `A cell starts at ${interval[0]}, and the one before it ends at ${reached}.`,
        );
        reached = interval[1];
        const nodes = quadrature.nodes.subarray(first, first + weights.length);
        insist(
          nodes.every((node) => node >= interval[0] && node <= reached),
          `A node lies outside [${interval}].`,
        );
        for (const [k, weight] of weights.entries()) rest[first + k] -= weight;
      }
      insist(reached === b, `The cells end at ${reached}, not at ${b}.`);
      insist(
        maxNorm(rest) <= 1e-15 * sumNorm(quadrature.weights),
        "The cells' weights do not add up to the rule's.",
      );
    }),

    onEachInterval("is not changed by what a caller does with its arrays", (interval) => {
      const { nodes, weights } = rule.on(interval);
      const before = `${nodes} ${weights}`;
      nodes.fill(0);
      weights.fill(0);
      const again = rule.on(interval);
      insist(`${again.nodes} ${again.weights}` === before, "A second call gave other nodes or weights.");
    }),
  ];
}

/** The errors in the means of the Legendre polynomials, which unlike powers stay sensitive at high degree. */
function legendreMisses(rule: Rule, [a, b]: Interval, degree: number): Float64Array {
  if (degree < 0) return new Float64Array(0);
  const space = legendreSpace([a, b], { degree });
  const { nodes, weights } = rule.on([a, b]);
  const values = new Float64Array(degree + 1);
  const misses = values.map((_, k) => (k === 0 ? -1 : 0));
  nodes.forEach((node, j) => {
    space.evaluate(0, node, values);
    for (let k = 0; k <= degree; k++) misses[k] += (weights[j] * values[k]) / (b - a);
  });
  return misses;
}

/** The relative errors in the weighted integrals of powers, which are values of the beta function. */
function powerMisses(rule: Rule, [a, b]: Interval, degree: number): Float64Array {
  const { alpha, beta } = rule.jacobiWeight ?? { alpha: 0, beta: 0 };
  const quadrature = rule.on([a, b]);
  return new Float64Array(degree + 1).map((_, k) => {
    const exact = (b - a) ** (alpha + beta + 1) * betaFunction(alpha + 1, beta + k + 1);
    return integrate((t) => ((t - a) / (b - a)) ** k, quadrature) / exact - 1;
  });
}
