// The solvers call the free variable x, and that of an integral t. A user may have named them otherwise, or the reverse.

import { ResolventError } from "@resolvent/core";
import type { Statement } from "./notation/read";

type Letters = Pick<Statement, "variables" | "dummies">;

/** Text has no `weight`: its singular factors are read from the formula. */
const ADVICE_FOR_FUNCTIONS = / If it [^.]*the term's `weight`(, such as .*\})?\./;

/** A solver's message, with its places in the user's variables. */
export function inLetters(message: string, { variables, dummies }: Letters): string {
  const nameOf = (letter: string): string => {
    const names = letter === "x" ? variables : dummies;
    return names.length > 1 ? `(${names.join(", ")})` : (names[0] ?? letter);
  };
  return message.replace(ADVICE_FOR_FUNCTIONS, "").replace(/\b[xt](?= = )|(?<=\bt = )x\b/g, nameOf);
}

/** Runs a solve, and words its failure so. */
export function failingInLetters<Result>(letters: Letters, solve: () => Result): Result {
  try {
    return solve();
  } catch (error) {
    if (error instanceof ResolventError) error.message = inLetters(error.message, letters);
    throw error;
  }
}
