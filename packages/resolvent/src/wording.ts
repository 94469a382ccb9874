// The solvers speak to a programmer: of x and t, and of what functions and options can state. The user of a text may
// have named the variables otherwise, or the reverse, and has the options of the catalogue alone.

import { ResolventError } from "@resolvent/core";
import type { Statement } from "./notation/read";

interface Reader extends Pick<Statement, "variables" | "dummies"> {
  /** Those of the method, if it was chosen by name. */
  readonly settings?: Readonly<Record<string, unknown>>;
}

type Rewording = readonly [advice: RegExp, instead: string];

/** The weights, the breakpoints and the arguments of functions are read from the formula. */
const FOR_TEXT: readonly Rewording[] = [
  [/ If it [^.]*the term's `weight`(, such as .*\})?\./, ""],
  [/ Declare a jump as a breakpoint, and a singular kernel as a weight\./, ""],
  [/State the singularity as a weight\./, "Take the adaptive method."],
  [/ Its signature is .*: check the order of its arguments\./, ""],
];

/** The catalogue leaves out some options, and gives others another name. */
function forCatalogue(settings: NonNullable<Reader["settings"]>): Rewording[] {
  const limitsSteps = "maxSteps" in settings;
  return [
    [/ \(maxSteps\)/, limitsSteps ? "$&" : ""],
    [/Raise maxSteps or the tolerance, or try/, limitsSteps ? "Raise maxSteps or stop, or try" : "Try"],
    [/Raise maxSteps, or use the direct solver\./, "Set solver to lu."],
    [/ and no linearSolver\./, "."],
    [/Let a cell end there, or use/, "Use"],
    [/(?<=no estimate sees\. )Raise points\.|Raise tanhSinhLevel\./, "Take a lower level."],
    [/To raise the size as far as need be, wrap the method in core's refining\./, "Take the adaptive method."],
  ];
}

/** A solver's message, with its places in the user's variables, and with advice that the user can follow. */
export function inLetters(message: string, { variables, dummies, settings }: Reader): string {
  const nameOf = (letter: string): string => {
    const names = letter === "x" ? variables : dummies;
    return names.length > 1 ? `(${names.join(", ")})` : (names[0] ?? letter);
  };
  return [...FOR_TEXT, ...(settings ? forCatalogue(settings) : [])]
    .reduce((text, [advice, instead]) => text.replace(advice, instead), message)
    .replace(/\b[xt](?= = )|(?<=\bt = )x\b/g, nameOf);
}

/** Runs a solve, and words its failure so. */
export function failingInLetters<Result>(reader: Reader, solve: () => Result): Result {
  try {
    return solve();
  } catch (error) {
    if (error instanceof ResolventError) error.message = inLetters(error.message, reader);
    throw error;
  }
}
