// The integral of a component at all rows: a fixed sum of its values.

import { lazily, maxNorm } from "@resolvent/core/toolkit";
import { absoluteDot, partDot, UNDERFLOW, zeros } from "../arrays";
import type { Integral } from "../facts/model";
import { envelopeOf } from "../space/element";
import { distanceAt, farEndOf } from "../space/panel";
import { firstOf, SOLUTION, type Stage, VERSIONS, valuesOn } from "../space/stage";
import { heightOf } from "../space/table";
import type { Argument, Assembly, Derivative } from "./argument";
import type { Cluster, ClusterTree, Projection } from "./clusters";
import { hasRankOne, memoryOf, type PastSums } from "./memory";
import type { Range } from "./range";
import { type Neighbourhood, type Source, sourcesFor } from "./sources";
import type { Targets } from "./targets";

/** The sources among a stage's own elements that act on some rows in a run. */
interface Band {
  readonly first: number;
  readonly rows: number;
  readonly sources: readonly Source[];
}

/** The size by which quadrature weighs an element. Far out, a floor would outweigh all that is near. */
function assumedHeight({ job, stage, start, floors }: Assembly, index: number, component: number): number {
  const element = stage.elements[index];
  const { panel } = element;
  const share = panel.kind === "outward" ? (job.length / distanceAt(panel, farEndOf(panel))) ** 3 : 1;
  const floor = share * (floors[component] > UNDERFLOW ? floors[component] : 1);
  const envelope = envelopeOf(element, component);
  return Math.max(
    heightOf(element, valuesOn(stage, start, index), component),
    envelope ? floor / maxNorm(envelope) : floor,
  );
}

/**
 * @param ranges For each of the targets.
 * @param slack For each row, as in `sourcesFor`.
 */
export function integralOn(
  assembly: Assembly,
  integral: Integral,
  targets: readonly Targets[],
  ranges: readonly (readonly Range[])[],
  slack?: Float64Array,
): Argument {
  const { stage, start, floors } = assembly;
  const { elements, since, past } = stage;
  const { component = 0 } = integral;
  const memory = past && since > 0 ? memoryOf(elements, past) : undefined;
  const running = memory && hasRankOne(integral) ? memory.runningSum(assembly, integral) : undefined;
  const tree = assembly.tree ?? memory?.tree;
  const projections = new Map<Cluster, Projection>();
  const near: Neighbourhood = {
    since: running ? since : 0,
    tree,
    clustered: assembly.tree ? elements.length : since,
    heightOn: lazily((index) => assumedHeight(assembly, index, component)),
    heightOf(cluster) {
      const projection =
        memory?.project(cluster)[SOLUTION] ??
        tree?.project(cluster, (index) => start.values[index], projections);
      return Math.max(projection?.heights[component] ?? 0, floors[component]) || 1;
    },
  };

  const rows = targets.reduce((sum, { s }) => sum + s.length, 0);
  const sums = memory && { versions: VERSIONS.map(() => zeros(rows)), uncertainty: zeros(rows) };
  let first = 0;
  const bands = targets.map((own, k): Band => {
    const all = sourcesFor(assembly, integral, own, ranges[k], near, slack?.subarray(first));
    for (const source of all)
      if (memory && sums && source.index < since) memory.addSource(source, component, sums, first);
    if (running && sums) addRunning(running, integral, own, sums, first);
    first += own.s.length;
    return {
      first: first - own.s.length,
      rows: own.s.length,
      sources: all.filter(({ index }) => index >= since),
    };
  });
  for (const { rows, sources } of bands)
    for (const { element } of sources) assembly.stored.entries += rows * element.nodes.count;
  return new LinearIntegral(stage, component, integral.multiple, rows, bands, sums, assembly.tree);
}

function addRunning(
  running: PastSums,
  { term }: Integral,
  { x }: Targets,
  sums: PastSums,
  first: number,
): void {
  for (let row = 0; row < x.length; row++) {
    const factor = term.separable?.[0](x[row]) ?? 1;
    for (const version of VERSIONS)
      sums.versions[version][first + row] += factor * running.versions[version][0];
    sums.uncertainty[first + row] += Math.abs(factor) * running.uncertainty[0];
  }
}

function scaled(sums: Float64Array, factor: number): Float64Array {
  if (factor !== 1) for (let row = 0; row < sums.length; row++) sums[row] *= factor;
  return sums;
}

class LinearIntegral implements Argument, Derivative {
  /** The band that held the latest row. */
  private latest = 0;

  constructor(
    private readonly stage: Stage,
    private readonly component: number,
    private readonly multiple: number,
    private readonly rows: number,
    private readonly bands: readonly Band[],
    private readonly past: PastSums | undefined,
    private readonly tree: ClusterTree | undefined,
  ) {}

  valuesAt(values: Float64Array): Float64Array {
    return this.times(values, SOLUTION);
  }

  derivativeAt(): Derivative {
    return this;
  }

  times(values: Float64Array, version?: number): Float64Array {
    const sums = zeros(this.rows);
    if (this.past && version !== undefined) sums.set(this.past.versions[version]);
    const project = this.projector(values);
    for (const { first, rows, sources } of this.bands) {
      for (const { element, index, cluster, block } of sources) {
        const { count } = element.nodes;
        const own = cluster && project ? project(cluster).values : values;
        const at = cluster ? 0 : firstOf(this.stage, index, this.component);
        for (let row = 0; row < rows; row++)
          sums[first + row] += partDot(block.weights, row * count, own, at, count);
      }
    }
    return scaled(sums, this.multiple);
  }

  uncertaintyAt(values: Float64Array): Float64Array {
    const { stage, component } = this;
    const sums = zeros(this.rows);
    if (this.past) sums.set(this.past.uncertainty);
    const project = this.projector(values);
    for (const { first, rows, sources } of this.bands) {
      for (const { element, index, cluster, block } of sources) {
        const { count } = element.nodes;
        const at = firstOf(stage, index, component);
        const height =
          cluster && project
            ? project(cluster).heights[0]
            : heightOf(element, values.subarray(at - component * count), component);
        for (let row = 0; row < rows; row++) {
          const magnitude = cluster
            ? height * block.masses[row]
            : absoluteDot(block.weights, row * count, values, at, count);
          sums[first + row] += Number.EPSILON * magnitude + height * block.noises[row];
        }
      }
    }
    return scaled(sums, Math.abs(this.multiple));
  }

  addRow(row: number, factor: number, gradient: Float64Array): void {
    const { bands } = this;
    if (row < bands[this.latest].first) this.latest = 0;
    while (row >= bands[this.latest].first + bands[this.latest].rows) this.latest++;
    const { first, sources } = bands[this.latest];
    const scale = factor * this.multiple;
    for (const { element, index, block, cluster } of sources) {
      if (cluster) continue;
      const { count } = element.nodes;
      const { weights } = block;
      const to = firstOf(this.stage, index, this.component);
      for (let k = 0, at = (row - first) * count; k < count; k++) gradient[to + k] += scale * weights[at + k];
    }
  }

  /** Projects the component alone. */
  private projector(values: Float64Array): ((cluster: Cluster) => Projection) | undefined {
    const { tree, stage, component } = this;
    if (!tree) return undefined;
    const known = new Map<Cluster, Projection>();
    const valuesOn = (index: number): Float64Array =>
      values.subarray(firstOf(stage, index, component), firstOf(stage, index, component + 1));
    return (cluster) => tree.project(cluster, valuesOn, known);
  }
}
