// A figure as an SVG file that stands alone.

import * as Plot from "@observablehq/plot";
import { parseHTML } from "linkedom";
import type { Figure } from "./paper";

const SVG = "http://www.w3.org/2000/svg";
const COLOURS = ["#2f5fc4", "#d9480f", "#2b8a3e", "#862e9c", "#b08800", "#0b7285", "#c2255c", "#495057"];
const [WIDTH, LINE_HEIGHT] = [520, 15];

export function draw({ title, series, axes }: Figure): string {
  const isMap = axes?.kind === "map";
  const isLogarithmic = axes?.kind === "logarithmic";
  const labels = [...new Set(series.map(({ label }) => label))];
  const colourOf = (label: string): string => COLOURS[labels.indexOf(label) % COLOURS.length];
  const marginTop = 36 + LINE_HEIGHT * (1 + Math.ceil(labels.length / 2));
  const caption = (text: string, line: number, style: Plot.TextOptions): Plot.Markish =>
    Plot.text([text], { frameAnchor: "top-left", dy: 8 + line * LINE_HEIGHT - marginTop, ...style });

  const { document } = parseHTML("<html></html>");
  const svg = Plot.plot({
    document,
    width: WIDTH,
    height: marginTop + (isMap ? WIDTH - 40 : 340),
    marginTop,
    marginLeft: 60,
    marginRight: 20,
    marginBottom: 40,
    style: { background: "white", color: "black", fontSize: "11px" },
    x: { label: axes?.x, labelArrow: false, labelAnchor: "center", ...(isMap && { domain: [0, 1] }) },
    y: {
      label: axes?.y,
      labelArrow: false,
      labelAnchor: "center",
      grid: !isMap,
      inset: isMap ? 0 : 8,
      ...(isLogarithmic && { type: "log", tickFormat: "0.0e" }),
      ...(isMap && { domain: [0, 1] }),
    },
    marks: [
      caption(title, 0, { fontWeight: "bold", fontSize: 12 }),
      labels.map((label, k) =>
        caption(label, 1.5 + Math.floor(k / 2), { fill: colourOf(label), dx: (k % 2) * 220 }),
      ),
      series.map(({ label, points, dots }) => {
        const shown = points.filter(([, y]) => !isLogarithmic || y > 0);
        const stroke = colourOf(label);
        return dots ? Plot.dot(shown, { stroke }) : Plot.line(shown, { stroke, strokeWidth: isMap ? 1 : 1.5 });
      }),
      Plot.frame(),
    ],
  });
  svg.setAttribute("xmlns", SVG);
  // Plot's style sheet is for a page. The title takes its place, for screen readers.
  svg
    .querySelector("style")
    ?.replaceWith(Object.assign(document.createElementNS(SVG, "title"), { textContent: title }));
  // A tenth of a pixel is enough.
  for (const path of Array.from(svg.querySelectorAll("path[d]")))
    path.setAttribute("d", path.getAttribute("d")?.replace(/(\.\d)\d+/g, "$1") ?? "");
  return svg.outerHTML;
}
