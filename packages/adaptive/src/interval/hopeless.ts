// The signs that no finer space would help a solve on all panels at once.

import { maxNorm } from "@resolvent/core/toolkit";
import { WORTHLESS } from "../engine/outcome";
import { seriesOf } from "../judge/series";
import type { Verdict } from "../judge/verdict";
import { SINGULAR } from "../solve/linearise";
import { sizesOf } from "../solve/scales";
import { distanceAt } from "../space/panel";
import { between } from "../space/place";
import { polynomialOf, type Table } from "../space/table";
import type { Job } from "./job";
import type { Whole } from "./whole";

/** Below this gain the condition number need not be estimated to know that it is harmless. */
const HARMLESS_GAIN = 1e6;

/** Rounding moves the solution of a singular system by at least this share. */
const SWAYED = 1e-6;

/** Within a layer the derivatives can make the condition number huge, while the unknowns stay put. */
export function isSingular({ job, solved, condition }: Whole): boolean {
  if (!(solved.gain > HARMLESS_GAIN) || condition() < SINGULAR) return false;
  const noises = sizesOf(job, solved.noise);
  return job.model.bases.some((base) => !(noises[base] < SWAYED * solved.sizes[base]));
}

/** Outward panels that are this short in log d follow waves, and so many of them show whether those die away. */
const WAVES = { rate: 0.3, panels: 24 };

/** Whether waves keep their height on the way to infinity, so that no number of panels would be enough. */
export function isUnsettled(job: Job, table: Table): boolean {
  const [{ model }, { elements, values }] = [job, table];
  const short = [...elements.keys()]
    .filter((k) => elements[k].panel.kind === "outward" && Math.abs(elements[k].panel.rate) < WAVES.rate)
    .sort((i, j) => distanceAt(elements[i].panel, 0.5) - distanceAt(elements[j].panel, 0.5));
  if (short.length < WAVES.panels) return false;
  const swingOn = (k: number): number =>
    maxNorm(seriesOf(polynomialOf(elements[k], values[k], model.bases[0]), 1));
  const half = short.length >> 1;
  const [near, far] = [short.slice(0, half), short.slice(half)].map((some) => Math.max(...some.map(swingOn)));
  return far > 0.9 * near && far > WORTHLESS * sizesOf(job, table)[model.bases[0]];
}

/** So many panels, with so many nodes and so large a defect, in so small a share of the domain. */
const CROWD = { panels: 8, nodes: 100, defect: 0.1, share: 0.01 };

/** Whether waves crowd together at a point, as those of sin(1 / x) do. */
export function isCrowded({ length }: Job, { elements }: Table, verdicts: readonly Verdict[]): boolean {
  const wild = elements.filter(
    ({ panel }, k) => panel.count >= CROWD.nodes && verdicts[k].defect > CROWD.defect,
  );
  const extent = wild.reduce((sum, { panel }) => sum + between(panel.from, panel.to), 0);
  return wild.length >= CROWD.panels && extent < CROWD.share * length;
}
