// A solve on all elements at once.

import { checker } from "../judge/checks";
import { type Judged, judge, ROUGHLY, type Verdict } from "../judge/verdict";
import { type CollocationOptions, collocate } from "../solve/collocate";
import type { Solved } from "../solve/responses";
import { aimedFloors, sizesOf } from "../solve/scales";
import type { Element } from "../space/element";
import { PROBE, SOLUTION, stageOf } from "../space/stage";
import type { Job } from "./job";
import type { Level } from "./level";
import { fieldsOn, type Start } from "./start";

export interface Whole extends Level {
  readonly solved: Solved;
}

export function wholeOf(job: Job, solved: Solved): Whole {
  const { versions, sizes, correction, misfit, linearisation } = solved;
  const { compressed, entries } = solved.discrete;
  const details = compressed
    ? () => ({
        compressedEntries: entries,
        gmresSteps: job.spent.gmresSteps,
        panels: versions[SOLUTION].elements.length,
      })
    : undefined;
  return {
    job,
    solved,
    versions,
    sizes,
    unseen: [],
    correction,
    misfit,
    condition: linearisation.condition,
    details,
  };
}

export function solveWhole(
  job: Job,
  elements: readonly Element[],
  start: Start,
  options?: CollocationOptions,
): Whole {
  const stage = stageOf(elements, job.model.components);
  return wholeOf(job, collocate(job, stage, fieldsOn(stage, start), options));
}

/** Up to this gain an equation is far from a resonance. Nearer to one, the probe is resolved ever more closely. */
const ORDINARY_GAIN = 100;
/** Where the probe is below this share of its size, its roughness may be that of an inexact solve. */
const PROBE_FLOOR = 1e-30;

/** The verdict on each element. The checks and the probe cost more, and wait until all series have ended. */
export function verdictsOn({ job, solved, unseen }: Whole, probing: boolean): Verdict[] {
  const { versions, noise, sizes, gain, linearisation } = solved;
  const table = versions[SOLUTION];
  const judged: Judged = { table, noise, floors: aimedFloors(job, sizes) };
  const all = (evidence: Judged): Verdict[] => table.elements.map((_, index) => judge(job, evidence, index));
  const plain = table.elements.length > 1 || !job.square ? all(judged) : undefined;
  if (plain && (!job.square || plain.some(({ replacement }) => replacement))) return plain;

  const share = linearisation.direct ? PROBE_FLOOR : 1;
  const probe = {
    table: versions[PROBE],
    roughness: ROUGHLY / Math.sqrt(Math.max(1, gain / ORDINARY_GAIN)),
    floors: sizesOf(job, versions[PROBE]).map((size) => share * size),
  };
  const verdicts = all({ ...judged, check: checker(job, solved), probe: probing ? probe : undefined });
  for (const [index, verdict] of verdicts.entries()) unseen[index] = verdict.unseen;
  return verdicts;
}
