// A table shows each value to the digits that its own error supports.

import fc from "fast-check";
import { expect, test } from "vitest";
import { real } from "../../../test-support/helpers";
import { formatColumn } from "../src";

const column = (...pairs) => formatColumn(pairs.map(([value, error]) => ({ value, error })));

test.each([
  [Math.PI, 2e-4, "3.142"],
  [Math.PI, 1e-3, "3.142"],
  [Math.PI, 0, "3.14159265358979"],
  [Math.PI, undefined, "3.14159265358979"],
  [Math.SQRT2, 0.05, "1.4"],
  [Math.PI * 1e-19, 2e-24, "3.1416e-19"],
  [Math.PI * 1e-19, undefined, "3.14159265358979e-19"],
  [Math.PI * 1e12, 0.5, "3.141592653590e+12"],
  [9.996e-19, 1e-21, "1.000e-18"],
  [-1e-9, 2e-4, "0.000"],
  [0, 0, "0.000000000000000"],
  [[1, -0.25], 2e-4, "1.000 - 0.250i"],
  [[1, -1e-9], 2e-4, "1.000 + 0.000i"],
  [[1, Infinity], undefined, "1.000000000000000 + inf i"],
  [-Infinity, undefined, "-inf"],
  [0.75, 29, "0.75 ± 29"],
  [0.75, Infinity, "0.75 ± inf"],
])("%j with the error %s is %s", (value, error, text) => {
  expect(column([value, error])).toEqual([text]);
});

test("a column is aligned at its points", () => {
  expect(column([0, 0], [-12.3456, 1e-2], [0.123456, 1e-5], [1e-40, 1e-42], [Infinity])).toEqual([
    "  0.000000000000000",
    "-12.35             ",
    "  0.12346          ",
    "  1.00e-40         ",
    "inf                ",
  ]);
});

test("a small value beside larger ones is zero or rounds up, to its last digit", () => {
  const texts = column([5e-19, 1e-21], [3e-22, 1e-21], [-7e-22, 1e-21]);
  expect(texts.map((text) => text.trim())).toEqual(["5.00e-19", "0e-21", "-1e-21"]);
});

test("at any size, the last digit is the last that the error supports", () => {
  const power = fc.integer({ min: -280, max: 280 });
  fc.assert(
    fc.property(real(1, 10), fc.boolean(), power, real(2, 14), (digits, isNegative, exponent, accuracy) => {
      const value = (isNegative ? -digits : digits) * 10 ** exponent;
      const error = 10 ** (exponent - accuracy);
      const [text] = column([value, error]);
      const [, decimals = "", shift = 0] = text.match(/^-?\d+(?:\.(\d+))?(?:e([-+]\d+))?$/);
      const unit = 10 ** (Number(shift) - decimals.length);
      expect(unit / error).toBeGreaterThan(0.999);
      expect(unit / error).toBeLessThan(10.001);
      expect(Math.abs(Number(text) - value) / unit).toBeLessThan(0.7);
    }),
  );
});
