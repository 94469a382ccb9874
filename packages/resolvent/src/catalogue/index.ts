import type { Method } from "@resolvent/core";
import { requireOneOf } from "@resolvent/core/toolkit";
import { splitList } from "../notation/lists";
import { suggestion } from "../notation/mistake";
import { readNumber } from "../notation/read";
import { invalidOption, requireFields } from "../request";
import { basisEntry } from "./bases";
import { CONTRIBUTED } from "./contributed";
import type { MethodEntry, Options, SettingValue } from "./entry";
import { GENERAL } from "./general";
import { ITERATIVE } from "./iterative";
import { QUADRATURE } from "./quadrature";
import { type Sizes, sizesOf } from "./sizes";
import { SPLINES } from "./splines";
import { WAVELETS } from "./wavelets";

const BASES = Object.entries(CONTRIBUTED).map(([name, description]) => basisEntry(name, description));
const CATALOGUE = [...GENERAL, ...QUADRATURE, ...ITERATIVE, ...SPLINES, ...WAVELETS, ...BASES];

/**
 * The methods that can be chosen by name, with their options.
 *
 * @example
 * import { methods } from "resolvent";
 * methods()[0].name; // => "adaptive"
 */
export function methods(): MethodEntry[] {
  return CATALOGUE.map(({ name, package: home, papers, summary, options }) =>
    structuredClone({
      name,
      package: home,
      papers,
      summary,
      options: Object.entries(options).map(([name, option]) => ({ name, ...option })),
    }),
  );
}

/** A method that was chosen by name. */
export interface NamedMethod {
  readonly method: Method;
  /** Every option's value. */
  readonly settings: Readonly<Record<string, SettingValue>>;
  readonly sizes?: Sizes;
}

/** The method of a given name. Settings may be texts, as they come from the command line. */
export function methodNamed(
  name: string,
  given: Readonly<Record<string, unknown>> = {},
  tolerance?: number,
): NamedMethod {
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
  const entries = Object.entries(definition.options).map(([option, description]) => [
    option,
    given[option] === undefined ? description.default : settingOf(option, description, given[option]),
  ]);
  const settings: NamedMethod["settings"] = Object.fromEntries(entries);
  const method = definition.create(settings, tolerance);
  return { method, settings, sizes: sizesOf(definition, settings, given) };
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
