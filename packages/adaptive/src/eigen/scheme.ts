// The scheme for eigenpairs: a panel is judged by the eigenfunction that it resolves worst.

import type { Eigenproblem } from "@resolvent/core";
import { maxNorm } from "@resolvent/core/toolkit";
import { zeros } from "../arrays";
import type { Scheme } from "../engine/loop";
import { fittedToEnds } from "../interval/ends";
import { aimingAt, type Job, MAX_WORK, quadratureFor } from "../interval/job";
import { replaced } from "../interval/replace";
import { constantStart, firstPanels, type Start, startFrom } from "../interval/start";
import { mostCount } from "../judge/remedy";
import { judge } from "../judge/verdict";
import { Factors } from "../solve/factors";
import { floorsOf } from "../solve/scales";
import { enriched, halves } from "../space/cuts";
import { type Element, elementOf, nodeCount } from "../space/element";
import { roundedCount } from "../space/nodes";
import type { Panel } from "../space/panel";
import { stageOf, tableOn } from "../space/stage";
import type { Table } from "../space/table";
import { compareEigenvalues } from "./errors";
import { type Mode, modesOn } from "./modes";

export interface EigenLevel {
  readonly job: Job;
  readonly elements: readonly Element[];
  readonly modes: readonly Mode[];
}

const MAX_STEPS = 40;
/** The first space has this many nodes for each eigenvalue. */
const NODES_PER_MODE = 3;
/** The sizes of so many eigenfunctions stand for all. */
const LEADING = 8;

/** @param most The most nodes. */
export function eigenScheme(
  first: Job,
  problem: Eigenproblem,
  tolerance: number,
  most: number,
): Scheme<readonly Element[], EigenLevel> {
  const { model, spent, length } = first;
  let steps = 0;

  function levelOn(job: Job, elements: readonly Element[], coarser?: EigenLevel): EigenLevel {
    return {
      job,
      elements,
      modes: modesOn(job, problem, elements, coarser ? sizesOf(coarser) : constantStart(model, () => 1)),
    };
  }

  /** Functions as large as the eigenfunctions, in units that make them about 1, for which the next quadrature is made. */
  function sizesOf({ modes }: EigenLevel): Start {
    const parts = modes
      .slice(0, LEADING)
      .flatMap((mode) => mode.parts.filter(isNonzero).map((part) => startFrom(model, part)));
    return (element, values, at) => {
      const own = zeros(model.fields.length * element.nodes.count);
      for (const part of parts) {
        part(element, own, 0);
        for (let k = 0; k < own.length; k++) {
          const unit = length ** -model.fields[Math.floor(k / element.nodes.count)].derivative;
          values[at + k] = Math.max(values[at + k], Math.min(unit, Math.abs(own[k]) * Math.sqrt(length)));
        }
      }
    };
  }

  /** An eigenfunction is known only as far as its eigenvalue stands above rounding. */
  function tablesOf({ job, elements, modes }: EigenLevel): Table[] {
    const stage = stageOf(elements, model.components);
    const factors = new Factors(job, stage);
    return modes.slice(0, problem.count).flatMap(({ parts, strength }) => {
      const weight = Math.sqrt(length) * Math.min(1, (strength * job.goal.target) / (100 * Number.EPSILON));
      return parts.filter(isNonzero).map(({ values }) => {
        const all = zeros(stage.firsts[elements.length]);
        for (const [index, own] of values.entries())
          for (let k = 0; k < own.length; k++) all[stage.firsts[index] + k] = weight * own[k];
        return tableOn(stage, factors.tabulate(all));
      });
    });
  }

  return {
    open(target, earlier) {
      // An error of quadrature moves an eigenvalue in full.
      const job = aimingAt(first, target, {
        doubling: !earlier,
        quadrature: quadratureFor(first, Math.min(target, tolerance)),
      });
      steps = 0;
      spent.iterations++;
      const panels =
        earlier?.coarse.elements.map(({ panel }) => ({ ...panel, parent: undefined })) ??
        panelsFor(job, problem.count);
      return levelOn(job, panels.map(elementOf), earlier?.coarse);
    },

    judge(level) {
      const { job, elements } = level;
      const floors = floorsOf(job, new Array(model.components).fill(1));
      const tables = tablesOf(level);
      const verdicts = elements.flatMap((_, index) => {
        const each = tables.map((table) => judge(job, { table, floors }, index));
        return each.length > 0 ? each.reduce((worst, one) => (one.defect > worst.defect ? one : worst)) : [];
      });
      const isSpent = ++steps === MAX_STEPS || spent.work > MAX_WORK;
      return {
        stage: "refining",
        size: nodeCount(elements),
        error: Math.max(0, ...verdicts.map(({ defect }) => defect)),
        resolved: verdicts.every(({ resolved }) => resolved),
        next: isSpent ? undefined : replaced(job, elements, verdicts, most),
      };
    },

    solve: (elements, coarser) => levelOn(coarser.job, elements, coarser),
    enrich: (level) =>
      levelOn(
        level.job,
        level.elements.flatMap(({ panel }) => enriched(panel).map(elementOf)),
        level,
      ),
    compare: (fine, coarse) => [compareEigenvalues(fine.modes.slice(0, problem.count), coarse.modes)],
    repeats: (_, improvable) => improvable && spent.work < MAX_WORK / 2,
  };
}

function isNonzero({ values }: Table): boolean {
  return values.some((own) => maxNorm(own) > 0);
}

/** The first panels, with enough nodes for so many eigenfunctions. */
function panelsFor(job: Job, count: number): Panel[] {
  const plain = firstPanels(job);
  let panels = fittedToEnds(job, plain) ?? plain;
  const wanted = NODES_PER_MODE * count;
  while (panels.reduce((sum, panel) => sum + mostCount(job, panel), 0) < wanted)
    panels = panels.flatMap((panel) => halves(panel));
  const share = roundedCount(wanted / panels.length);
  return panels.map((panel) => ({
    ...panel,
    count: Math.max(panel.count, Math.min(share, mostCount(job, panel))),
  }));
}
