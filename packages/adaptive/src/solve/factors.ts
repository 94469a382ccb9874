// The factors that are tabulated on a stage, as functions of its fields.

import { componentOf } from "../facts/model";
import type { Job } from "../interval/job";
import { FactorValues } from "../operator/factor";
import { originOf, Readings } from "../operator/readings";
import { between, placeAt } from "../space/place";
import { firstOf, type Stage } from "../space/stage";

interface Tabulated {
  readonly factor: FactorValues;
  /** Where each of its points lies among the stage's values. */
  readonly nodes: readonly number[];
}

/** The derivatives of the factors by the fields. */
export interface Links {
  /** Writes the changes of the factors that go with those of the fields. */
  extend(change: Float64Array, version?: number): Float64Array;
  /** Passes derivatives by the factors on to the fields that they read. */
  chain(gradient: Float64Array): void;
}

export class Factors {
  private readonly all: readonly Tabulated[];

  constructor({ model }: Job, stage: Stage) {
    const { elements, since } = stage;
    this.all = model.factors.map(({ term, component, span }) => {
      const readings = term.reads.map((reading) => new Readings(stage, componentOf(model, reading)));
      const factor = new FactorValues(term, readings);
      const nodes: number[] = [];
      for (let index = since; index < elements.length; index++) {
        const { panel, x } = elements[index];
        if (between(panel.from, placeAt(span[1])) <= 0 || between(panel.to, placeAt(span[0])) >= 0) continue;
        x.forEach((t, node) => {
          nodes.push(firstOf(stage, index, component) + node);
          factor.addPoint(t, t, false);
          for (let k = 0; k < readings.length; k++) {
            const reading = term.reads[k];
            const { at } = reading;
            if (at === undefined) readings[k].addNode(index, node);
            else readings[k].add(originOf(model, elements, reading, typeof at === "number" ? at : at(t, t), t));
          }
        });
      }
      return { factor, nodes };
    });
  }

  /** Writes the factors that go with the fields. */
  tabulate(values: Float64Array): Float64Array {
    for (const { factor, nodes } of this.all) scatter(factor.valuesAt(values), nodes, values);
    return values;
  }

  linksAt(values: Float64Array): Links {
    const links = this.all.flatMap(({ factor, nodes }) =>
      factor.readings.length > 0 ? { derivative: factor.derivativeAt(values), nodes } : [],
    );
    return {
      extend(change, version) {
        for (const { derivative, nodes } of links) scatter(derivative.times(change, version), nodes, change);
        return change;
      },
      chain(gradient) {
        for (const { derivative, nodes } of links)
          for (let k = 0; k < nodes.length; k++)
            if (gradient[nodes[k]] !== 0) derivative.addRow(k, gradient[nodes[k]], gradient);
      },
    };
  }
}

function scatter(own: Float64Array, nodes: readonly number[], values: Float64Array): void {
  for (let k = 0; k < nodes.length; k++) values[nodes[k]] = own[k];
}
