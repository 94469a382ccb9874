// Every method of the catalogue on one equation, measured against the adaptive solver.

import { runInNewContext } from "node:vm";
import {
  type Complex,
  type Point,
  ResolventError,
  type Solution,
  SolveError,
  solve as solveBy,
} from "@resolvent/core";
import { pointWith, tensorGrid } from "@resolvent/core/toolkit";
import { methodNamed, methods } from "../catalogue";
import type { MethodEntry } from "../catalogue/entry";
import { readProblem } from "../request";
import { type Answer, solve } from "../solve";
import { modulus, scaleOf } from "../value-errors";
import { type Value, valuesOf } from "../values";
import { failingInLetters, inLetters } from "../wording";
import type { Request } from "./input/request";
import { windowOf } from "./plot/window";
import type { Progress } from "./progress/line";

type Scalar = number | Complex;
type Figure = Pick<Value<Scalar>, "value" | "error">;

export interface Ranked {
  readonly name: string;
  readonly error: number;
  readonly size: number;
  readonly seconds: number;
  readonly warnings: readonly string[];
}

export interface Refused {
  readonly name: string;
  readonly refused: string;
  /** "unsupported-problem" for a method that does not take the equation; otherwise how it failed. */
  readonly code: string;
}

export interface Comparison {
  /** The most accurate first. */
  readonly ranked: readonly Ranked[];
  readonly refused: readonly Refused[];
  /** The estimate of the adaptive solution. No smaller error can be told, so none is reported. */
  readonly floor: number;
  /** Those of the equation and its adaptive solution. */
  readonly warnings: readonly string[];
}

const REFERENCE = "adaptive";
/** The inner points along each side at which errors are measured, in one, two and three variables. */
const POINTS = [199, 11, 4];
/** A solve that takes fewer seconds than this is mostly compilation, and is timed once more. */
const BRIEF = 0.25;

/** @param limit The seconds after which a method is stopped. */
export function compare({ equation, options }: Request, limit: number, progress: Progress): Comparison {
  const solveReference = (): Answer<Scalar> => solve(equation, { ...options, at: [], grid: undefined });
  const entries = methods().filter(({ name }) => name !== REFERENCE);
  const announce = (name: string, index: number): void =>
    progress.show(`${index + 1}/${entries.length + 1} ${name}`);
  announce(REFERENCE, 0);
  const [reference, seconds] = timed(solveReference);
  const floor = reference.errorEstimate ?? 0;
  const distanceOf = distanceFrom(reference);

  function trial({ name, options: own }: MethodEntry): Ranked {
    const { noise } = options;
    const { method, settings } = methodNamed(
      name,
      noise && own.some((option) => option.name === "noise") ? { noise } : {},
    );
    // Each method has a problem of its own, since one that is stopped may leave a cache half filled.
    const typed = readProblem(equation, options);
    const reader = { ...typed, settings };
    const [solution, seconds] = failingInLetters(reader, () =>
      timed(() => within(limit, () => solveBy(typed.problem, method))),
    );
    const error = Math.max(
      floor,
      within(limit, () => distanceOf(solution)),
    );
    if (!Number.isFinite(error)) throw new SolveError("not-finite", "Its solution is not finite everywhere.");
    const warnings = solution.warnings
      .map((warning) => inLetters(warning, reader))
      .filter((warning) => !reference.warnings.includes(warning));
    return { name, error, size: solution.size, seconds, warnings };
  }

  const ranked: Ranked[] = [{ name: REFERENCE, error: floor, size: reference.size, seconds, warnings: [] }];
  const refused: Refused[] = [];
  for (const [index, entry] of entries.entries()) {
    announce(entry.name, index + 1);
    try {
      ranked.push(trial(entry));
    } catch (error) {
      const code = error instanceof ResolventError ? error.code : "internal";
      refused.push({ name: entry.name, refused: (error as Error).message, code });
    }
  }
  ranked.sort((left, right) => left.error - right.error || left.size - right.size);
  return { ranked, refused, floor, warnings: reference.warnings };
}

function timed<Result>(work: () => Result): [result: Result, seconds: number] {
  const once = (): [Result, number] => {
    const start = process.hrtime.bigint();
    return [work(), Number(process.hrtime.bigint() - start) / 1e9];
  };
  const [result, seconds] = once();
  return [result, seconds < BRIEF ? Math.min(seconds, once()[1]) : seconds];
}

/** Stops synchronous work wherever it is, which a signal can do only where a method looks at it. */
function within<Result>(seconds: number, work: () => Result): Result {
  try {
    return runInNewContext("work()", { work }, { timeout: Math.ceil(1000 * seconds), displayErrors: false });
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== "ERR_SCRIPT_EXECUTION_TIMEOUT") throw error;
    throw new SolveError("aborted", `Stopped after ${seconds} s. Raise --time-limit to let it finish.`);
  }
}

/** The largest |difference| / max(s, |u|) where the reference is finite; in an eigenproblem, of the eigenvalues. */
function distanceFrom(reference: Answer<Scalar>): (solution: Solution<Scalar>) => number {
  const count = POINTS[reference.domain.length - 1];
  // The inner points avoid every regular mesh, at whose nodes a method may be better than elsewhere.
  const fractions = [0, ...Array.from({ length: count }, (_, k) => (k + Math.SQRT1_2) / count), 1];
  const grid = tensorGrid(windowOf(reference).map(([a, b]) => fractions.map((s) => a * (1 - s) + b * s)));
  const isBounded = (point: Point): boolean =>
    valuesOf(reference, [point]).every(({ value }) => [value].flat().every(Number.isFinite));
  const points = reference.eigenvalues ? [] : grid.map(pointWith).filter(isBounded);
  const figuresOf = (solution: Solution<Scalar>): Figure[][] =>
    solution.eigenvalues
      ? [solution.eigenvalues.map((value, k) => ({ value, error: solution.eigenvalueErrors?.[k] }))]
      : solution.unknowns.map((unknown) =>
          points.map((at) => ({ value: solution.at(at, unknown), error: solution.errorAt?.(at, unknown) })),
        );
  const expected = figuresOf(reference);
  // What is zero within its error gives no scale.
  const scales = expected.map((figures) =>
    scaleOf(figures.filter(({ value, error = 0 }) => modulus(value) > error).map(({ value }) => value)),
  );
  return (solution) => {
    const found = figuresOf(solution);
    const distances = expected.flatMap((figures, unknown) =>
      figures.map(({ value }, k) => {
        const [re, im] = [value, 0].flat();
        const [otherRe, otherIm] = [found[unknown][k]?.value ?? Number.NaN, 0].flat();
        return Math.hypot(otherRe - re, otherIm - im) / Math.max(scales[unknown], modulus(value));
      }),
    );
    return distances.reduce((most, distance) => Math.max(most, distance), 0);
  };
}
