import { formatColumn } from "resolvent";
import type { Solved } from "../solver/protocol";
import { element } from "./dom";
import { written } from "./numbers";

const MAX_ROWS = 200;

function table(headings: readonly string[], rows: readonly (readonly string[])[]): HTMLTableElement {
  const line = (tag: "th" | "td", cells: readonly string[]): HTMLElement =>
    element("tr", {}, ...cells.map((cell) => element(tag, {}, cell)));
  const made = element(
    "table",
    {},
    element("thead", {}, line("th", headings)),
    element("tbody", {}, ...rows.slice(0, MAX_ROWS).map((cells) => line("td", cells))),
  );
  if (rows.length > MAX_ROWS) made.createCaption().append(`The first ${MAX_ROWS} of ${rows.length} points`);
  return made;
}

export function valuesTable({ names, variables, values }: Solved): HTMLTableElement {
  const count = values.length / names.length;
  const columns = names.map((_, k) => formatColumn(values.slice(k * count, (k + 1) * count)));
  const rows = values
    .slice(0, count)
    .map(({ at }, row) => [...[at].flat().map(written), ...columns.map((column) => column[row])]);
  return table([...variables, ...names.map((name) => `${name}(${variables.join(", ")})`)], rows);
}

export function eigenvaluesTable({ eigenvalues = [], eigenvalueErrors }: Solved): HTMLTableElement {
  const column = formatColumn(eigenvalues.map((value, k) => ({ value, error: eigenvalueErrors?.[k] })));
  return table(
    ["Mode", "Eigenvalue λ"],
    column.map((text, k) => [String(k + 1), text]),
  );
}
