// On a fine grid the adaptive solver compresses a kernel that is no product. The plain rule is the reference.

import { adaptive } from "@resolvent/adaptive";
import { boxEquation, gaussLegendre, maxError, productIntegration, solve } from "@resolvent/core";
import { expect, test } from "vitest";

const { abs, cos, exp, sin } = Math;
const RECTANGLE = [
  [1, 2],
  [-0.5, 0.25],
];
const waves = (x) => sin(28 * x[0] + 6 * x[0] * x[1]) * cos(44 * x[1]);
const bell = (_x, _t, gap) => 0.4 / (1 + gap[0] ** 2 + 2 * gap[1] ** 2 + (gap[2] ?? 0) ** 2);

function counted(spec) {
  const count = { calls: 0 };
  const terms = spec.terms.map((term) => ({
    ...term,
    kernel(x, t, gap) {
      count.calls++;
      return term.kernel(x, t, gap);
    },
  }));
  return { problem: boxEquation({ domain: RECTANGLE, ...spec, terms }), count };
}

test.each([
  [
    "a function of the distance",
    { forcing: waves, terms: [{ kernel: bell, nonlinearity: (_, u) => u * u }] },
    40,
  ],
  [
    "a kernel that couples x on one axis with t on the other",
    {
      forcing: (x) => sin(80 * x[0]) * cos(100 * x[1]),
      terms: [{ kernel: (x, t) => 0.3 * cos(9 * x[0] * t[1] - 7 * x[1] * t[0]) + 0.1 * exp(x[1] * t[1]) }],
    },
    44,
  ],
  [
    "a kernel in a box",
    {
      domain: [...RECTANGLE, [0, 0.5]],
      forcing: ([x, y, z]) => sin(4 * x + 5 * y * z + 3 * y + 7 * z),
      terms: [{ kernel: bell }],
    },
    12,
  ],
])("%s is compressed, and gives the solution of the plain rule", { tags: ["long"] }, (_, spec, points) => {
  const { problem, count } = counted(spec);
  const u = solve(problem, adaptive());
  // The last two grids alone would take twice this many values.
  expect(count.calls).toBeLessThan(u.size * points ** problem.domain.length);
  const plain = solve(problem, productIntegration(gaussLegendre({ points })));
  expect(u.warnings).toEqual([]);
  expect(maxError(problem, u, (x) => plain.at(x))).toBeLessThan(2 * u.errorEstimate);
});

test("a sum of products, with a kink and a limit at t = x, gives the solution of its terms one by one", {
  tags: ["long"],
}, () => {
  const kernels = [
    (_x, _t, [d, e]) => exp(-d - abs(e)) / 2,
    (x, t, [, e]) => (cos(x[0] * t[0]) * (1 + abs(e))) / 3,
  ];
  const sum = (...args) => kernels[0](...args) + kernels[1](...args);
  const [whole, parts] = [[sum], kernels].map((list) =>
    counted({ forcing: waves, terms: list.map((kernel) => ({ kernel, to: ["x", 0.25] })) }),
  );
  const [u, reference] = [whole, parts].map(({ problem }) => solve(problem, adaptive()));
  expect(whole.count.calls).toBeLessThan(u.size ** 2 / 2);
  expect(u.warnings).toEqual([]);
  expect(maxError(whole.problem, u, (x) => reference.at(x))).toBeLessThan(
    u.errorEstimate + reference.errorEstimate,
  );
});
