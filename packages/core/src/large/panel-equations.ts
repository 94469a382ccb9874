// The equations of one step of a march. It is taken a million times, so only a new Jacobian allocates.

import { call, partial, type Variadic } from "../discretisation/user-function";
import { notFinite, SolveError } from "../errors";
import type { Factors } from "../linear-algebra/backend";
import { currentBackend } from "../linear-algebra/current-backend";
import { FlatMatrix } from "../linear-algebra/flat-matrix";
import { substitute } from "../linear-algebra/lu";
import { addProduct } from "./block-product";
import type { HammersteinSystem } from "./system";

/** The Jacobian of an earlier step or panel serves while each step shrinks the next by this factor. */
const BRISK = 0.03;
/** Below this a step that does not halve the next has met rounding noise. */
const NOISE = 1e-10;

/**
 * u = forcing + past + the sum of W g(t, u) on one panel, by Newton's method with a Jacobian that is kept while it
 * serves. Each array holds one block for each unknown, or for each integral, with an entry for each node.
 */
export class PanelEquations {
  readonly points: Float64Array;
  readonly forcing: Float64Array;
  /** The integrals over the earlier panels. */
  readonly past: Float64Array;
  /** The start, and then the solution. */
  readonly values: Float64Array;
  readonly factors: Float64Array;
  /** The integrals over all panels. */
  readonly sums: Float64Array;
  /** The most steps that a panel has taken. */
  iterations = 1;
  /** The relative size of the latest correction of a nonlinear equation. */
  error = 0;
  private readonly step: Float64Array;
  private readonly residual: Float64Array;
  private readonly jacobian: FlatMatrix;
  private readonly args: number[][];
  private factorised?: Factors;

  /** @param weights For each integral, the W of a panel on itself. */
  constructor(
    private readonly system: HammersteinSystem,
    private readonly weights: readonly Float64Array[],
    private readonly order: number,
    private readonly maxSteps: number,
  ) {
    const size = order * system.forcings.length;
    this.points = new Float64Array(order);
    this.forcing = new Float64Array(size);
    this.past = new Float64Array(size);
    this.values = new Float64Array(size);
    this.sums = new Float64Array(size);
    this.step = new Float64Array(size);
    this.factors = new Float64Array(order * system.integrals.length);
    this.residual = new Float64Array(size);
    this.jacobian = new FlatMatrix(size, size);
    this.args = system.integrals.map(({ term }) => new Array(1 + term.reads.length).fill(0.5));
  }

  solve(): void {
    const { values, step, system } = this;
    let before = Number.POSITIVE_INFINITY;
    let fresh = false;
    this.evaluate(true);
    for (let iteration = 1; iteration <= this.maxSteps; iteration++) {
      let size = this.findStep();
      if (!system.linear) this.error = size;
      if (size <= Number.EPSILON || (size <= NOISE && size > before / 2 && (fresh || size < 1e-14))) return;
      fresh = !(size <= BRISK * before) && !system.linear;
      if (fresh) {
        this.factorised = undefined;
        size = this.findStep();
      }
      if (!Number.isFinite(size)) break;
      before = size;
      this.iterations = Math.max(this.iterations, iteration);
      for (let k = 0; k < values.length; k++) values[k] -= step[k];
      // A step that leaves the domain of a nonlinearity is halved.
      for (let share = 0.5; !this.evaluate(share < 1e-6); share /= 2) {
        for (let k = 0; k < values.length; k++) values[k] += share * step[k];
      }
      if (system.linear) return;
    }
    this.factorised = undefined;
    if (!this.sums.every(Number.isFinite))
      throw new SolveError(
        "not-finite",
        "The solution overflows. Rescale the equation, or shorten the domain.",
      );
    throw new SolveError("not-converged", "Newton's method did not converge on a panel.");
  }

  private argumentsAt(integral: number, node: number): number[] {
    const { reads } = this.system.integrals[integral].term;
    const args = this.args[integral];
    args[0] = this.points[node];
    for (let k = 0; k < reads.length; k++) args[1 + k] = this.values[reads[k].unknown * this.order + node];
    return args;
  }

  /** Finds the factors and the sums, and tells whether the factors are finite, or insists on it. */
  private evaluate(insist: boolean): boolean {
    const { weights, order, factors, sums, past } = this;
    const { integrals } = this.system;
    for (let k = 0; k < sums.length; k++) sums[k] = past[k];
    for (let index = 0; index < integrals.length; index++) {
      const { term, equation } = integrals[index];
      for (let node = 0; node < order; node++) {
        const args = this.argumentsAt(index, node);
        const value = term.nonlinearity ? call(term.nonlinearity as Variadic, args) : (args[1] ?? 1);
        factors[index * order + node] = value;
        if (Number.isFinite(value) || !term.nonlinearity) continue;
        if (!insist) return false;
        throw notFinite("The nonlinearity", value, { t: args[0], ...(args.length > 1 && { u: args[1] }) });
      }
      addProduct(weights[index], order, order, factors, index * order, sums, equation * order);
    }
    return true;
  }

  /** Newton's correction. The result is its size, relative to the terms of each equation. */
  private findStep(): number {
    const { step, residual, values, forcing, sums, past, order } = this;
    const size = step.length;
    for (let k = 0; k < size; k++) residual[k] = values[k] - forcing[k] - sums[k];
    this.factorised ??= this.factorise();
    substitute(this.factorised, residual, step);
    let largest = 0;
    for (let first = 0; first < size; first += order) {
      let scale = Number.MIN_VALUE / Number.EPSILON;
      let length = 0;
      for (let k = first; k < first + order; k++) {
        scale = Math.max(
          scale,
          Math.abs(values[k]),
          Math.abs(forcing[k]),
          Math.abs(past[k]),
          Math.abs(step[k]),
        );
        length = Math.max(length, Math.abs(step[k]));
      }
      largest = Math.max(largest, length / scale);
    }
    return largest;
  }

  private factorise(): Factors {
    const { weights, jacobian, order } = this;
    const { storage, rows: size } = jacobian;
    storage.fill(0);
    for (let k = 0; k < size; k++) storage[k * size + k] = 1;
    this.system.integrals.forEach(({ equation, term: { reads, nonlinearity, partials } }, index) => {
      reads.forEach(({ unknown }, reading) => {
        const exact = partials?.[reading] as Variadic | undefined;
        for (let node = 0; node < order; node++) {
          const args = this.argumentsAt(index, node);
          const slope = nonlinearity ? partial(nonlinearity as Variadic, exact, args, 1 + reading) : 1;
          for (let row = 0; row < order; row++)
            storage[(equation * order + row) * size + unknown * order + node] -=
              slope * weights[index][row * order + node];
        }
      });
    });
    return currentBackend().factorise(jacobian);
  }
}
