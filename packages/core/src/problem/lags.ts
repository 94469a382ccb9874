import type { Equation, Problem, Term } from "./types";

/** The same problem with each weight that has a lag inside its kernel, for a method that has no rule for one. */
export function withoutLags(problem: Problem): Problem {
  if (problem.kind !== "interval") return problem;
  const folded = (equation: Equation): Equation => ({ ...equation, terms: equation.terms.map(foldedTerm) });
  const { equations, conditions } = problem;
  const hasLag = [...equations, ...conditions].some(({ terms }) =>
    terms.some(({ weights }) => weights.some(({ lag }) => lag)),
  );
  return hasLag
    ? { ...problem, equations: equations.map(folded), conditions: conditions.map(folded) }
    : problem;
}

function foldedTerm(term: Term): Term {
  const lagged = term.weights.filter(({ lag }) => lag);
  if (lagged.length === 0) return term;
  return {
    ...term,
    weights: term.weights.filter(({ lag }) => !lag),
    kernel(x, t, gap) {
      let value = term.kernel?.(x, t, gap) ?? 1;
      for (const weight of lagged) {
        const distance = Math.abs(gap - (weight.lag ?? 0));
        value *= weight.kind === "power" ? distance ** weight.exponent : Math.log(distance);
      }
      return value;
    },
    splits: [
      ...term.splits,
      ...lagged.map(
        ({ lag = 0 }) =>
          (x: number) =>
            x - lag,
      ),
    ],
    separable: undefined,
    series: undefined,
  };
}
