// Error against time for every method that takes each of three equations. The pictures go to docs/images.

import { maxNorm } from "@resolvent/core/toolkit";
import { type MethodEntry, methods, ResolventError, type SolveOptions, solve } from "resolvent";
import { DOCS } from "../markdown";
import { fractions } from "../reproduction/curves";
import { save } from "../reproduction/results";
import type { Block, Findings } from "./findings";
import { leastSeconds, milliseconds } from "./timing";
import { drawLadders, type Ladder, type Rung } from "./work-precision-plot";

interface Case {
  readonly id: string;
  readonly title: string;
  readonly equation: string;
  exact(x: number): number;
  /** For the methods that can grade their mesh towards 0. */
  readonly grading?: number;
}

/** exp(x) erfc(sqrt(x)), by its series in sqrt(x). */
function mittagLeffler(x: number): number {
  const terms = [1, -2 * Math.sqrt(x / Math.PI)];
  for (let k = 2; k < 44; k++) terms.push((terms[k - 2] * x) / (k / 2));
  return terms.reduceRight((sum, term) => sum + term);
}

const CASES: readonly Case[] = [
  {
    id: "fredholm",
    title: "A smooth Fredholm equation",
    equation:
      "u(x) = cos(9*x) - (exp(x) * (x*cos(9) + 9*sin(9)) - x) / (3 * (x^2 + 81)) + int(exp(x*t) * u(t) / 3, t, 0, 1)",
    exact: (x) => Math.cos(9 * x),
  },
  {
    id: "volterra",
    title: "A nonlinear Volterra equation",
    equation:
      "u(x) = cos(3*x) + (37 - 38*exp(-x) + cos(6*x) + 6*sin(6*x)) / 74 - int(exp(t - x) * u(t)^2, t, 0, x)",
    exact: (x) => Math.cos(3 * x),
  },
  {
    id: "singular",
    title: "A weakly singular equation",
    equation: "u(x) = 1 - int(u(t) / sqrt(pi * (x - t)), t, 0, x)",
    exact: mittagLeffler,
    grading: 4,
  },
];

/** They crowd towards 0, and apart from the ends none is a knot of an equal mesh. */
const POINTS = fractions(23).map((fraction) => fraction ** 2);
/** A ladder ends at a rung that takes this much longer than its first, or that has reached rounding. */
const [LONGEST_SECONDS, ROUNDING] = [0.05, 2e-13];

/** The first rung of a ladder is run for so long before any is timed, which lets the compiler finish. */
const WARM_UP_SECONDS = 0.3;

/** Ever finer settings of the option that sets a method's size. All others keep their defaults. */
function settingsOf({ name, options }: MethodEntry, { grading }: Case): SolveOptions[] {
  if (name === "adaptive") return [1e-3, 1e-6, 1e-9, 1e-12, 1e-14].map((tolerance) => ({ tolerance }));
  const has = (option: string): boolean => options.some((one) => one.name === option);
  const graded: SolveOptions["settings"] = grading && has("grading") ? { grading } : {};
  const steps = Array.from({ length: 13 }, (_, k) => k);
  if (has("cells")) return steps.map((k) => ({ settings: { ...graded, cells: 2 ** k } }));
  return steps.map((k): SolveOptions => ({ settings: has("level") ? { level: k } : { degree: 4 * (k + 1) } }));
}

/** Without rungs if the method does not take the equation. */
function ladderOf(entry: MethodEntry, problem: Case): Ladder {
  const rungs: Rung[] = [];
  for (const options of settingsOf(entry, problem)) {
    let errors: number[] = [];
    const run = (): void => {
      const { values } = solve(problem.equation, {
        domain: [0, 1],
        at: POINTS,
        method: entry.name,
        ...options,
      });
      errors = values.map(({ value }, k) => value - problem.exact(POINTS[k]));
    };
    try {
      run();
    } catch (error) {
      // A mesh may be too coarse for a stencil or for convergence, or past a limit.
      if (error instanceof ResolventError) continue;
      throw error;
    }
    const until = performance.now() + 1000 * WARM_UP_SECONDS;
    while (rungs.length === 0 && performance.now() < until) run();
    const rung = { seconds: leastSeconds(run, 5), error: Math.max(Number.EPSILON, maxNorm(errors)) };
    rungs.push(rung);
    if (
      entry.name !== "adaptive" &&
      (rung.seconds > rungs[0].seconds + LONGEST_SECONDS || rung.error < ROUNDING)
    )
      break;
  }
  return { method: entry.name, package: entry.package, rungs };
}

function draw(problem: Case): Block[] {
  const all = methods().map((entry) => ladderOf(entry, problem));
  const ladders = all.filter(({ rungs }) => rungs.length > 0);
  save(`images/work-precision-${problem.id}.svg`, drawLadders(problem.title, ladders), DOCS);
  const rows = ladders.map(({ method, rungs }) => {
    const { error, seconds } = rungs.reduce((best, rung) => (rung.error < best.error ? rung : best));
    return [method, error.toExponential(0), milliseconds(seconds)];
  });
  const others = all.filter((ladder) => !ladders.includes(ladder)).map(({ method }) => method);
  return [[[problem.title, "least error", "time"], ...rows], `No answer from: ${others.join(", ")}.`];
}

export function measure(): Findings {
  return { blocks: CASES.flatMap(draw) };
}
