// The problem for v(y) = u(-y). An equation that runs from right to left is marched as its mirror image.

import type { Equation, IntervalProblem, Limit, Reading, Term, Weight } from "@resolvent/core";
import { factsOf, type Landmark, withFacts } from "@resolvent/core/engine";

type Callee = (...args: number[]) => number;

/** Unlike the operator, it leaves no negative zero. */
export const opposite = (x: number): number => 0 - x;
/** An odd derivative changes its sign. */
const signOf = ({ derivative }: Reading): number => (derivative % 2 === 0 ? 1 : -1);

/** Gives an image the facts of its original. */
function withImageOfFacts<F extends object>(image: F, original: object, sign: number): F {
  const facts = factsOf(original);
  if (!facts) return image;
  const moved = ({ at, width }: Landmark): Landmark => ({ at: opposite(at), width });
  return withFacts(image, () => ({
    alongX: facts.alongX.map(moved),
    alongT: facts.alongT.map(moved),
    ridges: facts.ridges.map(({ at, width }) => ({ at: (y) => opposite(at(-y)), width })),
    complete: facts.complete,
    multiple: facts.multiple && { of: facts.multiple.of, factor: sign * facts.multiple.factor },
  }));
}

function ofPlace(known: (x: number) => number, sign = 1): (y: number) => number {
  return withImageOfFacts((y: number) => sign * known(opposite(y)), known, sign);
}

/** @param signs One for each argument. */
function ofArguments(callee: Callee, signs: readonly number[], sign = 1): Callee {
  const image: Callee = (...args) => sign * callee(...args.map((value, k) => 0 + signs[k] * value));
  return withImageOfFacts(image, callee, sign);
}

function limitImage(limit: Limit): Limit {
  return typeof limit === "function" ? ofPlace(limit, -1) : limit === "x" ? limit : opposite(limit);
}

function readingImage<R extends Reading>(reading: R): R {
  const { at } = reading;
  if (at === undefined) return reading;
  return {
    ...reading,
    at: typeof at === "number" ? opposite(at) : (y: number, t: number) => opposite(at(-y, -t)),
  };
}

function weightImage(weight: Weight): Weight {
  if (weight.at !== undefined) return { ...weight, at: opposite(weight.at) };
  return weight.lag ? { ...weight, lag: -weight.lag } : weight;
}

function termImage(term: Term): Term {
  const { kernel, nonlinearity, integrand, partials, reads, weights, separable } = term;
  const signs = [...(integrand ? [-1, -1] : [-1]), ...reads.map(signOf)];
  const poles = weights.filter(({ kind }) => kind === "cauchy").length;
  const sign = (-1) ** poles * (nonlinearity || integrand || reads.length === 0 ? 1 : signOf(reads[0]));
  // A kernel's number of parameters tells whether it reads the gap.
  const image: Term["kernel"] =
    kernel && kernel.length < 3
      ? (y, t) => sign * kernel(opposite(y), opposite(t), t - y)
      : (y, t, gap) => sign * (kernel ? kernel(opposite(y), opposite(t), opposite(gap)) : 1);
  return {
    from: limitImage(term.to),
    to: limitImage(term.from),
    weights: weights.map(weightImage),
    kernel: kernel ? withImageOfFacts(image, kernel, sign) : sign < 0 ? image : undefined,
    reads: reads.map(readingImage),
    nonlinearity: nonlinearity && ofArguments(nonlinearity, signs),
    integrand: integrand && ofArguments(integrand, signs),
    partials: partials?.map((partial, k) => ofArguments(partial, signs, signOf(reads[k]))),
    splits: term.splits.map(limitImage),
    convolution: term.convolution || !kernel,
    separable: separable && [ofPlace(separable[0], sign), ofPlace(separable[1])],
  };
}

function equationImage({ left, forcing, terms, outer }: Equation): Equation {
  const signs = [-1, ...terms.map(() => 1), ...(outer?.reads.map(signOf) ?? [])];
  return {
    left: left.map((local) => {
      const [{ coefficient }, sign] = [local, signOf(local)];
      const image = typeof coefficient === "number" ? sign * coefficient : ofPlace(coefficient, sign);
      return { ...readingImage(local), coefficient: image };
    }),
    forcing: ofPlace(forcing),
    terms: terms.map(termImage),
    outer: outer && {
      value: ofArguments(outer.value, signs),
      reads: outer.reads.map(readingImage),
      partials: outer.partials?.map((partial, k) => ofArguments(partial, signs, signs[k + 1])),
    },
  };
}

/** The problem must have no history. */
export function mirrored(problem: IntervalProblem): IntervalProblem {
  const { domain, equations, conditions, guess, breakpoints } = problem;
  return {
    ...problem,
    domain: [opposite(domain[1]), opposite(domain[0])],
    equations: equations.map(equationImage),
    conditions: conditions.map(equationImage),
    guess: guess?.map((one) => ofPlace(one)),
    breakpoints: breakpoints.map(opposite).reverse(),
  };
}
