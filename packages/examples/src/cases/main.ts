// Solves the cases that are named by id, family or set, or all of them. Prints those that need a look, and the totals.

import { type Case, loadCases, VERDICTS } from "./case";
import { described, isUnderestimated, judge, type Outcome, passes } from "./judge";

const namesOf = ({ id, family, set }: Case): string[] => [id, family, set];

function remarkOn(one: Case, outcome: Outcome): string {
  if (outcome.verdict === "solved") return one.shortfall === undefined ? "" : " (its shortfall can go)";
  if (passes(one, outcome)) return ` (allowed: ${one.expect ?? one.shortfall})`;
  return one.released === "solved" ? " (FAILS; the release solves it)" : " (FAILS)";
}

function run(cases: readonly Case[], named: readonly string[]): void {
  const outcomes = cases.map((one) => {
    const outcome = judge(one);
    const remark = remarkOn(one, outcome);
    if (remark || isUnderestimated(outcome) || named.includes(one.id))
      console.log(`${one.id}${remark}: ${described(outcome)}`);
    return { ...outcome, id: one.id, passed: passes(one, outcome) };
  });
  const count = (holds: (outcome: (typeof outcomes)[number]) => boolean): number =>
    outcomes.filter(holds).length;
  const totals = VERDICTS.map((name) => `${count(({ verdict }) => verdict === name)} ${name}`);
  const flagged = count((outcome) => outcome.verdict === "solved" && isUnderestimated(outcome));
  const failed = count(({ passed }) => !passed);
  const slowest = outcomes.toSorted((one, other) => other.seconds - one.seconds).slice(0, 5);
  console.log(`\nSlowest: ${slowest.map(({ id, seconds }) => `${id} ${seconds.toFixed(2)} s`).join(", ")}.`);
  console.log(`${cases.length} cases: ${totals.join(", ")}.`);
  console.log(`${failed} fail. ${flagged} of the solved have an error above ten times the estimate.`);
  process.exitCode = failed > 0 ? 1 : 0;
}

const all = loadCases();
const named = process.argv.slice(2).filter((arg) => arg !== "--");
const stranger = named.find((name) => !all.some((one) => namesOf(one).includes(name)));
if (stranger === undefined) {
  const chosen = all.filter((one) => named.length === 0 || namesOf(one).some((name) => named.includes(name)));
  run(chosen, named);
} else {
  const families = new Set(all.map(({ family }) => family));
  console.error(`There is no case, family or set ${stranger}. The families are ${[...families].join(", ")}.`);
  process.exitCode = 2;
}
