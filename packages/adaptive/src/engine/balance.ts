// The residual of an equation at a list of rows: left - forcing - integrals.

import { type Equation, type Point, SolveError } from "@resolvent/core";
import { balanceAt, call } from "@resolvent/core/engine";
import { partial, type Variadic } from "@resolvent/core/toolkit";
import { zeros } from "../arrays";

/** The known functions of an equation at each row. */
export interface Data<P extends Point = number> {
  readonly x: readonly P[];
  readonly forcing: Float64Array;
  /** One for each term of the left side. */
  readonly coefficients: readonly Float64Array[];
  /** Whether each row may have no value. By default none may. */
  readonly optional?: readonly boolean[];
}

export function filled(length: number, value: number): Float64Array {
  return zeros(length).fill(value);
}

/** Its arguments are the values of the equation's integrals, and then those of its readings outside them. */
export class Balance<P extends Point = number> {
  /** Where the left side's readings begin among the arguments. */
  private readonly firstLeft: number;
  private readonly args: number[];

  /** @param strength What multiplies the right side, but for its forcing. */
  constructor(
    private readonly equation: Equation<P>,
    readonly data: Data<P>,
    private readonly strength = 1,
  ) {
    this.firstLeft = equation.terms.length + (equation.outer?.reads.length ?? 0);
    this.args = new Array(1 + this.firstLeft).fill(0.5);
  }

  residual(args: readonly Float64Array[]): Float64Array {
    const { firstLeft, strength } = this;
    const { forcing, coefficients, optional } = this.data;
    const { outer } = this.equation;
    const rows = forcing.length;
    const residual = zeros(rows);
    for (let k = 0; k < coefficients.length; k++) {
      const [factors, values] = [coefficients[k], args[firstLeft + k]];
      for (let row = 0; row < rows; row++) residual[row] += factors[row] * values[row];
    }
    for (let row = 0; row < rows; row++) residual[row] -= forcing[row];
    if (outer) {
      for (let row = 0; row < rows; row++)
        residual[row] -= strength * call(outer.value as unknown as Variadic, this.argumentsAt(row, args));
    } else {
      for (let k = 0; k < firstLeft; k++) {
        const values = args[k];
        for (let row = 0; row < rows; row++) residual[row] -= strength * values[row];
      }
    }
    for (let row = 0; row < rows; row++)
      if (!Number.isFinite(residual[row]) && !optional?.[row]) this.refuse(row, args);
    return residual;
  }

  /** The derivatives of the residual by each argument. Do not change them. */
  slopes(args: readonly Float64Array[]): Float64Array[] {
    const { outer } = this.equation;
    const { forcing, coefficients, optional } = this.data;
    const constant = filled(forcing.length, -this.strength);
    const slopes: Float64Array[] = [];
    for (let k = 0; k < this.firstLeft; k++) {
      const own = outer ? zeros(forcing.length) : constant;
      for (let row = 0; outer && row < own.length; row++) {
        const exact = outer.partials?.[k] as unknown as Variadic | undefined;
        own[row] =
          constant[row] *
          partial(outer.value as unknown as Variadic, exact, this.argumentsAt(row, args), k + 1);
        if (!Number.isFinite(own[row]) && !optional?.[row]) this.refuse(row, args);
      }
      slopes.push(own);
    }
    return [...slopes, ...coefficients];
  }

  private argumentsAt(row: number, args: readonly Float64Array[]): number[] {
    this.args[0] = this.data.x[row] as number;
    for (let k = 0; k < this.firstLeft; k++) this.args[k + 1] = args[k][row];
    return this.args;
  }

  /** Throws the error that names the function at fault. */
  private refuse(row: number, args: readonly Float64Array[]): never {
    const here = args.map((values) => values[row]);
    const balance = balanceAt(this.equation, this.data.x[row]);
    if (here.every(Number.isFinite)) {
      balance.residual(here);
      balance.slopes(here);
    }
    throw overflow();
  }
}

export function overflow(): SolveError {
  return new SolveError("not-finite", "The solution overflows. Rescale the equation, or shorten the domain.");
}
