// The discrete equations F(U) = A(u) + N(u, u) - source = 0, for the unknown values U of the function u.

import type { Controls } from "@resolvent/core";
import { accumulate, addScaled, maxNorm } from "@resolvent/core/toolkit";
import { boundaryData } from "./boundary-data";
import { requireElliptic } from "./ellipticity";
import { type Field, type Grid, gridOf } from "./grid";
import { type GridInverse, inverseOn, type Work } from "./inverse";
import { type Lifting, liftedField } from "./lifting";
import { applyTerms, type Factor, type GridTerm, times } from "./operator";
import { type Datum, type Statement, totalOrder } from "./statement";

export interface Scheme extends Controls {
  readonly lifting?: Lifting;
  readonly cornerTerms: boolean;
  describeWeight(weight: number): string;
}

/** A weight, by default 1, multiplies N. */
export interface Equations {
  readonly grid: Grid;
  readonly linear: boolean;
  readonly work: Work;
  describeWeight(weight: number): string;
  /** The function with these unknowns, and the problem's data. */
  fieldOf(unknowns: Float64Array): Field;
  /** The function with these unknowns, and no data. */
  changeOf(unknowns: Float64Array): Field;
  /** That of `fieldOf` at all nodes. Its expansion does not interpolate them, and is the less accurate. */
  valuesOf(unknowns: Float64Array): Float64Array;
  unknownsOf(values: Float64Array): Float64Array;
  /** The largest of those values. */
  sizeOf(unknowns: Float64Array): number;
  residual(field: Field, weight?: number): Float64Array;
  /** N. */
  product(first: Field, second: Field): Float64Array;
  /** The terms of A, plus those of the derivative of N at a function if one is given. */
  linearised(at?: Field, weight?: number): GridTerm[];
  invert(terms: readonly GridTerm[]): GridInverse;
}

export function equationsOf(statement: Statement, level: number, scheme: Scheme): Equations {
  const { order } = statement;
  const grid = gridOf(statement, level);
  const onGrid = <T extends { coefficient: Datum }>(
    term: T,
  ): Omit<T, "coefficient"> & { coefficient: Factor } => ({
    ...term,
    coefficient: typeof term.coefficient === "number" ? term.coefficient : grid.sample(term.coefficient),
  });
  const [linear, quadratic] = [statement.linear.map(onGrid), statement.quadratic.map(onGrid)];
  requireElliptic(linear, order, grid);
  const source = grid.apply("source", grid.sample(statement.source));
  const changeOf = (unknowns: Float64Array): Field => grid.fieldOf(grid.apply("embedding", unknowns));

  const data = boundaryData(statement, grid, scheme.cornerTerms);
  const lifted = scheme.lifting && liftedField(scheme.lifting, statement, grid);
  const known = lifted ? lifted.sampled(grid.axes.map(() => 0)) : grid.apply("values", data);
  const valuesOf = (unknowns: Float64Array): Float64Array =>
    addScaled(known, 1, grid.apply("values", grid.apply("embedding", unknowns)));

  function fieldOf(unknowns: Float64Array): Field {
    if (!lifted) return grid.fieldOf(addScaled(data, 1, grid.apply("embedding", unknowns)));
    const change = changeOf(unknowns);
    return {
      sampled: (derivative) => addScaled(lifted.sampled(derivative), 1, change.sampled(derivative)),
      tested: (derivative) => addScaled(lifted.tested(derivative), 1, change.tested(derivative)),
    };
  }

  /** N with one factor fixed, as an operator on the other. */
  const frozen = (factor: 0 | 1, at: Field, weight: number): GridTerm[] =>
    quadratic.map(({ derivatives, coefficient }) => ({
      derivative: derivatives[1 - factor],
      coefficient: times(weight, times(coefficient, at.sampled(derivatives[factor]))),
      sampled: totalOrder(derivatives[1 - factor]) < order,
    }));

  const work = { steps: 0 };
  return {
    grid,
    linear: quadratic.length === 0,
    work,
    describeWeight: scheme.describeWeight,
    fieldOf,
    changeOf,
    valuesOf,
    unknownsOf: (values) => grid.apply("free", addScaled(values, -1, known)),
    sizeOf: (unknowns) => maxNorm(valuesOf(unknowns)),
    residual(field, weight = 1) {
      const rows = applyTerms([...linear, ...frozen(0, field, weight)], field, grid);
      accumulate(rows, -1, source);
      return rows;
    },
    product: (first, second) => applyTerms(frozen(0, first, 1), second, grid),
    linearised: (at, weight = 1) =>
      at && weight !== 0 ? [...linear, ...frozen(0, at, weight), ...frozen(1, at, weight)] : linear,
    invert: (terms) => inverseOn(grid, terms, order, { signal: scheme.signal, work }),
  };
}
