/**
 * The point anchor + offset, with the sum left undone. Doubles lie 1e-16 apart near 1, and a singularity there must
 * be approached far more closely than that.
 */
export interface Place {
  readonly anchor: number;
  readonly offset: number;
}

export function placeAt(x: number): Place {
  return { anchor: x, offset: 0 };
}

/** to - from. */
export function between(from: Place, to: Place): number {
  return to.anchor - from.anchor + to.offset - from.offset;
}

/** The double that a user's function is given for a place: it stays on its own side of the anchor. */
export function rounded(anchor: number, offset: number): number {
  const x = anchor + offset;
  return x === anchor ? anchor + Math.sign(offset) * Number.EPSILON * Math.abs(anchor) : x;
}

export function numberOf({ anchor, offset }: Place): number {
  return rounded(anchor, offset);
}
