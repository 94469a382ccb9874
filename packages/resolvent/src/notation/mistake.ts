import { InputError } from "@resolvent/core";
import { distance } from "fastest-levenshtein";

/** A stretch of a text that the user wrote. */
export interface Place {
  readonly text: string;
  readonly start: number;
  readonly end: number;
}

/** How much of a long text is quoted on each side of a mistake. */
const CONTEXT = 50;

/**
 * A mistake in an equation, a condition or a guess. Its message quotes the text with a caret under the place.
 */
export class NotationError extends InputError {
  override readonly name: string = "NotationError";

  constructor(
    readonly place: Place,
    /** What is wrong and what to write, without the quotation. */
    readonly explanation: string,
  ) {
    super("syntax", `${explanation}\n\n${quote(place)}`);
  }
}

/** The text, with a line of carets under a place in it. */
export function quote({ text, start, end }: Place): string {
  // Line breaks and control characters become spaces, so that the carets align and a terminal obeys none of
  // them.
  const line = text.replace(/[\s\p{C}]/gu, (character) => " ".repeat(character.length));
  const stop = Math.min(end, start + CONTEXT);
  const before = (start > CONTEXT ? "..." : "") + line.slice(Math.max(0, start - CONTEXT), start);
  const after = line.slice(start, stop + CONTEXT) + (stop + CONTEXT < line.length ? "..." : "");
  return `  ${before}${after}\n  ${" ".repeat(before.length)}${"^".repeat(Math.max(1, stop - start))}`;
}

/** The candidate that a name is probably a slip for. */
export function nearest(name: string, candidates: Iterable<string>): string | undefined {
  let best: string | undefined;
  let shortest = name.length < 3 ? 1 : name.length < 5 ? 2 : 3;
  for (const candidate of candidates) {
    const [given, meant] = [name.toLowerCase(), candidate.toLowerCase()];
    const transposed = given.length > 2 && [...given].sort().join() === [...meant].sort().join();
    const edits = distance(given, meant) / (transposed ? 2 : 1);
    if (edits < shortest) [best, shortest] = [candidate, edits];
  }
  return best;
}

/** A sentence that suggests the nearest candidate, or else lists them. */
export function suggestion(name: string, candidates: readonly string[]): string {
  const meant = nearest(name, candidates);
  if (meant) return `Did you mean ${meant}?`;
  return candidates.length > 0 ? `The choices are ${candidates.join(", ")}.` : "There are none to choose from.";
}
