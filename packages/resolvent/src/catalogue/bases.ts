import { collocation, galerkin } from "@resolvent/core";
import type { BasisDescription } from "@resolvent/core/toolkit";
import { choice, type Definition, type Options } from "./entry";

/** The entry of a basis that describes itself: either projection, with the basis's own options. */
export function basisEntry(name: string, description: BasisDescription): Definition<Options> {
  const { summary, options } = description;
  return {
    name,
    package: `@resolvent/${name}`,
    papers: [],
    summary,
    options: { ...options, scheme: choice("The projection", "galerkin", "collocation") },
    sizeOption: Object.keys(options)[0],
    create({ scheme, ...settings }) {
      const basis = description.create(settings as Record<string, number>);
      return scheme === "galerkin" ? galerkin(basis) : collocation(basis);
    },
  };
}
