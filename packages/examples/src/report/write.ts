// The report's files. They refer to nothing outside their folder, and hold no script.

import { existsSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { pathToFileURL } from "node:url";
import type { Comparison } from "../reproduction/compare";
import { drawPanel } from "../reproduction/draw";
import type { Figure } from "../reproduction/paper";
import { loadRecord, paperIds } from "../reproduction/papers";
import { RESULTS, save } from "../reproduction/results";
import { COUNTS } from "../reproduction/tally";
import { attempt } from "./adaptive";
import { loadErrata } from "./errata";
import { figureFile } from "./figures";
import { type Entry, overviewPage, type Summary, summaryOf } from "./overview";
import { type PaperFindings, paperPage } from "./paper-page";
import { loadPresentation } from "./presentation";

const REPORT = new URL("report/", RESULTS);

const summaryFile = (id: string): string => `summaries/${id}.json`;

/** Runs the adaptive solver on a paper's examples, and writes its page and its figures. */
export async function writePaperPage(
  comparison: Comparison,
  figures: readonly Figure[],
  folder: URL = REPORT,
): Promise<void> {
  const { id } = comparison;
  const presentation = await loadPresentation(id);
  const findings: PaperFindings = {
    comparison,
    presentation,
    errata: loadErrata(id),
    figures: figures.map((figure) => presentation?.styled?.(figure) ?? figure),
    attempts: presentation?.statements.map((statement) => [statement, attempt(statement)]) ?? [],
  };
  for (const figure of findings.figures) save(figureFile(id, figure), drawPanel(figure), folder);
  save(`${id}.html`, paperPage(findings), folder);
  save(summaryFile(id), JSON.stringify(summaryOf(findings)), folder);
}

/** A summary counts only while its page is there, and if it is whole. */
function savedSummary(id: string, folder: URL): Summary | undefined {
  const file = new URL(summaryFile(id), folder);
  if (!existsSync(file) || !existsSync(new URL(`${id}.html`, folder))) return undefined;
  try {
    const summary: Summary | null = JSON.parse(readFileSync(file, "utf8"));
    const isWhole = Array.isArray(summary?.errors) && COUNTS.every((name) => Number.isInteger(summary[name]));
    return isWhole ? summary : undefined;
  } catch (error) {
    if (error instanceof SyntaxError) return undefined;
    throw error;
  }
}

/** KaTeX's style sheet and licence, with each font in WOFF2 alone. */
function writeKatex(folder: URL): void {
  const sheet = pathToFileURL(createRequire(import.meta.url).resolve("katex/dist/katex.min.css"));
  const css = readFileSync(sheet, "utf8").replace(/,url\([^)]+\.(woff|ttf)\) format\([^)]+\)/g, "");
  save("katex/katex.css", css, folder);
  save("katex/LICENSE", readFileSync(new URL("../LICENSE", sheet)), folder);
  for (const [, font] of css.matchAll(/url\((fonts\/[^)]+)\)/g))
    save(`katex/${font}`, readFileSync(new URL(font, sheet)), folder);
}

/**
 * Writes the overview and what all pages share, and returns its address.
 *
 * @param fresh The papers whose pages this run wrote. Any other page is marked as from an earlier run.
 */
export function writeOverview(fresh: readonly string[], folder: URL = REPORT): string {
  const entries = paperIds().map(
    (id): Entry => ({
      id,
      citation: loadRecord(id).citation,
      summary: savedSummary(id, folder),
      isFresh: fresh.includes(id),
    }),
  );
  writeKatex(folder);
  save("report.css", readFileSync(new URL("report.css", import.meta.url)), folder);
  save("index.html", overviewPage(entries), folder);
  return new URL("index.html", folder).href;
}
