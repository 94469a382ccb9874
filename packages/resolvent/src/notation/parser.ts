// A recursive-descent parser. It is written out, not taken from an expression library, because every node must
// know its place and every slip needs its own advice; primes and the equals sign are not JavaScript's either.
//
//   sum     = product { ("+" | "-") product }
//   product = signed { ("*" | "/") signed }
//   signed  = ("+" | "-") signed | atom [ "^" signed ]
//   atom    = number | name [ { "'" } "(" sum { "," sum } ")" ] | "(" sum ")"

import { InputError } from "@resolvent/core";
import { FUNCTIONS } from "../algebra/operations";
import { NotationError, type Place } from "./mistake";
import { type Token, tokensOf } from "./tokens";

export type Syntax =
  | { readonly kind: "number"; readonly value: number; readonly place: Place }
  | { readonly kind: "name"; readonly name: string; readonly place: Place }
  | Call
  | {
      readonly kind: "operator";
      readonly operator: Operator;
      readonly args: readonly Syntax[];
      readonly place: Place;
    };

export interface Call {
  readonly kind: "call";
  readonly name: string;
  readonly primes: number;
  readonly args: readonly Syntax[];
  /** The place of the name. */
  readonly place: Place;
}

type Operator = "+" | "-" | "*" | "/" | "^" | "negate";

/** How deep brackets, calls, signs and powers may nest. */
const MAX_NESTING = 64;
/** The most operators and calls in one text, which bounds the depth of its tree. */
const MAX_OPERATIONS = 1000;

export function parseExpression(text: string): Syntax {
  const parser = new Parser(text);
  const expression = parser.sum();
  parser.finish("Only an expression is expected here, without an equals sign.");
  return expression;
}

export function parseEquation(text: string): readonly [left: Syntax, right: Syntax] {
  const parser = new Parser(text);
  const left = parser.sum();
  if (parser.next.kind === "end") {
    throw new NotationError(
      parser.next.place,
      "An equation needs an equals sign, as in u(x) = 1 + int(u(t), t, 0, x).",
    );
  }
  if (!parser.take("=")) throw parser.surplus();
  const right = parser.sum();
  parser.finish("An equation has one equals sign. Give each equation or condition as a text of its own.");
  return [left, right];
}

/** Every node of a tree, parents first. */
export function descendants(syntax: Syntax, found: Syntax[] = []): Syntax[] {
  found.push(syntax);
  if ("args" in syntax) for (const arg of syntax.args) descendants(arg, found);
  return found;
}

class Parser {
  private readonly tokens: readonly Token[];
  private position = 0;
  private nesting = 0;
  /**
   * The bracket of a call that has more arguments than it can use, and so may have swallowed those of an outer
   * one.
   */
  private overfull?: Token;

  constructor(text: string) {
    this.tokens = tokensOf(text);
    if (
      this.tokens.filter((token) => token.kind === "symbol" && "+-*/^,".includes(token.text)).length >
      MAX_OPERATIONS
    ) {
      throw new InputError("limit-exceeded", `A text may have at most ${MAX_OPERATIONS} operators and commas.`);
    }
  }

  get next(): Token {
    return this.tokens[this.position];
  }

  take(...symbols: string[]): Token | undefined {
    return this.next.kind === "symbol" && symbols.includes(this.next.text)
      ? this.tokens[this.position++]
      : undefined;
  }

  sum(): Syntax {
    return this.chain(["+", "-"], () => this.chain(["*", "/"], () => this.signed()));
  }

  finish(secondEquals: string): void {
    if (this.next.kind === "end") return;
    throw this.next.text === "=" ? new NotationError(this.next.place, secondEquals) : this.surplus();
  }

  /** The error for a token that follows a complete expression. */
  surplus(): NotationError {
    const { text, kind, place } = this.next;
    const previous = this.tokens[this.position - 1];
    if (text === ")")
      return new NotationError(place, "This bracket closes nothing. Remove it, or add a ( before it.");
    if (text === ",") {
      const decimal = previous.kind === "number" ? " A decimal number has a point, as in 0.5." : "";
      return new NotationError(place, `A comma belongs between the arguments of a function.${decimal}`);
    }
    if (text === "'") return new NotationError(place, "A prime follows the name of an unknown, as in u'(x).");
    if (/^d\p{L}$/u.test(text)) {
      return new NotationError(
        place,
        `An integral names its variable after a comma: int(integrand, ${text[1]}, from, to).`,
      );
    }
    if (kind === "number" && previous.kind === "number") {
      return new NotationError(place, "An operator is missing between two numbers.");
    }
    if (Object.hasOwn(FUNCTIONS, previous.text)) {
      return new NotationError(place, `A function needs brackets, as in ${previous.text}(${text}).`);
    }
    const [left, right] = [previous.text === ")" ? "(...)" : previous.text, text === "(" ? "(...)" : text];
    return new NotationError(place, `An operator is missing. Write ${left}*${right} for a product.`);
  }

  private chain(operators: Operator[], operand: () => Syntax): Syntax {
    let left = operand();
    for (let token = this.take(...operators); token; token = this.take(...operators)) {
      left = {
        kind: "operator",
        operator: token.text as Operator,
        args: [left, operand()],
        place: token.place,
      };
    }
    return left;
  }

  private signed(): Syntax {
    if (++this.nesting > MAX_NESTING) {
      throw new InputError(
        "limit-exceeded",
        `Brackets, signs and powers may nest ${MAX_NESTING} deep at most.`,
      );
    }
    const sign = this.take("+", "-");
    let result = sign ? this.signed() : this.atom();
    if (sign?.text === "-")
      result = { kind: "operator", operator: "negate", args: [result], place: sign.place };
    const caret = sign ? undefined : this.take("^");
    if (caret) result = { kind: "operator", operator: "^", args: [result, this.signed()], place: caret.place };
    this.nesting--;
    return result;
  }

  private atom(): Syntax {
    const bracket = this.take("(");
    if (bracket) {
      const inner = this.sum();
      this.close(bracket);
      return inner;
    }
    const { kind, text, place } = this.next;
    if (kind === "end")
      throw new NotationError(place, "The text ends where a number, a name or a bracket is expected.");
    if (kind === "symbol")
      throw new NotationError(place, `A number, a name or a bracket is expected before this ${text}.`);
    this.position++;
    if (kind === "number") return { kind, value: Number(text), place };
    let primes = 0;
    while (this.take("'")) primes++;
    const opening = this.take("(");
    if (!opening && primes === 0) return { kind, name: text, place };
    if (!opening)
      throw new NotationError(place, `A derivative needs its argument, as in ${text}${"'".repeat(primes)}(x).`);
    const args = [this.sum()];
    while (this.take(",")) args.push(this.sum());
    if (args.length > 3 && !["int", "pv", "min", "max"].includes(text)) this.overfull ??= opening;
    this.close(opening);
    return { kind: "call", name: text, primes, args, place };
  }

  private close(opening: Token): void {
    if (this.take(")")) return;
    const { kind, text } = this.next;
    const balance = this.tokens.reduce(
      (open, token) => open + Number(token.text === "(") - Number(token.text === ")"),
      0,
    );
    if (kind !== "end" && text !== "=" && !(text === "," && balance > 0)) throw this.surplus();
    throw new NotationError(
      (this.overfull ?? opening).place,
      "This bracket is never closed. Add a ) where its contents end.",
    );
  }
}
