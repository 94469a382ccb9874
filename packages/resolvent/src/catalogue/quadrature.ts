import {
  collocation,
  legendreSpace,
  type Method,
  nystrom,
  productIntegration,
  type Rule,
} from "@resolvent/core";
import { meshPoints, requireDenseSize } from "@resolvent/core/toolkit";
import { marching, successiveApproximation } from "@resolvent/iterative";
import { gaussTuran, meanValue, randomShifts, richardson } from "@resolvent/quadrature";
import { type Definition, entry, type Options } from "./entry";
import { byDimension, cellRule, compositeRule, RULE_OPTIONS } from "./rules";

const ON_A_RULE: Readonly<Record<string, (rule: Rule) => Method>> = {
  "product-integration": productIntegration,
  nystrom,
  iteration: successiveApproximation,
  marching,
};

export const QUADRATURE: readonly Definition<Options>[] = [
  entry({
    name: "mean-value",
    package: "@resolvent/quadrature",
    papers: ["li-mean-value"],
    summary: "The mean of the Nyström solutions of shifted rectangle rules. Order 2.",
    options: {
      cells: { summary: "Equal cells", default: 64 },
      shifts: {
        summary: "Where each rule's node lies in a cell, from 0 to 1",
        default: Array.from({ length: 11 }, (_, k) => k / 10),
      },
      random: { summary: "If not 0, this many random shifts are taken instead", default: 0 },
      seed: { summary: "The seed of the random shifts", default: 1 },
    },
    create: ({ cells, shifts, random, seed }) =>
      meanValue({ cells, shifts: random === 0 ? shifts : randomShifts({ count: random, seed }) }),
  }),
  entry({
    name: "gauss-turan",
    package: "@resolvent/quadrature",
    papers: [],
    summary:
      "Piecewise polynomial collocation with the Gauss-Turán rule, whose derivatives come from the text.",
    options: {
      points: { summary: "Nodes in each cell", default: 4 },
      s: { summary: "Each node takes the derivatives up to order 2s", default: 2 },
      cells: { summary: "Equal cells", default: 4 },
      degree: { summary: "The degree on each cell", default: 7 },
    },
    create({ points, s, cells, degree }) {
      requireDenseSize(cells * (degree + 1));
      const fractions = meshPoints([0, 1], cells);
      return collocation(
        {
          name: `polynomials of degree ${degree} on ${cells} cells`,
          on: (interval) => legendreSpace(meshPoints(interval, fractions), { degree }),
        },
        { rule: gaussTuran({ points, s }) },
      );
    },
  }),
  entry({
    name: "richardson",
    package: "@resolvent/quadrature",
    papers: [],
    summary: "Richardson extrapolation of a method as its cells are halved, with an error estimate.",
    options: {
      of: { summary: "The method", default: "product-integration", choices: Object.keys(ON_A_RULE) },
      rule: { ...RULE_OPTIONS.rule, default: "newton-cotes" },
      points: { ...RULE_OPTIONS.points, default: 2 },
      cells: { ...RULE_OPTIONS.cells, default: [16, 3, 1] },
      orders: { summary: "The powers of h to remove, one for each halving", default: [2, 4, 6] },
    },
    create: ({ of, rule, points, cells, orders }) =>
      byDimension(cells, (coarsest) =>
        richardson({
          method: (count) => ON_A_RULE[of](compositeRule(cellRule(rule, points), count)),
          resolutions: [0, ...orders].map((_, halvings) => coarsest * 2 ** halvings),
          orders,
        }),
      ),
  }),
];
