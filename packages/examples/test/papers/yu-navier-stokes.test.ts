import { cavityFlow, homotopy, solveBoundaryValues } from "@resolvent/wavelets/homotopy";
import { parseHTML } from "linkedom";
import { expect, test } from "vitest";
import { errorOf, near, toDecimals } from "../../../../test-support/helpers";
import { SPECTRAL } from "../../src/papers/yu-navier-stokes/benchmark";
import { helmholtz, oscillator, plate, smoothCavity } from "../../src/papers/yu-navier-stokes/examples";
import {
  bumpError,
  drivenCavity,
  extremaOf,
  flowErrors,
  oscillatorError,
} from "../../src/papers/yu-navier-stokes/measures";
import { contourLines } from "../../src/reproduction/contours";
import { draw } from "../../src/reproduction/draw";

test("lifting by a cubic or less is the method of boundary functions", { tags: ["long"] }, () => {
  const errors = [2, 3, 4, 5, 6].map((power) =>
    oscillatorError("Mixed", { lifting: oscillator.lifting(power) }),
  );
  expect(errors).toEqual(near([7.92e-14, 7.92e-14, 1.53e-15, 4.46e-13, 4.19e-12], 2e-3));
});

test.each([
  ["a Neumann problem", helmholtz(-1), "repaired", [3.5909e-8, 1.412e-10]],
  ["a Neumann problem", helmholtz(-1), "published", [2.3265e-5, 1.5313e-6]],
  ["Example 2", helmholtz(Math.PI ** 2), "repaired", [2.109e-4, 5.1545e-5]],
  ["Example 3", plate, "repaired", [1.5254e-11, 6.4476e-14]],
])("%s has the independent errors with the corner terms as %s (%#)", (_, problem, variant, errors) => {
  expect([5, 6].map((level) => bumpError(solveBoundaryValues(problem, { level, variant })))).toEqual(
    near(errors),
  );
});

test("erratum: Examples 1a and 2 have no unique solution, and are the ones that get a warning", () => {
  const problems = [oscillator.problem("Neumann"), helmholtz(Math.PI ** 2), oscillator.problem("Mixed"), plate];
  const solutions = problems.map((problem) => solveBoundaryValues(problem));
  expect(solutions.map(({ warnings }) => /no unique/.test(warnings.join()))).toEqual([
    true,
    true,
    false,
    false,
  ]);
  // 3e8 in the Euclidean norm, without scaling.
  expect(Math.abs(Math.log10(solutions[0].condition / 3e8))).toBeLessThan(1);
});

test("with its corrected source, Example 4 converges to its stated solution", () => {
  const options = smoothCavity.options(100);
  expect(options.source(0.25, 0.75)).toBeCloseTo(-406.2265625, 9);
  const [coarse, fine] = [5, 6].map((level) => flowErrors(cavityFlow({ ...options, level }))["ErrSQ psi"]);
  expect([coarse, fine]).toEqual(near([1.018e-10, 1.5151e-12]));
});

test("one sweep from rest has the independent value and last term", () => {
  const solver = homotopy({ control: -0.13, order: 5, steps: 1 });
  const { streamFunction, history } = cavityFlow({ reynolds: 100, level: 3, solver });
  expect([streamFunction(0.5, 0.75), history[0].lastTerm]).toEqual(
    toDecimals([-0.0502009436, 0.0244305613], 9),
  );
});

test("at Re = 100 the sweeps reach Newton's flow with a control within 0.85, and diverge beyond", {
  tags: ["long"],
}, () => {
  const guess = drivenCavity(95, 6).streamFunction;
  const swept = (control) => cavityFlow({ reynolds: 100, guess, solver: homotopy({ control, order: 1 }) });
  expect(swept(-0.75).streamFunction(0.5, 0.5)).toBeCloseTo(drivenCavity(100, 6).streamFunction(0.5, 0.5), 10);
  expect(errorOf(() => swept(-0.95)).code).toBe("diverged");
});

test("the vorticity at the middle of the lid is the independent one", { tags: ["long"] }, () => {
  const found = [100, 400, 1000].map((reynolds) => drivenCavity(reynolds, 6).vorticity(0.5, 1));
  expect(found).toEqual(toDecimals([-6.4964, -9.8003, -14.8427], 4));
});

test.each([
  [100, 7, 0.1035057],
  [100, 8, 0.10351984],
  [400, 7, 0.11373098],
  [400, 8, 0.11397335],
  [1000, 7, 0.11768539],
  [1000, 8, 0.11878034],
  [2000, 6, 0.11915017],
])(
  "at Re = %i and level %i the least stream function is -%d",
  { timeout: 400_000 },
  (reynolds, level, size) => {
    expect(extremaOf(drivenCavity(reynolds, level)).psi_min).toBeCloseTo(-size, 7);
  },
);

test("at Re = 1000 and level 8 the flow is the spectral benchmark's", { timeout: 400_000 }, () => {
  const { vortices, velocity } = drivenCavity(1000, 8);
  const { x, y, streamFunction } = SPECTRAL.vortex;
  expect(vortices[0].streamFunction).toEqual(near(streamFunction, 0.002));
  expect([vortices[0].x, vortices[0].y]).toEqual(toDecimals([x, y], 3));
  for (const [along, u] of SPECTRAL.u) expect(Math.abs(velocity(0.5, along)[0] - u)).toBeLessThan(2e-3);
  for (const [along, v] of SPECTRAL.v) expect(Math.abs(velocity(along, 0.5)[1] - v)).toBeLessThan(2e-3);
});

test.each([
  [10, 5],
  [100, 6],
  [400, 7],
  [1000, 8],
])("Re = %i is resolved at level %i, and one lower gets a warning", { timeout: 400_000 }, (reynolds, level) => {
  expect([level - 1, level].map((at) => drivenCavity(reynolds, at).warnings)).toEqual([
    [expect.stringMatching(/too coarse/)],
    [],
  ]);
});

test("erratum: at Re = 1000 and j = 6 the method is 3% from the benchmark, not within four digits", () => {
  const { vortices, warnings } = drivenCavity(1000, 6);
  expect(1 - vortices[0].streamFunction / SPECTRAL.vortex.streamFunction).toBeCloseTo(0.032, 3);
  expect(warnings).toHaveLength(1);
});

test("contours lie on their level, of either sign, and a drawing keeps a label as text", () => {
  const hills = (x, y) => Math.sin(2 * Math.PI * x) * Math.sin(Math.PI * y);
  const series = contourLines("<script>", hills, [-0.5, 0.5]);
  expect(series.map(({ points }) => new Set(points.map((point) => hills(...point).toFixed(2))))).toEqual([
    new Set(["-0.50"]),
    new Set(["0.50"]),
  ]);
  const { document } = parseHTML(
    draw({ id: "1", title: "</title>&", series, axes: { x: "x", y: "y", kind: "map" } }),
  );
  expect([...document.querySelectorAll("text")].map(({ textContent }) => textContent)).toContain("<script>");
  expect(document.querySelector("title").textContent).toBe("</title>&");
  expect(document.querySelectorAll('[aria-label="line"] path')).toHaveLength(2);
});
