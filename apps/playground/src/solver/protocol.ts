// What the page and the worker tell each other. The page sends a `Draft`.

import type { Answer, Complex } from "resolvent";
import type { Piece } from "../problem/pieces";

export type Scalar = number | Complex;

/** A real function on a grid: an unknown or an eigenfunction, or a part of a complex one. */
export interface Column {
  readonly name: string;
  readonly part?: "re" | "im" | "abs";
  /** The last variable varies fastest. */
  readonly values: readonly number[];
  /** Their typical absolute error, or 0 if it is not known. */
  readonly error: number;
}

export interface Samples {
  /** The coordinates of the grid, for each variable. */
  readonly axes: readonly (readonly number[])[];
  readonly columns: readonly Column[];
  /** What the picture leaves out. */
  readonly notes: readonly string[];
}

type Facts =
  | "class"
  | "method"
  | "size"
  | "errorEstimate"
  | "warnings"
  | "variables"
  | "values"
  | "eigenvalues"
  | "eigenvalueErrors";

export interface Solved extends Pick<Answer<Scalar>, Facts>, Samples {
  readonly kind: "solved";
  /** Of the unknowns, or of the eigenfunctions. */
  readonly names: readonly string[];
  readonly seconds: number;
}

export type Outcome =
  | Solved
  | {
      readonly kind: "mistake";
      readonly message: string;
      readonly piece?: Piece;
      readonly undefinedName?: string;
    }
  | { readonly kind: "failed"; readonly message: string };

export type Reply = Outcome | { readonly kind: "progress"; readonly size: number };
