import { brief, finite, InputError, SolveError } from "../errors";
import { domainText, pointWithin, sidesOf } from "../problem/dimensions";
import type { EquationProblem, Point, Reading } from "../problem/types";
import { interpolate, type Lattice, type Visitor } from "./lattice";

/** The unknowns at the nodes, one unknown after the other, and through them at any other point. */
export class NodalValues {
  /** The nodes from this one on have no values yet. A marching method moves it. */
  horizon: number;

  constructor(
    private readonly problem: EquationProblem,
    readonly lattice: Lattice,
    readonly vector: Float64Array,
  ) {
    this.horizon = lattice.size;
  }

  /**
   * A reading for the equation at x, where the integral's variable, or else x itself, is t.
   *
   * @param node The number of t, if it is a node.
   */
  read(reading: Reading<Point>, x: Point, t: Point, node?: number): number {
    if (reading.at === undefined && node !== undefined)
      return this.vector[reading.unknown * this.lattice.size + node];
    let sum = 0;
    const known = this.expand(reading, x, t, (index, weight) => {
      sum += weight * this.vector[index];
    });
    return known + sum;
  }

  /** Visits the entries of the vector on which that reading depends, with `scale` times its derivatives. */
  differentiate(
    reading: Reading<Point>,
    x: Point,
    t: Point,
    node: number | undefined,
    scale: number,
    visit: Visitor,
  ): void {
    if (reading.at === undefined && node !== undefined)
      visit(reading.unknown * this.lattice.size + node, scale);
    else this.expand(reading, x, t, (index, weight) => visit(index, scale * weight));
  }

  /** Throws unless a node has its values. */
  requireReached(node: number, x: Point): void {
    if (node < this.horizon) return;
    throw new SolveError(
      "unsupported-problem",
      `At x = ${brief(x)} the equation needs the unknown further on, so it cannot be marched. Use an iteration.`,
    );
  }

  /** A reading away from the nodes is the result, which is its history, plus the visited combination. */
  private expand({ unknown, at }: Reading<Point>, x: Point, t: Point, visit: Visitor): number {
    const { problem, lattice } = this;
    const place = typeof at === "function" ? at(x, t) : (at ?? t);
    const inside = pointWithin(sidesOf(problem), place);
    if (inside === undefined) return this.fromHistory(unknown, place, x);
    interpolate(lattice, inside, (node, weight) => {
      // A weight at rounding level comes from a place that is a node but for rounding.
      if (node >= this.horizon && Math.abs(weight) < 1e-9) return;
      this.requireReached(node, x);
      visit(unknown * lattice.size + node, weight);
    });
    return 0;
  }

  private fromHistory(unknown: number, place: Point, x: Point): number {
    const { problem } = this;
    const earlier = problem.kind === "interval" && typeof place === "number" && place < problem.domain[0];
    if (earlier && problem.history) return finite("The history", problem.history[unknown](place), { x: place });
    throw new InputError(
      "outside-domain",
      `At x = ${brief(x)} the equation takes ${problem.unknowns[unknown]} at ${brief(place)}, outside the ` +
        `domain ${domainText(sidesOf(problem))}. ${earlier ? "Give its history" : "Widen the domain"}.`,
    );
  }
}
