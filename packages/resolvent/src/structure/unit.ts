// The unit of x in which some formulas are written, by dimensional analysis.

import { type Expression, isApplication } from "../algebra/expression";
import { asPower } from "../algebra/magnitude";

/** The size of a formula as `factor * length^degree`. */
interface Monomial {
  readonly factor: number;
  readonly degree: number;
}

const PURE_NUMBER: Monomial = { factor: 1, degree: 0 };

/**
 * Formulas hold a length wherever two terms of a sum balance, and wherever a function's argument reaches 1. The unit
 * is 1 if that lies among those lengths, and otherwise the nearest of them.
 */
export function unitOf(formulas: readonly Expression[]): number {
  let [least, greatest] = [Infinity, 0];
  const sizes = new Map<Expression, Monomial | undefined>();

  function balance(one?: Monomial, other?: Monomial): void {
    if (!one || !other || one.degree === other.degree) return;
    const length = (one.factor / other.factor) ** (1 / (other.degree - one.degree));
    if (length > 0 && length < Infinity)
      [least, greatest] = [Math.min(least, length), Math.max(greatest, length)];
  }

  /** What holds an unknown has no size. */
  function sizeOf(node: Expression): Monomial | undefined {
    if (node.kind === "constant") return { factor: Math.abs(node.value), degree: 0 };
    if (node.kind === "variable") return { factor: 1, degree: 1 };
    if (!sizes.has(node)) {
      const parts = node.args.map(sizeOf);
      const isKnown = node.kind === "application" && parts.every((part) => part !== undefined);
      sizes.set(node, isKnown ? combined(node, parts) : undefined);
    }
    return sizes.get(node);
  }

  function combined(node: Expression, parts: readonly Monomial[]): Monomial {
    const [left, right] = parts;
    const raised = asPower(node);
    if (raised) return { factor: left.factor ** raised.exponent, degree: left.degree * raised.exponent };
    if (isApplication(node, "*", "/")) {
      const sign = node.operation === "*" ? 1 : -1;
      return { factor: left.factor * right.factor ** sign, degree: left.degree + sign * right.degree };
    }
    if (isApplication(node, "+", "-", "min", "max")) {
      balance(left, right);
      if (left.degree === right.degree) return left.factor > right.factor ? left : right;
      return left.degree > right.degree ? left : right;
    }
    // These show no length: they take an argument of any dimension.
    const isHomogeneous = isApplication(node, "sign", "step", "log", "log2", "log10", "arg");
    if (!isHomogeneous) balance(parts.at(-1), PURE_NUMBER);
    return PURE_NUMBER;
  }

  formulas.forEach(sizeOf);
  return greatest > 0 ? Math.max(least, Math.min(greatest, 1)) : 1;
}
