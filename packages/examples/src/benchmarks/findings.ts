// What a benchmark finds, and its two forms: text for a terminal, and Markdown for the docs.

import { header, row } from "../markdown";
import { aligned } from "../text-table";

/** A line of the table of goals. It is known by its work, which therefore holds nothing that is measured. */
export interface Row {
  readonly work: string;
  readonly measured: string;
  readonly goal: string;
  readonly met?: boolean;
}

/** A paragraph, or a table whose first row is its head. */
export type Block = string | readonly (readonly string[])[];

export interface Findings {
  readonly blocks?: readonly Block[];
  /** Its rows in the table of goals. */
  readonly goals?: readonly Row[];
}

export function goalTable(goals: readonly Row[]): Block {
  return [
    ["work", "measured", "goal", "met"],
    ...goals.map(({ work, measured, goal, met }) => [
      work,
      measured,
      goal,
      met === undefined ? "" : met ? "yes" : "no",
    ]),
  ];
}

export function asText(blocks: readonly Block[]): string {
  return blocks.map((block) => (typeof block === "string" ? block : aligned(block))).join("\n\n");
}

function asMarkdown(block: Block): string {
  if (typeof block === "string") return block;
  const [head, ...body] = block;
  return [...header(...head), ...body.map((cells) => row(...cells))].join("\n");
}

const PART = /<!-- ([\w-]+) -->\n(.*?)<!-- end -->/gs;

/** The names that stand in a page as `<!-- name -->`. */
export function partsOf(page: string): string[] {
  return Array.from(page.matchAll(PART), ([, name]) => name);
}

/** Replaces what stands between `<!-- name -->` and `<!-- end -->` by the blocks of that name, where there are any. */
export function filledIn(page: string, named: ReadonlyMap<string, readonly Block[]>): string {
  return page.replace(PART, (part, name: string) => {
    const blocks = named.get(name);
    return blocks ? [`<!-- ${name} -->`, ...blocks.map(asMarkdown), "<!-- end -->"].join("\n\n") : part;
  });
}

/** The goals that a page shows, with each fresh one in place of that for the same work, or else at the end. */
export function updatedGoals(page: string, fresh: readonly Row[]): Row[] {
  const table = [...page.matchAll(PART)].find(([, name]) => name === "goals")?.[2] ?? "";
  const lines = table.split("\n").filter((line) => line.startsWith("|"));
  const shown = lines.slice(2).map((line): Row => {
    const [, work, measured, goal, met] = line
      .split(/(?<!\\)\|/)
      .map((cell) => cell.trim().replaceAll("\\|", "|"));
    return { work, measured, goal, met: met === "" ? undefined : met === "yes" };
  });
  return [...new Map([...shown, ...fresh].map((one) => [one.work, one])).values()];
}
