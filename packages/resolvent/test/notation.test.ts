import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { errorOf, real } from "../../../test-support/helpers";
import { parseProblem, ResolventError, solve } from "../src";

const forcingOf = (formula, options = {}) =>
  parseProblem(`u(x) = ${formula}`, { domain: [-3, 3], ...options }).equations[0].forcing;

test.each([
  ["-x^2", -4],
  ["x^3^2", 512],
  ["x^-1", 0.5],
  ["-x^-x", -0.25],
  ["1 - x - 3", -4],
  ["8/x/2", 2],
  ["1/x*4", 2],
  ["1 – 10e–1÷x", 0.5],
  ["3*-x + +1", -5],
  ["1e2 + .5 + 2. + 1.5E-1*x", 102.8],
  ["2*e - e^x", 2 * Math.E - Math.E ** 2],
  ["x**2 − 2×π·x + ln(x)", 4 - 4 * Math.PI + Math.LN2],
  ["min(3, x, 5) +\n\tmax(x, 7)", 9],
  ["step(x - 2) + step(-x) + sign(-x)", 0],
])("%j at x = 2 is %d", (formula, value) => expect(forcingOf(formula)(2)).toBeCloseTo(value, 13));

test("any formula means what it does in ordinary arithmetic, with no more brackets than it needs", () => {
  const wrap = (node, level) => (node.level < level ? `(${node.text})` : node.text);
  const levels = { "+": 0, "-": 0, "*": 1 };
  const { formula } = fc.letrec((tie) => ({
    formula: fc.oneof(
      { maxDepth: 5 },
      fc.constant({ text: "x", level: 4, at: (x) => x }),
      fc.integer({ min: 0, max: 3 }).map((n) => ({ text: `${n}`, level: 4, at: () => n })),
      tie("formula").map((a) => ({ text: `-${wrap(a, 2)}`, level: 2, at: (x) => -a.at(x) })),
      tie("formula").map((a) => ({ text: `cos(${a.text})^2`, level: 3, at: (x) => Math.cos(a.at(x)) ** 2 })),
      tie("formula").map((a) => ({
        text: `${wrap(a, 1)}/(1 + x^2)`,
        level: 1,
        at: (x) => a.at(x) / (1 + x * x),
      })),
      ...Object.entries({ "+": (p, q) => p + q, "-": (p, q) => p - q, "*": (p, q) => p * q }).map(
        ([sign, operate]) =>
          fc.tuple(tie("formula"), tie("formula")).map(([a, b]) => ({
            text: `${wrap(a, levels[sign])} ${sign} ${wrap(b, levels[sign] + 1)}`,
            level: levels[sign],
            at: (x) => operate(a.at(x), b.at(x)),
          })),
      ),
    ),
  }));
  fc.assert(
    fc.property(
      formula,
      real(-1, 1),
      ({ text, at }, x) => void expect(forcingOf(text)(x)).toBeCloseTo(at(x), 9),
    ),
    { numRuns: 300 },
  );
});

describe("a mistake is shown by a caret under its place, with advice", () => {
  // The text between « and » is the place.
  test.each([
    ["u(x) = 2«x» + int(u(t), t, 0, 1)", "Write 2*x"],
    ["u(x) = (1 + x)«(»1 - x) + int(u(t), t, 0, 1)", "Write (...)*(...)"],
    ["u(x) = «x»(1 + x) + int(u(t), t, 0, 1)", "Write x*(...)"],
    ["u(x) = 1 + int(«sinn»(t)*u(t), t, 0, 1)", "Did you mean sin?"],
    ["«sqtr»(x) + u(x) = int(u(t), t, 0, 1)", "Did you mean sqrt?"],
    ["u(x) = sin «x»", "as in sin(x)"],
    ["u(x) = 1 + int«(»u(t), t, 0, 1", "never closed"],
    ["u(x) = 1 + int(sin«(»t*u(t), t, 0, 1)", "never closed"],
    ["u(x) = 1 + int(u(t)/«(»1 + t, t, 0, 1)", "never closed"],
    ["u«(»x = 1", "never closed"],
    ["u(x) = (1 + x)«)»", "closes nothing"],
    ["u(x) = «c»*int(u(t), t, 0, 1)", "as a parameter: c=1"],
    ["u(x) = «Pi»*int(u(t), t, 0, 1)", "Did you mean pi?"],
    ["u(x) = int(«xt»*u(t), t, 0, 1)", "Did you mean x*t?"],
    ["u(x) = «t» + int(u(t), t, 0, 1)", "only inside its integral"],
    ["u(x) = int(u(t), t, 0, «t»)", "only inside its integral"],
    ["u(x) = «f»(x) + int(u(t), t, 0, 1)", "Write out its formula"],
    ["u(x) = 1 + int(«v»(t), t, 0, 1)", "add an equation"],
    ["u(x) = int(u(x), «x», 0, 1)", "another name"],
    ["u(x) = «int»(u(t), 0, 1)", "int(integrand, variable, from, to)"],
    ["u(x) = int(u(t) «dt», 0, 1)", "int(integrand, t, from, to)"],
    ["u(x) = int(«u», t, 0, 1)", "as in u(t)"],
    ["u(x) = int(«u»(x, t), t, 0, 1)", "takes 1 argument"],
    ["u(x) = 0«,»5", "0.5"],
    ["u(x) = «|»x|", "abs("],
    ["u(x) = «sin»'(x)", "Only an unknown takes a prime"],
    ["u(x) = besselj(«x», 1)", "whole number"],
    ["u(x) = x«/»(2 - 2)", "divides by zero"],
    ["u(x) = «log»(-1)", "not a finite real number"],
    ["u(x) = «inf»", "only be a limit"],
    ["u(x) = 1 «=» 2", "one equals sign"],
    ["u(x) + 1«»", "needs an equals sign"],
    ["u(x) = 1 +«»", "ends where"],
  ])("%s", (marked, advice) => {
    const [before, place, after] = marked.split(/[«»]/);
    const error = errorOf(() => solve(before + place + after, { domain: [0, 1] }));
    expect(error).toMatchObject({ code: "syntax", explanation: expect.stringContaining(advice) });
    expect(error.message.split("\n").slice(-2)).toEqual([
      `  ${before}${place}${after}`,
      `  ${" ".repeat(before.length)}${"^".repeat(place.length || 1)}`,
    ]);
  });

  test("in a long text with line breaks, whose quotation is cut to the surroundings", () => {
    const [, , line, carets] = errorOf(() =>
      solve(`u(x) = ${"x +\n".repeat(80)}oops${" + 1".repeat(80)}`),
    ).message.split("\n");
    expect(line.length).toBeLessThan(120);
    expect(line.slice(carets.indexOf("^"), carets.length)).toBe("oops");
  });

  test("in a condition or a guess", () => {
    const equation = "u'(x) = int(u(t), t, 0, 1)";
    expect(errorOf(() => solve(equation, { conditions: "u(x) = 1" })).place).toMatchObject({
      text: "u(x) = 1",
      start: 2,
    });
    expect(errorOf(() => solve(equation, { guess: "1 + y" })).place).toMatchObject({ text: "1 + y", start: 4 });
  });
});

test.each([
  ["y(t) = 1 - int(y(s), s, 0, t)", "y"],
  ["i(t) + int(i(tau), tau, 0, t) = 1", "i"],
  ["1 - int(φ(ξ), ξ, 0, r) = φ(r)", "φ"],
  ["gamma(t) = 1 - int(gamma(x), x, 0, t)", "gamma"],
  ["constructor(__proto__) = 1 - int(constructor(process), process, 0, __proto__)", "constructor"],
  ["rescue(v0) = 1 - int(rescue(p0), p0, 0, v0)", "rescue"],
])("names are free: %s", (equation, unknown) => {
  expect(solve(equation, { domain: [0, 1] }).at(1, unknown)).toBeCloseTo(Math.exp(-1), 13);
});

test("a parameter may be a formula in earlier ones, and may hide a built-in name", () => {
  expect(forcingOf("gamma*lambda + e", { parameters: { e: 3, gamma: "2*e", lambda: "gamma + 1" } })(0)).toBe(
    45,
  );
});

test("no text gives anything but a problem or a typed error", () => {
  const pieces = [
    "u(x)",
    "u(t)",
    "u'(0)",
    "int(",
    "pv(",
    ",t,0,1)",
    ",t,0,x)",
    "sin(",
    "log(",
    "abs(",
    "sqrt(",
    "(",
    ")",
    ",",
    "=",
    "+",
    "-",
    "*",
    "/",
    "^",
    "x",
    "t",
    "0",
    "2",
    "0.5",
    "(x-t)",
    "inf",
    "i",
    "`${",
    "');",
    "\u001b",
  ];
  const soup = fc.array(fc.constantFrom(...pieces), { maxLength: 9 }).map((parts) => parts.join(""));
  const texts = fc.oneof(
    fc.string({ unit: "binary" }),
    soup,
    soup.map((text) => `u(x)=${text}`),
    soup.map((text) => `u(x)=int(${text}*u(t),t,0,1)`),
  );
  fc.assert(
    fc.property(texts, (text) => {
      try {
        expect(parseProblem(text, { domain: [0, 1] }).kind).toBe("interval");
      } catch (error) {
        expect(error).toBeInstanceOf(ResolventError);
        expect(error.message).not.toContain("\u001b");
      }
    }),
    { numRuns: 3000 },
  );
});

test.each([
  ["length", `u(x) = 1${" ".repeat(10_000)}`],
  ["nesting", `u(x) = ${"(".repeat(65)}1${")".repeat(65)}`],
  ["nested signs", `u(x) = ${"-".repeat(900)}1`],
  ["operators", `u(x) = ${"1+".repeat(1001)}1`],
])("a text past the limit on %s is refused", (_, text) =>
  expect(errorOf(() => solve(text)).code).toBe("limit-exceeded"),
);

test("a text just within the limits is read", () => {
  expect(forcingOf(`${"x+".repeat(999)}x`)(1)).toBe(1000);
  expect(forcingOf(`${"1/x+".repeat(499)}1`)(1)).toBe(500);
  expect(forcingOf(`${"abs(".repeat(62)}x${")".repeat(62)}`)(-1)).toBe(1);
});
