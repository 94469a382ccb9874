// Checks the parts of a problem and fills in their defaults.

import { brief } from "../errors";
import type { Interval } from "../interval";
import { rejectUnknown, requireInRange, requireOneOf } from "../options";
import { MAX_EXPONENT } from "../rules/gauss";
import type { ConditionSpec, EquationSpec, LocalTermSpec, OuterSpec, ReadingSpec, TermSpec } from "./specs";
import type { Equation, Limit, Limits, LocalTerm, Outer, Point, Reading, Term, Weight } from "./types";
import { asList, functionsOf, invalid, listOf, requireFunction, requireObject } from "./validation";

/** Where a part of a problem stands. */
export interface Setting {
  /** One interval for each variable. */
  readonly axes: readonly Interval[];
  readonly unknowns: readonly string[];
  /** The index of the unknown that a reading means by default. */
  readonly own: number;
  /** Whether the unknowns have values to the left of the domain. */
  readonly history?: boolean;
}

export function equationOf<P extends Point>(spec: EquationSpec<P>, setting: Setting): Equation<P> {
  requireObject("An equation", spec);
  const { forcing = () => 0, coefficient, left, terms = [], outer, ...rest } = spec;
  rejectUnknown("An equation", rest);
  requireFunction("The forcing", forcing);
  if (left && coefficient !== undefined)
    throw invalid("An equation takes either `coefficient` or `left`, not both.");
  const integrals = listOf("terms", terms, (term) => termOf(term, setting));
  return Object.freeze({
    left: localTermsOf(left ?? [{ coefficient }], setting),
    forcing,
    terms: integrals,
    outer: outer && outerOf(outer, integrals.length, setting),
  });
}

export function conditionOf(spec: ConditionSpec, setting: Setting): Equation {
  requireObject("A condition", spec);
  const { left = [], value = 0, terms, outer, ...rest } = spec;
  rejectUnknown("A condition", rest);
  requireInRange("The value of a condition", value, {});
  const condition = equationOf({ left, forcing: () => value, terms, outer }, setting);
  const places = [
    ...[...condition.left, ...(condition.outer?.reads ?? [])].map(({ at }) => at),
    ...condition.terms.flatMap(({ from, to }) => [from, to]),
  ];
  if (places.length === 0 || places.some((place) => typeof place !== "number")) {
    throw invalid("A condition must take the unknown at fixed points, or integrate it between fixed limits.");
  }
  return condition;
}

export function localTermsOf<P extends Point>(
  specs: readonly LocalTermSpec<P>[],
  setting: Setting,
): readonly LocalTerm<P>[] {
  const terms = listOf("The terms outside the integrals", specs, (spec) => {
    requireObject("A term outside the integrals", spec);
    const { coefficient = 1, ...reading } = spec;
    if (typeof coefficient !== "function") requireInRange("A coefficient", coefficient, {});
    return Object.freeze({ ...readingOf(reading, setting), coefficient });
  });
  return Object.freeze(terms.filter(({ coefficient }) => coefficient !== 0));
}

export function termOf<P extends Point>(spec: TermSpec<P>, setting: Setting): Term<P> {
  requireObject("A term", spec);
  const { from, to, kernel, weight = [], nonlinearity, integrand, partials, ...more } = spec;
  const { reads, splits = [], convolution = false, separable, series, ...rest } = more;
  rejectUnknown("An integral term", rest);
  for (const [name, given] of Object.entries({ kernel, nonlinearity, integrand, series })) {
    if (given !== undefined) requireFunction(`The ${name}`, given);
  }
  if (nonlinearity && integrand) throw invalid("A term takes either a nonlinearity or an integrand, not both.");
  const factors = functionsOf("separable", separable, 2) as Term<P>["separable"];
  const linear = !nonlinearity && !integrand;
  const readings = listOf("reads", reads ?? (linear ? [{}] : setting.unknowns), (read) =>
    readingOf(read, setting),
  );
  if (linear && readings.length > 1) {
    throw invalid("A term with neither nonlinearity nor integrand reads one unknown; write one term for each.");
  }
  return Object.freeze({
    from: limitsOf<P>(from, 0, setting),
    to: limitsOf<P>(to, 1, setting),
    weights: listOf("weight", asList(weight), weightOf),
    kernel: kernel ?? (factors && ((x: P, t: P): number => factors[0](x) * factors[1](t))),
    reads: readings,
    nonlinearity,
    integrand,
    partials: functionsOf("partials", partials, linear ? 0 : readings.length),
    splits: listOf("splits", splits, limitOf),
    convolution,
    separable: factors,
    series,
  });
}

function outerOf<P extends Point>(spec: OuterSpec<P>, integrals: number, setting: Setting): Outer<P> {
  requireObject("outer", spec);
  const { value, reads = [], partials, ...rest } = spec;
  rejectUnknown("An outer function", rest);
  requireFunction("The value of an outer function", value);
  return Object.freeze({
    value,
    reads: listOf("reads", reads, (read) => readingOf(read, setting)),
    partials: functionsOf("partials", partials, integrals + reads.length),
  });
}

function readingOf<P extends Point>(spec: string | ReadingSpec<P>, setting: Setting): Reading<P> {
  if (typeof spec === "string") return readingOf({ unknown: spec }, setting);
  requireObject("A reading that is not a name", spec);
  const { unknown = setting.own, derivative = 0, at, ...rest } = spec;
  rejectUnknown("A reading", rest);
  requireInRange("derivative", derivative, { integer: true, atLeast: 0 });
  const index = typeof unknown === "string" ? setting.unknowns.indexOf(unknown) : unknown;
  if (setting.unknowns[index] === undefined) {
    throw invalid(`There is no unknown ${unknown}; the unknowns are ${setting.unknowns.join(", ")}.`);
  }
  if (at !== undefined && typeof at !== "function") {
    const coordinates = asList<number>(at);
    setting.axes.forEach((_, axis) => {
      requireInside(`${setting.unknowns[index]} is taken at`, coordinates[axis], axis, setting);
    });
  }
  return Object.freeze({ unknown: index, derivative, at });
}

function limitsOf<P extends Point>(given: Limits<P> | undefined, end: 0 | 1, setting: Setting): Limits<P> {
  const { axes } = setting;
  const limits = given === undefined ? axes.map((axis) => axis[end]) : asList(given as Limit).map(limitOf);
  if (limits.length !== axes.length) throw invalid(`A term needs ${axes.length} limit(s) at each end.`);
  limits.forEach((limit, axis) => {
    if (typeof limit === "number") requireInside("An integral reaches", limit, axis, setting);
  });
  return (axes.length === 1 ? limits[0] : Object.freeze(limits)) as Limits<P>;
}

function limitOf<P extends Point>(limit: Limit<P>): Limit<P> {
  if (limit === "x" || typeof limit === "function" || (typeof limit === "number" && !Number.isNaN(limit)))
    return limit;
  throw invalid(`A limit must be a number, "x" or a function of x, but it is ${String(limit)}.`);
}

function requireInside(what: string, place: number, axis: number, { axes, history }: Setting): void {
  const [a, b] = axes[axis];
  if (typeof place === "number" && (history || place >= a) && place <= b) return;
  const digits = Math.min(Math.abs(place - a), Math.abs(place - b)) < 1e-4 * Math.abs(place) ? String : brief;
  throw invalid(`${what} ${digits(place)}, outside the domain [${digits(a)}, ${digits(b)}]. Widen the domain.`);
}

function weightOf(weight: Weight): Weight {
  requireObject("A weight", weight);
  const { kind, at, lag, ...more } = weight;
  requireOneOf("The kind of a weight", kind, ["power", "log", "cauchy"]);
  if (at !== undefined) requireInRange("The place of a weight", at, {});
  if (lag !== undefined) {
    requireInRange("The lag of a weight", lag, {});
    if (at !== undefined || String(kind) === "cauchy")
      throw invalid("Only a power or a logarithm takes a `lag`, and then it takes no `at`.");
  }
  if (weight.kind === "power") {
    requireInRange("The exponent of an integrable weight", weight.exponent, {
      above: -1,
      atMost: MAX_EXPONENT,
    });
  }
  const { exponent: _, ...rest } = more as { exponent?: number };
  rejectUnknown(`A ${kind} weight`, kind === "power" ? rest : more);
  return Object.freeze({ ...weight });
}
