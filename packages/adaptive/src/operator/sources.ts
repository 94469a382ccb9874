// Which sources act on the targets of one element, and by what weights. Quadrature is made as accurate as the whole of
// each row asks, and no more.

import { SolveError } from "@resolvent/core";
import type { Integral } from "../facts/model";
import { type Element, remembered } from "../space/element";
import { exponentOf } from "../space/panel";
import { between } from "../space/place";
import { indexAt } from "../space/table";
import type { Assembly } from "./argument";
import { fill, refine } from "./block";
import type { Cluster, ClusterTree } from "./clusters";
import { isInside, isPlainOn, pointsInside, type Range } from "./range";
import { type Block, entryOf } from "./shapes";
import type { Targets } from "./targets";

/** An element or a cluster, with its weights. */
export interface Source {
  readonly element: Element;
  /** The index of the element, or of the first of the cluster. */
  readonly index: number;
  readonly cluster: Cluster | undefined;
  readonly block: Block;
  /** The size of the polynomial that the weights are made for. */
  readonly height: number;
}

/** What an integral knows of its sources before it has weights. */
export interface Neighbourhood {
  /** The first element that is wanted. */
  readonly since: number;
  /** The elements before `clustered` may act in the clusters of this tree. */
  readonly tree: ClusterTree | undefined;
  readonly clustered: number;
  heightOn(element: number): number;
  heightOf(cluster: Cluster): number;
}

/** A cluster of fewer nodes than this saves nothing. */
const FEWEST_CLUSTERED = 64;
/** A row's mass may have been that of a peak which one node happened to hit, so it is taken again this often. */
const PASSES = 3;

/** The weights from each source that have been found for some targets, by their term or their integral. */
const blocksOf = remembered((_: Targets) => new Map<object, Map<Element, Block>>());

/** @param slack For each row, the factor by which its equation is less sensitive to the integral than to its whole. */
export function sourcesFor(
  { job, stage: { elements } }: Assembly,
  integral: Integral,
  targets: Targets,
  ranges: readonly Range[],
  near: Neighbourhood,
  slack?: ArrayLike<number>,
): Source[] {
  const blocks = entryOf(blocksOf(targets), integral.term, () => new Map<Element, Block>());
  const sources: Source[] = [];
  const masses = ranges.map(() => 0);
  const allowedAt = (row: number): number => job.goal.quadrature * masses[row] * (slack ? slack[row] : 1);

  function blockOf(element: Element): Block {
    // A power of the distance is a part of the weights, which no other component can then share.
    const own =
      exponentOf(element.panel, integral.component ?? 0) === 0
        ? blocks
        : entryOf(blocksOf(targets), integral, () => new Map<Element, Block>());
    return entryOf(own, element, () => job.shapes.blockOf(integral, targets, element));
  }

  function add(source: Source): void {
    sources.push(source);
    for (let row = 0; row < masses.length; row++) masses[row] += source.height * source.block.masses[row];
  }

  function addElement(index: number): void {
    const element = elements[index];
    const block = blockOf(element);
    fill(job, integral, ranges, element, block);
    add({ element, index, cluster: undefined, block, height: near.heightOn(index) });
  }

  /** A cluster as a source, if the kernel is a polynomial across it for every row. */
  function sourceOf(cluster: Cluster): Source | undefined {
    const { element, first } = cluster;
    if (!element || !isWorthTrying(cluster, element)) return undefined;
    // The clusters of a space that is solved at once do not outlive it.
    const block = job.marches ? blockOf(element) : job.shapes.blockOf(integral, targets, element);
    const height = near.heightOf(cluster);
    const holdsAt = (_: Range, row: number): boolean => {
      fill(job, integral, ranges, element, block, row + 1, false);
      const allowed = Math.max(allowedAt(row), job.goal.quadrature * height * block.masses[row]);
      return !(height * block.errors[row] > allowed);
    };
    return ranges.every(holdsAt) ? { element, index: first, cluster, block, height } : undefined;
  }

  function addCluster(cluster: Cluster): void {
    const { first, children } = cluster;
    const source = children.length > 0 ? sourceOf(cluster) : undefined;
    if (source) add(source);
    else if (children.length === 0) addElement(first);
    else for (const half of children.toReversed()) addCluster(half);
  }

  function isWorthTrying({ first, end }: Cluster, { panel }: Element): boolean {
    return (
      (end - first) * elements[first].nodes.count >= FEWEST_CLUSTERED &&
      ranges.every((range) => isPlainOn(range, panel) && !isInside(range.place, panel.from, panel.to)) &&
      pointsInside(integral.cuts, panel).length === 0 &&
      (integral.convolution || pointsInside(job.scanned, panel).length === 0)
    );
  }

  const [first, end] = reachOf(elements, ranges, near.since);
  const clustered = Math.max(first, Math.min(end, near.tree ? near.clustered : 0));
  for (let index = clustered; index < end; index++) addElement(index);
  // The nearest come first, as they are likely to hold most of the mass.
  for (const cluster of near.tree?.cover(first, clustered).reverse() ?? []) addCluster(cluster);

  for (let pass = 0, changed = true; changed && pass < PASSES; pass++) {
    changed = false;
    for (const { element, cluster, block, height } of sources) {
      for (let row = 0; !cluster && row < ranges.length; row++) {
        const allowed = allowedAt(row) / height;
        if (!(block.errors[row] > allowed && allowed < block.sought[row] / 2)) continue;
        const before = block.masses[row];
        refine(job, integral, ranges[row], element, block, row, allowed);
        const rest = Math.max(0, masses[row] - height * before);
        changed ||= rest + height * block.masses[row] < masses[row] / 2;
        masses[row] = rest + height * block.masses[row];
      }
    }
  }
  if (masses.some((mass, row) => row < targets.imposed && !Number.isFinite(mass)))
    throw new SolveError(
      "not-finite",
      "An integral overflows. Rescale the equation, or end the domain sooner.",
    );
  return sources;
}

/** The elements that any of some ranges may touch, with their ways to an anchor. */
export function reachOf(
  elements: readonly Element[],
  ranges: readonly Range[],
  since: number,
): [first: number, end: number] {
  let { low, high } = ranges[0];
  for (const range of ranges) {
    if (between(range.low, low) > 0) low = range.low;
    if (between(high, range.high) > 0) high = range.high;
  }
  const last = indexAt(elements, high);
  const hasTip = elements[last + 1]?.panel.last;
  return [Math.max(since, indexAt(elements, low)), last + (hasTip ? 2 : 1)];
}
