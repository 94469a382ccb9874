import { seededRandom } from "@resolvent/core/toolkit";

/** Random choices. Numbers have three digits, as a user's would. */
export interface Chance {
  between(low: number, high: number): number;
  /** Evenly spread in the logarithm. */
  across(low: number, high: number): number;
  /** Of either sign, with its size between the two. */
  signed(low: number, high: number): number;
  /** Both ends included. */
  whole(low: number, high: number): number;
  pick<T>(...choices: readonly T[]): T;
  /** One of several ways to write the same thing. In a plain draw it is the first. */
  spelling(...texts: readonly string[]): string;
}

export const short = (x: number): number => Number(x.toPrecision(3));

/** A stream that depends on all the keys, so that a draw is the same whichever others are made. */
export function chanceOf(keys: readonly number[], plain: boolean): Chance {
  const random = seededRandom(keys.reduce((seed, key) => seededRandom((seed ^ key) >>> 0)() * 2 ** 32, 0));
  const between = (low: number, high: number): number => short(low + (high - low) * random());
  const whole = (low: number, high: number): number => low + Math.floor((high - low + 1) * random());
  const pick = <T>(...choices: readonly T[]): T => choices[whole(0, choices.length - 1)];
  return {
    between,
    whole,
    pick,
    across: (low, high) => short(low * (high / low) ** random()),
    signed: (low, high) => pick(-1, 1) * between(low, high),
    spelling(...texts) {
      const chosen = pick(...texts);
      return plain ? texts[0] : chosen;
    },
  };
}
