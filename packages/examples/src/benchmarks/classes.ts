// Fifteen classes of equation from text to values, against NumPy scripts that are told their size.

import { type Answer, type Complex, solve } from "resolvent";
import type { Problem } from "../cases/case";
import type { Scalar } from "../gallery/entry";
import { errorOf } from "../gallery/measure";
import { LARGEST, SMALLER } from "./classes-equations";
import type { Findings, Row } from "./findings";
import { fromScipy, geometricMean, milliseconds, NO_SCIPY, warmSeconds } from "./timing";

interface Baseline {
  readonly size: number;
  readonly seconds: number;
  readonly values: readonly Complex[];
}

/** How many times NumPy's time each may take. */
const GOALS = { mean: 2, worst: 8, largest: 1 };

/** Times are compared only if the answers agree to this. */
const AGREEMENT = 1e-10;

/** As fractions of a side. They avoid the ends, where some of the solutions are singular. */
const PLACES = [0.001, 0.013, 0.21, 0.37, 0.58, 0.83, 0.97];

function pointsIn({ domain }: Problem): number[] | number[][] {
  const along = ([a, b]: readonly number[]): number[] => PLACES.map((place) => a + (b - a) * place);
  if (!Array.isArray(domain[0])) return along(domain as number[]);
  const [xs, ys] = (domain as number[][]).map(along);
  return xs.map((x, k) => [x, ys[(k + 3) % ys.length]]);
}

function timed(problem: Problem): { answer: Answer<Scalar>; seconds: number } {
  const { equation, ...fields } = problem;
  const options = { ...fields, at: pointsIn(problem), tolerance: 1e-12 };
  const run = (): Answer<Scalar> => solve(equation, options);
  return { answer: run(), seconds: warmSeconds(run) };
}

/** The largest difference in the eigenvalues, or in the values of the first unknown. */
function difference({ eigenvalues, values }: Answer<Scalar>, baseline: Baseline): number {
  const ours = eigenvalues ?? values.map(({ value }) => value);
  return Math.max(...baseline.values.map((value, k) => errorOf(ours[k], value)));
}

function goalRow(work: string, limit: number, ratio?: number): Row {
  const goal = limit === 1 ? "as fast as NumPy" : `${limit} times`;
  if (ratio === undefined) return { work, goal, measured: NO_SCIPY };
  return { work, goal, measured: `${ratio.toFixed(1)} times as long`, met: ratio <= limit };
}

export function measure(): Findings {
  const problems = Object.entries({ ...SMALLER, ...LARGEST });
  const points = Object.fromEntries(problems.map(([name, problem]) => [name, pointsIn(problem)]));
  const baselines = fromScipy<Record<string, Baseline>>("scipy_solves.py", JSON.stringify({ classes: points }));
  const ratios = new Map<string, number>();
  const rows = problems.map(([name, problem]) => {
    const { answer, seconds } = timed(problem);
    const ours = [name, `${answer.size}`, milliseconds(seconds)];
    if (!baselines) return ours;
    const theirs = baselines[name];
    const [gap, ratio] = [difference(answer, theirs), seconds / theirs.seconds];
    if (!(gap <= AGREEMENT)) throw new Error(`On ${name}, Resolvent and NumPy differ by ${gap}.`);
    ratios.set(name, ratio);
    return [...ours, `${theirs.size}`, milliseconds(theirs.seconds), ratio.toFixed(1), gap.toExponential(0)];
  });
  const head = ["class", "unknowns", "from text", "NumPy's unknowns", "its time", "ratio", "difference"];
  const all = [...ratios.values()];
  const largest = [...ratios].filter(([name]) => name in LARGEST).map(([, ratio]) => ratio);
  return {
    blocks: [[head.slice(0, rows[0].length), ...rows], ...(baselines ? [] : [NO_SCIPY])],
    goals: [
      goalRow("Fifteen classes against NumPy, geometric mean", GOALS.mean, baselines && geometricMean(all)),
      goalRow("Fifteen classes against NumPy, the worst", GOALS.worst, baselines && Math.max(...all)),
      goalRow("The five largest of them, geometric mean", GOALS.largest, baselines && geometricMean(largest)),
    ],
  };
}
