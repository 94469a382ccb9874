// Equations of every class with known solutions, as text, in random units and spellings.

import type { Trial } from "../cases/case";
import { chanceOf } from "./chance";
import { coupled } from "./classes/coupled";
import { differential } from "./classes/differential";
import { eigen } from "./classes/eigen";
import { firstKind } from "./classes/first-kind";
import { infinite } from "./classes/infinite";
import { nonlinear } from "./classes/nonlinear";
import { sharp } from "./classes/sharp";
import { singular } from "./classes/singular";
import { smooth } from "./classes/smooth";
import { transient } from "./classes/transient";
import type { Classes } from "./recipe";
import { referencesFor } from "./references";
import { problemIn, unitsFor } from "./units";

export const CLASSES: Classes = {
  ...smooth,
  ...sharp,
  ...singular,
  ...firstKind,
  ...differential,
  ...nonlinear,
  ...coupled,
  ...infinite,
  ...eigen,
  ...transient,
};

/** Those of the default tolerance. */
const DEFAULT_DIGITS = 12;

/**
 * @param round The recipes of a class take turns by it.
 * @param plain Whether to keep the units of the recipe and its first spellings, as for a check of its formulas.
 */
export function draw(name: string, seed: number, round: number, plain = false): Trial {
  const chance = chanceOf([seed, round, ...Array.from(name, (letter) => letter.charCodeAt(0))], plain);
  const recipes = CLASSES[name];
  const sketch = recipes[round % recipes.length](chance);
  const digits = chance.pick(DEFAULT_DIGITS, chance.whole(3, DEFAULT_DIGITS), chance.whole(6, DEFAULT_DIGITS));
  const units = unitsFor(sketch, chance, plain);
  return {
    problem: {
      ...problemIn(units, sketch, chance),
      ...(digits !== DEFAULT_DIGITS && { tolerance: Number(`1e-${digits}`) }),
    },
    digits,
    ...referencesFor(sketch, units, chance),
    ...(sketch.illConditioned && { expect: "honesty" }),
  };
}
