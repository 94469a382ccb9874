// The picture of functions of one variable.

import * as Plot from "@observablehq/plot";
import type { Range } from "../problem/pieces";
import type { Column, Solved } from "../solver/protocol";
import { headingOf } from "./csv";
import { extentOf, labelWidth, tickLabel } from "./scale";

/** The number of colours that the style sheet defines. */
const COLOURS = 6;
/** Beside a pole, this share of the width is left out when the height is chosen. */
const NEAR_POLE = 0.015;

export function colourOf(index: number): string {
  return `var(--series-${index % COLOURS})`;
}

export function curves(solved: Solved, columns: readonly Column[], width: number): Element {
  const { axes, variables, names } = solved;
  const [points] = axes;
  const ends: Range = [points[0], points[points.length - 1]];
  const poles = points.filter((_, k) => columns.some(({ values }) => Math.abs(values[k]) === Infinity));
  const isClear = points.map((x) =>
    poles.every((pole) => Math.abs(x - pole) > NEAR_POLE * (ends[1] - ends[0])),
  );
  const [low, high] = extentOf(
    columns.flatMap(({ values }) => values.filter((_, k) => isClear[k])),
    Math.max(0, ...columns.map(({ error }) => error)),
  );
  const padding = (high - low) / 20;
  const marks = columns.map(({ name, part, values }) =>
    Plot.line(points, {
      x: points,
      y: values,
      stroke: colourOf(names.indexOf(name)),
      strokeWidth: 2,
      strokeDasharray: part === "im" ? "5 5" : undefined,
      clip: true,
    }),
  );
  const readings = columns.flatMap((column) =>
    points.map((x, k) => ({ x, y: column.values[k], heading: headingOf(column) })),
  );
  const brief = (value: number): string => tickLabel(Number(value.toPrecision(5)));
  return Plot.plot({
    width,
    height: Math.max(240, Math.min(360, 0.6 * width)),
    marginTop: 8,
    marginBottom: 40,
    marginLeft: labelWidth([low, high]),
    ariaLabel: `Plot of ${columns.map(headingOf).join(", ")} against ${variables[0]}`,
    x: {
      domain: ends,
      label: variables[0],
      labelAnchor: "center",
      labelArrow: false,
      tickFormat: tickLabel,
      tickSize: 0,
      tickPadding: 8,
      grid: true,
    },
    y: {
      domain: [low - padding, high + padding],
      label: null,
      ticks: 6,
      tickFormat: tickLabel,
      tickSize: 0,
      tickPadding: 8,
      grid: true,
    },
    marks: [
      Plot.ruleX(poles, { strokeDasharray: "2 4" }),
      ...marks,
      Plot.tip(
        readings.filter(({ y }) => y >= low - padding && y <= high + padding),
        Plot.pointer({
          x: "x",
          y: "y",
          title: ({ x, y, heading }) => `${heading} = ${brief(y)} at ${variables[0]} = ${brief(x)}`,
        }),
      ),
    ],
  });
}
