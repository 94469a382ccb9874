// The eigenpairs on one space.

import type { Complex, Eigenproblem } from "@resolvent/core";
import { isFailure } from "@resolvent/core/toolkit";
import type { Job } from "../interval/job";
import type { Start } from "../interval/start";
import { type Element, nodeCount } from "../space/element";
import type { Table } from "../space/table";
import { type DominantPair, dominantEigenpairs } from "./dominant";
import { type Pencil, pencilOf } from "./pencil";
import { addMultiple, type ComplexVector, quotient, zeros } from "./vector";

export interface Mode {
  readonly value: Complex;
  /** The real and the imaginary part of the eigenfunction. */
  readonly parts: readonly [re: Table, im: Table];
  /** The modulus of its eigenvalue in the compact operator, relative to the largest. */
  readonly strength: number;
  /** What rounding and the algebraic solver may have done to the value. */
  readonly uncertainty: number;
}

/** These pairs beyond the wanted ones are found too, since two spaces may break a tie differently. */
const SPARE = 2;
/** An eigenvalue of the compact operator below this fraction of the largest cannot be told from 0. */
const NEGLIGIBLE = 1e-14;
/** An inverse whose first eigenvalue exceeds the second by this factor has lost digits in all the others. */
const LOPSIDED = 1e4;

/** @param start Functions of the size of the eigenfunctions. */
export function modesOn(job: Job, problem: Eigenproblem, elements: readonly Element[], start: Start): Mode[] {
  const pencil = pencilOf(job, problem, elements, start);
  const { tableOf, inverted } = pencil;
  const { shift, pairs } = shiftedPairs(job, pencil, problem.count + SPARE);
  const largest = Math.hypot(...pairs[0].value);
  const modes = pairs.flatMap(({ value, vector, residual }): Mode[] => {
    const modulus = Math.hypot(...value);
    if (!(modulus > NEGLIGIBLE * largest)) return [];
    const [re, im] = inverted ? quotient([1, 0], value) : value;
    const { re: real, im: imaginary } = normalised(job, pencil, vector);
    return [
      {
        value: [re + shift, im + 0],
        parts: [tableOf(real), tableOf(imaginary)],
        strength: modulus / largest,
        uncertainty: (residual + 4 * Number.EPSILON * largest) / (inverted ? modulus ** 2 : 1),
      },
    ];
  });
  return shift === 0
    ? modes
    : modes.sort((left, right) => Math.hypot(...left.value) - Math.hypot(...right.value));
}

/** The inverse is shifted off 0 if that is an eigenvalue, or nearly one. */
function shiftedPairs(
  { model, controls, length }: Job,
  pencil: Pencil,
  count: number,
): { shift: number; pairs: DominantPair[] } {
  const at = (shift: number): { shift: number; pairs: DominantPair[] } => ({
    shift,
    pairs: dominantEigenpairs(pencil.compact(shift), pencil.size, count, controls),
  });
  if (!pencil.inverted) return at(0);
  try {
    const plain = at(0);
    const [first, second] = plain.pairs.map(({ value }) => Math.hypot(...value));
    return model.orders[0] === 0 || first < LOPSIDED * second ? plain : at(-0.0618 / second);
  } catch (error) {
    if (!isFailure(error, "singular-system")) throw error;
    return at(-0.618 / length ** model.orders[0]);
  }
}

/** The weight of each node in the integral over the domain. */
export function weightsOf(elements: readonly Element[]): number[] {
  return elements.flatMap(({ speeds, nodes }) => speeds.map((speed, k) => speed * nodes.weights[k]));
}

/** The unknown at all nodes. */
function nodalValues({ elements, values }: Table): Float64Array {
  const all = new Float64Array(nodeCount(elements));
  let first = 0;
  for (const [k, { nodes }] of elements.entries()) {
    all.set(values[k].subarray(0, nodes.count), first);
    first += nodes.count;
  }
  return all;
}

/** Scales an eigenfunction to norm 1 in L2, and turns it to be positive where it first has some size. */
function normalised({ length }: Job, { tableOf }: Pencil, vector: ComplexVector): ComplexVector {
  const tables = [vector.re, vector.im].map(tableOf);
  const [re, im] = tables.map(nodalValues);
  const moduli = re.map((value, k) => Math.hypot(value, im[k]));
  const norm = Math.sqrt(
    weightsOf(tables[0].elements).reduce((sum, weight, k) => sum + weight * moduli[k] ** 2, 0),
  );
  const height = Math.min(Math.max(...moduli), norm / Math.sqrt(length)) / 3;
  const first = moduli.findIndex((modulus) => modulus > height);
  const result = zeros(vector.re.length);
  addMultiple(result, [re[first] / moduli[first] / norm, -im[first] / moduli[first] / norm], vector);
  return result;
}
