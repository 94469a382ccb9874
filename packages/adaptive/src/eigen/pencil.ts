// An eigenproblem on a mesh, as one compact operator.

import {
  type Eigenproblem,
  type Equation,
  type IntervalProblem,
  linearOperator,
  lu,
  type Operator,
} from "@resolvent/core";
import { addScaled, FlatMatrix, invert, singular } from "@resolvent/core/toolkit";
import { times } from "../arrays";
import { type Job, spend } from "../interval/job";
import { fieldsOn, type Start } from "../interval/start";
import { discreteOn } from "../solve/collocate";
import { Equations } from "../solve/equations";
import { scalesOf } from "../solve/scales";
import type { Element } from "../space/element";
import { stageOf, tableOn } from "../space/stage";
import type { Table } from "../space/table";
import type { ComplexVector } from "./vector";

/** The sides of a pencil in the order in which they become equations. */
function sidesOf({ operator, mass }: Eigenproblem): (Operator | undefined)[] {
  return [operator, operator.imaginary, mass, mass.imaginary];
}

/** A problem with one equation for each side and part, whose residual is minus that operator. */
export function partsProblem(problem: Eigenproblem): IntervalProblem {
  const { domain, unknowns, conditions, breakpoints } = problem;
  const equationOf = ({ local, terms }: Operator): Equation => ({
    left: local.map(({ coefficient, ...reading }) => ({
      ...reading,
      coefficient: typeof coefficient === "number" ? -coefficient : (x: number) => -coefficient(x),
    })),
    forcing: () => 0,
    terms,
  });
  const equations = sidesOf(problem).flatMap((side) => (side ? equationOf(side) : []));
  return { kind: "interval", domain, unknowns, conditions, breakpoints, equations };
}

/** Whether a side holds the highest derivative outside its integrals, so that its inverse is bounded. */
export function leads(side: Operator, order: number): boolean {
  const local = [...side.local, ...(side.imaginary?.local ?? [])];
  return local.some(({ derivative, at }) => derivative === order && at === undefined);
}

/** A complex matrix. */
interface Parts {
  readonly re: FlatMatrix;
  readonly im?: FlatMatrix;
}

export interface Pencil {
  readonly size: number;
  /** The functions that a vector stands for. */
  tableOf(vector: Float64Array): Table;
  /** Whether the operator is inverted, and not the mass. The eigenvalues that are wanted are then the smallest. */
  readonly inverted: boolean;
  /** mass^-1 operator, or (operator - shift mass)^-1 mass. */
  compact(shift: number): (vector: ComplexVector) => ComplexVector;
}

/** @param start Functions of the size of the eigenfunctions. */
export function pencilOf(job: Job, problem: Eigenproblem, elements: readonly Element[], start: Start): Pencil {
  const { model } = job;
  const stage = stageOf(elements, model.components);
  const values = fieldsOn(stage, start);
  const discrete = discreteOn(job, stage, values);
  const { coordinates, groups } = discrete;
  const { size } = coordinates;
  const jacobian = new Equations(job, discrete).jacobianAt(coordinates.of(values)).matrix(job);
  const scales = scalesOf(job, stage, coordinates, tableOn(stage, values));
  const constraints = groups.slice(model.equations.length).flatMap(({ rows }) => rows);
  const inverted = !leads(problem.mass, model.orders[0]);

  let next = 0;
  const [operatorRe, operatorIm, massRe, massIm] = sidesOf(problem).map((side, k) => {
    if (!side) return undefined;
    const own = groups[next++].rows.filter((row) => row >= 0);
    // The conditions and the joins belong to the side that is inverted.
    const kept = new Set(k === (inverted ? 0 : 2) ? [...own, ...constraints] : own);
    const matrix = new FlatMatrix(size, size);
    [...own, ...constraints]
      .sort((left, right) => left - right)
      .forEach((row, place) => {
        const [from, to] = [jacobian.rowView(row), matrix.rowView(place)];
        if (kept.has(row))
          for (let column = 0; column < size; column++) to[column] = -from[column] * scales[column];
      });
    return matrix;
  });
  const operator = { re: operatorRe as FlatMatrix, im: operatorIm };
  const mass = { re: massRe as FlatMatrix, im: massIm };

  function compact(shift: number): (vector: ComplexVector) => ComplexVector {
    spend(job, 10 * size ** 2);
    const multiply = multiplier(inverted ? mass : operator);
    const divide = divider(inverted ? shifted(operator, mass, shift) : mass);
    return (vector) => divide(multiply(vector));
  }
  const tableOf = (vector: Float64Array): Table => tableOn(stage, coordinates.expand(times(vector, scales)));
  return { size, tableOf, inverted, compact };
}

function shifted(operator: Parts, mass: Parts, shift: number): Parts {
  const { rows } = operator.re;
  const less = (left?: FlatMatrix, right?: FlatMatrix): FlatMatrix => {
    const [minuend, subtrahend] = [left, right].map((one) => (one ?? new FlatMatrix(rows, rows)).storage);
    return new FlatMatrix(rows, rows, addScaled(minuend, -shift, subtrahend));
  };
  return { re: less(operator.re, mass.re), im: (operator.im || mass.im) && less(operator.im, mass.im) };
}

/** A real map of a complex vector, which spares the work for an imaginary part that is 0. */
function onParts(map: (part: Float64Array) => Float64Array): (vector: ComplexVector) => ComplexVector {
  return ({ re, im }) => ({ re: map(re), im: im.some(Boolean) ? map(im) : im.slice() });
}

function multiplier({ re, im }: Parts): (vector: ComplexVector) => ComplexVector {
  const real = onParts(linearOperator(re).apply);
  if (!im) return real;
  const imaginary = onParts(linearOperator(im).apply);
  return (vector) => {
    const [first, second] = [real(vector), imaginary(vector)];
    return { re: addScaled(first.re, -1, second.im), im: addScaled(first.im, 1, second.re) };
  };
}

function divider({ re, im }: Parts): (vector: ComplexVector) => ComplexVector {
  const size = re.rows;
  if (!im && re.storage.every((entry, k) => (entry !== 0) === (k % (size + 1) === 0)))
    return onParts((part) => part.map((entry, k) => entry / re.get(k, k)));
  // A complex system is a real one of twice the size.
  const matrix = im ? new FlatMatrix(2 * size, 2 * size) : re;
  for (let row = 0; im && row < size; row++) {
    matrix.rowView(row).set([...re.rowView(row), ...im.rowView(row).map((entry) => -entry)]);
    matrix.rowView(size + row).set([...im.rowView(row), ...re.rowView(row)]);
  }
  const inverse = invert({ jacobian: matrix }, lu);
  if (!inverse) throw singular();
  if (!im) return onParts(inverse.solve);
  return (vector) => {
    const both = inverse.solve([...vector.re, ...vector.im]);
    return { re: both.slice(0, size), im: both.slice(size) };
  };
}
