import type { Basis, Mesh } from "@resolvent/core";
import type { BasisClaims } from "@resolvent/core/testing";
import { type BasisDescription, meshPoints, rejectUnknown, requireOptions } from "@resolvent/core/toolkit";

/** The options of {@link myNameBasis}. */
export interface MyNameBasisOptions {
  /** The number of equal cells, or their ends as fractions of the interval. Default 32. */
  readonly cells?: Mesh;
}

/**
 * Hat functions: each is 1 at its own knot, 0 at the others, and linear between them. The order is 2.
 *
 * @example
 * import { myNameBasis } from "@resolvent/my-name";
 * myNameBasis({ cells: 4 }).on([0, 1]).size; // => 5
 */
export function myNameBasis(options: MyNameBasisOptions = {}): Basis {
  requireOptions("myNameBasis", options);
  const { cells = 32, ...rest } = options;
  rejectUnknown("myNameBasis", rest);
  const fractions = meshPoints([0, 1], cells);
  return {
    name: `the my-name basis on ${fractions.length - 1} cells`,
    on(interval) {
      const knots = meshPoints(interval, fractions);
      return {
        size: knots.length,
        breakpoints: knots,
        degree: 1,
        points: knots,
        support: (cell) => [cell, cell + 1],
        evaluate(cell, x, values) {
          values[1] = (x - knots[cell]) / (knots[cell + 1] - knots[cell]);
          values[0] = 1 - values[1];
        },
      };
    },
  };
}

/** How `resolvent methods` lists the basis, and how `solve` and `compare` make it. */
export const myNameDescription: BasisDescription<"cells"> = {
  summary: "Hat functions on equal cells. Order 2.",
  options: { cells: { summary: "Equal cells", default: 32 } },
  create: myNameBasis,
};

/** What the package's tests hold the basis to. */
export const claims: BasisClaims = {
  basis: (cells) => myNameBasis({ cells }),
  resolutions: [16, 32],
  order: 2,
  reproduces: 1,
};
