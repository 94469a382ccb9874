// The panels of a causal equation that have been solved so far, and the solve of one more.

import type { SolveError } from "@resolvent/core";
import { largestOf, partDot } from "../arrays";
import { collocate } from "../solve/collocate";
import type { Solved } from "../solve/responses";
import { sizesOf } from "../solve/scales";
import { type Element, elementOf } from "../space/element";
import { resampling } from "../space/nodes";
import type { Panel } from "../space/panel";
import { type Past, PROBE, RANDOM, SOLUTION, STEADY, stageOf, VERSIONS } from "../space/stage";
import type { Table } from "../space/table";
import { isSetback } from "./continuation";
import type { Job } from "./job";
import type { Level } from "./level";
import { constantStart, fieldsOn, naturalStart, type Start } from "./start";

/** On a short panel Newton's method converges at once, so a slow start is better spent on a shorter one. */
const NEWTON = { maxSteps: 16 };

/** From this many panels on, beside those that breakpoints call for, a march owes its speed to the weights that equal panels share. */
const LONG = 16;

export class March implements Level {
  readonly unseen: number[] = [];
  /** For each element, the sizes by which it was measured. */
  readonly measures: (readonly number[])[] = [];
  correction = 0;
  misfit = 0;
  /** The size of each component of the probe so far. */
  probeSizes: readonly number[];
  readonly past: Past;
  readonly versions: readonly Table[];
  private worstCondition = 0;
  private readonly elements: Element[] = [];
  /** The same, and then the one that is being tried. */
  private readonly reach: Element[] = [];

  constructor(readonly job: Job) {
    const none = (): number[] => new Array(job.model.components).fill(0);
    this.past = { versions: VERSIONS.map(() => []), sizes: none(), memo: [] };
    this.probeSizes = none();
    this.versions = this.past.versions.map((values) => ({ elements: this.elements, values }));
  }

  get sizes(): readonly number[] {
    return this.past.sizes;
  }

  condition(): number {
    return this.worstCondition;
  }

  details(): Record<string, number> {
    const { length } = this.elements;
    const terms = this.job.model.problem.equations.flatMap((equation) => equation.terms);
    const isLong =
      length > LONG + this.job.breakpoints.length &&
      terms.length > 0 &&
      terms.every(({ kernel, convolution }) => convolution || !kernel);
    return isLong ? { convolutionSteps: length, panels: length } : {};
  }

  /** Solves on the next panel, and does not yet make it a part of the past. */
  solve(panel: Panel, start: Start = this.continued()): Solved {
    const { job, elements, reach, past } = this;
    reach[elements.length] = elementOf(panel);
    const stage = stageOf(reach, job.model.components, past);
    return collocate(job, stage, fieldsOn(stage, start), NEWTON);
  }

  /** The same, with a failure that a shorter panel might avoid as its result. */
  attempt(panel: Panel): Solved | SolveError {
    try {
      return this.solve(panel);
    } catch (error) {
      if (isSetback(error) && this.job.spent.work <= this.job.spent.limit) return error;
      throw error;
    }
  }

  /** @param final Whether the condition number is wanted. */
  accept({ versions, sizes, correction, misfit, linearisation }: Solved, unseen: number, final: boolean): void {
    this.elements.push(versions[SOLUTION].elements[0]);
    // One buffer holds all versions, and nothing else.
    const { length } = versions[SOLUTION].values[0];
    const all = new Float64Array(VERSIONS.length * length);
    for (const version of VERSIONS) {
      all.set(versions[version].values[0], version * length);
      this.past.versions[version].push(all.subarray(version * length, (version + 1) * length));
    }
    this.expect(sizes);
    this.measures.push(sizes);
    this.probeSizes = sizesOf(this.job, versions[PROBE], this.probeSizes);
    this.unseen.push(unseen);
    this.correction = Math.max(this.correction, correction);
    this.misfit = Math.max(this.misfit, misfit);
    if (final) this.worstCondition = Math.max(this.worstCondition, linearisation.condition());
  }

  /** Notes sizes that the components have or will have. */
  expect(sizes: readonly number[]): void {
    for (const [component, size] of sizes.entries())
      this.past.sizes[component] = Math.max(this.past.sizes[component], size);
  }

  /** How far rounding has moved an unknown on the latest panel, as a share of the given size or its own there. */
  driftShare(component: number, floor: number): number {
    const latest = this.elements.length - 1;
    const { count } = this.elements[latest].nodes;
    const heightOf = (version: number): number =>
      largestOf(this.past.versions[version][latest], component * count, count);
    return Math.max(heightOf(STEADY), heightOf(RANDOM)) / Math.max(floor, heightOf(SOLUTION));
  }

  /** Continues each unknown as a constant. Extrapolating a series of high degree would be a far wilder start. */
  private continued(): Start {
    const { model } = this.job;
    const latest = this.elements.length - 1;
    if (latest < 0) return naturalStart(model);
    const { count } = this.elements[latest].nodes;
    const values = this.past.versions[SOLUTION][latest];
    return constantStart(model, (unknown) =>
      partDot(resampling(count, 0), count, values, model.bases[unknown] * count, count),
    );
  }
}
