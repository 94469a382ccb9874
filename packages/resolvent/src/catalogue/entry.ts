import type { Method } from "@resolvent/core";

/** The value of a method's setting: a number, a word or a list of numbers. */
export type SettingValue = number | string | readonly number[];

/** A setting of a method in the catalogue. */
export interface MethodOption {
  readonly name: string;
  readonly summary: string;
  readonly default: SettingValue;
  /** The values of an option that is a word. */
  readonly choices?: readonly string[];
}

/** A method of the catalogue, as {@link methods} lists it. */
export interface MethodEntry {
  readonly name: string;
  readonly package: string;
  /** The ids of the papers that the method implements. */
  readonly papers: readonly string[];
  readonly summary: string;
  readonly options: readonly MethodOption[];
}

export type Options = Readonly<Record<string, Omit<MethodOption, "name">>>;
export type Settings<O extends Options> = { readonly [Name in keyof O]: O[Name]["default"] };

export interface Definition<O extends Options> extends Omit<MethodEntry, "options"> {
  readonly options: O;
  /** The option that sets the size. Default: `cells`, `level` or `degree`, whichever comes first in that list. */
  readonly sizeOption?: string;
  create(settings: Settings<O>, tolerance: number | undefined): Method;
}

/** Ties the types of an entry's settings to those of its defaults. */
export function entry<O extends Options>(definition: Definition<O>): Definition<Options> {
  return definition;
}

/** An option that is one of some words, the first of which is its default. */
export function choice<const Word extends string>(
  summary: string,
  ...choices: Word[]
): { summary: string; default: Word; choices: Word[] } {
  return { summary, default: choices[0], choices };
}

/** The option of a method whose paper has a flaw. */
export const VARIANT = choice("The scheme", "repaired", "published");
