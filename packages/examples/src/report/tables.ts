import { boundText } from "../reproduction/bound";
import type { ComparedCell, ComparedTable } from "../reproduction/compare";
import { like } from "../reproduction/print";
import { tallyOf } from "../reproduction/tally";
import { type Content, headings, html, joined, type Markup, scrolling, slug } from "./markup";
import { type Locate, prose } from "./prose";
import { agreementMark, tallyText, verdictMark } from "./standing";

export const tableAnchor = (id: string): string => `table-${slug(id)}`;

/** An id such as "text-nodes" gathers numbers from the running text, and "1-nodal" is a second view of Table 1. */
function tableName(id: string): string {
  const [, number, view] = /^(A?\d+)(?:-(.+))?$/.exec(id) ?? [];
  if (number) return view ? `Table ${number} (${view})` : `Table ${number}`;
  return id.startsWith("text-") ? `Text (${id.slice("text-".length)})` : `Table “${id}”`;
}

export function tableLink({ id }: Pick<ComparedTable, "id">): Markup {
  return html`<a href="#${tableAnchor(id)}">${tableName(id)}</a>`;
}

/** The record keeps only so many digits, and none is added to them. */
export function independentText(cell: ComparedCell): string {
  const [padded, kept] = [like(cell, cell.recomputed), String(cell.recomputed)];
  return !padded.includes("e") && kept.length < padded.length ? kept : padded;
}

const distinct = <T>(values: readonly T[]): T[] => [...new Set(values)];

function remarksOn({ note, bound }: ComparedCell): string[] {
  return [note, bound && `Ours is ${boundText(bound)}: ${bound.reason}.`].filter((text) => text !== undefined);
}

type Footnotes = (cell: ComparedCell) => Content;

/** One small table for each column, or for each row if they are fewer, with the three numbers side by side. */
function panels(cells: readonly ComparedCell[], footnotes: Footnotes): Content {
  const count = (key: "row" | "column"): number => distinct(cells.map((cell) => cell[key])).length;
  const [across, down] =
    count("row") < count("column") ? (["row", "column"] as const) : (["column", "row"] as const);
  const lineOf = (cell: ComparedCell): Markup =>
    html`<tr class="${cell.verdict}"><th scope="row">${cell[down]}</th><td>${cell.printed}</td>
      <td>${independentText(cell) || "–"}</td>
      <td>${verdictMark(cell.verdict)}${footnotes(cell)}</td>
      <td>${like(cell, cell.computed) || "–"} ${agreementMark(cell)}</td></tr>`;
  return distinct(cells.map((cell) => cell[across])).map((label) =>
    scrolling(html`<table class="numbers"><caption>${label}</caption>
      ${headings(["", "Printed", "Independent", "vs printed", "Resolvent"])}
      <tbody>${cells.filter((cell) => cell[across] === label).map(lineOf)}</tbody></table>`),
  );
}

function contextGrid(cells: readonly ComparedCell[], footnotes: Footnotes): Markup {
  const columns = distinct(cells.map(({ column }) => column));
  const lines = distinct(cells.map(({ row }) => row)).map((row) => {
    const found = columns.map((column) => cells.find((cell) => cell.row === row && cell.column === column));
    return html`<tr><th scope="row">${row}</th>
      ${found.map((cell) => html`<td>${cell && [cell.printed, footnotes(cell)]}</td>`)}</tr>`;
  });
  const kinds = distinct(
    cells.map(({ role }) => (role === "time" ? "the authors' timings" : "quoted results")),
  );
  return html`<div class="quoted"><p>Context, as printed and not recomputed: ${kinds.join(" and ")}</p>
    ${scrolling(html`<table class="numbers">${headings(["", ...columns])}<tbody>${lines}</tbody></table>`)}</div>`;
}

export function tableMarkup(
  { id, example, title, settings, note, cells }: ComparedTable,
  locate: Locate,
): Markup {
  const anchor = tableAnchor(id);
  const remarks = distinct(cells.flatMap(remarksOn));
  const footnotes: Footnotes = (cell) => {
    const numbers = remarksOn(cell).map((remark) => remarks.indexOf(remark) + 1);
    const links = numbers.map((number) => html`<a href="#${anchor}-note-${number}">${number}</a>`);
    return links.length > 0 && html` <sup>${joined(links, ",")}</sup>`;
  };
  const context = cells.filter(({ verdict }) => verdict === "context");
  const own = cells.filter(({ verdict }) => verdict !== "context");
  return html`<article id="${anchor}">
    <h3>${tableName(id)}. ${title}</h3>
    <p class="note">${example && prose(`Example ${example}. `, locate)}${settings && `Settings: ${settings}`}</p>
    <p>${tallyText(tallyOf(cells))}</p>
    ${note && html`<p class="remark">${note}</p>`}
    <div class="panels">${panels(own, footnotes)}</div>
    ${context.length > 0 && contextGrid(context, footnotes)}
    ${
      remarks.length > 0 &&
      html`<ol class="footnotes">${remarks.map((remark, k) => html`<li id="${anchor}-note-${k + 1}">${remark}</li>`)}</ol>`
    }
    </article>`;
}
