// What the past of a march gives to an integral, for the solution and for each of its responses.

import type { Integral } from "../facts/model";
import { type Element, remembered } from "../space/element";
import { type Past, SOLUTION, VERSIONS } from "../space/stage";
import { heightOf } from "../space/table";
import type { Assembly } from "./argument";
import { fill, refine } from "./block";
import { type Cluster, ClusterTree, type Projection } from "./clusters";
import { rangesOf } from "./range";
import { type Block, emptyBlock } from "./shapes";
import type { Source } from "./sources";
import { targetAt } from "./targets";

/** For each version, its sum at each row; and the uncertainty of the solution's. */
export interface PastSums {
  readonly versions: readonly Float64Array[];
  readonly uncertainty: Float64Array;
}

/** The integral so far of a kernel that is a product, without its factor of x. */
interface RunningSum extends PastSums {
  readonly integral: Integral;
  elements: number;
}

/** What has been derived from a past. */
export class Memory {
  readonly tree: ClusterTree;
  private readonly projections = VERSIONS.map(() => new Map<Cluster, Projection>());
  private readonly running = new Map<Integral, RunningSum>();

  constructor(
    private readonly elements: readonly Element[],
    private readonly past: Past,
  ) {
    this.tree = new ClusterTree(elements);
  }

  /** Each version on a cluster. */
  project(cluster: Cluster): Projection[] {
    const all = this.projections.map((known, version) =>
      this.tree.project(cluster, (element) => this.past.versions[version][element], known),
    );
    this.tree.release();
    return all;
  }

  /** Adds what a source gives to the rows from `first` on. */
  addSource(
    { element, index, cluster, block }: Source,
    component: number,
    sums: PastSums,
    first: number,
  ): void {
    const projections = cluster && this.project(cluster);
    const versions = VERSIONS.map(
      (version) => projections?.[version].values ?? this.past.versions[version][index],
    );
    const height =
      projections?.[SOLUTION].heights[component] ?? heightOf(element, versions[SOLUTION], component);
    addBlock(block, element.nodes.count, versions, component, sums, first);
    for (let row = 0; row < block.masses.length; row++)
      sums.uncertainty[first + row] +=
        height * (block.noises[row] + (cluster ? Number.EPSILON * block.masses[row] : 0));
  }

  /** The whole past of an integral whose kernel has rank 1, by one sum that is carried along. */
  runningSum({ job, stage }: Assembly, whole: Integral): PastSums {
    const { term, component = 0 } = whole;
    const ofT = term.separable?.[1];
    const sum = this.running.get(whole) ?? {
      integral: {
        ...whole,
        kinked: false,
        term: { ...term, to: job.model.problem.domain[1], kernel: ofT && ((_, t) => ofT(t)) },
      },
      elements: 0,
      versions: VERSIONS.map(() => new Float64Array(1)),
      uncertainty: new Float64Array(1),
    };
    this.running.set(whole, sum);
    for (; sum.elements < stage.since; sum.elements++) {
      const element = this.elements[sum.elements];
      const ranges = rangesOf(job, sum.integral, targetAt(element, 1, element.panel.to)).map((range) => ({
        ...range,
        factor: 1,
      }));
      const block = emptyBlock(1, element);
      fill(job, sum.integral, ranges, element, block);
      if (block.errors[0] > job.goal.quadrature * block.masses[0])
        refine(job, sum.integral, ranges[0], element, block, 0, 0);
      this.addSource({ element, index: sum.elements, cluster: undefined, block, height: 1 }, component, sum, 0);
    }
    return sum;
  }
}

const memories = remembered((_: Past): { memory?: Memory } => ({}));

export function memoryOf(elements: readonly Element[], past: Past): Memory {
  const holder = memories(past);
  holder.memory ??= new Memory(elements, past);
  return holder.memory;
}

/** Whether an integral's past is one number times a function of x. */
export function hasRankOne({ term: { kernel, separable, weights, from, to }, ridges }: Integral): boolean {
  return (
    (!kernel || separable !== undefined) &&
    weights.length + ridges.length === 0 &&
    typeof from === "number" &&
    to === "x"
  );
}

/** All four versions share one pass over the weights. */
function addBlock(
  { weights }: Block,
  count: number,
  [solution, steady, random, probe]: readonly Float64Array[],
  component: number,
  { versions, uncertainty }: PastSums,
  first: number,
): void {
  for (let row = first, at = 0; at < weights.length; row++) {
    let sum0 = 0;
    let sum1 = 0;
    let sum2 = 0;
    let sum3 = 0;
    let magnitude = 0;
    for (let k = component * count, end = k + count; k < end; k++) {
      const weight = weights[at++];
      const product = weight * solution[k];
      sum0 += product;
      magnitude += Math.abs(product);
      sum1 += weight * steady[k];
      sum2 += weight * random[k];
      sum3 += weight * probe[k];
    }
    versions[0][row] += sum0;
    versions[1][row] += sum1;
    versions[2][row] += sum2;
    versions[3][row] += sum3;
    uncertainty[row] += Number.EPSILON * magnitude;
  }
}
