// How a cell stands: ours to the independent value, and that to the printed one.

import type { ComparedCell } from "../reproduction/compare";
import type { Verdict } from "../reproduction/record";
import { agreementText, hasFailed, recomputedIn, standingText, type Tally } from "../reproduction/tally";
import { VERDICTS } from "../reproduction/verdicts";
import { type Content, html, type Markup } from "./markup";

/** Both facts, each in its own sentence. */
export function tallyText(tally: Tally): Content {
  const { context, failed } = tally;
  if (recomputedIn(tally) === 0) return "Context only: nothing here is recomputed.";
  return html`${agreementText(tally)}
    ${failed > 0 && html`<strong class="failed">It fails in ${failed}.</strong>`} ${standingText(tally)}
    ${context > 0 && `A further ${context} ${context === 1 ? "is" : "are"} context, and not recomputed.`}`;
}

const SIGNS: Readonly<Record<Verdict, string>> = {
  match: "= ",
  near: "≈ ",
  roundoff: "~ ",
  better: "↓ ",
  differs: "≠ ",
  "not-run": "? ",
  context: "",
};

export function verdictMark(verdict: Verdict): Markup {
  return html`<span class="verdict ${verdict}">${SIGNS[verdict]}${VERDICTS[verdict].word}</span>`;
}

export function agreementMark(cell: ComparedCell): Content {
  if (hasFailed(cell)) return html`<strong class="failed">✗ ${cell.outcome}</strong>`;
  return cell.computed !== undefined && html`<span class="agrees">${cell.bound ? "(✓)" : "✓"}</span>`;
}

export function legend(): Markup {
  return html`<div class="legend">
    <div><h3>Resolvent against the independent value</h3><dl>
    <dt>✓</dt><dd>They agree: an error within 5% or both at rounding level, a value or an order to the printed digits,
    a count within one.</dd>
    <dt>(✓)</dt><dd>The cell is magnified rounding, and meets the bound in its note.</dd>
    <dt>✗</dt><dd>They disagree, or the cell is missing. The command fails.</dd>
    </dl></div>
    <div><h3>The independent value against the paper</h3><dl>
    ${Object.entries(VERDICTS).map(
      ([verdict, { meaning }]) => html`<dt>${verdictMark(verdict as Verdict)}</dt><dd>${meaning}</dd>`,
    )}
    </dl></div>
    </div>`;
}
