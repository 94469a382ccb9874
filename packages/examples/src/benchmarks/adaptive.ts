// The adaptive solver at twelve digits, against a SciPy script that is told the best discretisation and its size.

import { adaptive } from "@resolvent/adaptive";
import { type IntervalProblem, type Kernel, solve } from "@resolvent/core";
import { parseProblem, solve as solveText } from "resolvent";
import type { SolvedEntry } from "../gallery/entry";
import { entries } from "../gallery/themes";
import type { Findings } from "./findings";
import { fromScipy, geometricMean, leastSeconds, milliseconds, NO_SCIPY } from "./timing";

interface Baseline {
  readonly size: number;
  readonly seconds: number;
  /** The same, if the script must make its Gauss rule as well. */
  readonly withRule: number;
}

const IDS = ["love-unit-gap", "love-narrow-gap", "chandrasekhar-h", "renewal-weibull", "abel-second-kind"];
const chosen = IDS.map((id) => entries.find((entry) => entry.id === id) as SolvedEntry);

/** The time of a solve, that of its kernel's values alone, and that from its text. */
function timed({ problem: { equation, ...options } }: SolvedEntry): {
  size: number;
  seconds: number;
  calls: number;
  inKernel: number;
  typed: number;
} {
  const problem = parseProblem(equation, options) as IntervalProblem;
  const [only] = problem.equations;
  const kernel = only.terms[0].kernel as Kernel;
  const points: number[] = [];
  const recording: Kernel = (x, t, gap) => {
    points.push(x, t, gap);
    return kernel(x, t, gap);
  };
  const { size } = solve(
    { ...problem, equations: [{ ...only, terms: [{ ...only.terms[0], kernel: recording }] }] },
    adaptive(),
  );
  const runs = Math.min(3000, Math.ceil(2e7 / points.length));
  const seconds = leastSeconds(() => solve(problem, adaptive()), runs);
  const inKernel = leastSeconds(() => {
    let sum = 0;
    for (let k = 0; k < points.length; k += 3) sum += kernel(points[k], points[k + 1], points[k + 2]);
    return sum;
  }, runs);
  const typed = leastSeconds(() => solveText(equation, options), runs);
  return { size, seconds, calls: points.length / 3, inKernel, typed };
}

export function measure(): Findings {
  const ours = chosen.map(timed);
  const references = chosen.map(({ id, references }) => [
    id,
    references.map((one) => ["at" in one && one.at, one.value]),
  ]);
  const baselines = fromScipy<Record<string, Baseline>>(
    "scipy_solves.py",
    JSON.stringify({ gallery: Object.fromEntries(references) }),
  );
  const head = ["problem", "unknowns", "from text", "time", "kernel values", "their time"];
  const rows = ours.map(({ size, seconds, calls, inKernel, typed }, k) => [
    IDS[k],
    `${size}`,
    milliseconds(typed),
    milliseconds(seconds),
    `${calls}`,
    milliseconds(inKernel),
  ]);
  const row = { work: "Adaptive solve of five equations to 12 digits", goal: "as fast as SciPy" };
  if (!baselines) return { blocks: [[head, ...rows], NO_SCIPY], goals: [{ ...row, measured: NO_SCIPY }] };

  const beside = IDS.map((id, k) => {
    const { size, seconds } = baselines[id];
    return [...rows[k], `${size}`, milliseconds(seconds), (ours[k].seconds / seconds).toFixed(1)];
  });
  const meanRatio = (own: "seconds" | "inKernel", other: "seconds" | "withRule"): number =>
    geometricMean(ours.map((one, k) => one[own] / baselines[IDS[k]][other]));
  const ratio = meanRatio("seconds", "seconds");
  return {
    blocks: [
      [[...head, "SciPy's unknowns", "its time", "ratio"], ...beside],
      `In the geometric mean, the kernel's values alone take ${meanRatio("inKernel", "seconds").toFixed(1)} times as long as SciPy's whole solve. ` +
        `Against a script that makes its Gauss rule too, our whole solve takes ${meanRatio("seconds", "withRule").toFixed(1)} times as long.`,
    ],
    goals: [{ ...row, measured: `${ratio.toFixed(1)} times as long, in the geometric mean`, met: ratio <= 1 }],
  };
}
