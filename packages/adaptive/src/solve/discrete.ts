// The equations on a stage, as rows in its unknown numbers. Nothing here depends on the forcings.

import type { Equation } from "@resolvent/core";
import { Balance, filled } from "../engine/balance";
import type { Relation } from "../facts/model";
import type { Job } from "../interval/job";
import type { Argument, Assembly } from "../operator/argument";
import { ClusterTree } from "../operator/clusters";
import { Readings } from "../operator/readings";
import { type Targets, targetAt } from "../operator/targets";
import { analysisOf } from "../space/nodes";
import { type Stage, tableOn } from "../space/stage";
import { locationOn } from "../space/table";
import { Coordinates } from "./coordinates";
import { dataOn } from "./data";
import type { Factors } from "./factors";
import { argumentsOf } from "./relation";
import { floorsOf, sizesOf } from "./scales";

/** Rows that share one balance. */
export interface Group {
  readonly args: readonly Argument[];
  /** The index in the system of each, or -1 for one that only checks the solution. */
  readonly rows: readonly number[];
  balanceFor(job: Job): Balance;
}

export interface Discrete {
  readonly stage: Stage;
  readonly coordinates: Coordinates;
  readonly factors: Factors;
  /** For each of the stage's own elements. */
  readonly targets: readonly Targets[];
  /** One for each equation, and then those that state conditions and join elements. */
  readonly groups: readonly Group[];
  readonly rows: number;
  readonly compressed: boolean;
  /** The number of weights among its own elements. */
  readonly entries: number;
}

/** In place of the floors when errors are held to the local size. It only keeps a function that is 0 from having no size. */
const VANISHING_SHARE = 1e-200;

export function assemblyOf(job: Job, stage: Stage, start: Float64Array, compressed = false): Assembly {
  const table = tableOn(stage, start);
  const floors = floorsOf(job, sizesOf(job, table, stage.past?.sizes));
  return {
    job,
    stage,
    start: table,
    floors: job.goal.local ? floors.map((floor) => VANISHING_SHARE * floor) : floors,
    tree: compressed ? new ClusterTree(stage.elements) : undefined,
    stored: { entries: 0 },
  };
}

/**
 * The system's rows run element by element, like its numbers.
 *
 * @param start Values that are like the solution, factors included.
 */
export function discretise(
  job: Job,
  stage: Stage,
  factors: Factors,
  start: Float64Array,
  targets: readonly Targets[],
  compressed = false,
): Discrete {
  const { model } = job;
  const { elements, since } = stage;
  const assembly = assemblyOf(job, stage, start, compressed);
  let rows = 0;
  const others =
    since === 0 ? model.conditions.map((condition) => conditionGroup(assembly, condition, rows++)) : [];
  const lower = model.fields.flatMap(({ unknown, derivative }, field) =>
    derivative < model.orders[unknown] ? field : [],
  );
  const joins = lower.map((field) => ({
    args: [new Readings(stage, field), new Readings(stage, field)],
    rows: [] as number[],
  }));
  const limits = lower.map((field) => ({ args: [new Readings(stage, field + 1)], rows: [] as number[] }));
  const equationRows = model.equations.map((): number[] => []);

  targets.forEach(({ element, s, imposed }, own) => {
    const index = since + own;
    const { count } = element.nodes;
    // Every derivative below the highest is continuous from one element to the next.
    for (const { args, rows: joined } of index > 0 ? joins : []) {
      args[0].add(locationOn(elements, index - 1, 1));
      args[1].add(locationOn(elements, index, 0));
      joined.push(rows++);
    }
    // The integral of a derivative's highest Legendre polynomial cannot be seen at the nodes. An equation that does not
    // hold that derivative outside its integrals would leave it free, so it is set to 0.
    for (const { args, rows: limited } of imposed > count && element.panel.rate === 0 ? limits : []) {
      args[0].addSum(
        index,
        element.speeds.map((speed, k) => speed * analysisOf(count)[(count - 1) * count + k]),
      );
      limited.push(rows++);
    }
    for (const list of equationRows) for (let k = 0; k < s.length; k++) list.push(k < imposed ? rows++ : -1);
  });

  const equations = model.equations.map(
    (relation, own): Group => ({
      args: argumentsOf(assembly, relation, targets, since, job.marches ? undefined : start),
      rows: equationRows[own],
      balanceFor(current) {
        const forcing = current.forcings[own];
        const equation =
          forcing === relation.equation.forcing ? relation.equation : { ...relation.equation, forcing };
        return new Balance(equation, dataOn(current, equation, forcing, targets), current.strength);
      },
    }),
  );
  for (const group of [...joins, ...limits]) if (group.rows.length > 0) others.push(vanishing(group));
  return {
    stage,
    coordinates: new Coordinates(model, stage),
    factors,
    targets,
    groups: [...equations, ...others],
    rows,
    compressed,
    entries: assembly.stored.entries,
  };
}

/** Nothing in a condition depends on x, so any point will do for its target. */
function conditionGroup(assembly: Assembly, condition: Relation, row: number): Group {
  const [element] = assembly.stage.elements;
  const targets = [targetAt(element, element.nodes.points[0], element.places[0])];
  const { equation } = condition;
  return {
    args: argumentsOf(assembly, condition, targets, 0),
    rows: [row],
    balanceFor: (job) => new Balance(equation, dataOn(job, equation, equation.forcing, targets)),
  };
}

const NOTHING: Equation = { left: [], forcing: () => 0, terms: [] };

/** The rows in which one reading is 0, or two are equal. */
function vanishing({ args, rows }: Omit<Group, "balanceFor">): Group {
  const coefficients = args.map((_, k) => filled(rows.length, k === 0 ? 1 : -1));
  const balance = new Balance(NOTHING, { x: rows, forcing: filled(rows.length, 0), coefficients });
  return { args, rows, balanceFor: () => balance };
}
