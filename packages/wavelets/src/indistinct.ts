import { SolveError } from "@resolvent/core";

/** The error for a Gram matrix that is singular, because its rule has too few nodes. */
export function indistinct(): SolveError {
  return new SolveError(
    "singular-system",
    "The nodes of the rule cannot tell the functions of the basis apart. Take a larger rule.",
  );
}
