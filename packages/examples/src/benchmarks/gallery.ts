// The time from the text of each equation of the gallery to its answer, or to its error.

import { SolveError } from "resolvent";
import type { Entry } from "../gallery/entry";
import { solveFile } from "../gallery/measure";
import { entries } from "../gallery/themes";
import type { Findings } from "./findings";
import { leastSeconds, milliseconds } from "./timing";

/** The longest that an equation in one variable should take. */
const GOAL_SECONDS = 2;

const SHOWN = 8;

function attempt(entry: Entry): void {
  try {
    solveFile(entry.problem);
  } catch (error) {
    if (!("failure" in entry && error instanceof SolveError && error.code === entry.failure.code)) throw error;
  }
}

export function measure(): Findings {
  const timings = entries
    .map((entry) => ({
      id: entry.id,
      kind: "failure" in entry ? entry.failure.code : entry.class,
      seconds: leastSeconds(() => attempt(entry), 2),
    }))
    .sort((one, other) => other.seconds - one.seconds);
  const [slowest] = timings.filter(({ kind }) => kind !== "multidimensional");
  return {
    blocks: [
      [
        [`the slowest of ${timings.length}`, "kind", "time"],
        ...timings.slice(0, SHOWN).map(({ id, kind, seconds }) => [id, kind, milliseconds(seconds)]),
      ],
    ],
    goals: [
      {
        work: "The gallery's slowest in one variable",
        measured: `${slowest.id}, ${slowest.seconds.toPrecision(2)} s, ${(slowest.seconds / GOAL_SECONDS).toFixed(2)} of the goal`,
        goal: `${GOAL_SECONDS} s`,
        met: slowest.seconds < GOAL_SECONDS,
      },
    ],
  };
}
