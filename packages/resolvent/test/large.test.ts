import { expect, test } from "vitest";
import { solve } from "../src";
import { json, love } from "./command";

const memory = "u(x) = cos(x) + (cos(x) + sin(x) - exp(-x))/2 - int(exp(t - x)*u(t), t, 0, x)";

test("a typed convolution on a long domain takes history sums, with no method named", () => {
  const { status, details, values, errorEstimate } = json(
    "solve",
    memory,
    "--domain",
    "0,2000",
    "--at",
    "1999",
  );
  expect(status).toBe(0);
  expect(details).toHaveProperty("convolutionSteps");
  expect(errorEstimate).toBeLessThan(1e-12);
  expect(values[0].value).toBeCloseTo(Math.cos(1999), 12);
});

test.each(["nystrom", "product-integration"])(
  "%s takes more unknowns than a matrix would hold",
  { tags: ["long"] },
  (method) => {
    const { details, values, errorEstimate } = json(
      "solve",
      love,
      "--method",
      method,
      "--set",
      "cells=1200",
      "--at",
      "0.5",
    );
    expect(details).toHaveProperty("compressedEntries");
    expect(errorEstimate).toBeLessThan(1e-12);
    expect(values[0].value).toBeCloseTo(solve(love).at(0.5), 12);
  },
);

test("a complex equation is marched as the system of its parts", { tags: ["long"] }, () => {
  const options = { domain: [0, 100], method: "product-integration", settings: { cells: 500 } };
  const u = solve("u(x) = 1 + i*int(u(t), t, 0, x)", options);
  const [re, im] = u.at(100);
  expect(u.details).toEqual({ convolutionSteps: 500 });
  expect(Math.hypot(re - Math.cos(100), im - Math.sin(100))).toBeLessThan(
    Math.min(1e-11, 10 * u.errorEstimate),
  );
});

test.each([
  [love, "cells=100000"],
  [love, "cells=1e9"],
  ["u(x) = 1 + int(sin(x*u(t)), t, 0, 1)", "cells=100000"],
])("%s with %s is past a limit", (equation, setting) => {
  const result = json("solve", equation, "--method", "nystrom", "--set", setting);
  expect(result).toMatchObject({ status: 2, error: { code: "limit-exceeded" } });
});
