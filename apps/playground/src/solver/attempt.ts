import { InputError, NotationError, parseProblem, SolveError, solve } from "resolvent";
import type { Draft } from "../problem/draft";
import { Mistake, type Piece, type Range, whole } from "../problem/pieces";
import { type Request, requestOf } from "../problem/request";
import type { Outcome, Scalar, Solved } from "./protocol";
import { namesOf, samplesOf } from "./samples";

/** Solves a draft. Whatever goes wrong is an outcome too. */
export function attempt(draft: Draft, onProgress?: (size: number) => void): Outcome {
  let request: Request | undefined;
  try {
    request = requestOf(draft);
    const sides = sidesOf(request);
    const { range } = request;
    if (range && sides.length === 1 && (range[0] < sides[0][0] || range[1] > sides[0][1]))
      throw new Mistake(whole(draft, "range"), "The plot range must lie inside the domain.");
    return solved(request, sides, onProgress);
  } catch (error) {
    return setback(error, request?.pieces ?? []);
  }
}

function sidesOf({ equations, options }: Request): readonly Range[] {
  const { domain, conditions, parameters, guess, history, count } = options;
  const problem = parseProblem(equations, { domain, conditions, parameters, guess, history, count });
  return problem.kind === "box" ? problem.domain : [problem.domain];
}

function solved(request: Request, sides: readonly Range[], onProgress?: (size: number) => void): Solved {
  const start = performance.now();
  const answer = solve<Scalar>(request.equations, {
    ...request.options,
    onProgress: ({ size }) => onProgress?.(size),
  });
  const seconds = (performance.now() - start) / 1000;
  const { method, size, errorEstimate, warnings, variables, values, eigenvalues, eigenvalueErrors } = answer;
  return {
    kind: "solved",
    class: answer.class,
    method,
    size,
    errorEstimate,
    warnings,
    variables,
    values,
    eigenvalues,
    eigenvalueErrors,
    names: namesOf(answer),
    seconds,
    ...samplesOf(answer, sides, request.range),
  };
}

function setback(error: unknown, pieces: readonly Piece[]): Outcome {
  if (error instanceof Mistake) return { kind: "mistake", message: error.message, piece: error.piece };
  if (error instanceof NotationError) {
    const { place, explanation } = error;
    const text = place.text.slice(place.start, place.end);
    const source = pieces.find((piece) => piece.text === place.text);
    return {
      kind: "mistake",
      message: explanation,
      piece: source && { field: source.field, start: source.start + place.start, text },
      undefinedName: explanation.startsWith(`${text} is not defined`) ? text : undefined,
    };
  }
  if (error instanceof InputError) return { kind: "mistake", message: error.message };
  if (error instanceof SolveError) return { kind: "failed", message: error.message };
  return { kind: "failed", message: `The solver met an error of its own: ${String(error)}` };
}
