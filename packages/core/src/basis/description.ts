import type { Basis } from "./basis";

/** What the `resolvent` command needs to offer a basis by name. */
export interface BasisDescription<Option extends string = string> {
  /** One line for `resolvent methods`. */
  readonly summary: string;
  /** The first sets the size, and a tolerance raises it: by 1 if its name is `level`, and otherwise twofold. */
  readonly options: Readonly<Record<Option, { readonly summary: string; readonly default: number }>>;
  create(settings: Readonly<Record<Option, number>>): Basis;
}
