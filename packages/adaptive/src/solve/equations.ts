// A discrete system with its forcings: the residual, and its derivative.

import { FlatMatrix } from "@resolvent/core/toolkit";
import { zeros } from "../arrays";
import type { Balance } from "../engine/balance";
import { type Job, spend } from "../interval/job";
import type { Derivative } from "../operator/argument";
import { lengthOf } from "../space/stage";
import type { Discrete } from "./discrete";
import type { Links } from "./factors";

/** The equations at some numbers. */
export interface State {
  readonly z: Float64Array;
  readonly values: Float64Array;
  /** For each group: each argument, and the residual. */
  readonly args: readonly (readonly Float64Array[])[];
  readonly residuals: readonly Float64Array[];
}

/** An entry of a matrix costs this share of a kernel value to assemble. */
const ENTRY_COST = 0.25;

export class Equations {
  readonly balances: readonly Balance[];
  private latest: State | undefined;

  constructor(
    readonly job: Job,
    readonly discrete: Discrete,
  ) {
    this.balances = discrete.groups.map((group) => group.balanceFor(job));
  }

  stateAt(z: Float64Array): State {
    if (this.latest?.z === z) return this.latest;
    const { coordinates, factors, groups } = this.discrete;
    const values = factors.tabulate(coordinates.expand(z));
    const args = groups.map((group) => group.args.map((arg) => arg.valuesAt(values)));
    this.latest = { z, values, args, residuals: args.map((own, k) => this.balances[k].residual(own)) };
    return this.latest;
  }

  residual(z: Float64Array): Float64Array {
    return gathered(this.discrete, this.stateAt(z).residuals);
  }

  jacobianAt(z: Float64Array): Jacobian {
    const { groups, factors, stage } = this.discrete;
    // The derivatives of a linear system are the same everywhere.
    const { values, args } = this.job.model.linear
      ? { values: zeros(lengthOf(stage)), args: groups.map(() => []) }
      : this.stateAt(z);
    return new Jacobian(
      this.discrete,
      args.map((own, k) => this.balances[k].slopes(own)),
      groups.map((group) => group.args.map((arg) => arg.derivativeAt(values))),
      factors.linksAt(values),
    );
  }

  /** For each group, what rounding and quadrature may have done to its residuals. */
  uncertaintiesAt(z: Float64Array, { slopes }: Jacobian): Float64Array[] {
    const { values } = this.stateAt(z);
    return this.discrete.groups.map(({ args }, k) => {
      const { forcing } = this.balances[k].data;
      const sums = zeros(forcing.length);
      for (let row = 0; row < sums.length; row++) sums[row] = Number.EPSILON * Math.abs(forcing[row]);
      args.forEach((arg, j) => {
        const [own, slope] = [arg.uncertaintyAt(values), slopes[k][j]];
        for (let row = 0; row < sums.length; row++) sums[row] += Math.abs(slope[row]) * own[row];
      });
      return sums;
    });
  }
}

/** The system's rows, from those of its groups. */
export function gathered({ groups, rows }: Discrete, parts: readonly Float64Array[]): Float64Array {
  const whole = zeros(rows);
  for (let group = 0; group < parts.length; group++) {
    const [indices, part] = [groups[group].rows, parts[group]];
    for (let k = 0; k < indices.length; k++) if (indices[k] >= 0) whole[indices[k]] = part[k];
  }
  return whole;
}

export class Jacobian {
  /** The slopes and the derivatives are for each group and each of its arguments. */
  constructor(
    private readonly discrete: Discrete,
    readonly slopes: readonly (readonly Float64Array[])[],
    private readonly derivatives: readonly (readonly Derivative[])[],
    private readonly links: Links,
  ) {}

  /** The change of all components that goes with one of the numbers, and with one version of the past. */
  changeOf(z: Float64Array, version?: number): Float64Array {
    return this.links.extend(this.discrete.coordinates.expand(z), version);
  }

  /** What that does to the residuals of each group. */
  times(change: Float64Array, version?: number): Float64Array[] {
    return this.derivatives.map((own, group) => {
      const sums = zeros(this.discrete.groups[group].rows.length);
      for (let k = 0; k < own.length; k++) {
        const [moved, slope] = [own[k].times(change, version), this.slopes[group][k]];
        for (let row = 0; row < sums.length; row++) sums[row] += slope[row] * moved[row];
      }
      return sums;
    });
  }

  /** Adds the derivatives of one row by the values of all components to a gradient. */
  addRow(group: number, row: number, gradient: Float64Array): void {
    const [derivatives, slopes] = [this.derivatives[group], this.slopes[group]];
    for (let k = 0; k < derivatives.length; k++) derivatives[k].addRow(row, slopes[k][row], gradient);
  }

  matrix(job: Job): FlatMatrix {
    const { groups, rows, coordinates, stage } = this.discrete;
    spend(job, ENTRY_COST * rows * lengthOf(stage));
    const storage = zeros(rows * coordinates.size);
    const gradient = zeros(lengthOf(stage));
    groups.forEach(({ rows: indices }, group) => {
      for (let row = 0; row < indices.length; row++) {
        if (indices[row] < 0) continue;
        this.addRow(group, row, gradient.fill(0));
        this.links.chain(gradient);
        coordinates.pullBack(gradient, storage, indices[row] * coordinates.size);
      }
    });
    return new FlatMatrix(rows, coordinates.size, storage);
  }
}
