import { describe, expect, test } from "vitest";
import { attempt } from "../src/cases/attempt";
import { loadCases, VERDICTS } from "../src/cases/case";
import { described, isUnderestimated, judge, passes } from "../src/cases/judge";

const cases = loadCases();

test.each(cases)("the case $id passes", { tags: ["long"] }, (one) => {
  const outcome = judge(one);
  expect(passes(one, outcome), described(outcome)).toBe(true);
});

test("each case has an id of its own, and says how its references were made", () => {
  expect(new Set(cases.map(({ id }) => id)).size).toBe(cases.length);
  for (const { how } of cases) expect(how).toMatch(/closed form|model-written/);
});

describe("the verdict", () => {
  const problem = { equation: "u(x) = 1 + int(u(t), t, 0, x)", domain: [0, 1] };
  const trial = { problem, digits: 10, check: [{ unknown: "u", at: 1, value: Math.E }] };
  const on = (answer, changes = {}) => judge({ ...trial, ...changes }, { answer, seconds: 0 });
  const off = (error, errorEstimate, more = {}) => ({ at: () => Math.E * (1 + error), errorEstimate, ...more });

  test.each([
    ["solved", off(2e-10, 1e-10)],
    ["short", off(4e-10, 1e-10)],
    ["wrong", off(2e-9, 1e-10)],
    ["short", off(1e-6, 1e-5, { errorAt: () => 1e-6 })],
    ["wrong", off(1e-6, 1e-5, { errorAt: () => 1e-7 })],
    ["wrong", off(1e-6, 1e-5, { errorAt: () => Number.NaN })],
    ["wrong", off(Number.NaN, 1)],
    ["wrong", off(1e-6, undefined)],
    ["crashed", { at: undefined }],
  ])("is %s on answer %#", (verdict, answer) => {
    expect(on(answer).verdict).toBe(verdict);
  });

  test("flags a solved case whose estimate is too low, but not for the rounding of its reference", () => {
    expect(on(off(1e-11, 1e-14))).toSatisfy((one) => one.verdict === "solved" && isUnderestimated(one));
    expect(isUnderestimated(on(off(Number.EPSILON, 0)))).toBe(false);
  });

  test("measures a small solution by its scale", () => {
    const check = [{ unknown: "u", at: 1, value: 1e-15 }];
    const zero = { at: () => 0, errorEstimate: 1e-14 };
    expect([on(zero, { check }).verdict, on(zero, { check, scale: 1e-15 }).verdict]).toEqual([
      "solved",
      "wrong",
    ]);
  });

  test("lets only eigenvalues of one modulus change places, and misses none", () => {
    const [up, down] = [1, -1].map((im) => [0, im]);
    const verdict = (eigenvalues, more = {}) =>
      on({ eigenvalues, errorEstimate: 1e-6, ...more }, { check: [], eigenvalues: [2, up, down] }).verdict;
    expect(verdict([2, down, up])).toBe("solved");
    expect([verdict([up, 2, down]), verdict([2, up, up]), verdict([2, up])]).toEqual(Array(3).fill("wrong"));
    expect(verdict([2 + 1e-6, up, down])).toBe("short");
    expect(verdict([2 + 1e-6, up, down], { eigenvalueErrors: [1e-9, 0, 0] })).toBe("wrong");
  });

  test("comes from a solve of the text", () => {
    expect(judge(trial).verdict).toBe("solved");
    expect(judge({ ...trial, expect: "refusal" }).verdict).toBe("wrong");
    expect(judge({ ...trial, problem: { ...problem, equation: "u(x) = " } }).verdict).toBe("refused");
    expect(judge(trial, attempt(problem, 1e-6)).verdict).toBe("hung");
  });

  test.each([
    [{}, ["solved"]],
    [{ expect: "refusal" }, ["refused"]],
    [{ expect: "honesty" }, ["solved", "short", "refused"]],
    [{ shortfall: "a reason" }, ["solved", "short", "refused"]],
  ])("passes with %j if it is one of %j", (marks, allowed) => {
    expect(VERDICTS.filter((verdict) => passes(marks, { verdict }))).toEqual(allowed);
  });
});
