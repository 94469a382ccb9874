// Arithmetic with an unbounded exponent, for a formula whose parts overflow though its value does not.

import type { Repair, Values } from "./evaluate";
import type { Application, Expression } from "./expression";
import { perform } from "./operations";

/** mantissa * 2^exponent */
type Wide = readonly [mantissa: number, exponent: number];

/** log 2 in two parts, of which the first has short multiples; as in fdlibm. */
const LN2_HIGH = 0.6931471803691238;
const LN2_LOW = 1.9082149292705877e-10;
/** Beyond this, gamma overflows, and exp(-z) is long lost beside exp(z). */
const LARGE = 170;
/** Below 2^-TINY, a function with f(z) ~ z is its argument. */
const TINY = 500;
/** Beyond this, erfc underflows. */
const ERFC_TAIL = 26;

/** value * 2^exponent, in two steps, since the power alone may be out of range. */
function scaled(value: number, exponent: number): number {
  if (value === 0 || !Number.isFinite(value)) return value;
  const half = Math.trunc(Math.max(-2200, Math.min(2200, exponent)) / 2);
  return value * 2 ** half * 2 ** (exponent - half);
}

function wide(value: number, exponent = 0): Wide {
  if (value === 0 || !Number.isFinite(value)) return [value, 0];
  const shift = Math.round(Math.log2(Math.abs(value)));
  return [scaled(value, -shift), exponent + shift];
}

const times = ([a, m]: Wide, [b, n]: Wide): Wide => wide(a * b, m + n);
const over = ([a, m]: Wide, [b, n]: Wide): Wide => wide(a / b, m - n);
const negated = ([a, m]: Wide): Wide => [-a, m];
const log = ([a, m]: Wide): number => Math.log(a) + m * Math.LN2;

function plus([a, m]: Wide, [b, n]: Wide): Wide {
  const top = a === 0 ? n : b === 0 ? m : Math.max(m, n);
  return wide(scaled(a, m - top) + scaled(b, n - top), top);
}

function exp(z: number): Wide {
  if (!Number.isFinite(z)) return wide(Math.exp(z));
  const whole = Math.round(z / Math.LN2);
  // Where z has no digit after its point, neither has the mantissa any.
  return [Math.abs(z) > 2 ** 50 ? 1 : Math.exp(z - whole * LN2_HIGH - whole * LN2_LOW), whole];
}

function raised([a, m]: Wide, p: number): Wide {
  const whole = Math.round(m * p);
  const rest = 2 ** (m * p - whole);
  if (a === 0 || !Number.isFinite(a) || Math.abs(p) < 1000) return wide(a ** p * rest, whole);
  return times(wide(Math.sign(a) ** p * rest, whole), exp(p * Math.log(Math.abs(a))));
}

/** Stirling's series. */
function largeGamma(z: number): Wide {
  const correction = (1 / 12 - (1 / 360 - 1 / (1260 * z * z)) / (z * z)) / z;
  return times(times(raised(wide(z), z - 0.5), exp(-z)), wide(Math.sqrt(2 * Math.PI) * Math.exp(correction)));
}

function smallErfc(z: number): Wide {
  let series = 1;
  for (let k = 8; k > 0; k--) series = 1 - ((2 * k - 1) * series) / (2 * z * z);
  return times(exp(-z * z), wide(series / (z * Math.sqrt(Math.PI))));
}

/** The value of an operation, or undefined where ordinary numbers do. */
function applied({ operation }: Application, [z, w]: readonly Wide[]): Wide | undefined {
  const plain = scaled(...z);
  const isOutOfRange = Math.abs(z[1]) > TINY;
  const hyperbolic = (sign: number): Wide | undefined =>
    Math.abs(plain) > LARGE ? times(wide(sign / 2), exp(Math.abs(plain))) : undefined;
  const inverse = (value: Wide | undefined): Wide | undefined => value && over(wide(1), value);
  // biome-ignore format: a table
  switch (operation) {
    case "+": return plus(z, w);
    case "-": return plus(z, negated(w));
    case "*": return times(z, w);
    case "/": return over(z, w);
    case "^": return Number.isFinite(scaled(...w)) ? raised(z, scaled(...w)) : undefined;
    case "negate": return negated(z);
    case "abs": return [Math.abs(z[0]), z[1]];
    case "sign": return wide(Math.sign(z[0]));
    case "min": return plus(z, negated(w))[0] > 0 ? w : Number.isNaN(w[0]) ? w : z;
    case "max": return plus(z, negated(w))[0] < 0 ? w : Number.isNaN(w[0]) ? w : z;
    case "sqrt": return raised(z, 0.5);
    case "cbrt": return times(wide(Math.sign(z[0])), raised([Math.abs(z[0]), z[1]], 1 / 3));
    case "exp": return exp(plain);
    case "expm1": return plain > LARGE ? exp(plain) : z[1] < -TINY ? z : undefined;
    case "cosh": return hyperbolic(1);
    case "sinh": return hyperbolic(Math.sign(plain));
    case "sech": return inverse(hyperbolic(1));
    case "csch": return inverse(hyperbolic(Math.sign(plain)));
    case "log": return isOutOfRange ? wide(log(z)) : undefined;
    case "log2": return isOutOfRange ? wide(log(z) / Math.LN2) : undefined;
    case "log10": return isOutOfRange ? wide(log(z) / Math.LN10) : undefined;
    case "log1p": return isOutOfRange ? (z[1] < 0 ? z : wide(log(z))) : undefined;
    case "gamma": return plain > LARGE ? largeGamma(plain) : undefined;
    case "erfc": return plain > ERFC_TAIL ? smallErfc(plain) : undefined;
    default: return undefined;
  }
}

/** Interprets an expression as `evaluate` does, but only its result can overflow or underflow. */
export function evaluateWidely(
  expression: Expression,
  values: Values,
  repairs: ReadonlyMap<Expression, Repair>,
): number {
  function visit(node: Expression): Wide {
    if (node.kind === "constant") return wide(node.value);
    if (node.kind !== "application") return wide(node.kind === "variable" ? values[node.name] : Number.NaN);
    const args = node.args.map(visit);
    const result =
      applied(node, args) ??
      wide(
        perform(
          node.operation,
          args.map((arg) => scaled(...arg)),
        ),
      );
    const repair = repairs.get(node);
    if (!repair) return result;
    const direct = scaled(...result);
    const corrected = repair.correct(values[repair.variable], direct);
    return corrected === direct ? result : wide(corrected);
  }
  return scaled(...visit(expression));
}
