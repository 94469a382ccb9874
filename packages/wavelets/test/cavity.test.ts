import { expect, test } from "vitest";
import { errorOf, near, toDecimals } from "../../../test-support/helpers";
import { cavityFlow, homotopy } from "../src/homotopy";

test("creeping flow is symmetric, with an eddy in each lower corner", () => {
  const { vortices, velocity, warnings } = cavityFlow({ reynolds: 0 });
  expect(vortices.map(({ streamFunction }) => Math.sign(streamFunction))).toEqual([-1, 1, 1]);
  expect([vortices[0].x, vortices[1].x + vortices[2].x]).toEqual(toDecimals([0.5, 1], 3));
  expect([...velocity(vortices[0].x, vortices[0].y)]).toEqual(toDecimals([0, 0], 4));
  expect(warnings).toEqual([]);
});

test("a lid that runs the other way mirrors the flow", { tags: ["long"] }, () => {
  const profile = (x) => Math.sin(Math.PI * x) ** 2 * (1 + x);
  const [right, left] = [profile, (x) => -profile(1 - x)].map((lid) => cavityFlow({ reynolds: 50, lid }));
  expect(left.streamFunction(0.3, 0.7)).toEqual(near(-right.streamFunction(0.7, 0.7), 1e-3));
  const slips = [right, cavityFlow({ reynolds: 50, lid: profile, level: 7 })].map(({ velocity }) =>
    Math.abs(velocity(0.3, 1)[0] - profile(0.3)),
  );
  expect(slips[1]).toBeLessThan(Math.min(slips[0] / 3, 1e-3));
});

test("only the product of the lid's speed and the Reynolds number shapes the flow", () => {
  const [slow, fast] = [1, 4].map((lid) => cavityFlow({ reynolds: 40 / lid, lid, level: 4 }));
  expect(fast.vorticity(0.4, 0.6)).toEqual(near(4 * slow.vorticity(0.4, 0.6), 1e-9));
});

test("a deep cavity stacks eddies that turn in opposite ways, at the rate of Moffatt (1964)", () => {
  // They decay as exp(-z depth), where z = 4.2124 + 2.2507 i solves sin z + z = 0.
  const [, first, second] = cavityFlow({ reynolds: 0, depth: 5, level: 7 }).vortices;
  expect(first.streamFunction / second.streamFunction).toEqual(
    near(-Math.exp((Math.PI * 4.2124) / 2.2507), 0.01),
  );
  expect(first.y - second.y).toEqual(near(Math.PI / 2.2507, 0.01));
});

test("a lid at rest leaves no vortex, and no doubt", () => {
  expect(cavityFlow({ reynolds: 100, lid: 0, level: 3 })).toMatchObject({ vortices: [], warnings: [] });
});

test("a nearby flow as the guess saves the continuation", { tags: ["long"] }, () => {
  const flow = cavityFlow({ reynolds: 400, level: 5 });
  const guess = cavityFlow({ reynolds: 380, level: 5 }).streamFunction;
  const again = cavityFlow({ reynolds: 400, level: 5, guess });
  expect(again.streamFunction(0.5, 0.5)).toBeCloseTo(flow.streamFunction(0.5, 0.5), 9);
  expect(again.iterations).toBeLessThan(flow.iterations / 2);
});

test("the homotopy iteration finds a control for itself, and the flow of Newton's method", {
  tags: ["long"],
}, () => {
  const [swept, root] = [homotopy(), undefined].map((solver) =>
    cavityFlow({ reynolds: 150, level: 4, solver }),
  );
  expect(swept.details.control).toBeGreaterThan(-1);
  expect(swept.streamFunction(0.5, 0.5)).toBeCloseTo(root.streamFunction(0.5, 0.5), 9);
});

test.each([
  ["invalid-option", /reynolds/, undefined],
  ["invalid-option", /reynolds/, { reynolds: -1 }],
  ["invalid-option", /"speed"/, { reynolds: 1, speed: 2 }],
  ["not-finite", /lid speed is Infinity at x = 0/, { reynolds: 1, lid: (x) => 1 / x }],
  ["diverged", /control nearer to 0/, { reynolds: 400, level: 5, solver: homotopy({ control: -0.5 }) }],
  ["not-converged", /at Re = \d+.*raise the level/, { reynolds: 2000, level: 4 }],
])("%s: %s", { tags: ["long"] }, (code, message, options) => {
  expect(errorOf(() => cavityFlow(options))).toMatchObject({ code, message: expect.stringMatching(message) });
});
