// What `solve` and `compare` do: read the request, check the destinations, work, and deliver.

import type { Complex, Progress as Step } from "@resolvent/core";
import { requireInRange } from "@resolvent/core/toolkit";
import { solve } from "../solve";
import { compare } from "./compare";
import { answerAsJson, answerAsText } from "./format";
import { numberFlag, type RequestFlags, requestOf } from "./input/request";
import { comparisonAsJson, comparisonAsText } from "./output/comparison";
import { answerAsCsv, comparisonAsCsv } from "./output/csv";
import { deliveryOf, type OutputFlags, type Printing } from "./output/delivery";
import { panelsOf } from "./plot/panels";
import { sketchOf } from "./plot/sketch";
import { panelsAsSvg, rankingAsSvg } from "./plot/svg";
import { SILENT } from "./progress/line";
import type { Streams } from "./streams";

export type Flags = RequestFlags & OutputFlags & { readonly timeLimit?: string };

const USUAL_COLUMNS = 80;
const MOST_SVG_PANELS = 24;
/** The seconds that `compare` gives each method. */
export const TIME_LIMIT = 10;
/** The thread of the progress line would slow a small solve, so it waits until one has run for so many seconds. */
const SMALL_SOLVE = 0.2;

export function solveCommand(args: readonly string[], flags: Flags, streams: Streams): Printing {
  const { equation, options, inputs } = requestOf(args, flags);
  const deliver = deliveryOf(flags, inputs, streams);
  const { columns, progress = SILENT } = streams;
  // Only the adaptive solver is sure to report soon.
  if (flags.method !== undefined) progress.show("solving");
  const onProgress = ({ stage, step, size, error }: Step): void => {
    const defect = Number.isFinite(error) ? `, error ${error.toExponential(0)}` : "";
    if (process.uptime() > SMALL_SOLVE) progress.show(`${stage}, step ${step}: ${size} unknowns${defect}`);
  };
  const answer = solve<number | Complex>(equation, { ...options, onProgress });
  // A script that asks for certain points wants their values alone.
  const sketches = columns !== undefined || (options.at === undefined && options.grid === undefined);
  return deliver({
    text: () => answerAsText(answer, sketches ? sketchOf(answer, columns ?? USUAL_COLUMNS) : undefined),
    json: () => answerAsJson(answer),
    csv: () => answerAsCsv(answer),
    plot() {
      progress.show("drawing");
      const panels = panelsOf(answer, MOST_SVG_PANELS, () => ({ curve: 801, map: [64, 64] }));
      return panelsAsSvg({ ...panels, caption: [equation, options.conditions ?? []].flat() });
    },
    warnings: answer.warnings,
  });
}

export function compareCommand(args: readonly string[], flags: Flags, streams: Streams): Printing {
  const limit = numberFlag("--time-limit", flags.timeLimit) ?? TIME_LIMIT;
  requireInRange("--time-limit", limit, { above: 0, atMost: 86_400 });
  const request = requestOf(args, flags);
  const deliver = deliveryOf(flags, request.inputs, streams);
  const comparison = compare(request, limit, streams.progress ?? SILENT);
  return deliver({
    text: () => comparisonAsText(comparison, Math.min(100, streams.columns ?? USUAL_COLUMNS)),
    json: () => comparisonAsJson(comparison),
    csv: () => comparisonAsCsv(comparison),
    plot: () => rankingAsSvg({ ...comparison, caption: [request.equation].flat() }),
    warnings: comparison.warnings,
  });
}
