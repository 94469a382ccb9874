// The scheme that solves a causal equation panel by panel, and replaces each that does not resolve the solution before
// going on. That is how a blow-up is located.

import { SolveError } from "@resolvent/core";
import type { Scheme } from "../engine/loop";
import { RESIDUE, WORTHLESS } from "../engine/outcome";
import { attemptOf, blowUp, magnified, unresolved } from "../failure/messages";
import { leaveOut, placeOf } from "../failure/places";
import { requireConsistent } from "../failure/singularity";
import { checker } from "../judge/checks";
import { mostCount } from "../judge/remedy";
import { choppedLength, seriesOf } from "../judge/series";
import { judge, ROUGHLY, type Verdict } from "../judge/verdict";
import type { Solved } from "../solve/responses";
import { aimedFloors, endHeight, sizesOf } from "../solve/scales";
import { enriched, halves, isDivisible } from "../space/cuts";
import { roundedCount } from "../space/nodes";
import { FIRST_COUNT, type Panel, UNJUDGED } from "../space/panel";
import { between, numberOf } from "../space/place";
import { PROBE, SOLUTION } from "../space/stage";
import { fittedToEnds } from "./ends";
import { aimingAt, type Job, MAX_PANELS, MAX_WORK } from "./job";
import { compareLevels } from "./level";
import { March } from "./march";
import { dips, isSuspect, jobFor } from "./rounds";
import { firstPanels, startFrom } from "./start";

/** The pace of a march is measured over this many panels. */
const PACE_PANELS = 40;
/** A march that keeps its pace may take this much work, and its second solve twice as much again. */
const MARCH_WORK = 3 * MAX_WORK;
/** So many panels may be replaced for the probe's sake, for each time that it grows by the factor below. */
const PROBE_BUDGET = 100;
const PROBE_GROWTH = 1e3;
/** A panel whose series used at most this share of the most nodes is followed by one of twice its length. */
const ROOMY = 0.7;
/**
 * A panel with a smaller defect than this shows the size of the solution. Its first parts are measured by that, as the
 * solution may be far smaller on them: beside a singularity, or on the flank of a bump.
 */
const ROUGH = 0.1;
/** A series this short says nothing against a next panel of any length. */
const TRIVIAL_LENGTH = 6;

export function marching(first: Job, tolerance: number): Scheme<Panel, March> {
  const { model, spent } = first;
  spent.limit = 3.5 * MARCH_WORK;
  /** The panels still to come, from the last to the next; and the one that has been tried, with its outcome. */
  let pending: Panel[] = [];
  let trial: { panel: Panel; outcome: Solved | SolveError };
  let [resolved, size, workBefore] = [true, 0, 0];
  let probing = { left: PROBE_BUDGET, size: 0 };

  function begin(job: Job): March {
    const plain = firstPanels(job);
    pending = (fittedToEnds(job, plain) ?? plain).reverse();
    [resolved, size, workBefore, probing] = [true, 0, spent.work, { left: PROBE_BUDGET, size: 0 }];
    return tried(new March(job), pending.pop() as Panel);
  }

  function tried(march: March, panel: Panel): March {
    trial = { panel, outcome: march.attempt(panel) };
    return march;
  }

  function verdictOn(march: March, solved: Solved): Verdict {
    const { job } = march;
    const { versions, noise, sizes, gain } = solved;
    const probes = sizesOf(job, versions[PROBE], march.probeSizes);
    const height = Math.max(...model.bases.map((base) => march.probeSizes[base]));
    if (height > PROBE_GROWTH * probing.size) probing = { left: PROBE_BUDGET, size: height };
    const probe =
      job.square && probing.left > 0
        ? { table: versions[PROBE], roughness: ROUGHLY, floors: probes.map((size) => ROUGHLY * size) }
        : undefined;
    const check = checker(job, solved);
    const floors = aimedFloors(job, sizes);
    return judge(
      job,
      {
        table: versions[SOLUTION],
        floors,
        noise,
        gain,
        probe,
        check: (own, local) => check(own, local, probes),
      },
      0,
    );
  }

  /** Cuts the next panel down to the length, and gives it the nodes, that the series on the one before suggests. */
  function foreseen(job: Job, { panel }: typeof trial, { evidence }: Verdict): Panel | undefined {
    let next = pending.pop();
    if (next?.kind !== "plain" || panel.kind !== "plain") return next;
    const used = evidence.reduce((most, { polynomial, leverage, noise }) => {
      const allowed = Math.max(noise, job.goal.target / leverage / 4);
      return Math.max(most, choppedLength(seriesOf(polynomial), allowed));
    }, 0);
    const most = mostCount(job, panel);
    const length = between(panel.from, panel.to);
    // After a breakpoint the solution begins anew.
    if (used <= TRIVIAL_LENGTH || !next.parent)
      return {
        ...next,
        count: next.parent ? FIRST_COUNT : Math.max(next.count, Math.min(panel.count, roundedCount(used + 4))),
      };
    const longest = 1.1 * length * (used <= ROOMY * most ? 2 : 1);
    while (between(next.from, next.to) > longest && isDivisible(next, job.length)) {
      const parts: Panel[] = halves(next).map((half) => ({ ...half, parent: UNJUDGED }));
      pending.push(parts[1]);
      next = parts[0];
    }
    const needed = roundedCount(
      Math.max(FIRST_COUNT, (used + 2) * Math.sqrt(between(next.from, next.to) / length)),
    );
    // Equal panels with equal nodes share the weights of a convolution.
    return {
      ...next,
      count: Math.min(most, needed <= panel.count && needed + 8 >= panel.count ? panel.count : needed),
    };
  }

  return {
    open: (target, earlier) => begin(jobFor(first, target, tolerance, earlier)),

    judge(march) {
      const { job } = march;
      const { panel, outcome } = trial;
      const verdict = outcome instanceof SolveError ? undefined : verdictOn(march, outcome);
      const progress = { stage: "marching" as const, size, error: verdict?.defect ?? 1, resolved };
      const replacement = verdict
        ? verdict.replacement
        : isDivisible(panel, job.length) && halves(panel).map((half) => ({ ...half, parent: UNJUDGED }));
      if (replacement) {
        if (verdict?.probed) probing.left--;
        if (!(outcome instanceof SolveError) && verdict && verdict.defect < ROUGH && !growsOn(outcome))
          march.expect(outcome.sizes);
        pending.push(...replacement.toReversed());
        requireBudget(march, spent.work - workBefore);
        return { ...progress, next: pending.pop() };
      }
      if (outcome instanceof SolveError || !verdict || verdict.defect > WORTHLESS)
        throw obstacle(march, outcome, panel);
      requireConsistent(job, outcome.misfit);
      march.accept(outcome, verdict.unseen, false);
      resolved &&= verdict.resolved;
      size += panel.count * model.orders.length;
      requireBudget(march, spent.work - workBefore);
      return { ...progress, size, resolved, next: hasDrifted(march) ? panel : foreseen(job, trial, verdict) };
    },

    solve(panel, march) {
      const { job, versions } = march;
      const table = versions[SOLUTION];
      if (table.elements.at(-1)?.panel !== panel) return tried(march, panel);
      // Rounding has grown to the size of the solution. It may have done so from where that was small.
      if (!job.goal.local && job.square && dips(job, table))
        return begin(aimingAt(job, job.goal.target, { ...job.goal, local: true }));
      throw blowUp(job, table, numberOf(panel.to)) ?? magnified(job, table, numberOf(panel.to));
    },

    enrich({ job, versions, measures }) {
      // Only the quadrature of the final panels can be to blame for them.
      spent.trouble = undefined;
      const [march, start] = [new March(job), startFrom(model, versions[SOLUTION])];
      for (const [index, { panel }] of versions[SOLUTION].elements.entries()) {
        march.expect(measures[index]);
        for (const richer of enriched(panel)) march.accept(march.solve(richer, start), 0, true);
      }
      return march;
    },

    compare: compareLevels,
    repeats: (outcome, improvable) => spent.work < MAX_WORK && (improvable || isSuspect(outcome, tolerance)),
  };
}

/** Whether errors grow steeply across a panel, so that they must be small for the solution as it is at its start. */
function growsOn({ versions, discrete }: Solved): boolean {
  const [{ element }] = discrete.targets;
  const [values] = versions[PROBE].values;
  return discrete.coordinates.slots.some(({ at }) => {
    const component = at / element.nodes.count;
    return endHeight(element, values, component, 1) > PROBE_GROWTH * endHeight(element, values, component, 0);
  });
}

/** Whether rounding errors have grown to the size of the solution on the latest panel. */
function hasDrifted(march: March): boolean {
  // Until the solution has shown its size, only an error that is large in any units counts.
  const floorOf = (base: number): number => Math.max(1, (RESIDUE / WORTHLESS) * march.sizes[base]);
  return march.job.model.bases.some((base) => march.driftShare(base, floorOf(base)) > WORTHLESS);
}

/** Why no panel, however short, can be added. */
function obstacle({ job, versions }: March, outcome: Solved | SolveError, panel: Panel): SolveError {
  const x = numberOf(panel.from);
  const table = versions[SOLUTION].elements.length > 0 ? versions[SOLUTION] : undefined;
  const explosion = table && blowUp(job, table, x);
  if (explosion) return explosion;
  const isOwn =
    outcome instanceof SolveError &&
    (outcome.code === "not-finite" || (!table && panel.kind === "plain" && outcome.code === "singular-system"));
  return isOwn ? outcome : unresolved(job, table, x);
}

/** Ends a march that has met a limit, or whose panels have long been so short, without a trend, that it is sure to. */
function requireBudget({ job, versions }: March, work: number): void {
  const table = versions[SOLUTION];
  const { elements } = table;
  const { domain } = job.model.problem;
  const reachAfter = (count: number): number =>
    count > 0 ? numberOf(elements[count - 1].panel.to) : domain[0];
  const reached = reachAfter(elements.length);
  if (elements.length > 2 * PACE_PANELS) {
    const [first, middle] = [2, 1].map((back) => reachAfter(elements.length - back * PACE_PANELS));
    const trend = (reached - middle) / (middle - first);
    // On the way to infinity, a solution that has not settled after so many panels is not going to.
    const rest = Number.isFinite(domain[1])
      ? ((domain[1] - reached) / (reached - middle)) * PACE_PANELS
      : elements.length * 100;
    if (trend > 0.25 && trend < 2 && rest > 2 * MAX_PANELS) throw unresolved(job, table, reached);
  }
  if (work <= MARCH_WORK && elements.length < MAX_PANELS) return;
  throw new SolveError(
    "not-converged",
    `The limit on work was reached at x = ${placeOf(job, reached)}, after ${elements.length} panels. ` +
      `Loosen the tolerance, or ${leaveOut(job)}.`,
    elements.length > 0 ? attemptOf(job, table) : undefined,
  );
}
