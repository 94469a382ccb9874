// What the report shows is what was solved: each statement's text against the functions of its example.

import { gaussLegendre } from "@resolvent/core";
import { pointWith, sidesOf, tensorGrid } from "@resolvent/core/toolkit";
import { parseProblem } from "resolvent";
import { describe, expect, test } from "vitest";
import { loadPresentation } from "../src/report/presentation";
import { loadRecord, paperIds } from "../src/reproduction/papers";

const papers = await Promise.all(
  paperIds().map(async (id) => ({
    id,
    presentation: await loadPresentation(id),
    examples: (await import(`../src/papers/${id}/examples.ts`)).examples ?? {},
  })),
);

function problemOf({
  equation,
  where = [],
  manufactured,
  domain = [0, 1],
  conditions,
  parameters,
  history,
  solution,
}) {
  const definitions = [...where, ...(manufactured ? ["f(x) = 0"] : [])].map((one) => one.split(" = "));
  const expanded = (text) => definitions.reduce((all, [call, body]) => all.replaceAll(call, `(${body})`), text);
  // The solution goes in as the guess, to come out as a function.
  const guess = solution && [solution].flat().map((one) => one.split(" = ")[1]);
  return parseProblem([equation].flat().map(expanded), { domain, conditions, parameters, history, guess });
}

/** No example has this solution, and it differs between unknowns and between axes. */
function trial(point, unknown, derivative) {
  const rate = 0.2 + 0.1 * unknown;
  const phase = [point].flat().reduce((sum, x, axis) => sum + x / (1 + axis), 0);
  return 0.4 * rate ** derivative * Math.exp(rate * phase);
}

/** Left minus right at the trial function. Both problems get the same nodes, so the rule need not be accurate. */
function residual(problem, { left, forcing, terms, outer }, x, withForcing) {
  const read =
    (t) =>
    ({ unknown, derivative, at = t }) => {
      const point = typeof at === "function" ? at(x, t) : at;
      return problem.history && point < problem.domain[0]
        ? problem.history[unknown](point)
        : trial(point, unknown, derivative);
    };
  const integrals = terms.map(({ from, to, weights, kernel, reads, nonlinearity, integrand }) => {
    const limit = (given, axis) => {
      const one = [given].flat()[axis];
      return one === "x" ? [x].flat()[axis] : typeof one === "function" ? one(x) : one;
    };
    const sides = sidesOf(problem).map((_, axis) => [limit(from, axis), limit(to, axis)]);
    const { nodes, weights: shares } = gaussLegendre({ points: 4 }).on([0, 1]);
    return tensorGrid(sides.map(() => [0, 1, 2, 3])).reduce((sum, indices) => {
      const coordinates = sides.map(([a, b], axis) => a + (b - a) * nodes[indices[axis]]);
      const [t, gap] = [coordinates, coordinates.map((one, axis) => [x].flat()[axis] - one)].map(pointWith);
      const values = reads.map(read(t));
      const factors = [
        ...sides.map(([a, b], axis) => (b - a) * shares[indices[axis]]),
        ...weights.map(({ kind, exponent, at = x }) =>
          kind === "log" ? Math.log(Math.abs(at - t)) : Math.abs(at - t) ** exponent,
        ),
        kernel?.(x, t, gap) ?? 1,
        integrand?.(x, t, ...values) ?? nonlinearity?.(t, ...values) ?? values[0] ?? 1,
      ];
      return sum + factors.reduce((product, factor) => product * factor);
    }, 0);
  });
  const local = left.map(
    (one) => (typeof one.coefficient === "function" ? one.coefficient(x) : one.coefficient) * read(x)(one),
  );
  const total = (values) => values.reduce((sum, value) => sum + value, 0);
  const right = outer ? outer.value(x, ...integrals, ...outer.reads.map(read(x))) : total(integrals);
  return total(local) - (withForcing ? forcing(x) : 0) - right;
}

const pointsOf = (problem) =>
  [0.13, 0.42, 0.77, 0.94].map((share) =>
    pointWith(sidesOf(problem).map(([a, b], axis) => a + (b - a) * share ** (1 + axis))),
  );

/** The largest relative difference between a statement and its example, in the equations, conditions and solution. */
function discrepancy(statement) {
  const { problem, exact } = statement.solved;
  const stated = problemOf(statement);
  const points = pointsOf(problem);
  const [shown, solved] = [stated, problem].map((one) => [
    ...sidesOf(one).flat(),
    ...one.equations.flatMap((equation) => {
      const values = points.map((x) => residual(one, equation, x, !statement.manufactured));
      // Any multiple of an equation is the same equation.
      return values.map((value) => (value * Math.sign(values[0])) / Math.hypot(...values));
    }),
    ...(one.conditions ?? []).map((condition) => residual(one, condition, points[0], true)),
  ]);
  if (statement.solution) {
    shown.push(...stated.guess.flatMap((formula) => points.map((x) => formula(x))));
    solved.push(...problem.unknowns.flatMap((_, unknown) => points.map((x) => exact(x, unknown))));
  }
  expect(shown).toHaveLength(solved.length);
  return Math.max(...shown.map((value, k) => Math.abs(value - solved[k]) / Math.max(1, Math.abs(solved[k]))));
}

const statementsOf = (paper) => papers.find(({ id }) => id === paper).presentation.statements;
const divergent = statementsOf("pseudo-log-wavelet").find(({ name }) => name === "1.5");

describe.each(papers)("$id", ({ id, presentation, examples }) => {
  test("every example that is solved or tabulated is stated", () => {
    const names = presentation.statements.flatMap(({ name }) => [name, name.split(",")[0]]);
    const tabulated = loadRecord(id).tables.flatMap(({ example }) => example?.split("-") ?? []);
    expect(names).toEqual(expect.arrayContaining([...Object.keys(examples), ...tabulated]));
    expect(presentation.statements.filter(({ equation, tex }) => !equation && !tex)).toEqual([]);
  });

  for (const statement of presentation?.statements.filter(({ equation }) => equation) ?? []) {
    if (statement === divergent) continue;
    test(`the text of example ${statement.name} is the equation and the solution of the code`, () => {
      expect(discrepancy(statement)).toBeLessThan(1e-13);
    });
  }
});

test("the pseudo-logarithmic Example 1.5 is refused as divergent, and is that of the code away from its pole", () => {
  expect(() => problemOf(divergent)).toThrow(/diverges/);
  const { problem, exact } = divergent.solved;
  const domain = [0, Math.PI];
  const equations = problem.equations.map((one) => ({
    ...one,
    terms: one.terms.map((term) => ({ ...term, from: 0 })),
  }));
  const equation = divergent.equation.replace("-pi, pi", "0, pi");
  const solved = { problem: { ...problem, domain, equations }, exact };
  expect(discrepancy({ ...divergent, equation, domain, solved })).toBeLessThan(1e-13);
});

test.each([
  ["forcing", "equation", "- x^2", "- x^3"],
  ["kernel", "equation", "x*t*", "x*t^2*"],
  ["nonlinearity", "equation", "sqrt(u(t))", "u(t)"],
  ["limit", "equation", "0, 1)", "0, x)"],
  ["solution", "solution", "2 -", "2.000001 -"],
])("a slip in the %s would be seen", (_, field, right, wrong) => {
  const [statement] = statementsOf("li-mean-value");
  expect(discrepancy({ ...statement, [field]: statement[field].replace(right, wrong) })).toBeGreaterThan(1e-8);
});
