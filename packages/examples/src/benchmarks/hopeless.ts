// The time to refuse an equation that has no solution, or none that can be resolved.

import { attempt } from "../cases/attempt";
import type { Problem } from "../cases/case";
import type { Findings } from "./findings";
import { milliseconds } from "./timing";

const GOAL_SECONDS = 3;

const HOPELESS: Readonly<Record<string, Problem>> = {
  "a solution that blows up": { equation: "u(x) = 1 + int(u(t)^2, t, 0, x)", domain: [0, 2] },
  "a blow-up with a singular memory": {
    equation: "u(x) = 1 + int(u(t)^2/sqrt(x - t), t, 0, x)",
    domain: [0, 2],
  },
  "a characteristic value": { equation: "u(x) = 1 + (pi/2)^2*int(min(x, t)*u(t), t, 0, 1)", domain: [0, 1] },
  "Bratu's equation past its fold": {
    equation: "u(x) = 4*int((min(x, t) - x*t)*exp(u(t)), t, 0, 1)",
    domain: [0, 1],
  },
  "a first kind that fails at its start": { equation: "int(cos(x - t)*u(t), t, 0, x) = 1 + x", domain: [0, 1] },
  "an integral that diverges at infinity": {
    equation: "u(x) = 1 + int(u(t)/(1 + x + t), t, 0, inf)",
    domain: [0, "inf"],
  },
  "a forcing that oscillates without end": {
    equation: "u(x) = sin(1/(x - 0.3)) + int(x*t*u(t), t, 0, 1)",
    domain: [0, 1],
  },
  "a kernel of a million waves": {
    equation: "u(x) = 1 + 1000*int(cos(6e6*x*t)*u(t), t, 0, 1)",
    domain: [0, 1],
  },
};

export function measure(): Findings {
  const runs = Object.entries(HOPELESS).map(([name, problem]) => {
    const made = attempt(problem);
    const verdict = "answer" in made ? "answered" : made.verdict;
    return { name, seconds: made.seconds, verdict, outcome: "code" in made ? made.code : verdict };
  });
  const slowest = Math.max(...runs.map(({ seconds }) => seconds));
  const unnamed = runs.filter(({ verdict }) => verdict !== "refused").length;
  return {
    blocks: [
      [
        ["equation", "outcome", "time"],
        ...runs.map(({ name, outcome, seconds }) => [name, `${outcome}`, milliseconds(seconds)]),
      ],
    ],
    goals: [
      {
        work: "Refusing a hopeless equation, the slowest",
        measured: `${slowest.toPrecision(2)} s${unnamed > 0 ? `; ${unnamed} not refused` : ""}`,
        goal: `${GOAL_SECONDS} s`,
        met: unnamed === 0 && slowest <= GOAL_SECONDS,
      },
    ],
  };
}
