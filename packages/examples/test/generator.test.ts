import { expect, test } from "vitest";
import { described, isUnsound, judge, passes } from "../src/cases/judge";
import { CLASSES, draw } from "../src/generator/draw";

const seed = Number(process.env.SEED ?? 1);
const recipes = Object.entries(CLASSES).flatMap(([name, all]) => all.map((_, round) => ({ name, round })));
const told = (trial, outcome) => `${described(outcome)}\n${JSON.stringify(trial.problem)}`;

test.each(recipes)(
  "recipe $round of the class $name is solved as it stands",
  { tags: ["long"] },
  ({ name, round }) => {
    const plain = draw(name, seed, round, true);
    const trial = { ...plain, problem: { ...plain.problem, tolerance: 1e-8 }, digits: 8 };
    const outcome = judge(trial);
    expect(passes(trial, outcome) && !isUnsound(outcome), told(trial, outcome)).toBe(true);
  },
);

test.each(recipes)(
  "recipe $round of the class $name, in random units and spellings, is within ten times its estimate or refused",
  { tags: ["long"] },
  ({ name, round }) => {
    const trial = draw(name, seed, round);
    const outcome = judge(trial);
    expect(isUnsound(outcome), told(trial, outcome)).toBe(false);
  },
);

test("a draw depends on its class, seed and round alone", () => {
  expect(draw("system", 3, 4)).toEqual(draw("system", 3, 4));
  expect(draw("system", 4, 4).problem).not.toEqual(draw("system", 3, 4).problem);
  expect(draw("mixed", 3, 5).problem).not.toEqual(draw("mixed", 3, 4).problem);
});

test("every draw is a problem file, and has finite references", () => {
  for (const { name, round } of recipes) {
    const { problem, check = [], eigenvalues = [] } = draw(name, seed, round);
    expect(JSON.stringify(problem)).not.toMatch(/null|NaN|undefined|Infinity|\b[XTYSDR]\b/);
    const numbers = [
      ...check.flatMap(({ value, scale, rounding }) => [value, scale, rounding].flat()),
      ...eigenvalues,
    ];
    expect(numbers.length > 0 && numbers.every(Number.isFinite), JSON.stringify(problem)).toBe(true);
  }
});

test("draws reach both ends of the range of units", () => {
  const draws = Array.from({ length: 200 }, (_, round) => draw("mixed", 1, round));
  const sizes = draws.map(({ check }) => Math.max(...check.map(({ value }) => Math.abs(value))));
  const lengths = draws.map(({ problem: { domain } }) => domain[1] - domain[0]);
  for (const measures of [sizes, lengths]) {
    expect(Math.min(...measures)).toBeLessThan(2e-15);
    expect(Math.max(...measures)).toBeGreaterThan(1e11);
  }
});
