// Equations that differ a little, or only in how they are written, should take about the same time.

import { ResolventError } from "resolvent";
import type { ProblemFile } from "../gallery/entry";
import { solveFile } from "../gallery/measure";
import type { Findings, Row } from "./findings";
import { milliseconds, warmSeconds } from "./timing";

/** The slowest of a group may take this many times as long as the fastest. */
const GOAL_RATIO = 3;

const on = (end: number, equation: string): ProblemFile => ({ equation, domain: [0, end] });
const abel = (exponent: number): ProblemFile => on(10, `u(x) = 1 - int(u(t)/(x - t)^${exponent}, t, 0, x)`);
const weibull = (k: number): ProblemFile =>
  on(5, `u(x) = 1 - exp(-x^${k}) + int(${k}*(x - t)^(${k} - 1)*exp(-(x - t)^${k})*u(t), t, 0, x)`);
const weaklySingular = (distance: string): ProblemFile => on(1, `u(x) = 1 - int(u(t)/${distance}, t, 0, 1)`);
const fading = (kernel: string): ProblemFile => on(800, `u(x) = 1 - int(${kernel}*u(t), t, 0, x)`);
const oscillator = (size: string, length: string): ProblemFile =>
  on(Number(length), `u(x) = ${size} - (60/${length})^2*int((x - t)*u(t), t, 0, x)`);
const love = (size: string, length: string): ProblemFile =>
  on(
    Number(length),
    `u(x) = ${size} + int(${length}*u(t)/(${length}^2 + 400*(x - t)^2), t, 0, ${length})*20/pi`,
  );

const inUnits = (problem: (size: string, length: string) => ProblemFile): Record<string, ProblemFile> => ({
  "u and x of size 1": problem("1", "1"),
  "u of size 1e-15": problem("1e-15", "1"),
  "x of size 1e-9": problem("1", "1e-9"),
  "u of size 1e12, x of 1e6": problem("1e12", "1e6"),
});

const GROUPS: Readonly<Record<string, Readonly<Record<string, ProblemFile>>>> = {
  "Abel's equation": {
    "exponent 0.5": abel(0.5),
    "exponent 0.4": abel(0.4),
    "exponent 0.37": abel(0.37),
    "exponent 0.5, mirrored": on(10, "u(x) = 1 - int(u(t)/(t - x)^0.5, t, x, 10)"),
  },
  "Weibull renewal": { "shape 1.5": weibull(1.5), "shape 1.4": weibull(1.4) },
  "a change of variable": {
    "`u(x - t)/sqrt(t)`": on(2, "u(x) = 1 - int(u(x - t)/sqrt(t), t, 0, x)"),
    "`u(x*t)/sqrt(1 - t)`": on(2, "u(x) = 1 - sqrt(x)*int(u(x*t)/sqrt(1 - t), t, 0, 1)"),
  },
  "spellings of a distance": {
    "`sqrt(abs(x - t))`": weaklySingular("sqrt(abs(x - t))"),
    "`((x - t)^2)^0.25`": weaklySingular("((x - t)^2)^0.25"),
    "`sqrt(max(x, t) - min(x, t))`": weaklySingular("sqrt(max(x, t) - min(x, t))"),
  },
  "spellings of a decay": { "`exp(t - x)`": fading("exp(t - x)"), "`exp(t)/exp(x)`": fading("exp(t)/exp(x)") },
  "units of an oscillator": inUnits(oscillator),
  "units of Love's equation": inUnits(love),
};

/** Infinite for an equation that is refused. */
function secondsFor(problem: ProblemFile): number {
  try {
    return warmSeconds(() => solveFile(problem));
  } catch (error) {
    if (error instanceof ResolventError) return Infinity;
    throw error;
  }
}

export function measure(): Findings {
  const rows: string[][] = [];
  const goals = Object.entries(GROUPS).map(([group, members]): Row => {
    const times = Object.values(members).map(secondsFor);
    const ratios = times.map((seconds) => seconds / Math.min(...times));
    for (const [k, name] of Object.keys(members).entries()) {
      const cells = Number.isFinite(times[k])
        ? [milliseconds(times[k]), ratios[k].toFixed(1)]
        : ["refused", ""];
      rows.push([k === 0 ? group : "", name, ...cells]);
    }
    const worst = Math.max(...ratios);
    return {
      work: `Neighbours: ${group}`,
      measured: Number.isFinite(worst) ? `${worst.toFixed(1)} times apart` : "one is refused",
      goal: `${GOAL_RATIO} times`,
      met: worst <= GOAL_RATIO,
    };
  });
  return { blocks: [[["group", "equation", "from text", "ratio to the fastest"], ...rows]], goals };
}
