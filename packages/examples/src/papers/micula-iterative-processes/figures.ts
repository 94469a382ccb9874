import type { Rule } from "@resolvent/core";
import { mann, picard, type Scheme } from "@resolvent/iterative";
import { clenshawCurtis, closedChebyshev } from "@resolvent/quadrature";
import { curve, fractions } from "../../reproduction/curves";
import type { Example, Figure } from "../../reproduction/paper";
import { trapezoid } from "../../reproduction/rules";
import { delayEquation, examples } from "./examples";
import { nodalErrors } from "./runs";

type Plot = Omit<Figure, "id">;

const chebyshev = (degree: number) => (t: number) => Math.cos(degree * Math.acos(2 * t - 1));

function nodesOn(rule: Rule, degree: number): Plot {
  const series = [
    curve(`T_${degree}(2t - 1)`, fractions(200), chebyshev(degree)),
    curve("nodes", rule.on([0, 1]).nodes, chebyshev(degree)),
  ];
  return { title: `The nodes of the ${rule.name}`, series };
}

function errors(name: string, example: Example, rule: Rule, counts: number[], scheme: Scheme = picard()): Plot {
  const series = counts.map((steps) => {
    const { nodes, at } = nodalErrors(example, rule, { scheme, steps });
    return curve(`k = ${steps}`, nodes, at);
  });
  return { title: `Example ${name}, ${scheme.name}, ${rule.name}: the error`, series };
}

export function figures(): Figure[] {
  const mixed = (rule: Rule, ...counts: number[]): Plot => errors("2.14", examples["2.14"], rule, counts);
  const plots: Plot[] = [
    {
      title: "Chebyshev polynomials",
      series: [5, 6, 7].map((n) => curve(`T_${n}(2t - 1)`, fractions(200), chebyshev(n))),
    },
    nodesOn(closedChebyshev({ points: 7 }), 5),
    nodesOn(clenshawCurtis({ points: 7 }), 6),
    mixed(trapezoid(9), 1, 2, 3, 5),
    mixed(trapezoid(14), 1, 2, 3, 6),
    mixed(trapezoid(99), 1, 2, 3, 4, 7),
    mixed(clenshawCurtis({ points: 6 }), 1, 2, 3, 4),
    mixed(clenshawCurtis({ points: 10 }), 1, 2, 3, 4, 5, 6, 7, 8),
    mixed(clenshawCurtis({ points: 15 }), 1, 3, 5, 8, 10, 12, 13),
    errors("2.32", { ...examples["2.32"], problem: delayEquation(2) }, trapezoid(32), [8, 10], mann()),
    errors("2.36", examples["2.36"], trapezoid(24), [8, 10]),
    errors("2.37", examples["2.37"], trapezoid(24), [8, 10]),
  ];
  return plots.map((plot, k) => ({ id: `${k + 1}`, ...plot }));
}
