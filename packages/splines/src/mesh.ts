import { InputError, type Mesh } from "@resolvent/core";
import {
  isIncreasing,
  meshPoints,
  rejectUnknown,
  requireInRange,
  requireOneOf,
  requireOptions,
} from "@resolvent/core/toolkit";

const MAX_CELLS: number = 2 ** 17;
export const DEFAULT_CELLS = 32;

/** The options of {@link gradedMesh}. */
export interface GradedMeshOptions {
  readonly cells: number;
  /** 1 gives equal cells. For a solution like (x - a)^beta, order / beta restores the order of a method. */
  readonly exponent: number;
  /** Where the cells are short. Default "left". */
  readonly towards?: "left" | "right" | "both";
}

/**
 * The mesh (k / cells)^exponent, for a solution that is singular at an end.
 *
 * @example
 * import { gradedMesh } from "@resolvent/splines";
 * gradedMesh({ cells: 4, exponent: 2 })[1]; // => 0.0625
 */
export function gradedMesh(options: GradedMeshOptions): number[] {
  requireOptions("gradedMesh", options);
  const { cells, exponent, towards = "left", ...rest } = options;
  rejectUnknown("gradedMesh", rest);
  requireInRange("cells", cells, { integer: true, atLeast: 1, atMost: MAX_CELLS });
  requireInRange("The exponent of the grading", exponent, { atLeast: 1 });
  requireOneOf("towards", towards, ["left", "right", "both"]);
  const grade = {
    left: (s: number) => s ** exponent,
    right: (s: number) => 1 - (1 - s) ** exponent,
    both: (s: number) => (s <= 0.5 ? (2 * s) ** exponent / 2 : 1 - (2 - 2 * s) ** exponent / 2),
  }[towards];
  const fractions = Array.from({ length: cells + 1 }, (_, k) => grade(k / cells));
  if (isIncreasing(fractions)) return fractions;
  throw new InputError(
    "invalid-option",
    "The shortest cell is lost to rounding. Take a lower exponent or fewer cells.",
  );
}

/**
 * Some increasing abscissae as fractions of their range, which is how a basis takes its cells and points.
 *
 * @example
 * import { meshThrough } from "@resolvent/splines";
 * meshThrough([2, 3, 6])[1]; // => 0.25
 */
export function meshThrough(abscissae: ArrayLike<number>): number[] {
  const list = Array.from(abscissae ?? []);
  if (list.length < 2 || !list.every(Number.isFinite) || !isIncreasing(list)) {
    throw new InputError("invalid-option", "A mesh needs two or more finite numbers that increase.");
  }
  return list.map((x) => (x - list[0]) / (list[list.length - 1] - list[0]));
}

/** A checked copy of a mesh, with the words for it. */
export interface Cells {
  readonly count: number;
  readonly fractions: readonly number[];
  readonly text: string;
}

export function cellsOf(mesh: Mesh, fewest: number): Cells {
  const count = Array.isArray(mesh) ? mesh.length - 1 : (mesh as number);
  requireInRange("cells", count, { integer: true, atLeast: Math.max(1, fewest), atMost: MAX_CELLS });
  const text = `${count} ${Array.isArray(mesh) ? "given " : ""}cell${count === 1 ? "" : "s"}`;
  return { count, fractions: meshPoints([0, 1], mesh), text };
}

/** For splines that exist on equal cells alone. */
export function equalCellsOf(cells: number, fewest: number): Cells {
  if (Array.isArray(cells))
    throw new InputError("invalid-option", "These splines need equal cells: give their number.");
  return cellsOf(cells, fewest);
}

export function clamp(value: number, lowest: number, highest: number): number {
  return Math.max(lowest, Math.min(highest, value));
}
