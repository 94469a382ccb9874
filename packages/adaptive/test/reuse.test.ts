import {
  boxEquation,
  complexEquation,
  eigenproblem,
  fredholm,
  gaussLegendre,
  integralEquation,
  maxError,
  nystrom,
  solve,
  solverFor,
  volterra,
} from "@resolvent/core";
import { meshPoints } from "@resolvent/core/toolkit";
import fc from "fast-check";
import { expect, test } from "vitest";
import { errorOf, real } from "../../../test-support/helpers";
import { adaptive } from "../src";

const { exp, sin, cos, abs, sqrt } = Math;
const unit = [0, 1];
const mean = fredholm({ domain: unit, kernel: () => 0.5 });
const withForcing = (problem, forcing) => ({ ...problem, equations: [{ ...problem.equations[0], forcing }] });

test.each([
  ["a Fredholm equation", fredholm({ domain: [-1, 2], kernel: (x, t) => 0.3 / (1 + (x - t) ** 2) })],
  [
    "a Volterra equation with Abel's weight",
    volterra({ domain: [0, 2], kernel: () => -1, weight: { kind: "power", exponent: -0.5 } }),
  ],
  [
    "a boundary value problem",
    integralEquation({
      domain: unit,
      left: [{ derivative: 2 }],
      terms: [{ kernel: (x, t) => exp(x - t) }],
      conditions: [
        { left: [{ at: 0 }], value: 1 },
        { left: [{ at: 1, derivative: 1 }], value: -2 },
      ],
    }),
  ],
])("kept factors give what a fresh solve gives, within the estimates, for %s", (_, problem) => {
  const solver = solverFor(problem, adaptive());
  solver((x) => cos(5 * x));
  let reused = 0;
  fc.assert(
    fc.property(real(0, 4), real(-3, 3), (rate, size) => {
      const forcing = (x) => size * sin(rate * x + 1);
      const [kept, fresh] = [solver(forcing), solve(withForcing(problem, forcing), adaptive())];
      reused += kept.details?.reused ?? 0;
      expect(maxError(problem, kept, fresh.at)).toBeLessThan(10 * (kept.errorEstimate + fresh.errorEstimate));
      expect(kept.errorEstimate).toBeLessThan(1e-12);
    }),
    { numRuns: 10 },
  );
  expect(reused).toBeGreaterThan(7);
});

test.each([
  ["a spike between the nodes", (x) => exp(-1e7 * (x - 0.3) ** 2), sqrt(Math.PI / 1e7)],
  ["a layer at an end", (x) => exp(-1e7 * x), 1e-7],
  ["a kink", (x) => abs(x - 0.3), 0.29],
  ["a root", sqrt, 2 / 3],
  ["a fast wave", (x) => cos(100 * x), sin(100) / 100],
])("a kept mesh is not trusted with %s", { tags: ["long"] }, (_, forcing, area) => {
  const solver = solverFor(mean, adaptive());
  expect([exp, cos].map((one) => solver(one).details?.reused)).toEqual([undefined, 1]);
  const solution = solver(forcing);
  expect(
    maxError(mean, solution, (x) => forcing(x) + area, [1e-8, 0.3001, ...meshPoints(unit, 97)]),
  ).toBeLessThan(1e-12);
});

test("any method and any equation will do, with nothing kept", () => {
  const square = fredholm({ domain: unit, nonlinearity: (_, u) => (u * u) / 8 });
  const box = boxEquation({ domain: [unit, unit], terms: [{ kernel: () => 0.5 }] });
  const solver = solverFor(square, adaptive());
  expect([1.5, 0.875].map((level) => solver(() => level).at(0))).toEqual(
    [2, 1].map((root) => expect.closeTo(root, 12)),
  );
  expect(solverFor(mean, nystrom(gaussLegendre({ points: 3 })))((x) => x).at(0)).toBeCloseTo(0.5, 14);
  expect(solverFor(box, adaptive())(([x]) => x).at([0, 0])).toBeCloseTo(0.5, 13);
});

test("a complex equation takes the two parts of a forcing", () => {
  const solver = solverFor(complexEquation({ domain: unit, terms: [{ kernel: () => [0, 1] }] }), adaptive());
  solver([exp, sin]);
  expect(solver([() => 0, () => 2]).at(0.3)).toEqual([expect.closeTo(-1, 13), expect.closeTo(1, 13)]);
});

test("a bad forcing is named, and does no harm to the next", () => {
  const solver = solverFor(mean, adaptive());
  solver(exp);
  const codes = [() => Number.NaN, [exp, exp], 3].map((forcing) => errorOf(() => solver(forcing)).code);
  expect(codes).toEqual(["not-finite", "invalid-problem", "invalid-problem"]);
  expect(solver(() => 1).at(0)).toBeCloseTo(2, 13);
  expect(errorOf(() => solverFor(eigenproblem({ domain: unit, terms: [{}] }), adaptive())).code).toBe(
    "invalid-problem",
  );
});
