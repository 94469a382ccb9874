import type { Method } from "@resolvent/core";
import { requireOneOf } from "@resolvent/core/toolkit";
import { splitList } from "../notation/lists";
import { suggestion } from "../notation/mistake";
import { readNumber } from "../notation/read";
import { invalidOption, requireFields } from "../request";
import type { MethodEntry, Options, SettingValue } from "./entry";
import { GENERAL } from "./general";
import { ITERATIVE } from "./iterative";
import { QUADRATURE } from "./quadrature";
import { SPLINES } from "./splines";
import { WAVELETS } from "./wavelets";

const CATALOGUE = [...GENERAL, ...QUADRATURE, ...ITERATIVE, ...SPLINES, ...WAVELETS];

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
