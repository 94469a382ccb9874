import { methods } from "resolvent";
import type { Comparison } from "../reproduction/compare";
import type { Figure } from "../reproduction/paper";
import type { PaperRecord } from "../reproduction/record";
import { tallyOf } from "../reproduction/tally";
import { type Attempt, adaptiveMarkup } from "./adaptive";
import { exampleAnchor, statementMarkup } from "./equations";
import { errataMarkup } from "./errata";
import { figuresMarkup } from "./figures";
import { type Content, html, joined, page } from "./markup";
import type { Presentation, Statement } from "./presentation";
import type { Locate } from "./prose";
import { legend, tallyText } from "./standing";
import { tableAnchor, tableLink, tableMarkup } from "./tables";

export interface PaperFindings {
  readonly comparison: Comparison;
  readonly presentation?: Presentation;
  readonly errata: readonly string[];
  readonly figures: readonly Figure[];
  readonly attempts: readonly (readonly [Statement, Attempt])[];
}

export function byline({ authors, year }: PaperRecord["citation"]): string {
  return `${authors.join(", ")}${year === null ? "" : ` (${year})`}`;
}

function locator({ comparison: { tables }, presentation }: PaperFindings): Locate {
  return (kind, name) => {
    if (kind === "table") return tables.some(({ id }) => id === name) ? `#${tableAnchor(name)}` : undefined;
    const found = presentation?.statements.find((one) => [one.name, one.name.split(",")[0]].includes(name));
    return found && `#${exampleAnchor(found.name)}`;
  };
}

function header({ comparison: { id, citation, tables, failures }, presentation }: PaperFindings): Content {
  const commands = methods()
    .filter(({ papers }) => papers.includes(id))
    .map(({ name }) => html`<code>--method ${name}</code>`);
  return html`<p><a href="index.html">← All papers</a></p>
    <h1>${citation.title}</h1>
    <p class="note">${byline(citation)}${citation.doi && `, doi:${citation.doi}`}</p>
    <p>${presentation && `${presentation.method}. ${presentation.equations}.`}
    ${commands.length > 0 && html`On the command line: ${joined(commands, ", ")}.`}</p>
    <p class="remark">${tallyText(tallyOf(tables.flatMap(({ cells }) => cells)))}</p>
    ${failures.length > 0 && html`<ul class="failed">${failures.map((failure) => html`<li>Failed: ${failure}</li>`)}</ul>`}`;
}

export function paperPage(findings: PaperFindings): string {
  const { comparison, presentation, errata, figures, attempts } = findings;
  const { id, citation, tables } = comparison;
  const locate = locator(findings);
  const unstated =
    !presentation && html`<p>The paper's folder has no <code>presentation.ts</code> to state its examples.</p>`;
  const sections: readonly (readonly [anchor: string, title: string, body: Content])[] = [
    [
      "equations",
      "Equations",
      unstated || [
        html`<p>These are the equations as they are solved, with any misprint corrected. Variables may have other
          names than in the paper.</p>`,
        presentation?.statements.map((statement) => statementMarkup(statement, tables, locate)),
      ],
    ],
    ["errata", "Errata", errataMarkup(errata, tables, locate)],
    ["adaptive", "Adaptive solver", unstated || adaptiveMarkup(attempts, tables, presentation?.caveat, locate)],
    ["figures", "Figures", figuresMarkup(id, figures, presentation, locate)],
    [
      "tables",
      "Tables",
      html`<p>The word beside an independent value says how it stands to the printed one. The mark beside Resolvent's
        value says whether it agrees with the independent one.</p>
        <nav>${tables.map(tableLink)}</nav>
        <details><summary>How to read the marks</summary>${legend()}</details>
        ${tables.map((table) => tableMarkup(table, locate))}`,
    ],
  ];
  return page(citation.title, [
    header(findings),
    html`<nav>${sections.map(([anchor, title]) => html`<a href="#${anchor}">${title}</a>`)}</nav>`,
    sections.map(([anchor, title, body]) => html`<section id="${anchor}"><h2>${title}</h2>${body}</section>`),
    html`<footer>Made by <code>pnpm reproduce ${id}</code>. <a href="index.html">All papers</a></footer>`,
  ]);
}
