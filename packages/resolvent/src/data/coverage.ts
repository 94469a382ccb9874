// Data are never extrapolated, and the error estimate knows nothing of what lies between their samples.

import { InputError, type Interval, SolveError } from "@resolvent/core";
import { brief, meshPoints, tensorGrid } from "@resolvent/core/toolkit";
import { evaluate, type Values } from "../algebra/evaluate";
import { type Expression, has, nodesOf } from "../algebra/expression";
import { roleOf } from "../notation/check";
import type { Statement } from "../notation/read";
import type { DataFunction, DataFunctions } from "./samples";

/** The cells of the scan along each variable, in one, two and three dimensions. */
const CELLS = [32, 6, 2];
/** On an infinite side the scan reaches this far. */
const FAR = 1e12;

/** Scans the domain, and each integral between its limits, for an argument of data that their samples do not reach. */
export function requireCovered(statement: Statement, sides: readonly Interval[], data: DataFunctions): void {
  const cells = CELLS[sides.length - 1];
  const along = (ends: readonly number[]): number[] => {
    const [from, to] = ends.map((end) => Math.max(-FAR, Math.min(FAR, end)));
    return meshPoints([0, 1], cells).map((fraction) => from * (1 - fraction) + to * fraction);
  };

  function scan(node: Expression, places: readonly Values[]): void {
    if (!("args" in node) || !nodesOf(node).some(sampledBy)) return;
    if (node.kind === "integral") {
      const [body, ...limits] = node.args;
      for (const limit of limits) scan(limit, places);
      const inner = places.flatMap((place) =>
        along(limits.map((limit) => evaluate(limit, place))).map((t) => ({ ...place, [node.variable]: t })),
      );
      scan(body, inner);
      return;
    }
    for (const arg of node.args) scan(arg, places);
    const used = data.get(sampledBy(node) ?? "");
    if (!used) return;
    if (has(node, "unknown", "integral")) used.followsUnknown = true;
    const strays = places
      .map((place) => evaluate(node.args[0], place))
      .filter((x) => !Number.isNaN(x) && !used.covers(x));
    const distance = (x: number): number => Math.max(used.range[0] - x, x - used.range[1]);
    if (strays.length > 0)
      throw notCovered(
        used,
        strays.reduce((worst, x) => (distance(x) > distance(worst) ? x : worst)),
      );
  }

  const places = tensorGrid(sides.map(along)).map((point) =>
    Object.fromEntries(point.map((x, axis) => [roleOf("x", axis), x])),
  );
  const { equations, conditions, guesses } = statement;
  for (const expression of [...equations, ...conditions, ...guesses]) scan(expression, places);
}

function sampledBy(node: Expression): string | undefined {
  return node.kind === "application" && typeof node.operation !== "string" ? node.operation.name : undefined;
}

function reach({ name, range: [from, to] }: DataFunction, x: number): string {
  const place =
    Math.abs(x) >= FAR / 2 ? `${x < 0 ? "-" : ""}inf` : [from, to].map(brief).includes(brief(x)) ? x : brief(x);
  return `${name} is needed at ${place}, but its samples run from ${from} to ${to}.`;
}

function notCovered(data: DataFunction, x: number): InputError {
  const { name, range } = data;
  const held = x < range[0] ? `max(..., ${range[0]})` : `min(..., ${range[1]})`;
  return new InputError(
    "outside-domain",
    `${reach(data, x)} Data are not extrapolated: add samples, shorten the domain, or hold the value at the end with ${name}(${held}).`,
  );
}

/** Runs a solve. If it fails, the message says how the data may be the cause. */
export function blamingData<Result>(data: DataFunctions, solve: () => Result): Result {
  for (const one of data.values()) one.stray = undefined;
  try {
    return solve();
  } catch (error) {
    if (data.size === 0 || !(error instanceof SolveError) || error.code === "aborted") throw error;
    const { code, message, best } = error;
    const left = [...data.values()].find(({ followsUnknown, stray }) => followsUnknown && stray !== undefined);
    if (left?.stray !== undefined) {
      if (code === "not-finite") throw notCovered(left, left.stray);
      throw new SolveError(code, `${message} The cause may be that ${reach(left, left.stray)}`, best);
    }
    if (!["no-solution", "not-unique", "not-converged"].includes(code)) throw error;
    const advice =
      "If the samples are noisy, state their noise (first kind) or take a method of fixed size, such as nystrom.";
    throw new SolveError(code, `${message} ${advice}`, best);
  }
}

export function interpolationWarning({ name, count, misfit }: DataFunction): string {
  const evidence = !misfit
    ? ""
    : ` Leaving out every second sample changes ${name} by up to ${misfit.toExponential(0)}.`;
  return `The error estimate does not cover the interpolation of ${name} between its ${count} samples, nor errors in them.${evidence}`;
}

/** The default tolerance is never looser than this. */
const LOOSEST = 1e-3;

/** The tolerance below which a solve would only trace the knots of the splines. */
export function toleranceFor(data: DataFunctions): number | undefined {
  const tolerance = Math.min(LOOSEST, Math.max(0, ...[...data.values()].map(({ uncertainty }) => uncertainty)));
  return tolerance > 1e-12 ? Number(tolerance.toPrecision(1)) : undefined;
}
