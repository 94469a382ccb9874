import { dot, indicesFrom } from "@resolvent/core/toolkit";
import fc from "fast-check";
import { expect, test } from "vitest";
import { anyDomain, near, real, toDecimals } from "../../../test-support/helpers";
import { derivativeAtIntegers, halfLineIntegrals, wholeLineIntegrals } from "../src/coiflet/connection";
import { connectionCoefficients } from "../src/homotopy";
import { axisOf } from "../src/homotopy/axis";
import { alongAxes, banded, dense, product, transposed } from "../src/homotopy/banded";
import { samplingMatrix } from "../src/homotopy/connection";
import { modesOf } from "../src/homotopy/modes";
import { polynomial } from "./manufactured";

test.each([
  [0, [1.1389712959, 1, 0, 0.4504168341, 0.0962323685]],
  [1, [-0.2337310122, 0, 0.8679423062, -0.6486278064, -0.7448329997]],
  [2, [-13.3812568036, -3.6150093349, 2.2618765432, -1.4790285564, 1.8981532011]],
  [3, [-1.0929161406, 0, -2.4936598499, 15.2681824954, 0.3769367473]],
  [4, [-2.6837223111, 31.0408545439, -24.8639568906, 17.8791455778, -28.4575270372]],
])("the constants of derivative %i are those of an independent computation", (derivative, expected) => {
  const [whole, half] = [wholeLineIntegrals(derivative), halfLineIntegrals(derivative)];
  expect([derivativeAtIntegers(derivative)(7), whole(0), whole(1), half(-7, -7), half(-7, -6)]).toEqual(
    toDecimals(expected, 9),
  );
});

test.each([1, 2, 3, 4])(
  "on the whole line, derivative %i has its parity and gives a constant exactly 0",
  (d) => {
    const integrals = indicesFrom(-16, 33).map(wholeLineIntegrals(d));
    expect(integrals.toReversed()).toEqual(
      toDecimals(
        integrals.map((entry) => (-1) ** d * entry),
        16,
      ),
    );
    expect(integrals.reduce((sum, entry) => sum + entry)).toBe(0);
  },
);

test("on the half line, a first derivative integrates by parts", () => {
  const [integral, phi] = [halfLineIntegrals(1), derivativeAtIntegers(0)];
  for (const m of indicesFrom(-17, 20)) {
    for (const n of indicesFrom(-17, 20))
      expect(integral(m, n) + integral(n, m)).toBeCloseTo(-phi(-m) * phi(-n), 11);
  }
});

const quintic = fc.array(real(-1, 1), { minLength: 6, maxLength: 6 });

test("the connection coefficients of any interval, and the derivatives at the nodes, are exact for quintics", () => {
  fc.assert(
    fc.property(anyDomain, quintic, quintic, fc.nat(4), ([a, b], first, second, derivative) => {
      const [r, s] = [polynomial(first), polynomial(second)];
      const fractions = indicesFrom(-9, 32).map((k) => k / 16);
      const [rs, ss] = [r, s].map((f) => fractions.map((t) => f(t)));
      const matrix = connectionCoefficients([a, b], { level: 4, derivative });
      const found = dot(
        ss,
        matrix.to2DArray().map((row) => dot(row, rs)),
      );
      const taylor = (f, from) => indicesFrom(0, 6).map((k) => f(0, from + k) / [1, 1, 2, 6, 24, 120][k]);
      const exact = taylor(r, derivative).reduce(
        (sum, left, i) =>
          sum +
          dot(
            second,
            indicesFrom(i + 1, 6).map((power) => left / power),
          ),
        0,
      );
      expect(found * (b - a) ** (derivative - 1)).toBeCloseTo(exact, 11 - 2 * derivative);
      const sampled = alongAxes([samplingMatrix(16, derivative)], Float64Array.from(rs));
      expect([...sampled].map((entry) => entry * 16 ** derivative)).toEqual(
        toDecimals(
          fractions.slice(9, 26).map((t) => r(t, derivative)),
          11 - derivative,
        ),
      );
    }),
    { numRuns: 30 },
  );
});

const clamped = (level) =>
  axisOf(
    level,
    [0, 1].map(() => [0, 1].map((derivative) => ({ derivative, robin: 0 }))),
  );

test("the matrices of a clamped axis start as those of an independent computation", () => {
  const starts = [0, 2, 4].map((d) =>
    [...clamped(3).galerkin(d).rows[0].entries.subarray(0, 2)].map((entry) => entry * 8 ** (d - 1)),
  );
  expect(starts).toEqual(
    near(
      [
        [0.1293859949, -0.0031910457],
        [-26.96455107, 17.66490531],
        [17619.1845, -12354.14038],
      ],
      2e-8,
    ),
  );
});

test("their least eigenvalue approaches the 500.5639 of a clamped beam", () => {
  const least = [4, 5].map((level) => Math.min(...modesOf(clamped(level), 4).diagonal(4)) * 16 ** level);
  expect(least).toEqual(toDecimals([500.4259, 500.5591], 4));
});

test("banded matrices multiply, transpose and act along two axes as dense ones do", () => {
  const band = (rows, columns) =>
    fc
      .array(fc.integer({ min: -3, max: 3 }), { minLength: rows * columns, maxLength: rows * columns })
      .map((entries) =>
        banded(
          rows,
          columns,
          (i) => [i - 2, i + 1],
          (i, k) => entries[i * columns + k],
        ),
      );
  fc.assert(
    fc.property(band(5, 6), band(6, 7), band(6, 7), (left, middle, right) => {
      const expected = dense(left).mmul(dense(middle)).mmul(dense(right).transpose()).to1DArray();
      expect([...dense(product(left, middle, transposed(right))).storage]).toEqual(toDecimals(expected, 12));
      expect([...alongAxes([left, right], dense(middle).storage)]).toEqual(toDecimals(expected, 12));
    }),
  );
});
