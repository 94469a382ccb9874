import type { ComparedCell, Comparison, Outcome } from "./compare";
import { STANDINGS, type Standing } from "./verdicts";

export interface Tally extends Readonly<Record<Standing, number>> {
  /** Cells in which we miss the independent value. They are in none of the other counts. */
  readonly failed: number;
  /** How many of those that agree are held to a bound alone. */
  readonly bounded: number;
}

export const COUNTS: readonly (keyof Tally)[] = [...STANDINGS, "failed", "bounded"];

export const hasFailed = ({ outcome }: ComparedCell): boolean =>
  outcome === "disagrees" || outcome === "missing";

export const cellsOf = ({ tables }: Comparison): ComparedCell[] => tables.flatMap(({ cells }) => cells);

export function tallyOf(cells: readonly ComparedCell[]): Tally {
  const count = (wanted: Outcome): number => cells.filter(({ outcome }) => outcome === wanted).length;
  return {
    reproduced: count("reproduced"),
    better: count("better"),
    different: count("different"),
    context: count("context"),
    failed: cells.filter(hasFailed).length,
    bounded: cells.filter((cell) => cell.bound && !hasFailed(cell)).length,
  };
}

export const recomputedIn = ({ reproduced, better, different, failed }: Tally): number =>
  reproduced + better + different + failed;

/** How Resolvent stands to the independent values. */
export function agreementText(tally: Tally): string {
  const all = recomputedIn(tally);
  const bounded = tally.bounded > 0 ? `, ${tally.bounded} of them only within a stated bound` : "";
  return `Resolvent agrees with the independent value in ${all - tally.failed} of ${all} cells${bounded}.`;
}

/** How the cells that agree stand to the paper. */
export function standingText(tally: Tally): string {
  const counts = STANDINGS.filter((standing) => standing !== "context" && tally[standing] > 0).map(
    (standing) => `${tally[standing]} ${standing}`,
  );
  return counts.length > 0 ? `Against the paper: ${counts.join(", ")}.` : "";
}
