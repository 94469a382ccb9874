import { defineMethod, eigensolutionOf, gaussLegendre, Matrix } from "@resolvent/core";
import { dot } from "@resolvent/core/toolkit";
import fc from "fast-check";
import { EigenvalueDecomposition } from "ml-matrix";
import { expect, test } from "vitest";
import { errorOf, real, toDecimals } from "../../../test-support/helpers";
import { parseProblem, solve } from "../src";
import { answerAsJson, answerAsText } from "../src/cli/format";
import { run } from "../src/cli/program";

/** Nyström's method for a real spectrum, with a smooth kernel and the identity as the mass. */
const method = defineMethod({
  name: "small",
  takes: ["eigenvalue", "fredholm"],
  solve(problem) {
    const { nodes, weights } = gaussLegendre({ points: 30 }).on(problem.domain);
    const row = (x) => [...nodes].map((t, k) => weights[k] * problem.operator.terms[0].kernel(x, t, x - t));
    const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(new Matrix([...nodes].map(row)));
    const pairs = realEigenvalues
      .map((value, k) => ({
        value: [value, 0],
        at: (x) => [dot(row(x), eigenvectorMatrix.getColumn(k)) / value, 0],
      }))
      .sort((left, right) => Math.abs(right.value[0]) - Math.abs(left.value[0]));
    return eigensolutionOf(problem, pairs.slice(0, problem.count), {
      method: "small",
      size: 30,
      iterations: 1,
      warnings: [],
    });
  },
});

const problemOf = (equation, options) => parseProblem(equation, { domain: [0, 1], ...options });
/** The coefficients by derivative and the kernel of an operator, at x = 0.5 and t = 0.25. */
function sampled({ local, terms, imaginary }) {
  const entries = local.map(({ derivative, coefficient }) => [
    derivative,
    coefficient.call?.(null, 0.5) ?? coefficient,
  ]);
  if (terms.length > 0)
    entries.push(["K", terms.reduce((sum, { kernel }) => sum + kernel(0.5, 0.25, 0.25), 0)]);
  return { ...Object.fromEntries(entries), ...(imaginary && { i: sampled(imaginary) }) };
}

test.each([
  ["lambda*u(x) = int(t*u(t), t, 0, 1)", { 0: 1 }, { K: 0.25 }],
  ["int(t*u(t), t, 0, 1) = 2*u(x)*lambda", { 0: 1 }, { K: 0.125 }],
  ["u(x) = lambda*int(t*u(t), t, 0, 1)", { K: 0.25 }, { 0: 1 }],
  ["u(x) = int((1 + lambda*t)*u(t), t, 0, 1)", { K: 0.25 }, { 0: 1, K: -1 }],
  ["u(x)/lambda = int(t*u(t), t, 0, 1)", { K: 0.25 }, { 0: 1 }],
  ["(lambda - x)*u(x) = int(u(t), t, 0, 1)", { 0: 1 }, { 0: 0.5, K: 1 }],
  ["-u''(x) + int(t*u(t), t, 0, 1) = lambda*u(x)", { 0: 1 }, { 2: -1, K: 0.25 }],
  ["lambda*u(x) = i*x*u(x) + int((1 + i*t)*u(t), t, 0, 1)", { 0: 1 }, { K: 1, i: { 0: 0.5, K: 0.25 } }],
  ["i*lambda*u(x) = int(u(t), t, 0, 1)", { 0: 1 }, { i: { K: -1 } }],
])("%s has the mass %j and the operator %j", (equation, mass, operator) => {
  const problem = problemOf(equation);
  expect([sampled(problem.mass), sampled(problem.operator)]).toEqual([mass, operator]);
});

test("the kernel of Fox and Li has the modulus 4 and its phase", () => {
  const { operator } = parseProblem("lambda*u(x) = sqrt(16*i)*int(exp(-16*pi*i*(x-t)^2)*u(t), t, -1, 1)");
  fc.assert(
    fc.property(real(-1, 1), (x) => {
      const phase = Math.PI / 4 - 16 * Math.PI * x * x;
      expect([operator, operator.imaginary].map(({ terms }) => terms[0].kernel(x, 0, x))).toEqual(
        toDecimals([4 * Math.cos(phase), 4 * Math.sin(phase)], 12),
      );
    }),
  );
});

test("conditions, kinks and the count reach the problem", () => {
  const problem = problemOf("lambda*y(s) = -y''(s) + int(abs(s - 0.3)*min(s, t)*y(t), t, 0, 1)", {
    conditions: ["y(0) = 0", "y'(1) = 2*y(1)"],
    count: 3,
  });
  expect(problem).toMatchObject({
    unknowns: ["y"],
    count: 3,
    breakpoints: [0.3],
    operator: { terms: [{ splits: ["x"] }] },
  });
  expect(problem.conditions.map(({ left }) => left.length)).toEqual([1, 2]);
});

test("the answer lists the eigenvalues and each eigenfunction, in JSON and as text", () => {
  // The eigenfunctions are 1 and x.
  const u = solve("lambda*u(x) = int((1 + x*t)*u(t), t, -1, 1)", { method, count: 2, at: [0.5, 1] });
  const { eigenvalues, values, class: name } = JSON.parse(answerAsJson(u));
  expect([name, eigenvalues]).toEqual(["eigen", toDecimals([2, 2 / 3], 13)]);
  expect(values.map(({ unknown, mode, at }) => `${unknown} ${mode} ${at}`)).toEqual([
    "u 1 0.5",
    "u 1 1",
    "u 2 0.5",
    "u 2 1",
  ]);
  expect([values[0].value / u.at(1), values[2].value / values[3].value]).toEqual(toDecimals([1, 0.5], 13));
  expect(answerAsText(u)).toMatch(
    /^mode +lambda\n +1 +(2\.0|1\.9)\d+\n +2 +0\.6666\d+\n\n +x +u_1\(x\) +u_2\(x\)\n0\.5 /,
  );
});

test.each([
  ["u(x) = 1 + lambda*int(u(t), t, 0, 1)", {}, /has a term without the unknown/],
  ["lambda*u(x) = int(u(t) + t, t, 0, 1)", {}, /has a term without the unknown/],
  ["lambda*u(x) = int(u(t)^2, t, 0, 1)", {}, /not linear/],
  ["lambda*u(x) = int(conj(u(t)), t, 0, 1)", {}, /not linear/],
  ["lambda^2*u(x) = int(u(t), t, 0, 1)", {}, /A u = lambda B u/],
  ["lambda*u(x) = int(u(t), t, 0, 1)/lambda", {}, /A u = lambda B u/],
  ["u(x) = int(exp(lambda*t)*u(t), t, 0, 1)", {}, /A u = lambda B u/],
  ["u(x) = int(u(lambda*t), t, 0, 1)", {}, /A u = lambda B u/],
  ["lambda*u(x) = int(u(t) - u(x), t, 0, 1)", {}, /move it outside/],
  [["lambda*u(x) = v(x)", "v(x) = int(u(t), t, 0, 1)"], {}, /one function of one variable/],
  ["lambda*u(x) = u'(x)", { conditions: "u(0) = 1" }, /a condition has a term without the unknown/],
  ["lambda*u(x) = u'(x)", { conditions: "u(0) = i*u(1)" }, /conditions must be real/],
  ["lambda*u(x) = u'(x)", { conditions: "u(0) = lambda*u(1)" }, /may not hold lambda/],
  ["lambda*u(x) = int(u(t), t, 0, 1)", { guess: 1 }, /no guess/],
])("%s with %j is refused, with the reason and the advice", (equation, options, reason) => {
  const { code, message } = errorOf(() => problemOf(equation, options));
  expect([code, message]).toEqual(["unsupported-problem", expect.stringMatching(reason)]);
  expect(message).toContain("give it as a parameter: lambda=1");
});

test("--count is checked, and warned of where there is no eigenvalue", () => {
  const printed = (equation, count) => {
    const texts = [];
    run(["solve", equation, "--count", count, "--json"], { out: (text) => texts.push(text) });
    return JSON.parse(texts[0]);
  };
  expect(printed("lambda*u(x) = int(u(t), t, 0, 1)", "101").error.message).toMatch(/at most 100/);
  expect(printed("u(x) = 1 - int(u(t), t, 0, 1)", "2").warnings).toEqual([
    expect.stringMatching(/count is not used/),
  ]);
});
