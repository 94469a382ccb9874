import { adaptive } from "@resolvent/adaptive";
import {
  collocation,
  composite,
  galerkin,
  gaussLegendre,
  gaussLobatto,
  lu,
  type Method,
  nystrom,
} from "@resolvent/core";
import { requireDenseSize, requireOneOf } from "@resolvent/core/internal";
import { craig } from "@resolvent/iterative";
import { meanValue, randomShifts } from "@resolvent/quadrature";
import { legendreWavelets } from "@resolvent/wavelets";
import { splitList } from "./notation/lists";
import { suggestion } from "./notation/mistake";
import { readNumber } from "./notation/read";
import { invalidOption, requireFields } from "./request";

export type SettingValue = number | string | readonly number[];

export interface MethodOption {
  readonly name: string;
  readonly summary: string;
  readonly default: SettingValue;
  /** The values of an option that is a word. */
  readonly choices?: readonly string[];
}

export interface MethodEntry {
  readonly name: string;
  readonly package: string;
  /** The ids of the papers that the method implements. */
  readonly papers: readonly string[];
  readonly summary: string;
  readonly options: readonly MethodOption[];
}

type Options = Readonly<Record<string, Omit<MethodOption, "name">>>;
type Settings<O extends Options> = { readonly [Name in keyof O]: O[Name]["default"] };

interface Definition<O extends Options> extends Omit<MethodEntry, "options"> {
  readonly options: O;
  create(settings: Settings<O>, tolerance: number | undefined): Method;
}

/** Ties the types of an entry's settings to those of its defaults. */
function entry<O extends Options>(definition: Definition<O>): Definition<Options> {
  return definition;
}

const CATALOGUE: readonly Definition<Options>[] = [
  entry({
    name: "adaptive",
    package: "@resolvent/adaptive",
    papers: [],
    summary:
      "Piecewise Legendre collocation that refines itself to the tolerance and estimates its error. The default.",
    options: {},
    create: (_, tolerance) => adaptive({ tolerance }),
  }),
  entry({
    name: "nystrom",
    package: "@resolvent/core",
    papers: [],
    summary: "Nyström's method with a composite Gauss rule, and product integration under a singular weight.",
    options: {
      rule: {
        summary: "The rule on each cell",
        default: "gauss-legendre",
        choices: ["gauss-legendre", "gauss-lobatto"],
      },
      points: { summary: "Nodes in each cell", default: 8 },
      cells: { summary: "Equal cells", default: 8 },
    },
    create({ rule, points, cells }) {
      const closed = rule === "gauss-lobatto";
      const cellRule = (closed ? gaussLobatto : gaussLegendre)({ points });
      // A rule of millions of nodes would take seconds to build before the method could refuse it.
      requireDenseSize(closed ? (points - 1) * cells + 1 : points * cells);
      return nystrom(composite(cellRule, cells));
    },
  }),
  entry({
    name: "mean-value",
    package: "@resolvent/quadrature",
    papers: ["li-mean-value"],
    summary: "The mean of the Nyström solutions of shifted rectangle rules. Order 2.",
    options: {
      cells: { summary: "Equal cells", default: 64 },
      shifts: {
        summary: "Where each rule's node lies in a cell, from 0 to 1",
        default: Array.from({ length: 11 }, (_, k) => k / 10),
      },
      random: { summary: "If not 0, this many random shifts are taken instead", default: 0 },
      seed: { summary: "The seed of the random shifts", default: 1 },
    },
    create: ({ cells, shifts, random, seed }) =>
      meanValue({ cells, shifts: random === 0 ? shifts : randomShifts({ count: random, seed }) }),
  }),
  entry({
    name: "legendre-wavelets",
    package: "@resolvent/wavelets",
    papers: ["ramadan-legendre-systems"],
    summary: "Orthonormal Legendre polynomials on equal cells. Order degree + 1.",
    options: {
      level: { summary: "There are 2^(level - 1) cells", default: 2 },
      degree: { summary: "The highest degree on each cell", default: 7 },
      scheme: { summary: "The projection", default: "galerkin", choices: ["galerkin", "collocation"] },
      solver: {
        summary: "Elimination, or the paper's finite iteration",
        default: "lu",
        choices: ["lu", "craig"],
      },
    },
    create: ({ level, degree, scheme, solver }) =>
      (scheme === "collocation" ? collocation : galerkin)(legendreWavelets({ level, degree }), {
        linearSolver: solver === "craig" ? craig() : lu,
      }),
  }),
];

/**
 * The methods that can be chosen by name, with their options.
 *
 * @example
 * import { methods } from "resolvent";
 * methods()[0].name; // => "adaptive"
 */
export function methods(): MethodEntry[] {
  return CATALOGUE.map(({ create: _, options, ...description }) =>
    structuredClone({
      ...description,
      options: Object.entries(options).map(([name, option]) => ({ name, ...option })),
    }),
  );
}

/** The method of a given name. Settings may be texts, as they come from the command line. */
export function methodNamed(
  name: string,
  given: Readonly<Record<string, unknown>> = {},
  tolerance?: number,
): Method {
  const definition = CATALOGUE.find((one) => one.name === name);
  if (!definition) {
    throw invalidOption(
      `There is no method ${JSON.stringify(name)}. ${suggestion(
        name,
        CATALOGUE.map((one) => one.name),
      )}`,
    );
  }
  requireFields(`The options of ${name}`, given, Object.keys(definition.options));
  const settings = Object.entries(definition.options).map(([option, description]) => [
    option,
    given[option] === undefined ? description.default : settingOf(option, description, given[option]),
  ]);
  return definition.create(Object.fromEntries(settings), tolerance);
}

function settingOf(name: string, { choices, default: usual }: Options[string], given: unknown): SettingValue {
  if (choices) {
    requireOneOf(name, given, choices);
    return given;
  }
  const number = (item: unknown): number => readNumber(name, item, new Map());
  if (!Array.isArray(usual)) return number(given);
  return (typeof given === "string" ? splitList(given) : [given].flat()).map(number);
}
