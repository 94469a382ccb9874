import { readdirSync, readFileSync } from "node:fs";
import type { Paper } from "./paper";
import type { PaperRecord } from "./record";

const FOLDER = new URL("../papers/", import.meta.url);

/** A paper is a folder, and its id is the folder's name. */
export function paperIds(): string[] {
  return readdirSync(FOLDER, { withFileTypes: true })
    .filter((entry) => entry.isDirectory())
    .map(({ name }) => name)
    .sort();
}

export async function loadPaper(id: string): Promise<{ paper: Paper; record: PaperRecord }> {
  const { paper }: { paper: Paper } = await import(new URL(`${id}/paper.ts`, FOLDER).href);
  return { paper, record: JSON.parse(readFileSync(new URL(`${id}/tables.json`, FOLDER), "utf8")) };
}
