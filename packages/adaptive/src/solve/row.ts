// One equation or condition at one point, for the checks and the diagnoses.

import { zeros } from "../arrays";
import { Balance } from "../engine/balance";
import type { Relation } from "../facts/model";
import type { Job } from "../interval/job";
import { targetAt } from "../operator/targets";
import type { Place } from "../space/place";
import { lengthOf, stageOf, tableOn } from "../space/stage";
import type { Table } from "../space/table";
import { dataOn } from "./data";
import { assemblyOf } from "./discrete";
import { argumentsOf } from "./relation";

export interface Row {
  readonly residual: number;
  readonly forcing: number;
  /** The derivatives of the residual by the values of the table. */
  readonly gradient: Table;
}

export function rowAt(job: Job, table: Table, relation: Relation, element = 0, s = 0.45, place?: Place): Row {
  const stage = stageOf(table.elements, job.model.components);
  const values = zeros(lengthOf(stage));
  for (const [k, own] of table.values.entries()) values.set(own, stage.firsts[k]);
  const targets = [targetAt(table.elements[element], s, place)];
  const args = argumentsOf(assemblyOf(job, stage, values), relation, targets, element);
  const data = dataOn(job, relation.equation, relation.equation.forcing, targets);
  const balance = new Balance(relation.equation, data);
  const here = args.map((arg) => arg.valuesAt(values));
  const [residual] = balance.residual(here);
  const gradient = zeros(values.length);
  for (const [k, [slope]] of balance.slopes(here).entries())
    args[k].derivativeAt(values).addRow(0, slope, gradient);
  return { residual, forcing: data.forcing[0], gradient: tableOn(stage, gradient) };
}
