// Solves random draws. Prints each that is not solved or whose estimate is too low, and a table by class.

import { VERDICTS } from "../cases/case";
import { described, isUnderestimated, isUnsound, judge, type Outcome } from "../cases/judge";
import { aligned } from "../text-table";
import { CLASSES, draw } from "./draw";

function summary(name: string, outcomes: readonly Outcome[]): string[] {
  const times = outcomes.map(({ seconds }) => 1000 * seconds).sort((a, b) => a - b);
  return [
    name,
    `${outcomes.length}`,
    ...VERDICTS.map((one) => `${outcomes.filter(({ verdict }) => verdict === one).length}`),
    `${outcomes.filter(isUnderestimated).length}`,
    Math.max(...outcomes.map(({ ratio = 0 }) => ratio)).toPrecision(2),
    ...[times[times.length >> 1], times[times.length - 1]].map((time) => `${time.toFixed(0)} ms`),
  ];
}

function run(count: number, seed: number, names: readonly string[], plain: boolean): void {
  const outcomes = new Map<string, Outcome[]>();
  for (let k = 0; k < count; k++) {
    const [name, round] = [names[k % names.length], Math.floor(k / names.length)];
    const trial = draw(name, seed, round, plain);
    const outcome = judge(trial);
    outcomes.set(name, [...(outcomes.get(name) ?? []), outcome]);
    if (outcome.verdict === "solved" && !isUnderestimated(outcome)) continue;
    const remark = trial.expect ? " (ill conditioned)" : "";
    console.log(`${name} ${round}${remark}: ${described(outcome)}\n${JSON.stringify(trial.problem)}\n`);
  }
  const all = [...outcomes.values()].flat();
  const head = ["class", "draws", ...VERDICTS, "ratio > 10", "worst ratio", "median time", "worst time"];
  console.log(aligned([head, ...[...outcomes].map((entry) => summary(...entry)), summary("all", all)]));
  process.exitCode = all.some(isUnsound) ? 1 : 0;
}

const args = process.argv.slice(2).filter((arg) => arg !== "--");
const [count = "300", seed = "1", ...named] = args.filter((arg) => arg !== "--plain");
const known = Object.keys(CLASSES);
if (/^[1-9]\d*$/.test(count) && /^\d+$/.test(seed) && named.every((name) => known.includes(name))) {
  run(Number(count), Number(seed), named.length > 0 ? named : known, args.includes("--plain"));
} else {
  console.error(`Use: pnpm draws [count] [seed] [class ...] [--plain]. The classes are ${known.join(", ")}.`);
  process.exitCode = 2;
}
