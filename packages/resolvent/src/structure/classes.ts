import { type Feature, featuresOf, type Problem } from "@resolvent/core";
import { requireOneOf } from "@resolvent/core/toolkit";

/** The name of a problem's class. The 2 stands for the second kind. */
export type ProblemClass =
  | "eigen"
  | "fuzzy"
  | "multidimensional"
  | "unbounded"
  | "system"
  | "singular"
  | "integro-differential"
  | "first-kind"
  | "delay"
  | "nonlinear"
  | "mixed"
  | "volterra2"
  | "fredholm2";

const BY_FEATURE: readonly (readonly [Feature, ProblemClass])[] = [
  ["eigenvalue", "eigen"],
  ["fuzzy", "fuzzy"],
  ["box", "multidimensional"],
  ["unbounded", "unbounded"],
  ["system", "system"],
  ["cauchy", "singular"],
  ["derivatives", "integro-differential"],
  ["first-kind", "first-kind"],
  ["delay", "delay"],
  ["variable-limits", "delay"],
];

/** A problem is named for the most demanding of its features. */
export function classOf(problem: Problem): ProblemClass {
  const features = new Set(featuresOf(problem));
  if ("complex" in problem && problem.complex?.length === 1) features.delete("system");
  const named = BY_FEATURE.find(([feature]) => features.has(feature));
  if (named) return named[1];
  const weights =
    problem.kind === "interval"
      ? problem.equations.flatMap(({ terms }) => terms).flatMap((term) => term.weights)
      : [];
  if (weights.some((weight) => weight.kind !== "power" || weight.exponent < 0)) return "singular";
  if (features.has("nonlinear")) return "nonlinear";
  if (features.has("volterra")) return features.has("fredholm") ? "mixed" : "volterra2";
  return "fredholm2";
}

const WORDS: Readonly<Record<ProblemClass, string>> = {
  eigen: "Eigenproblem",
  fuzzy: "Fuzzy equation",
  multidimensional: "Equation in several variables",
  unbounded: "Equation on an infinite domain",
  system: "System",
  singular: "Singular equation",
  "integro-differential": "Integro-differential equation",
  "first-kind": "Equation of the first kind",
  delay: "Equation with a delay",
  nonlinear: "Nonlinear equation",
  mixed: "Volterra-Fredholm equation",
  volterra2: "Volterra equation of the second kind",
  fredholm2: "Fredholm equation of the second kind",
};

/**
 * A class as a reader would name it.
 *
 * @example
 * import { classInWords } from "resolvent";
 * classInWords("volterra2"); // => "Volterra equation of the second kind"
 */
export function classInWords(name: ProblemClass): string {
  requireOneOf("The class", name, Object.keys(WORDS));
  return WORDS[name];
}
