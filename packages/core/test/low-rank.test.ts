import fc from "fast-check";
import { expect, test } from "vitest";
import { anyDomain, errorOf, real } from "../../../test-support/helpers";
import {
  boxEquation,
  composite,
  fredholm,
  gaussLegendre,
  integralEquation,
  lowRank,
  maxError,
  productIntegration,
  solve,
} from "../src";
import { methodChecks } from "../src/testing";

const midpoint = (cells) => composite(gaussLegendre({ points: 1 }), cells);

for (const { title, run } of methodChecks({
  method: (cells) => lowRank(midpoint(cells)),
  resolutions: [32, 64],
  order: 2,
}))
  test(title, run);

const box = [
  [1, 2],
  [-1, 1],
  [0, 0.5],
];

test("it gives the solution of the plain rule, at the nodes and between them", () => {
  fc.assert(
    fc.property(
      anyDomain,
      anyDomain,
      real(0, 3),
      fc.integer({ min: 1, max: 12 }),
      (first, second, rate, cells) => {
        const problem = boxEquation({
          domain: [first, second],
          forcing: ([x, y]) => Math.sin(x + y),
          terms: [
            {
              kernel: (_x, _t, [d, e]) => 0.05 / (1 + rate * (d * d + 2 * e * e)),
              nonlinearity: ([t], u) => Math.cos(t + u),
            },
          ],
        });
        const [compressed, plain] = [lowRank, productIntegration].map((method) =>
          solve(problem, method([midpoint(cells), midpoint(5)])),
        );
        expect(maxError(problem, compressed, plain.at)).toBeLessThan(1e-12);
      },
    ),
    { numRuns: 10 },
  );
});

test("it finds the rank from a number of kernel values that is linear in the nodes", () => {
  let calls = 0;
  const kernel = ([x, y, z], [t, s, r]) => {
    calls++;
    return (Math.sin(x * y + t - s * r) + z * t) / 4;
  };
  const { details } = solve(
    boxEquation({ domain: box, forcing: () => 1, terms: [{ kernel }] }),
    lowRank(midpoint(40)),
  );
  expect(details).toEqual({ nodes: 64000, rank: 3 });
  expect(calls).toBeLessThan(15 * 64000);
});

test.each([
  ["a kernel that is 0", () => 0],
  ["a kernel that lives in one corner", (x, t) => (x > 0.97 && t < 0.03 ? 9 : 0)],
  ["a ridge that is one node wide", (x, t) => 0.3 + 200 * Math.exp(-1e8 * (x - t) ** 2)],
  ["such a ridge across the diagonal", (x, t) => 0.3 + 200 * Math.exp(-1e8 * (x + t - 1) ** 2)],
  ["one row that stands out", (x, t) => 0.3 + t * Math.exp(-1e8 * (x - 100.5 / 400) ** 2)],
  ["blocks of very different sizes", (x, t) => (x < 0.5 ? (t < 0.5 ? 1 : 0) : t < 0.5 ? 0 : 1e-9 * t)],
])("%s is not missed", { tags: ["long"] }, (_, kernel) => {
  const problem = fredholm({ domain: [0, 1], forcing: (x) => 1 + x, kernel });
  const [compressed, plain] = [lowRank, productIntegration].map((method) =>
    solve(problem, method(midpoint(400))),
  );
  expect(maxError(problem, compressed, plain.at, [0, 100.5 / 400, 0.7, 0.99, 1])).toBeLessThan(1e-12);
});

test("a guess chooses among solutions", () => {
  const solutionNear = (start) =>
    solve(
      fredholm({ domain: [0, 1], forcing: () => 0.16, nonlinearity: (_, u) => u * u, guess: () => start }),
      lowRank(midpoint(4)),
    ).at(0);
  expect([solutionNear(0), solutionNear(1)]).toEqual([expect.closeTo(0.2, 14), expect.closeTo(0.8, 14)]);
});

test("a guess is kept even where one step would carry it far away, and two terms may share a factor", () => {
  const term = { kernel: () => 10, nonlinearity: (_, u) => Math.sin(u) };
  const problem = integralEquation({ domain: [0, 1], guess: () => 3.1, terms: [term, term] });
  expect(solve(problem, lowRank(midpoint(4))).at(0)).toBeCloseTo(2.99146, 5);
});

test.each([1, 1e-30])(
  "at amplitude %d it warns if the small values of a kernel, which it drops, matter",
  (size) => {
    const kernel = (x, t) => (Math.exp(x - t) / 100 + Math.cos(x - t)) / 80;
    const { warnings } = solve(
      fredholm({ domain: [0, 40], forcing: () => size, kernel }),
      lowRank(gaussLegendre({ points: 100 })),
    );
    expect(warnings[0]).toMatch(/Compressing the kernel/);
  },
);

test("a rank that does not fit in memory is refused", { tags: ["long"] }, () => {
  const terms = [{ kernel: (_x, _t, [d, e, f]) => 1 / (1 + d * d + e * e + f * f) }];
  expect(errorOf(() => solve(boxEquation({ domain: box, terms }), lowRank(midpoint(128))))).toMatchObject({
    code: "limit-exceeded",
    message: expect.stringMatching(/rank above 16/),
  });
});
