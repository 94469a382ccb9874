import { expansion, gaussLegendre, legendreSpace, type Space } from "@resolvent/core";
import { dot, memoise } from "@resolvent/core/internal";

/**
 * For each unknown, a Legendre series on each panel. The coefficients lie by unknown, then panel, then degree.
 */
export interface Piecewise {
  readonly space: Space;
  readonly coefficients: Float64Array;
}

export type Functions = (x: number, unknown: number) => number;

/** Tables for the series of one degree on the reference panel. */
interface Tables {
  /** Row k turns the values at the Gauss nodes into coefficient k. */
  readonly analysis: readonly Float64Array[];
  /**
   * Row j turns coefficients into the value at sample j. The samples include both ends, and crowd towards them.
   */
  readonly synthesis: readonly Float64Array[];
}

const SAMPLES = 40;

const tablesFor = memoise((degree: number): Tables => {
  const space = legendreSpace([-1, 1], { degree });
  const valuesAt = (s: number): Float64Array => {
    const values = new Float64Array(degree + 1);
    space.evaluate(0, s, values);
    return values;
  };
  const { nodes, weights } = gaussLegendre({ points: degree + 1 }).on([-1, 1]);
  const atNodes = Array.from(nodes, valuesAt);
  return {
    analysis: atNodes.map((_, k) => weights.map((weight, j) => (k + 0.5) * weight * atNodes[j][k])),
    synthesis: Array.from({ length: SAMPLES + 1 }, (_, j) => valuesAt(-Math.cos((Math.PI * j) / SAMPLES))),
  };
});

export function panelCount({ space }: Piecewise): number {
  return space.breakpoints.length - 1;
}

/** The coefficients of one unknown on one panel, sharing their storage. */
export function seriesOf({ space, coefficients }: Piecewise, unknown: number, panel: number): Float64Array {
  const first = unknown * space.size + panel * (space.degree + 1);
  return coefficients.subarray(first, first + space.degree + 1);
}

/** The Gauss nodes of one panel. */
export function nodesOf({ points, degree }: Space, panel: number): number[] {
  return Array.from({ length: degree + 1 }, (_, k) => points[panel * (degree + 1) + k]);
}

/** The series that takes given values at the Gauss nodes of a panel. */
function seriesThrough(values: readonly number[]): Float64Array {
  return Float64Array.from(tablesFor(values.length - 1).analysis, (row) => dot(row, values));
}

/** The values of a series across its panel, from end to end, closely enough spaced to find its extremes. */
export function samplesOf(series: Float64Array): Float64Array {
  return Float64Array.from(tablesFor(series.length - 1).synthesis, (row) => dot(row, series));
}

/**
 * The piecewise series on a space that begins as `kept` does, and on the later panels interpolates `functions`.
 */
export function continued(space: Space, unknowns: number, functions: Functions, kept?: Piecewise): Piecewise {
  const result = { space, coefficients: new Float64Array(unknowns * space.size) };
  const keptSize = kept?.space.size ?? 0;
  for (let unknown = 0; unknown < unknowns; unknown++) {
    if (kept) result.coefficients.set(blockOf(kept, unknown), unknown * space.size);
    for (let panel = keptSize / (space.degree + 1); panel < panelCount(result); panel++) {
      seriesOf(result, unknown, panel).set(
        seriesThrough(nodesOf(space, panel).map((x) => functions(x, unknown))),
      );
    }
  }
  return result;
}

function blockOf({ space: { size }, coefficients }: Piecewise, unknown: number): Float64Array {
  return coefficients.subarray(unknown * size, (unknown + 1) * size);
}

export function functionsOf(piecewise: Piecewise): Functions {
  const { space, coefficients } = piecewise;
  const each = Array.from({ length: coefficients.length / space.size }, (_, k) =>
    expansion(space, blockOf(piecewise, k)),
  );
  return (x, unknown) => each[unknown](x);
}
