import { InputError } from "@resolvent/core";
import { NotationError, type Place } from "./mistake";

export interface Token {
  readonly kind: "number" | "name" | "symbol" | "end";
  /** In its standard spelling. */
  readonly text: string;
  readonly place: Place;
}

/** The most characters in one text. */
const MAX_LENGTH = 10_000;

export const NAME: RegExp = /(?!π)[\p{L}_](?:(?!π)[\p{L}\d_])*/u;
const NUMBER = /(?:\d+\.?\d*|\.\d+)(?:[eE][-+−–]?\d+)?/u;
const TOKEN = new RegExp(
  `\\s*(?:(${NUMBER.source})|(${NAME.source}|π)|(\\*\\*|[-+*/^(),='−–×·÷′’])|(\\S)|$)`,
  "uy",
);

const SPELLINGS = new Map([
  ["**", "^"],
  ["−", "-"],
  ["–", "-"],
  ["÷", "/"],
  ["×", "*"],
  ["·", "*"],
  ["′", "'"],
  ["’", "'"],
  ["π", "pi"],
]);

const ADVICE: readonly (readonly [RegExp, string])[] = [
  [/[[\]{}]/, "Use round brackets."],
  [/\|/, "Write abs(...) for an absolute value."],
  [/∫/, "Write int(integrand, t, from, to) for an integral."],
  [/√/, "Write sqrt(...) for a root."],
  [/[²³]/, "Write a power with ^, as in x^2."],
  [/!/, "Write gamma(n + 1) for a factorial."],
  [/[<>]/, "Write step(...) for a function that is 1 where its argument is positive."],
  [/;/, "Give each equation of a system as a text of its own."],
  [/\\/, "This is not LaTeX: write pi, sqrt(x) and int(integrand, t, from, to)."],
];

export function tokensOf(text: string): Token[] {
  if (text.length > MAX_LENGTH) {
    throw new InputError(
      "limit-exceeded",
      `A text may have ${MAX_LENGTH} characters, and this one has ${text.length}.`,
    );
  }
  const tokens: Token[] = [];
  for (let position = 0; tokens.at(-1)?.kind !== "end"; position = TOKEN.lastIndex) {
    TOKEN.lastIndex = position;
    const [, number, name, symbol, stray] = TOKEN.exec(text) ?? [];
    const written = number ?? name ?? symbol ?? stray ?? "";
    const end = written === "" ? position : TOKEN.lastIndex;
    const place = { text, start: end - written.length, end };
    if (stray !== undefined) {
      const advice = ADVICE.find(([pattern]) => pattern.test(stray))?.[1] ?? "The operators are + - * / and ^.";
      const shown = /\p{C}/u.test(stray) ? `U+${stray.codePointAt(0)?.toString(16).padStart(4, "0")}` : stray;
      throw new NotationError(place, `The character ${shown} has no meaning in an equation. ${advice}`);
    }
    const kind = number ? "number" : name ? "name" : symbol ? "symbol" : "end";
    tokens.push({ kind, text: SPELLINGS.get(written) ?? written.replace(/[−–]/, "-"), place });
  }
  return tokens;
}
