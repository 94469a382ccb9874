import { newton } from "../algebraic/newton";
import type { Linearisation } from "../algebraic/system";
import { FlatMatrix } from "../linear-algebra/flat-matrix";
import type { Equation, Point } from "../problem/types";
import { type Balance, readingsOf } from "./balance";

/** One equation at one x. */
export interface KnownPart {
  readonly balance: Balance;
  /** The arguments of the balance. Those that are readings at x itself are ignored, and may be left out. */
  readonly values: readonly number[];
}

/** Nyström's formula: with the integrals at x known from the nodes, the equations give the unknowns at x. */
export function solvePointwise(
  equations: readonly Equation<Point>[],
  parts: readonly KnownPart[],
  nearby: readonly number[],
): Float64Array {
  const rows = equations.map((equation, index) => {
    const { balance, values } = parts[index];
    const sought = readingsOf(equation).flatMap(({ unknown, at }, k) =>
      at === undefined ? [{ unknown, slot: equation.terms.length + k }] : [],
    );
    const argumentsAt = (u: Float64Array): number[] => {
      const args = [...values];
      for (const { unknown, slot } of sought) args[slot] = u[unknown];
      return args;
    };
    return { balance, sought, argumentsAt };
  });
  const residual = (u: Float64Array): Float64Array =>
    Float64Array.from(rows, ({ balance, argumentsAt }) => balance.residual(argumentsAt(u)));
  const linearise = (u: Float64Array): Linearisation => {
    const jacobian = new FlatMatrix(rows.length, rows.length);
    rows.forEach(({ balance, sought, argumentsAt }, row) => {
      const slopes = balance.slopes(argumentsAt(u));
      for (const { unknown, slot } of sought) jacobian.rowView(row)[unknown] += slopes[slot];
    });
    return { residual: residual(u), jacobian };
  };
  const linear = equations.every(({ outer }) => !outer?.reads.length);
  return newton({ linear, unknowns: rows.length, residual, linearise }, linear ? nearby.map(() => 0) : nearby)
    .root;
}
