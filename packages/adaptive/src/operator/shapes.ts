// The blocks of a convolution are a Toeplitz matrix wherever panels repeat, so each is computed once for its shape.

import type { Term } from "@resolvent/core";
import { zeros } from "../arrays";
import type { Integral } from "../facts/model";
import { type Element, remembered } from "../space/element";
import { between, placeAt } from "../space/place";
import { pointsInside } from "./range";
import type { Targets } from "./targets";

/** Each figure of a row is for a polynomial of size 1 on the source. Rows are computed in order, as they are needed. */
export interface Block {
  /** Row by row. */
  readonly weights: Float64Array;
  /** The integral of the absolute value of the kernel. */
  readonly masses: number[];
  readonly errors: number[];
  /** The error that no refinement would remove. */
  readonly noises: number[];
  /** The error for which the row was last refined. */
  readonly sought: number[];
}

export function emptyBlock(rows: number, { nodes }: Element): Block {
  return { weights: zeros(rows * nodes.count), masses: [], errors: [], noises: [], sought: [] };
}

/** The numbers that all shapes of one solve may hold: 130 MB. */
const MAX_STORED = 2 ** 24;

const sourceShape = remembered(({ panel }: Element) => `${between(panel.from, panel.to)} ${panel.count}`);
const targetShape = remembered(
  ({ element, s, imposed }: Targets) => `${sourceShape(element)} ${imposed} ${s[0]} ${s.slice(imposed)}`,
);

export function entryOf<Key, Value>(map: Map<Key, Value>, key: Key, make: () => Value): Value {
  let value = map.get(key);
  if (value === undefined) {
    value = make();
    map.set(key, value);
  }
  return value;
}

export class Shapes {
  /** By the term, the shape of the targets, that of the source, and the distance between them. */
  private readonly blocks = new Map<Term, Map<string, Map<string, Map<number, Block>>>>();
  private stored = 0;

  /** The block of a source, which is empty unless one of its shape has been filled. */
  blockOf(integral: Integral, targets: Targets, source: Element): Block {
    const { panel } = targets.element;
    if (!integral.convolution || panel.kind !== "plain" || !isShiftable(integral, source))
      return emptyBlock(targets.s.length, source);
    const byTargets = entryOf(
      this.blocks,
      integral.term,
      () => new Map<string, Map<string, Map<number, Block>>>(),
    );
    const bySource = entryOf(byTargets, targetShape(targets), () => new Map<string, Map<number, Block>>());
    const byDistance = entryOf(bySource, sourceShape(source), () => new Map<number, Block>());
    const distance = between(source.panel.from, panel.from);
    let block = byDistance.get(distance);
    if (block) return block;
    // It outlives the step that made it, so it must not keep a shared buffer alive.
    block = { ...emptyBlock(0, source), weights: new Float64Array(targets.s.length * source.nodes.count) };
    this.stored += block.weights.length;
    if (this.stored <= MAX_STORED) byDistance.set(distance, block);
    return block;
  }
}

/** Whether nothing that stays at a fixed t bears on a source. */
function isShiftable({ term: { from, to }, cuts }: Integral, { panel }: Element): boolean {
  return (
    panel.kind === "plain" &&
    (from === "x" || between(placeAt(from as number), panel.from) >= 0) &&
    (to === "x" || between(panel.to, placeAt(to as number)) >= 0) &&
    (cuts.length === 0 || pointsInside(cuts, panel).length === 0)
  );
}
