// The elements that are solved for together: all of them, or in a march the latest alone.

import type { Element, Remembering } from "./element";
import type { Table } from "./table";

/**
 * What a solve finds on each element: the solution, and its responses to three disturbances of the equations. Two are
 * of the size of their rounding, with the sign of the solution and with random signs. The probe is a smooth forcing.
 */
export const SOLUTION = 0;
export const STEADY = 1;
export const RANDOM = 2;
export const PROBE = 3;
export const VERSIONS: readonly number[] = [SOLUTION, STEADY, RANDOM, PROBE];

/** The elements that a march has finished. It grows in place. */
export interface Past extends Remembering {
  /** For each version and each of those elements, its values. */
  readonly versions: readonly Float64Array[][];
  /** The size of each component so far. */
  readonly sizes: number[];
}

/** The values on a stage's own elements lie in one array: element after element, and in each component after component. */
export interface Stage {
  /** Those of the past, and then its own. */
  readonly elements: readonly Element[];
  readonly since: number;
  /** Where each of its own elements begins in that array, and then the array's length. */
  readonly firsts: readonly number[];
  readonly past: Past | undefined;
}

export function stageOf(elements: readonly Element[], components: number, past?: Past): Stage {
  const since = past?.versions[SOLUTION].length ?? 0;
  const firsts = [0];
  for (let index = since; index < elements.length; index++)
    firsts.push(firsts[index - since] + components * elements[index].nodes.count);
  return { elements, since, firsts, past };
}

export function lengthOf({ firsts }: Stage): number {
  return firsts[firsts.length - 1];
}

/** Where a component on one of the stage's own elements begins. */
export function firstOf({ elements, since, firsts }: Stage, element: number, component: number): number {
  return firsts[element - since] + component * elements[element].nodes.count;
}

/** The stage's own elements with some values, whose storage they share. */
export function tableOn({ elements, since, firsts }: Stage, values: Float64Array): Table {
  const own = elements.slice(since);
  return { elements: own, values: own.map((_, k) => values.subarray(firsts[k], firsts[k + 1])) };
}

/** The solution on any element, given the table on the stage's own. */
export function valuesOn({ since, past }: Stage, own: Table, element: number): Float64Array {
  return past && element < since ? past.versions[SOLUTION][element] : own.values[element - since];
}
