import {
  type Balance,
  balanceAt,
  forcingAt,
  leadingCoefficient,
  readingsOf,
  startingValues,
} from "../discretisation/balance";
import { solvePointwise } from "../discretisation/pointwise";
import { equationsIn } from "../problem/dimensions";
import type { EquationProblem, Point } from "../problem/types";
import { type Lattice, nearestNode, type Visitor } from "./lattice";
import { nodalIntegral, type OpenSum } from "./nodal-integral";
import { NodalValues } from "./nodal-values";

/** The weights of all terms are kept if they are at most this many, 32 MB. Beyond it memory is linear. */
const WEIGHT_BUDGET = 2 ** 22;

/** One equation at one node. Treat it as opaque. */
export interface NodalSite {
  readonly equation: number;
  readonly node: number;
  /** @internal */
  readonly balance: Balance;
  /** @internal */
  readonly sums: readonly OpenSum[];
}

/** The equations along one vector of nodal values. */
export interface NodalState {
  /** Takes note that the vector has changed at the nodes from `first` up to `end`, and has no values beyond. */
  refresh(first: number, end: number): void;
  /** Prepares an equation at a node. The values at the nodes before `since` are taken as final. */
  site(equation: number, node: number, since: number): NodalSite;
  /** u - T(u) at a site. Its derivatives by the entries of the vector from `since` on are visited. */
  residual(site: NodalSite, visit?: Visitor): number;
  /** The unknowns at any point, by Nyström's formula. */
  valuesAt(x: Point): Float64Array;
}

/** A problem at the nodes of a lattice, with each equation divided by the coefficient of its own unknown. */
export interface NodalEquations {
  /** Whether that coefficient is nowhere 0. */
  readonly fixedPoint: boolean;
  guess(): Float64Array;
  along(vector: Float64Array): NodalState;
  /**
   * The functions that have the given nodal values. Between the nodes they are Nyström's formula for `source`,
   * moved by what that formula misses at the nearest node: by nothing, if the values are a solution or are T of
   * `source`.
   */
  functionOf(vector: Float64Array, source?: Float64Array): (x: Point, unknown: number) => number;
}

/** The options of {@link nodalEquations}. */
export interface NodalOptions {
  /** Whether each node is visited once, so that its weights are not worth keeping. */
  readonly once?: boolean;
  /** As in the options of `productIntegration`. */
  readonly beyondLimits?: boolean;
}

/** A problem's equations at the nodes of a lattice, with its integrals by product integration. */
export function nodalEquations(
  problem: EquationProblem,
  lattice: Lattice,
  { once = false, beyondLimits = false }: NodalOptions,
): NodalEquations {
  const equations = equationsIn(problem);
  const { size, points } = lattice;
  const keepRows = !once && equations.flatMap(({ terms }) => terms).length * size ** 2 <= WEIGHT_BUDGET;
  const history = problem.kind === "interval" && problem.history !== undefined;
  const plans = equations.map((equation, own) => ({
    equation,
    readings: readingsOf(equation),
    forcing: Float64Array.from(points, (x) => forcingAt(equation, x)),
    divisors: Float64Array.from(points, (x) => leadingCoefficient(equation, own, x)),
    terms: equation.terms.map((term) => nodalIntegral(term, lattice, { keepRows, beyondLimits, history })),
  }));

  function along(vector: Float64Array): NodalState {
    const values = new NodalValues(problem, lattice, vector);
    const integrals = plans.map(({ terms }) => terms.map((term) => term(values)));
    return {
      refresh(first, end) {
        values.horizon = end;
        for (const integral of integrals.flat()) integral.refresh(first, end);
      },
      site: (equation, node, since) => ({
        equation,
        node,
        balance: balanceAt(equations[equation], points[node], plans[equation].forcing[node]),
        sums: integrals[equation].map((integral) => integral.open(points[node], since, node)),
      }),
      residual({ equation, node, balance, sums }, visit) {
        const { readings, divisors } = plans[equation];
        const [x, divisor] = [points[node], divisors[node] || 1];
        const args = sums.map((sum, k) => integrals[equation][k].value(sum));
        for (const reading of readings) args.push(values.read(reading, x, x, node));
        const residual = balance.residual(args) / divisor;
        if (!visit) return residual;
        balance.slopes(args).forEach((slope, k) => {
          if (k < sums.length) integrals[equation][k].differentiate(sums[k], slope / divisor, visit);
          else values.differentiate(readings[k - sums.length], x, x, node, slope / divisor, visit);
        });
        return residual;
      },
      valuesAt(x) {
        const node = nearestNode(lattice, x);
        const parts = plans.map(({ equation, readings }, index) => ({
          balance: balanceAt(equation, x),
          values: [
            ...integrals[index].map((integral) => integral.value(integral.open(x, size))),
            ...readings.map((reading) => values.read(reading, x, x, node)),
          ],
        }));
        return solvePointwise(
          equations,
          parts,
          plans.map((_, own) => vector[own * size + node]),
        );
      },
    };
  }

  return {
    along,
    fixedPoint: plans.every(({ divisors }) => !divisors.includes(0)),
    guess: () => startingValues(problem, points),
    functionOf(vector, source = vector) {
      const [own, state] = [vector.slice(), along(source.slice())];
      return (x, unknown) => {
        const node = nearestNode(lattice, x);
        const nodal = own[unknown * size + node];
        if (String(x) === String(points[node])) return nodal;
        return state.valuesAt(x)[unknown] + (nodal - state.valuesAt(points[node])[unknown]);
      };
    },
  };
}
