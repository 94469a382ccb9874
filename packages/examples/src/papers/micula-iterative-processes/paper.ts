import { gaussLobatto, type Rule } from "@resolvent/core";
import { mann } from "@resolvent/iterative";
import { clenshawCurtis, integrationMatrix, newtonCotes } from "@resolvent/quadrature";
import { type ComputedCell, grid, labelled, type Paper } from "../../reproduction/paper";
import { trapezoid } from "../../reproduction/rules";
import { fractionalConstants, symmetricConstants } from "./constants";
import { examples } from "./examples";
import { figures } from "./figures";
import { nodalErrors } from "./runs";

const RULES: Readonly<Record<string, (points: number) => Rule>> = {
  trapezoid: (points) => trapezoid(points - 1),
  uniform: (points) => newtonCotes({ points }),
  lobatto: (points) => gaussLobatto({ points }),
  "clenshaw-curtis": (points) => clenshawCurtis({ points }),
};

function volterraFredholm(rule: string, runs: (readonly [points: number, steps: number])[]): ComputedCell[] {
  const rows = labelled(runs, ([points, steps]) => `${rule} nodes=${points} k=${steps}`);
  return grid(
    "text-ex2.14",
    rows,
    [["max error", RULES[rule]]],
    ([points, steps], ruleOf) => nodalErrors(examples["2.14"], ruleOf(points), { steps }).largest,
  );
}

/** The weights, nodes and error constants for five inner nodes. */
function quadratureTables(): ComputedCell[] {
  const families = ["uniform", "lobatto", "clenshaw-curtis"].map((name) => {
    const { nodes } = RULES[name](7).on([0, 1]);
    return [name, { nodes, ...integrationMatrix(nodes) }] as const;
  });
  const indices = [0, 1, 2, 3, 4, 5, 6];
  const [upperLimits, nodes] = [
    labelled(indices.slice(1), (j) => `j=${j}`),
    labelled(indices, (k) => `nu=${k}`),
  ];
  return [
    ...families.flatMap(([name, { weights }]) =>
      grid(`text-weights-${name}`, upperLimits, nodes, (j, k) => weights.get(j, k)),
    ),
    ...grid("text-nodes", nodes, families.slice(1), (k, family) => family.nodes[k]),
    ...grid("text-omega", upperLimits, families, (j, { remainders }) => remainders[j]),
  ];
}

const listed = (table: string, constants: Record<string, number>): ComputedCell[] =>
  Object.entries(constants).map(([row, computed]) => ({ table, row, column: "value", computed }));

export const paper: Paper = {
  cells: () => [
    ...grid(
      "1",
      labelled([1, 5, 10], (steps) => `k=${steps}`),
      [["max error", trapezoid(18)]],
      (steps, rule) => nodalErrors(examples["2.26"], rule, { scheme: mann(), steps }).largest,
    ),
    ...volterraFredholm("trapezoid", [
      [10, 5],
      [15, 6],
      [100, 7],
    ]),
    ...volterraFredholm("clenshaw-curtis", [
      [6, 2],
      [6, 3],
      [6, 4],
      [10, 7],
      [15, 10],
      [15, 12],
    ]),
    ...quadratureTables(),
    ...listed("text-ex2.36", symmetricConstants()),
    ...listed("text-ex2.37", fractionalConstants()),
  ],
  figures,
};
