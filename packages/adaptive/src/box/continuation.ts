// A Volterra equation on a growing part of its domain: a start for Newton's method, or a blow-up.

import { SolveError } from "@resolvent/core";
import { readingsOf } from "@resolvent/core/engine";
import { brief, isFailure, maxNorm } from "@resolvent/core/toolkit";
import { adapt } from "../engine/loop";
import { resample } from "./field";
import type { Job } from "./job";
import type { Level } from "./level";
import { endsOf, nodesOn } from "./mesh";
import { firstPlan, mapPanels, type Plan } from "./plan";
import { boxScheme } from "./scheme";
import { type Coordinates, pointOf } from "./tensor";

const SHORTEST_STEP = 2 ** -11;
const TARGET = 1e-3;
const MAX_STEPS = 12;
/** At a blow-up the solution grows at least this much faster than on average, and its logarithm speeds up too. */
const ACCELERATION = { plain: 30, logarithmic: 3 };

/** For each axis, the end from which the solution evolves, if its values depend on none further from that end. */
export function originsOf({ problem, integrals }: Job): (number | undefined)[] {
  const local =
    integrals.every((integral) => integral.local) &&
    problem.equations.flatMap(readingsOf).every(({ at }) => at === undefined);
  return problem.domain.map((side, axis) => {
    const ranges = integrals.flatMap(({ term, courses }) =>
      courses[axis] === "idle" ? [] : [[term.from[axis], term.to[axis]]],
    );
    if (!local || ranges.length === 0) return undefined;
    return side.find((end) => ranges.every((limits) => limits.includes(end) && limits.includes("x")));
  });
}

interface Stage {
  readonly fraction: number;
  readonly level: Level;
  /** The largest |u|, and where it is. */
  readonly height: number;
  readonly place: Coordinates;
}

/** A rough solution on the whole domain, or undefined if none is reached. Throws if the solution blows up. */
export function continued(job: Job): Level | undefined {
  const origins = originsOf(job);
  const stages: Stage[] = [];
  for (let step = 1 / 4; step >= SHORTEST_STEP && job.spent.work < job.budget[1]; ) {
    const last = stages.at(-1);
    if (last?.fraction === 1) return last.level;
    const fraction = Math.min(1, (last?.fraction ?? 0) + step);
    const stretch = (x: number, axis: number): number => {
      const [origin, [a, b]] = [origins[axis], job.problem.domain[axis]];
      if (origin === undefined) return x;
      return Math.min(b, Math.max(a, origin + ((x - origin) * fraction) / (last?.fraction ?? 1)));
    };
    const plan = mapPanels(last?.level ?? firstPlan(job), ({ from, to, count }, _, axis) => ({
      from: stretch(from, axis),
      to: stretch(to, axis),
      count,
    }));
    const level = attempt(job, plan, last?.level.values);
    if (level) stages.push({ fraction, level, ...summitOf(level) });
    else step /= 2;
  }
  const [plain, logarithmic] = [Math.abs, Math.log1p].map((scale) => accelerationOf(stages, scale));
  if (!(plain > ACCELERATION.plain && logarithmic > ACCELERATION.logarithmic)) return undefined;
  const place = stages[stages.length - 1].place.map((coordinate) => Number(coordinate.toPrecision(3)));
  throw new SolveError("blow-up", `The solution blows up near x = ${brief(place)}; end the domain before it.`);
}

/** The growth of the height in the last step, over its mean growth; 0 if it did not grow. */
function accelerationOf(stages: readonly Stage[], scale: (height: number) => number): number {
  if (stages.length < 3) return 0;
  const [previous, last] = stages.slice(-2);
  const [mean, latest] = [stages[0], previous].map(
    ({ height, fraction }) => (scale(last.height) - scale(height)) / (last.fraction - fraction),
  );
  return mean > 0 ? latest / mean : 0;
}

function attempt(job: Job, plan: Plan, values?: Float64Array): Level | undefined {
  try {
    const start = values && { meshes: plan.meshes, values };
    const scheme = boxScheme(job, TARGET, plan, start, MAX_STEPS);
    const { level, resolved } = adapt(scheme, scheme.open(TARGET), () => {});
    return resolved ? level : undefined;
  } catch (error) {
    if (isFailure(error, "not-converged", "not-finite", "singular-system")) return undefined;
    throw error;
  }
}

function summitOf(level: Level): Pick<Stage, "height" | "place"> {
  const grid = level.meshes.map((mesh) => Float64Array.of(...endsOf(mesh), ...nodesOn(mesh)));
  const heights = resample(level, grid).map((values) => values.map(Math.abs));
  const height = maxNorm(heights.map(maxNorm));
  return { height, place: pointOf(grid, Math.max(...heights.map((own) => own.indexOf(height)))) };
}
