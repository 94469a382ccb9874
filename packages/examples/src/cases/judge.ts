// An answer against its references, and against its own estimates.

import type { Answer } from "resolvent";
import type { Scalar } from "../gallery/entry";
import { partsOf } from "../gallery/measure";
import { type Attempt, attempt, failureOf } from "./attempt";
import type { Trial, Verdict } from "./case";

export interface Outcome {
  readonly verdict: Verdict;
  readonly seconds: number;
  /** The largest |error| / max(scale, |value|), if there is an answer. */
  readonly error?: number;
  readonly estimate?: number;
  /** The largest ratio of an error, less the rounding of its reference, to the estimate or to the value's own. */
  readonly ratio?: number;
  /** The failure, or the value that has that ratio. */
  readonly message: string;
}

/** An estimate is honest if the error is within this many times it. */
const HONEST_RATIO = 10;

/** The relative error of a reference that is right to its last place but one. */
const ROUNDING = 4 * Number.EPSILON;

interface Comparison {
  readonly name: string;
  readonly computed: Scalar;
  readonly ownError?: number;
  readonly value: Scalar;
  readonly scale?: number;
  readonly rounding?: number;
}

export const modulus = (z: Scalar): number => Math.hypot(...partsOf(z));

/** Infinite if either is not a number. */
export function distance(one: Scalar, other: Scalar): number {
  const [[re, im], [otherRe, otherIm]] = [partsOf(one), partsOf(other)];
  const gap = Math.hypot(re - otherRe, im - otherIm);
  return Number.isNaN(gap) ? Infinity : gap;
}

/** Eigenvalues are compared in order, but those of one modulus, such as a conjugate pair, may change places. */
function eigenvalueComparisons(references: readonly Scalar[], answer: Answer<Scalar>): Comparison[] {
  const computed = references.map((_, k) => answer.eigenvalues?.[k] ?? Number.NaN);
  const unmatched = new Set(references.keys());
  return references.map((value, k) => {
    const [nearest] = [...unmatched]
      .filter((j) => Math.abs(modulus(references[j]) - modulus(value)) <= ROUNDING * modulus(value))
      .sort((i, j) => distance(computed[i], value) - distance(computed[j], value));
    const match = nearest ?? k;
    unmatched.delete(match);
    const ownError = answer.eigenvalueErrors?.[match];
    return { name: `eigenvalue ${k + 1}`, computed: computed[match], ownError, value };
  });
}

function comparisonsOf({ check = [], eigenvalues = [] }: Trial, answer: Answer<Scalar>): Comparison[] {
  const values = check.map(({ unknown, at, ...reference }) => ({
    name: `${unknown}(${at})`,
    computed: answer.at(at, unknown),
    ownError: answer.errorAt?.(at, unknown),
    ...reference,
  }));
  return [...values, ...eigenvalueComparisons(eigenvalues, answer)];
}

function judgeAnswer(trial: Trial, answer: Answer<Scalar>): Omit<Outcome, "seconds"> {
  if (trial.expect === "refusal") return { verdict: "wrong", message: "It has an answer, where none is due." };
  const estimate = answer.errorEstimate ?? 0;
  const measured = comparisonsOf(trial, answer).map((comparison) => {
    const { name, computed, value, ownError, scale = trial.scale ?? 1 } = comparison;
    const [absolute, size] = [distance(computed, value), Math.max(scale, modulus(value))];
    const excess = absolute - (comparison.rounding ?? ROUNDING * modulus(value));
    const ratio = excess <= 0 ? 0 : excess / Math.min(estimate * size, ownError ?? Infinity);
    const own = ownError === undefined ? "" : ` +- ${ownError.toExponential(1)}`;
    return {
      error: Math.max(0, absolute - (comparison.rounding ?? 0)) / size,
      ratio: Number.isNaN(ratio) ? Infinity : ratio,
      message: `${name} = ${computed}${own}, for ${value}`,
    };
  });
  if (measured.length === 0) throw new Error("The case has no references.");
  measured.sort((one, other) => other.ratio - one.ratio);
  const misses = measured.filter(({ error }) => error > 3 * 10 ** -trial.digits);
  const isWrong = misses.some(({ ratio }) => ratio > HONEST_RATIO);
  return {
    verdict: misses.length === 0 ? "solved" : isWrong ? "wrong" : "short",
    error: Math.max(...measured.map(({ error }) => error)),
    estimate,
    ratio: measured[0].ratio,
    message: measured[0].message,
  };
}

/** @param made Default: a new attempt. */
export function judge(trial: Trial, made: Attempt = attempt(trial.problem)): Outcome {
  if (!("answer" in made)) return made;
  try {
    return { ...judgeAnswer(trial, made.answer), seconds: made.seconds };
  } catch (error) {
    // A solution may do part of its work only when it is evaluated.
    return { ...failureOf(error), seconds: made.seconds };
  }
}

export function isUnderestimated({ ratio = 0 }: Outcome): boolean {
  return ratio > HONEST_RATIO;
}

/** Whether it is neither an answer that its estimates cover nor a typed refusal. */
export function isUnsound(outcome: Outcome): boolean {
  return isUnderestimated(outcome) || ["wrong", "hung", "crashed"].includes(outcome.verdict);
}

export function passes({ expect, shortfall }: Trial, { verdict }: Outcome): boolean {
  if (expect === "refusal") return verdict === "refused";
  const isExcused = expect === "honesty" || shortfall !== undefined;
  return verdict === "solved" || (isExcused && (verdict === "short" || verdict === "refused"));
}

/** The verdict, the digits, the estimate, the time, and the failure or the worst value. */
export function described(outcome: Outcome): string {
  const { verdict, error, estimate, ratio, seconds, message } = outcome;
  return [
    verdict,
    error !== undefined && `${(-Math.log10(error)).toFixed(1)} digits`,
    estimate !== undefined && `estimate ${estimate.toExponential(1)}`,
    isUnderestimated(outcome) && `ERROR ${ratio?.toPrecision(2)} TIMES ITS ESTIMATE`,
    `${seconds.toFixed(2)} s`,
    message,
  ]
    .filter(Boolean)
    .join("; ");
}
