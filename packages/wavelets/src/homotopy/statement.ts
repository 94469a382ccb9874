// A problem after its checks, in one form for one and two dimensions.

import { InputError, type Interval, type Point, SolveError } from "@resolvent/core";
import { domainOf, finite, pointWith, requireFunction, requireObject } from "@resolvent/core/toolkit";
import type { EndCondition, Ends } from "./axis";
import type { BoundaryCondition, BoundaryValueProblem, Coefficient } from "./problem";

/** The order of a derivative along each axis. */
export type Orders = readonly number[];

/** A constant, or a function of the coordinates that never returns NaN. */
export type Datum = number | ((coordinates: readonly number[]) => number);

export interface Condition extends EndCondition {
  readonly value: Datum;
}

export interface Statement {
  readonly sides: readonly Interval[];
  readonly order: number;
  readonly linear: readonly { readonly derivative: Orders; readonly coefficient: Datum }[];
  /** The lower derivative comes first. */
  readonly quadratic: readonly { readonly derivatives: readonly Orders[]; readonly coefficient: Datum }[];
  readonly source: Datum;
  /** For each axis. */
  readonly conditions: readonly Ends<Condition>[];
  readonly guess?: Datum;
}

export const SIDE_NAMES: readonly (readonly string[])[] = [
  ["left", "right"],
  ["bottom", "top"],
];

export const totalOrder = (orders: Orders): number => orders.reduce((sum, order) => sum + order);

export function valueAt(datum: Datum, coordinates: readonly number[]): number {
  return typeof datum === "number" ? datum : datum(coordinates);
}

const invalid = (message: string): InputError => new InputError("invalid-problem", message);

function listed<T>(what: string, list: readonly T[]): readonly T[] {
  if (Array.isArray(list)) return list;
  throw invalid(`${what} must be a list, but it is ${String(list)}.`);
}

function requireFields(what: string, value: object, fields: readonly string[]): void {
  requireObject(what, value);
  const stranger = Object.keys(value).find((key) => !fields.includes(key));
  if (stranger !== undefined)
    throw invalid(`${what} has no field named "${stranger}". Its fields are ${fields.join(", ")}.`);
}

export function datumOf(what: string, given: Coefficient<Point>): Datum {
  if (typeof given === "function") {
    if (given.length > 1)
      throw invalid(`${what} must take one point, which on a rectangle is a pair: ([x, y]) => ...`);
    return (coordinates) => {
      const x = pointWith(coordinates);
      return finite(what, given(x), { x });
    };
  }
  if (Number.isFinite(given)) return given;
  throw invalid(`${what} must be a finite number or a function, but it is ${String(given)}.`);
}

/** The orders of a derivative, or undefined if it is none in so many dimensions. */
export function ordersOf(derivative: number | Orders, dimensions: number): Orders | undefined {
  const orders = [derivative].flat();
  const whole = orders.every((order) => Number.isInteger(order) && order >= 0);
  return whole && orders.length === dimensions ? [...orders] : undefined;
}

function conditionsOf(side: string, given: unknown, order: number): readonly Condition[] {
  const what = `A condition on the ${side} side`;
  const conditions = ([given ?? []].flat() as BoundaryCondition<Point>[]).map((condition) => {
    requireFields(what, condition, ["derivative", "robin", "value"]);
    const { derivative = 0, robin = 0, value = 0 } = condition;
    if (!Number.isInteger(derivative) || derivative < 0 || derivative >= order)
      throw invalid(`${what} must have a derivative from 0 to ${order - 1}, but it has ${String(derivative)}.`);
    if (!Number.isFinite(robin) || (derivative === 0 && robin !== 0))
      throw invalid(`${what} has robin = ${String(robin)}, which must be a finite number beside a derivative.`);
    return { derivative, robin, value: datumOf(`The value on the ${side} side`, value) };
  });
  const distinct = new Set(conditions.map(({ derivative }) => derivative)).size;
  if (distinct < conditions.length)
    throw invalid(`The ${side} side has two conditions on the same derivative.`);
  if (distinct === order / 2) return conditions;
  const needed = order === 2 ? "one condition" : "two conditions";
  throw invalid(
    `An equation of order ${order} needs ${needed} on each side, but the ${side} side has ${distinct}.`,
  );
}

const unsupported = (what: string): SolveError =>
  new SolveError("unsupported-problem", `The Coiflet Galerkin method does not take ${what}.`);

export function statementOf(problem: BoundaryValueProblem<Point>): Statement {
  requireFields("The problem", problem, ["domain", "linear", "quadratic", "source", "conditions", "guess"]);
  const { domain, source = 0, guess } = problem;
  const sides = ((Array.isArray(domain?.[0]) ? domain : [domain]) as Interval[]).map(domainOf);
  if (sides.length > 2) throw unsupported("more than two variables");
  if (!sides.every(([a, b]) => Number.isFinite(b - a))) throw unsupported("an infinite domain");

  function derivativeOf(given: number | Orders): Orders {
    const orders = ordersOf(given, sides.length);
    if (orders) return orders;
    const form = sides.length === 1 ? "a whole number from 0" : "two whole numbers from 0, for x and y";
    throw invalid(`A derivative must be ${form}, but it is ${JSON.stringify(given)}.`);
  }

  const linear = listed("linear", problem.linear)
    .map((term) => {
      requireFields("A linear term", term, ["derivative", "coefficient"]);
      const { derivative, coefficient = 1 } = term;
      return { derivative: derivativeOf(derivative), coefficient: datumOf("A coefficient", coefficient) };
    })
    .filter(({ coefficient }) => coefficient !== 0);
  const quadratic = listed("quadratic", problem.quadratic ?? [])
    .map((term) => {
      requireFields("A quadratic term", term, ["derivatives", "coefficient"]);
      const { derivatives, coefficient = 1 } = term;
      const factors = listed("derivatives", derivatives).map(derivativeOf);
      if (factors.length !== 2) throw invalid(`A quadratic term has two derivatives, not ${factors.length}.`);
      return {
        derivatives: factors.toSorted((left, right) => totalOrder(left) - totalOrder(right)),
        coefficient: datumOf("A coefficient", coefficient),
      };
    })
    .filter(({ coefficient }) => coefficient !== 0);

  const order = Math.max(0, ...linear.map(({ derivative }) => totalOrder(derivative)));
  if (order !== 2 && order !== 4)
    throw unsupported(
      `linear terms of order ${order}, only of order 2 or 4. If the highest derivative stands in a product, shift u by a constant`,
    );
  if (quadratic.some(({ derivatives: [low, high] }) => totalOrder(low) >= order || totalOrder(high) > order))
    throw unsupported(`a product with two factors of order ${order}, or with one of a higher order`);

  const names = SIDE_NAMES.slice(0, sides.length);
  requireFields("conditions", problem.conditions, names.flat());
  const onSide = (side: string): readonly Condition[] =>
    conditionsOf(side, (problem.conditions as Record<string, unknown>)[side], order);
  if (guess !== undefined) requireFunction("The guess", guess);
  return {
    sides,
    order,
    linear,
    quadratic,
    source: datumOf("The source", source),
    conditions: names.map(([left, right]) => [onSide(left), onSide(right)]),
    guess: guess && datumOf("The guess", guess),
  };
}
