import type { Basis, Mesh, Space } from "@resolvent/core";
import {
  indicesFrom,
  lazily,
  meshPoints,
  NOTABLE_LOSS,
  rejectUnknown,
  requireOptions,
} from "@resolvent/core/toolkit";
import { cellsOf, DEFAULT_CELLS } from "../mesh";
import { overshootWarnings } from "../overshoot";
import { type FunctionSystem, requireSystem } from "../systems/function-system";
import { polynomials } from "../systems/products";
import { resolvingDegree } from "../systems/resolution";
import { fewestCells, firstNodeOf, type Stencil } from "./stencils";

/** The options of {@link localSolvability} and {@link localSplines}. */
export interface LocalSplineOptions {
  /** Default 32. */
  readonly cells?: Mesh;
  /** Default: the cubic polynomials. */
  readonly system?: FunctionSystem;
  /** Default "centred". */
  readonly stencil?: Stencil;
}

/**
 * Local splines: on each cell, the member of a function system that meets the values at some nearby nodes. The
 * coefficients are those values.
 *
 * The order is the size of the system, and its span is reproduced exactly. The spline is continuous, but its
 * derivative is not, so it does not suit integro-differential equations. On a stiff Volterra equation, centred
 * stencils are unstable: take the stencil "right", or B-splines.
 *
 * @example
 * import { collocation, fredholm, solve } from "@resolvent/core";
 * import { localSplines, polynomials } from "@resolvent/splines";
 * const love = fredholm({ domain: [-1, 1], forcing: () => 1, kernel: (x, t) => 1 / (Math.PI * (1 + (x - t) ** 2)) });
 * solve(love, collocation(localSplines({ system: polynomials(7), cells: 40 }))).at(0); // => 1.919031993
 */
export function localSplines(options: LocalSplineOptions = {}): Basis {
  requireOptions("localSplines", options);
  const { cells = DEFAULT_CELLS, system = polynomials(4), stencil = "centred", ...rest } = options;
  rejectUnknown("localSplines", rest);
  requireSystem(system);
  const firstNode = firstNodeOf(stencil, system.size);
  const { count, fractions, text } = cellsOf(cells, fewestCells(stencil, system.size));
  return {
    name: `local splines from ${system.name} on ${text}, with ${typeof stencil === "string" ? stencil : "given"} stencils`,
    on: (interval) => localSpaces(meshPoints(interval, fractions), system)((cell) => firstNode(cell, count)),
  };
}

/** A system that polynomials of this degree do not resolve on a cell counts as not smooth. */
const HIGHEST_DEGREE = 40;

/** The spaces on some nodes, one for each choice of the first node of each cell. They share their stencils. */
export function localSpaces(
  nodes: readonly number[],
  system: FunctionSystem,
): (first: (cell: number) => number) => Space {
  const { size: order } = system;
  const last = nodes.length - 1;
  const stencils = lazily((first) => system.cardinals(nodes.slice(first, first + order)));
  const widths = nodes.slice(1).map((end, cell) => end - nodes[cell]);
  const widest = widths.reduce((best, width, cell) => (width > widths[best] ? cell : best), 0);
  const degrees = [0, widest, last - 1].map((cell) =>
    resolvingDegree(
      stencils(Math.min(cell, last + 1 - order)),
      order,
      [nodes[cell], nodes[cell + 1]],
      HIGHEST_DEGREE,
    ),
  );

  function warnings(space: Space): string[] {
    const loss = indicesFrom(0, last + 2 - order).reduce(
      (most, first) => Math.max(most, stencils(first).condition),
      1,
    );
    const lost =
      `The ${system.name} are nearly dependent on cells this short, so up to ${Math.round(Math.log10(loss))} digits ` +
      "may be lost. Take fewer cells, or a built-in system.";
    const rough =
      `The ${system.name} are not smooth on every cell, so a Gauss rule integrates them inexactly. Take more cells, ` +
      "or the tanh-sinh rule if they are singular at an end.";
    return [
      ...(loss * Number.EPSILON > NOTABLE_LOSS ? [lost] : []),
      ...(degrees.includes(undefined) ? [rough] : []),
      ...overshootWarnings(space),
    ];
  }

  return (first) => ({
    size: nodes.length,
    breakpoints: nodes,
    degree: Math.max(...degrees.map((degree) => degree ?? HIGHEST_DEGREE)),
    points: nodes,
    support: (cell) => indicesFrom(first(cell), order),
    evaluate: (cell, x, values) => stencils(first(cell)).evaluate(x, values),
    get warnings() {
      return warnings(this);
    },
  });
}
