import type { Method } from "@resolvent/core";
import type { Definition, Options, SettingValue } from "./entry";

/** A method of the catalogue at other sizes, with its other settings kept. */
export interface Sizes {
  /** The option that sets the size. */
  readonly option: string;
  /** Whether the user set it. */
  readonly isGiven: boolean;
  /** The method with its resolution doubled so many times, or halved if that is negative. */
  doubled(times: number): Method;
}

/** The first of these options that a method has sets its size. */
const SIZE_OPTIONS = ["cells", "level", "degree"];

export function sizesOf(
  definition: Definition<Options>,
  settings: Readonly<Record<string, SettingValue>>,
  given: Readonly<Record<string, unknown>>,
): Sizes | undefined {
  const option = definition.sizeOption ?? SIZE_OPTIONS.find((name) => name in settings);
  if (option === undefined) return undefined;
  const size = settings[option] as number | readonly number[];
  return {
    option,
    isGiven: given[option] !== undefined,
    doubled(times) {
      const scaled = (value: number): number =>
        option === "level" ? value + times : Math.floor(value * 2 ** times);
      const resized = typeof size === "number" ? scaled(size) : size.map(scaled);
      return definition.create({ ...settings, [option]: resized }, undefined);
    },
  };
}
