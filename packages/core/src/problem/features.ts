import type { Equation, Limit, Point, Problem, Reading, Term } from "./types";
import { asList, requireProblem } from "./validation";

/**
 * Each feature, in the words that complete "does not take ...". The rarest come first, as they say the most.
 */
const DESCRIPTIONS = {
  eigenvalue: "eigenvalue problems",
  fuzzy: "fuzzy equations",
  box: "equations in several variables",
  unbounded: "an infinite domain",
  cauchy: "principal value integrals",
  derivatives: "derivatives of the unknown",
  "first-kind": "equations of the first kind",
  conditions: "side conditions",
  delay: "the unknown at a moving argument other than x or t, or a history, as in a delay",
  "lagged-singularity": "a singularity of the kernel at a fixed distance from the diagonal",
  "weakly-singular": "power or logarithmic singularities in the kernel",
  "variable-limits": "limits of integration other than a constant or x",
  "point-values": "the unknown at a fixed point, such as u(0)",
  outer: "an integral or the unknown inside a function or a product, outside the integrals",
  system: "systems of equations",
  coefficient: "a left side other than u(x) alone",
  urysohn: "a nonlinearity that depends on x as well as on t and u",
  nonlinear: "nonlinear equations",
  volterra: "Volterra integrals, with x as a limit",
  fredholm: "Fredholm integrals, with fixed limits",
} as const;

/**
 * Something that a problem may have and that a method may be unable to take.
 *
 * @useDeclaredType
 */
export type Feature = keyof typeof DESCRIPTIONS;

/**
 * The features of a problem, read from its structure: none of its functions is called.
 *
 * @example
 * import { featuresOf, volterra } from "@resolvent/core";
 * [...featuresOf(volterra({ domain: [0, 1], nonlinearity: (t, u) => u * u }))].join(); // => "volterra,nonlinear"
 */
export function featuresOf(problem: Problem): ReadonlySet<Feature> {
  requireProblem(problem);
  const features = new Set<Feature>(structuralFeatures(problem));
  if (problem.domain.flat().some((end) => !Number.isFinite(end))) features.add("unbounded");
  // A fixed point or limit may then lie left of the domain, where only the history has values.
  if ("history" in problem && problem.history) features.add("delay");
  if (problem.unknowns.length > 1) features.add("system");
  if ("conditions" in problem && problem.conditions.length > 0) features.add("conditions");
  return features;
}

/** Words for the first feature of a problem that is not among those allowed. */
export function firstFeatureBeyond(problem: Problem, allowed: readonly Feature[]): string | undefined {
  const features = featuresOf(problem);
  const beyond = (Object.keys(DESCRIPTIONS) as Feature[]).find(
    (one) => features.has(one) && !allowed.includes(one),
  );
  return beyond && DESCRIPTIONS[beyond];
}

function structuralFeatures(problem: Problem): Feature[] {
  switch (problem.kind) {
    case "interval":
      return [...problem.equations.flatMap(equationFeatures), ...problem.conditions.flatMap(conditionFeatures)];
    case "box":
      return ["box", ...problem.equations.flatMap(equationFeatures)];
    case "fuzzy":
      return ["fuzzy", ...problem.terms.flatMap(termFeatures)];
    case "eigen": {
      const sides = [problem.operator, problem.mass].flatMap((side) => [side, side.imaginary ?? []].flat());
      const local = sides.flatMap((side) => side.local.flatMap(readingFeatures));
      const integrals = sides.flatMap(({ terms }) => terms.flatMap(termFeatures));
      return ["eigenvalue", ...local, ...integrals, ...problem.conditions.flatMap(conditionFeatures)];
    }
  }
}

function equationFeatures<P extends Point>({ left, terms, outer }: Equation<P>, own: number): Feature[] {
  const readings = [...left, ...(outer?.reads ?? [])];
  const features = [...terms.flatMap(termFeatures), ...readings.flatMap(readingFeatures)];
  if (outer) features.push("outer", "nonlinear");
  const atX = readings.filter(({ at }) => at === undefined || typeof at === "function");
  if (atX.length === 0) features.push("first-kind");
  else if (left.length !== 1 || left[0].unknown !== own || left[0].coefficient !== 1)
    features.push("coefficient");
  return features;
}

/** A condition reads the unknown at fixed points by its nature, so that is no feature of it. */
function conditionFeatures(condition: Equation): Feature[] {
  const natural: readonly Feature[] = ["point-values", "first-kind", "coefficient", "fredholm", "outer"];
  return equationFeatures(condition, 0).filter((feature) => !natural.includes(feature));
}

function termFeatures<P extends Point>({
  from,
  to,
  weights,
  reads,
  nonlinearity,
  integrand,
}: Term<P>): Feature[] {
  const lower = asList(from as Limit);
  const features = asList(to as Limit).map((upper, axis): Feature => {
    const fixed = [lower[axis], upper].filter((limit) => typeof limit === "number").length;
    if (fixed === 2) return "fredholm";
    return fixed === 1 && (upper === "x" || lower[axis] === "x") ? "volterra" : "variable-limits";
  });
  for (const { kind } of weights) features.push(kind === "cauchy" ? "cauchy" : "weakly-singular");
  if (weights.some(({ lag }) => lag)) features.push("lagged-singularity");
  if (reads.length > 0 && (nonlinearity || integrand)) features.push("nonlinear");
  if (reads.length > 0 && integrand) features.push("urysohn");
  return [...features, ...reads.flatMap(readingFeatures)];
}

function readingFeatures<P extends Point>({ derivative, at }: Reading<P>): Feature[] {
  const features: Feature[] = derivative > 0 ? ["derivatives"] : [];
  if (at !== undefined) features.push(typeof at === "function" ? "delay" : "point-values");
  return features;
}
