import { fredholm, integralEquation, solve } from "@resolvent/core";
import { manufacture } from "@resolvent/core/testing";
import { coiflet, coifletByParts, coifletNystrom, coifletRule } from "@resolvent/wavelets";
import fc from "fast-check";
import { expect, test } from "vitest";
import { errorOf, near, real, toDecimals } from "../../../../test-support/helpers";
import { examples } from "../../src/papers/wang-coiflet/examples";
import { byParts, firstApproach, secondApproach } from "../../src/papers/wang-coiflet/paper";
import { gridError } from "../../src/reproduction/curves";
import { matrixOf } from "./splines";

const phi = coiflet();
const sum = (count, term) =>
  Array.from({ length: count }, (_, k) => term(k)).reduce((total, one) => total + one);
const errorsAt = (example, method, levels) =>
  levels.map((level) => gridError(example, method(level), 2 ** level));

test.each([2, 4, 6])("the filter of order %d satisfies its equations", (order) => {
  const { filter, centre } = coiflet({ order });
  const moment = (p, sign) => sum(3 * order, (k) => sign ** k * ((k - centre) / order) ** p * filter[k]);
  for (let p = 0; p < order; p++)
    expect([moment(p, -1), moment(p, 1)]).toEqual(toDecimals([0, p === 0 ? 2 : 0], 14));
  for (let lag = 0; lag < 3 * order; lag += 2)
    expect(sum(3 * order - lag, (k) => filter[k] * filter[k + lag])).toBeCloseTo(lag === 0 ? 2 : 0, 14);
});

test("the computed filter is that of 40-digit arithmetic, correctly rounded", () => {
  expect([0, 7, 17].map((k) => phi.filter[k])).toEqual([
    -0.00239263865728465, 1.1162662132576602, -0.00030583397359661954,
  ]);
});

test("the scaling function and its integrals have their values", () => {
  expect([6, 7, 8, 7.5].map(phi.at)).toEqual(
    toDecimals([-0.099332192664826, 1.138971295898296, -0.113651812654809, 0.528967061454273], 14),
  );
  expect([phi.integral(7), phi.integral(7, 2), phi.integral(7, 3), phi.integral(7.2, 3)]).toEqual(
    toDecimals([0.523464970697636, 0.094306555049046, -0.003787403970842, 0.027026106981916], 14),
  );
  expect([phi.at(-1e-30), phi.at(17.5), phi.integral(-2), phi.integral(20, 3)]).toEqual([0, 0, 0, 84.5]);
});

test("the translates reproduce the powers up to 5 from their samples", () => {
  fc.assert(
    fc.property(real(-2, 2), fc.nat(5), (x, p) => {
      expect(sum(25, (k) => (k - 13) ** p * phi.at(x - (k - 13) + 7))).toBeCloseTo(x ** p, 10);
    }),
  );
});

test("the first approach is exact to degree 6, and the second to degree 3", () => {
  const errorFor = (method, p) =>
    solve(integralEquation({ domain: [0, 1], terms: [{ kernel: (_, t) => t ** p, reads: [] }] }), method(3)).at(
      0,
    ) -
    1 / (p + 1);
  expect([0, 1, 2, 3, 4, 5, 6, 7].map((p) => errorFor(firstApproach, p))).toEqual([
    ...toDecimals(Array(7).fill(0), 14),
    near(-4.11e-6, 2e-3),
  ]);
  expect([0, 1, 2, 3, 4].map((p) => errorFor(secondApproach, p))).toEqual([
    ...toDecimals(Array(4).fill(0), 14),
    near(2.71e-5, 2e-3),
  ]);
});

test("the second approach has its weights, which are h away from the ends", () => {
  const weights = [...coifletRule({ level: 5 }).on([0, 32]).weights];
  expect([...weights.slice(0, 4), weights[16], weights[32]]).toEqual(
    toDecimals(
      [0.348593052358753, 1.245901792792795, 0.87907342087966, 1.026438452489454, 1, 0.348070504089341],
      13,
    ),
  );
});

test("the orders are 7 for the first approach, 5 for the second, and 3.5 on the root of example 2", () => {
  const orderOf = (example, method, level) =>
    Math.log2(errorsAt(example, method, [level, level + 1]).reduce((coarse, fine) => coarse / fine));
  expect(orderOf(examples[3], firstApproach, 5)).toBeGreaterThan(6.9);
  expect(orderOf(examples["4a"], firstApproach, 4)).toBeCloseTo(7, 0);
  expect(errorsAt(examples["4a"], secondApproach, [3, 4, 5, 6, 7])).toEqual(
    near([3.653e-4, 1.417e-5, 4.976e-7, 1.651e-8, 5.32e-10]),
  );
  expect(orderOf(examples[2], secondApproach, 6)).toBeCloseTo(3.5, 1);
});

const LOG = { kind: "log" };
const ROOT = { kind: "power", exponent: -0.5 };

test.each([
  [LOG, -0.008429536791604],
  [ROOT, 0.025586094317747],
])("the matrix holds the third integral of the kernel %j", (weight, third) => {
  // In the row of t = 0.2, the column of the node 1/2 is G - w I_3, and G is the entry for the kernel 0.
  const [plain, singular] = [0, 1].map(
    (factor) => matrixOf(fredholm({ domain: [0, 1], kernel: () => factor, weight }), byParts(4))[0],
  );
  const { weights } = coifletRule({ level: 4 }).on([0, 1]);
  expect((plain[3 + 8] - singular[3 + 8]) / weights[8]).toBeCloseTo(third, 14);
});

test("the first row of the block A has its values", () => {
  expect(matrixOf(examples[5].problem, byParts(3))[0].slice(0, 3)).toEqual(
    toDecimals([2.500402423538188, 0.689297662879503, 0.137927873256084], 14),
  );
});

const exponential = (weight) =>
  manufacture({ domain: [0, 1], equations: [{ exact: Math.exp, terms: [{ weight }] }] });

test("erratum: the published scheme does not converge to exp(x), and warns; at level 7 it is singular", () => {
  expect(errorsAt(exponential(LOG), byParts, [3, 4, 5])).toEqual(near([0.002, 0.004, 0.22], 0.25));
  expect(errorsAt(exponential(ROOT), byParts, [3, 4, 5])).toEqual(near([0.035, 8.8, 0.022], 0.05));
  expect(solve(examples[5].problem, byParts(3)).warnings[0]).toMatch(/does not converge/);
  expect(errorOf(() => solve(examples[5].problem, byParts(7))).code).toBe("singular-system");
});

test("with its points in the end cells it has order 3 on a smooth solution", { tags: ["long"] }, () => {
  const method = (level) => coifletByParts({ level, integrations: 3 });
  expect(errorsAt(exponential(LOG), method, [3, 4, 5, 6, 7, 8])).toEqual(
    near([1.782e-4, 2.698e-5, 3.564e-6, 4.623e-7, 5.887e-8, 7.431e-9], 5e-3),
  );
  expect(errorsAt(exponential(ROOT), method, [3, 4, 5, 6, 7, 8])).toEqual(
    near([1.158e-2, 1.816e-3, 9.74e-5, 7.419e-6, 6.936e-7, 7.235e-8], 5e-3),
  );
});

test("on a solution that is rough at the ends, one integration is right and three are wrong, with a warning", () => {
  const solved = (weight, options) =>
    solve(fredholm({ domain: [0, 1], forcing: () => 1, weight }), coifletByParts(options));
  expect([3, 4, 5, 6].map((level) => solved(LOG, { level }).at(0.5))).toEqual(
    toDecimals([0.352825, 0.352699, 0.35265, 0.352636], 6),
  );
  expect(solved(ROOT, { level: 8 }).at(0.5)).toBeCloseTo(-2.0215, 4);
  const wrong = solved(LOG, { level: 6, integrations: 3 });
  expect([wrong.at(0.5), wrong.warnings[0]]).toEqual([
    near(0.52, 0.03),
    expect.stringMatching(/smooth up to the ends/),
  ]);
});

test("example 4b has the second solution 7x", () => {
  const problem = { ...examples["4b"].problem, guess: [(x) => 6 * x] };
  expect(solve(problem, coifletNystrom({ level: 3 })).at(1)).toBeCloseTo(7, 12);
});
