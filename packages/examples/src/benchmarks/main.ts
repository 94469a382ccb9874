// Runs every section and writes its tables into the docs. The variable ONLY lists some to run alone, and then their
// tables and goals are written only if WRITE is 1.

import { readFileSync } from "node:fs";
import { cpus } from "node:os";
import { DOCS, formatted } from "../markdown";
import { save } from "../reproduction/results";
import {
  asText,
  type Block,
  type Findings,
  filledIn,
  goalTable,
  partsOf,
  type Row,
  updatedGoals,
} from "./findings";
import { SECTIONS } from "./sections";
import { inNewProcess } from "./timing";

const PAGE = "benchmarks.md";
const MACHINE = `Measured on ${cpus().length} cores of ${cpus()[0]?.model.trim()}, with Node ${process.versions.node}.`;

const readPage = (): string => readFileSync(new URL(PAGE, DOCS), "utf8");

function run(names: readonly string[], writes: boolean): void {
  const named = new Map<string, readonly Block[]>();
  const goals: Row[] = [];
  for (const name of names) {
    console.log(`\n## ${name}\n`);
    const findings = inNewProcess<Findings>("section-run.ts", [name]);
    named.set(name, findings.blocks ?? []);
    goals.push(...(findings.goals ?? []));
    console.log(asText(findings.blocks ?? ["See the goals below."]));
  }
  if (goals.length > 0) console.log(`\n## goals\n\n${asText([goalTable(goals), MACHINE])}`);
  if (!writes) return;

  const page = readPage();
  const isWhole = SECTIONS.every((name) => named.has(name));
  named.set("goals", [goalTable(isWhole ? goals : updatedGoals(page, goals)), MACHINE]);
  save(PAGE, formatted(filledIn(page, named)).trimEnd(), DOCS);
  console.log(`\nWrote docs/${PAGE}.`);
}

const chosen = process.env.ONLY ? process.env.ONLY.split(",") : undefined;
const shown = partsOf(readPage()).filter((name) => name !== "goals");
const stranger = [...(chosen ?? []), ...shown].find((name) => !SECTIONS.includes(name));
if (stranger === undefined) {
  run(chosen ?? SECTIONS, !chosen || process.env.WRITE === "1");
} else {
  console.error(`There is no benchmark ${stranger}. The benchmarks are ${SECTIONS.join(", ")}.`);
  process.exitCode = 2;
}
