import type { PaperRecord } from "../reproduction/record";
import { cellsOf, recomputedIn, type Tally, tallyOf } from "../reproduction/tally";
import { errorText } from "./adaptive";
import { type Content, html, type Markup, page } from "./markup";
import { byline, type PaperFindings } from "./paper-page";
import { legend, tallyText } from "./standing";

/** What the overview needs of a paper's page. It is kept beside the page, for a run that leaves that paper out. */
export interface Summary extends Tally {
  /** It counts cells that are computed twice, or are not in the paper, and loose bounds too. */
  readonly failures: number;
  readonly method: string;
  readonly errata: number;
  readonly examples: number;
  /** The adaptive solver's true errors, on the examples where it has one. */
  readonly errors: readonly number[];
}

export function summaryOf({ comparison, presentation, errata, attempts }: PaperFindings): Summary {
  return {
    ...tallyOf(cellsOf(comparison)),
    failures: comparison.failures.length,
    method: presentation ? `${presentation.method}. ${presentation.equations}.` : "",
    errata: errata.length,
    examples: attempts.length,
    errors: attempts.flatMap(([, { error }]) => error ?? []),
  };
}

export interface Entry extends Pick<PaperRecord, "id" | "citation"> {
  /** Absent if the paper has no page. */
  readonly summary?: Summary;
  /** Whether this run recomputed it. */
  readonly isFresh: boolean;
}

const SHARES = ["reproduced", "better", "different", "failed"] as const;

function results(id: string, summary: Summary): Content {
  const { reproduced, better, different, context, failed, failures, errata, examples, errors } = summary;
  const all = recomputedIn(summary);
  const adaptive =
    errors.length > 0
      ? `error at most ${errorText(Math.max(...errors))}, on ${errors.length} of ${examples} examples`
      : "no true error to show";
  return html`<dl>
    <dt>Independent</dt><dd>${all - failed} of ${all} cells agree
    ${failures > 0 && html`<strong class="failed">✗ failures: ${failures}</strong>`}</dd>
    <dt>Paper</dt><dd>${reproduced} reproduced, ${better} better, ${different} different; ${context} context
    <span class="bar" aria-hidden="true">${SHARES.map(
      (share) => summary[share] > 0 && html`<span class="${share}" style="flex:${summary[share]}"></span>`,
    )}</span></dd>
    <dt>Errata</dt><dd><a href="${id}.html#errata">${errata} listed</a></dd>
    <dt>Adaptive</dt><dd><a href="${id}.html#adaptive">${adaptive}</a></dd>
    </dl>`;
}

function entryMarkup({ id, citation, summary, isFresh }: Entry): Markup {
  const title = summary ? html`<a href="${id}.html">${citation.title}</a>` : citation.title;
  return html`<li><div><h3>${title}</h3>
    <p class="note">${byline(citation)} · <code>${id}</code></p><p>${summary?.method}</p></div>
    <div>${summary ? results(id, summary) : html`<p class="note">Not recomputed yet.</p>`}
    ${summary && !isFresh && html`<p class="note"><b>From an earlier run.</b></p>`}</div></li>`;
}

function coverage(entries: readonly Entry[]): Content {
  const fresh = entries.filter(({ isFresh }) => isFresh).length;
  if (fresh === entries.length) return undefined;
  const absent = entries.filter(({ summary }) => !summary).length;
  const earlier = entries.length - fresh - absent;
  return html`<p class="remark">This run recomputed ${fresh} of the ${entries.length} papers.
    ${earlier > 0 && `The results of ${earlier} are from an earlier run, and the code may have changed since.`}
    ${absent > 0 && `There are no results yet for ${absent}.`}
    <code>pnpm reproduce</code> recomputes them all.</p>`;
}

export function overviewPage(entries: readonly Entry[]): string {
  const summaries = entries.flatMap(({ summary }) => summary ?? []);
  const sum = (key: keyof Tally): number => summaries.reduce((total, summary) => total + summary[key], 0);
  const total: Tally = {
    reproduced: sum("reproduced"),
    better: sum("better"),
    different: sum("different"),
    context: sum("context"),
    failed: sum("failed"),
    bounded: sum("bounded"),
  };
  const title = `${entries.length} papers, recomputed`;
  return page(
    `Resolvent: ${title}`,
    html`<p class="note">Resolvent</p><h1>${title}</h1>
      <p>Each of a paper's own results stands here three times: as it was printed, as a separate program recomputed it,
      and as Resolvent computes it. That program was written by a model, and is not in the repository.
      Resolvent must agree with that independent value. This is not the same as agreeing
      with the paper, so both are shown.</p>
      ${coverage(entries)}
      <p class="remark">Over ${summaries.length} ${summaries.length === 1 ? "paper" : "papers"}: ${tallyText(total)}</p>
      <section><h2>The papers</h2><ol class="papers">${entries.map(entryMarkup)}</ol></section>
      <section><h2>How to read the marks</h2>
      <p>A cell counts as reproduced if its verdict is “same”, “near” or “rounding”. Every cell without an independent
      value counts as context.</p>${legend()}</section>`,
  );
}
