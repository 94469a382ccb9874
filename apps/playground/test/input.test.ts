import fc from "fast-check";
import { expect, test } from "vitest";
import { BLANK, FIELDS } from "../src/problem/draft";
import { draftFrom, LinkError, linkTo } from "../src/problem/link";
import { parametersOf, sliderOf, withValue } from "../src/problem/parameters";
import { attempt } from "../src/solver/attempt";
import { equallySpaced, finitePart, traced } from "../src/solver/grid";
import { eigenvaluesAsCsv, samplesAsCsv } from "../src/view/csv";
import { extentOf } from "../src/view/scale";

const draft = (entries) => ({ ...BLANK, equation: "u(x) = 1 + int(x*t*u(t), t, 0, 1)", ...entries });

test("a link restores any text", () => {
  const text = fc.string({ unit: "grapheme" }).filter((one) => !one.includes("\ufffd"));
  fc.assert(
    fc.property(fc.record(Object.fromEntries(FIELDS.map((field) => [field, text]))), (texts) => {
      const original = draft({ ...texts, method: "nystrom", settings: { cells: "2^3", rule: "tanh-sinh" } });
      expect(draftFrom(new URL(linkTo(original), "http://localhost").hash)).toEqual(original);
    }),
  );
});

// Never change this link: users hold others like it.
const FIRST_LINK =
  "#equation=u%28x%29+%3D+k%0Av&domain=0%2C+10&conditions=c&parameters=k%3D1&tolerance=1e-8&guess=g&history=h" +
  "&count=3&at=0&range=0%2C1&method=nystrom&set.cells=16&v=1";

test("a link of version 1 keeps its meaning", () => {
  expect(draftFrom(FIRST_LINK)).toEqual({
    equation: "u(x) = k\nv",
    domain: "0, 10",
    conditions: "c",
    parameters: "k=1",
    tolerance: "1e-8",
    guess: "g",
    history: "h",
    count: "3",
    at: "0",
    range: "0,1",
    method: "nystrom",
    settings: { cells: "16" },
  });
});

test("a link is refused wherever it was cut short", () => {
  const link = linkTo(draftFrom(FIRST_LINK));
  for (let end = 1; end < link.length; end++) expect(() => draftFrom(link.slice(0, end))).toThrow(LinkError);
});

test.each([
  ["#equation=u&v=2", "newer version"],
  ["#equation=%E0%A4&v=1", "damaged"],
  ["#domain=0,1&domain=0,2&v=1", "damaged"],
  ["#__proto__=x&v=1", "does not know"],
  ["#set.cells=4&v=1", "does not know"],
  ["#method=constructor&v=1", "names a method"],
  ["#method=nystrom&set.rule=none&v=1", "Its rule"],
])("the link %s is refused", (link, reason) => {
  expect(() => draftFrom(link)).toThrow(reason);
});

test("a link past the limit is refused", () => {
  expect(() => draftFrom(`#equation=${"x".repeat(50_000)}&v=1`)).toThrow("longer than");
});

test.each([
  ["equation", "\n  u(x) = int(v(t), t, 0, 1)\n v(x) = «sinn»(x)"],
  ["equation", "u(x) = 1 +«»"],
  ["domain", " [0, 2*«pie»]"],
  ["domain", "«0, 1, 2»"],
  ["conditions", "u(0) = «q»"],
  ["parameters", "a = 1\nb = 2*«c» in [0, 1]"],
  ["parameters", "a = 1\n«a» = 2"],
  ["parameters", "a = 1 in «[2, 0]»"],
  ["parameters", "«a»"],
  ["guess", "x*«y»"],
  ["tolerance", "«2»"],
  ["count", "«1.5»"],
  ["at", "min(0, 1), «half»"],
  ["range", "«0, 2»"],
])("a mistake in the %s is placed: %j", (field, marked) => {
  const [before, text, after] = marked.split(/[«»]/);
  expect(attempt(draft({ [field]: before + text + after }))).toMatchObject({
    kind: "mistake",
    piece: { field, start: before.length, text },
  });
});

test("a slider rewrites its own line and keeps its range, and a formula has none", () => {
  const given = draft({ parameters: "a = -2\nb = a/2\nc = 9 in [0, 1]" });
  expect(parametersOf(given).map((parameter) => sliderOf(parameter)?.range)).toEqual([
    [-4, 0],
    undefined,
    [0, 9],
  ]);
  expect(withValue(given, "a", -0.5)).toBe("a = -0.5 in [-4, 0]\nb = a/2\nc = 9 in [0, 1]");
});

test.each([
  ["a thin layer", (x) => Math.exp(-1e4 * x)],
  ["a wave that vanishes at every end and middle of the first cells", (x) => Math.sin(400 * Math.PI * x)],
])("the plot follows %s", (_, curve) => {
  const { points } = traced((x) => [curve(x)], [0, 1], [1e-13]);
  const gaps = points
    .slice(1)
    .map((b, k) => Math.abs(curve((points[k] + b) / 2) - (curve(points[k]) + curve(b)) / 2));
  expect(Math.max(...gaps)).toBeLessThan(0.03);
});

test("the plot owns up to detail that it cannot follow, and does not follow rounding", () => {
  expect(traced((x) => [Math.sin(1e6 * x)], [0, 1], [1e-13]).complete).toBe(false);
  expect(traced((x) => [1 + 1e-15 * Math.sin(1e6 * x)], [0, 1], [1e-13]).points).toEqual(
    equallySpaced([0, 1], 200),
  );
});

test("of an infinite domain, the part is shown where the solution changes", () => {
  expect(finitePart((x) => [3 + Math.exp(-(x - 1) / 100)], [1, Infinity])).toEqual([1, 501]);
  expect(finitePart((x) => [Math.exp(-x * x)], [-Infinity, Infinity])).toEqual([-3, 3]);
  expect(finitePart((x) => [Math.sin(x)], [-Infinity, 0])).toEqual([-20, 0]);
});

test("the CSV of a complex solution on a rectangle pairs each point with its value", () => {
  const solved = attempt(draft({ equation: "w(p, q) = p + i*q^2", domain: "0, 1\n2, 3" }));
  const [head, ...rows] = samplesAsCsv(solved).trimEnd().split("\r\n");
  expect(head).toBe("p,q,re(w),im(w)");
  expect(rows).toHaveLength(81 * 81);
  const errors = rows
    .map((row) => row.split(",").map(Number))
    .map(([p, q, re, im]) => Math.hypot(re - p, im - q * q));
  expect(Math.max(...errors)).toBeLessThan(1e-11);
});

test("real and complex eigenvalues share their columns", () => {
  expect(eigenvaluesAsCsv([2, [1, -3]])).toBe("mode,re(lambda),im(lambda)\r\n1,2,0\r\n2,1,-3\r\n");
  expect(eigenvaluesAsCsv([2])).toBe("mode,lambda\r\n1,2\r\n");
});

test("a tiny solution fills the picture, and rounding error does not", () => {
  expect(extentOf([1e-20, 3e-20, Infinity], 1e-35)).toEqual([1e-20, 3e-20]);
  expect(extentOf([-1e-17, 3e-17], 1e-15)).toEqual([-0.1, 0.1]);
  expect(extentOf([5, 5 + 1e-15], 0)).toEqual([4.5, expect.closeTo(5.5, 12)]);
});

test.each([1e-19, 1e12])("a solution of size %d fills the picture, whether it varies or not", (size) => {
  const extentFor = (forcing) => {
    const { columns } = attempt(draft({ equation: `u(x) = ${size}*${forcing}`, domain: "0, 1" }));
    return extentOf(columns[0].values, columns[0].error).map((end) => end / size);
  };
  expect(extentFor("(1 + x)")).toEqual([expect.closeTo(1, 9), expect.closeTo(2, 9)]);
  expect(extentFor("2")).toEqual([expect.closeTo(1.8, 9), expect.closeTo(2.2, 9)]);
});
