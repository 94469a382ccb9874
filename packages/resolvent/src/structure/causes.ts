// The parts of a formula that can make it change fast.

import { add, apply, type Expression, has, isApplication, ONE, subtract } from "../algebra/expression";
import { asPower, envelopesOf, isSteep, logarithmOf } from "../algebra/magnitude";
import { asRatio } from "../algebra/order";
import { factorsOf } from "../algebra/sums";
import { switchesAt, switchesOf, vanishingFactors } from "../algebra/zeros";

/**
 * A formula g, and what it does to the function in which it stands:
 * - "switch": the function changes branch where g vanishes.
 * - "singular": it is singular where g vanishes, and nearly so where g comes close to that.
 * - "transition": it changes while g is of order 1, as tanh(g) does.
 * - "envelope": it is about exp(g).
 */
export interface Cause {
  readonly kind: "switch" | "singular" | "transition" | "envelope";
  readonly of: Expression;
  /** For a denominator, the product in which it stands, whose other factors may cancel its zeros. */
  readonly product?: Expression;
  /** For an envelope, the switches that may cut it off. */
  readonly edges?: readonly Expression[];
  /** The causes that matter only if this formula varies widely. */
  readonly further?: () => Cause[];
}

/** The causes in a formula, and whether they are all that it has. */
export function causesOf(formula: Expression): { causes: Cause[]; complete: boolean } {
  const causes: Cause[] = [];
  const seen = new Set<string>();
  let complete = true;

  function singular(base: Expression, product?: Expression): void {
    for (const of of vanishingFactors(base)) {
      // An exponential has no zero, and its size is a matter for the envelope.
      if (!isApplication(of, "exp", "cosh"))
        causes.push({ kind: "singular", of, product, further: () => takeoversIn(of) });
    }
  }

  /** A whole formula, or the argument of a function. */
  function visitWhole(node: Expression): void {
    if (isSteep(node)) {
      const envelopes = envelopesOf(node);
      const edges = switchesOf(node);
      complete &&= envelopes !== undefined;
      for (const of of envelopes ?? []) causes.push({ kind: "envelope", of, edges });
    }
    visit(node);
  }

  function visit(node: Expression, outerProduct?: Expression): void {
    if (node.kind !== "application" || !has(node, "x", "t", "gap")) return;
    const key = `${node.key};${outerProduct?.key}`;
    if (seen.has(key)) return;
    seen.add(key);
    const product = outerProduct ?? node;
    const [z, w] = node.args;
    const raised = asPower(node);
    for (const of of switchesAt(node)) causes.push({ kind: "switch", of });
    if (isApplication(node, "*", "/")) {
      if (node.operation === "/") singular(w, product);
      visit(z, product);
      visit(w, product);
    } else if (raised) {
      if (!Number.isInteger(raised.exponent)) singular(z);
      else if (raised.exponent < 0) singular(z, product);
      visit(z, product);
    } else if (isApplication(node, "+", "-", "min", "max")) {
      visit(z);
      visit(w);
    } else {
      complete &&= typeof node.operation === "string";
      const ratio = asRatio(node);
      if (ratio) visit(ratio, product);
      for (const base of singularBasesOf(node)) singular(base);
      if (isApplication(node, "arg")) causes.push({ kind: "switch", of: w });
      const argument = node.args[node.args.length - 1];
      if (isApplication(node, ...SATURATING)) causes.push({ kind: "transition", of: argument });
      // An argument that is steep, or has a pole, passes from negligible to large in a short way.
      const passes = isSteep(argument) || (isApplication(node, "exp") && hasPole(argument));
      if (passes && !isApplication(node, "log", "log2", "log10", "sign", "step"))
        causes.push({ kind: "transition", of: logarithmOf(argument) });
      for (const arg of node.args) visitWhole(arg);
    }
  }

  visitWhole(formula);
  return { causes: causes.filter(({ of }) => has(of, "x", "t", "gap")), complete };
}

function hasPole(node: Expression): boolean {
  return factorsOf(node).some(
    ({ base, inverted }) => base.kind !== "constant" && inverted !== (asPower(base)?.exponent ?? 1) < 0,
  );
}

const SATURATING = [
  "tanh",
  "coth",
  "sech",
  "csch",
  "atan",
  "asinh",
  "erf",
  "erfc",
  "expm1",
  "besselj",
] as const;

/** The formulas at whose zeros a function is singular. */
function singularBasesOf(node: Expression): Expression[] {
  if (node.kind !== "application") return [];
  const [z, w] = node.args;
  if (isApplication(node, "log", "log2", "log10", "coth", "csch", "ei", "^")) return [z];
  if (isApplication(node, "asin", "acos", "atanh", "acosh")) return [subtract(ONE, z), add(ONE, z)];
  if (isApplication(node, "log1p")) return [add(ONE, z)];
  if (isApplication(node, "expint")) return [w];
  // The poles at negative whole numbers are no narrower than this one, and no equation can hold them.
  if (isApplication(node, "gamma", "digamma")) return [z];
  return isApplication(node, "arg") ? [add(apply("abs", z), apply("abs", w))] : [];
}

/** Where one term of a steep sum takes over from the other, as in 1 + exp(x / 0.001). */
function takeoversIn(node: Expression): Cause[] {
  if (!isSteep(node)) return [];
  const raised = asPower(node);
  if (raised) return takeoversIn(raised.base);
  if (!isApplication(node, "+", "-", "*", "/")) return [];
  const inner = node.args.flatMap(takeoversIn);
  if (isApplication(node, "*", "/")) return inner;
  return [{ kind: "transition", of: apply("-", ...node.args.map(logarithmOf)) }, ...inner];
}
