// How far the eigenpairs of the final space are from those of the space before.

import { maxNorm } from "@resolvent/core/toolkit";
import type { Comparison } from "../engine/estimate";
import { samplesOf } from "../interval/level";
import type { Element } from "../space/element";
import { type Mode, weightsOf } from "./modes";
import { type ComplexVector, distance, divided, normOf, removeComponent } from "./vector";

/** Eigenvalues that agree this closely count as one, whose eigenfunctions are any basis of their span. */
const MULTIPLE = 1e-9;

const NEIGHBOURLY = 0.5;

/** The eigenvalues are the samples of one unknown, each compared with the nearest that is left of the others. */
export function compareEigenvalues(modes: readonly Mode[], others: readonly Mode[]): Comparison {
  const unmatched = [...others];
  const moduli = modes.map(({ value }) => Math.hypot(...value));
  const gapsFound = modes.map(({ value, uncertainty }, k) => {
    const gaps = unmatched.map((other) => distance(value, other.value));
    const gap = Math.min(moduli[k] + uncertainty, ...gaps);
    if (gaps.includes(gap)) unmatched.splice(gaps.indexOf(gap), 1);
    return gap;
  });
  // Two values of a sensitive eigenvalue may agree by chance, but hardly those of its neighbours too.
  const distances = gapsFound.map((gap, k) =>
    Math.max(
      gap,
      NEIGHBOURLY *
        Math.max(gapsFound[k - 1] ?? 0, gapsFound[k + 1] ?? 0) *
        Math.min(1, moduli[k] / Math.max(moduli[k - 1] ?? 0, moduli[k + 1] ?? 0)),
    ),
  );
  const drifts = modes.map(({ uncertainty }) => uncertainty);
  return { unknown: 0, moduli, distances, drifts, height: maxNorm(moduli), remote: false, placeOf: (k) => k };
}

/** The error of an eigenfunction: in L2, and at the worst node of each element. */
export interface FunctionError {
  readonly norm: number;
  readonly bounds: readonly number[];
}

/** An eigenfunction at the nodes of some elements, times the roots of their weights. */
function vectorOn(elements: readonly Element[], roots: readonly number[], { parts }: Mode): ComplexVector {
  const [re, im] = parts.map((part) => {
    const vector = new Float64Array(roots.length);
    if (part.values.every((own) => maxNorm(own) === 0)) return vector;
    let node = 0;
    for (const element of elements) {
      const samples = samplesOf(part, 0, element);
      for (let k = 1; k <= element.nodes.count; k++, node++) vector[node] = roots[node] * samples[k];
    }
    return vector;
  });
  return { re, im };
}

/** At the ends of an element a polynomial may be this many times as large as at its nodes. */
const END_GROWTH = 4;

/** The distance of each eigenfunction from the other space's eigenfunctions of the same eigenvalue, with its rounding. */
export function eigenfunctionErrors(modes: readonly Mode[], others: readonly Mode[]): FunctionError[] {
  if (modes.length === 0) return [];
  const { elements } = modes[0].parts[0];
  const roots = weightsOf(elements).map(Math.sqrt);
  return modes.map((mode) => {
    const gaps = others.map((other) => distance(mode.value, other.value));
    const reach = Math.max(Math.min(...gaps), MULTIPLE * Math.hypot(...mode.value));
    const basis: ComplexVector[] = [];
    const rest = (vector: ComplexVector): ComplexVector => {
      for (const unit of basis) removeComponent(vector, unit);
      return vector;
    };
    for (const other of others.filter((_, k) => gaps[k] <= reach)) {
      const vector = rest(vectorOn(elements, roots, other));
      basis.push(divided(vector, normOf(vector)));
    }
    const own = vectorOn(elements, roots, mode);
    const heightOf = ({ re, im }: ComplexVector, first: number, count: number): number =>
      Math.max(
        ...roots.slice(first, first + count).map((root, k) => Math.hypot(re[first + k], im[first + k]) / root),
      );
    const left = rest({ re: own.re.slice(), im: own.im.slice() });
    // Rounding turns an eigenfunction towards its neighbours, the more the closer their eigenvalues are.
    const turn =
      mode.uncertainty / Math.min(Math.hypot(...mode.value) || 1, ...gaps.filter((gap) => gap > reach));
    let first = 0;
    const bounds = elements.map(({ nodes: { count } }) => {
      first += count;
      return END_GROWTH * heightOf(left, first - count, count) + turn * heightOf(own, first - count, count);
    });
    return { norm: normOf(left), bounds };
  });
}
