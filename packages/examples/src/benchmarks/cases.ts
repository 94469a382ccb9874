// The time from text to values on each case that is solved.

import { loadCases } from "../cases/case";
import { judge } from "../cases/judge";
import { solveFile } from "../gallery/measure";
import type { Findings } from "./findings";
import { geometricMean, milliseconds, warmSeconds } from "./timing";

const GOAL_SECONDS = 3;

/** For each case. The code is warm from the cases before it. */
const BUDGET_SECONDS = 0.1;

const SHOWN = 8;

export function measure(): Findings {
  const cases = loadCases();
  const timings = cases
    .filter((one) => judge(one).verdict === "solved")
    .map(({ id, problem }) => ({ id, seconds: warmSeconds(() => solveFile(problem), BUDGET_SECONDS) }))
    .sort((one, other) => other.seconds - one.seconds);
  const times = timings.map(({ seconds }) => seconds);
  const [mean, median] = [geometricMean(times), times[times.length >> 1]].map(milliseconds);
  return {
    blocks: [
      `Of ${cases.length} cases, ${times.length} are solved. They take ${mean} in the geometric mean, and ${median} in the median.`,
      [
        ["the slowest", "time"],
        ...timings.slice(0, SHOWN).map(({ id, seconds }) => [id, milliseconds(seconds)]),
      ],
    ],
    goals: [
      {
        work: "The slowest case that is solved",
        measured: `${times[0].toPrecision(2)} s, ${timings[0].id}`,
        goal: `${GOAL_SECONDS} s`,
        met: times[0] <= GOAL_SECONDS,
      },
    ],
  };
}
