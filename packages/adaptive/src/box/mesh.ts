// One axis, cut into panels that each carry their own number of Gauss-Legendre nodes.

import { gaussLegendre, type Interval, type Quadrature } from "@resolvent/core";
import { cellOf, lagrangePolynomials, lazily, pointAlong, spacingOf } from "@resolvent/core/toolkit";
import type { Run } from "./tensor";

export interface Panel {
  readonly from: number;
  readonly to: number;
  readonly count: number;
}

/** Adjacent panels, from left to right. */
export type Mesh = readonly Panel[];

/** The values at x of the Lagrange polynomials of its panel. They may overwrite those of `spare`. */
export type Stencil = (x: number, spare?: Run) => Run;

export function gaussOn({ from, to, count }: Panel): Quadrature {
  return gaussLegendre({ points: count }).on([from, to]);
}

export function nodesOn(mesh: Mesh): Float64Array {
  return Float64Array.from(mesh.flatMap((panel) => [...gaussOn(panel).nodes]));
}

export function countOf(mesh: Mesh): number {
  return mesh.reduce((sum, { count }) => sum + count, 0);
}

/** The number of the first node of each panel. */
export function firstNodes(mesh: Mesh): number[] {
  const firsts = [0];
  for (const { count } of mesh.slice(0, -1)) firsts.push(firsts[firsts.length - 1] + count);
  return firsts;
}

export function endsOf(mesh: Mesh): number[] {
  return [mesh[0].from, ...mesh.map(({ to }) => to)];
}

export function stencilOn(mesh: Mesh): Stencil {
  const [ends, firsts] = [endsOf(mesh), firstNodes(mesh)];
  const polynomials = lazily((index) => lagrangePolynomials(gaussOn(mesh[index]).nodes));
  return (x, spare) => {
    const index = cellOf(ends, x);
    const { count } = mesh[index];
    const weights = spare?.weights.length === count ? spare.weights : new Float64Array(count);
    polynomials(index)(x, weights);
    return { first: firsts[index], weights };
  };
}

export function halves({ from, to, count }: Panel): Panel[] {
  const middle = pointAlong([from, to], 0.5);
  return [
    { from, to: middle, count },
    { from: middle, to, count },
  ];
}

export function halved(meshes: readonly Mesh[]): Mesh[] {
  return meshes.map((mesh) => mesh.flatMap(halves));
}

/** Points at some fractions of an interval. The ends are approached from inside, as data may jump there. */
export function pointsInside([from, to]: Interval, fractions: readonly number[]): number[] {
  const margin = Math.max(2 ** -44 * (to - from), 2 * spacingOf(from, to));
  return fractions.map((fraction) => pointAlong([from + margin, to - margin], fraction));
}
