// The picture of a function on a rectangle, or on one layer of a box.

import * as Plot from "@observablehq/plot";
import { equallySpaced } from "../solver/grid";
import type { Column, Solved } from "../solver/protocol";
import { headingOf } from "./csv";
import { element } from "./dom";
import { extentOf, labelWidth, tickLabel } from "./scale";

/** All the layers of a box share one scale of colours. */
export function contourMap(solved: Solved, column: Column, layer: number, room: number): Element {
  const { axes, variables } = solved;
  const [across, up, deep = [0]] = axes;
  const [x1, x2, y1, y2] = [across[0], across[across.length - 1], up[0], up[up.length - 1]];
  const values = up.flatMap((_, j) =>
    across.map((_, i) => column.values[(i * up.length + j) * deep.length + layer]),
  );
  const [low, high] = extentOf(column.values, column.error);
  const color = { type: "linear", scheme: "viridis", domain: [low, high] } as const;
  // Plot takes each sample for the middle of a cell, so the cells reach half a step beyond the domain.
  const [dx, dy] = [(across[1] - x1) / 2, (up[1] - y1) / 2];
  const grid = {
    width: across.length,
    height: up.length,
    x1: x1 - dx,
    x2: x2 + dx,
    y1: y1 - dy,
    y2: y2 + dy,
    clip: true,
  };
  const axis = { labelAnchor: "center", labelArrow: false, tickFormat: tickLabel, ticks: 5 } as const;
  const width = Math.min(room, 440);
  const marginLeft = labelWidth([y1, y2]) + 12;
  const map = Plot.plot({
    width,
    height: 0.85 * width,
    marginTop: 8,
    marginBottom: 40,
    marginLeft,
    ariaLabel: `Map of ${headingOf(column)} over ${variables[0]} and ${variables[1]}`,
    x: { ...axis, domain: [x1, x2], label: variables[0] },
    y: { ...axis, domain: [y1, y2], label: variables[1] },
    color,
    marks: [
      Plot.raster(values, grid),
      Plot.contour(values, {
        ...grid,
        thresholds: equallySpaced([low, high], 12).slice(1, -1),
        stroke: "white",
        strokeOpacity: 0.35,
      }),
    ],
  });
  const key = Plot.legend({
    color,
    label: headingOf(column),
    width,
    marginLeft,
    marginRight: 20,
    ticks: 4,
    tickFormat: tickLabel,
  });
  return element("div", { className: "map" }, key, map);
}
