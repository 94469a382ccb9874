import { brief, ResolventError } from "../errors";
import type { Interval } from "../interval";
import { convergenceStudy } from "../method/convergence";
import type { Method } from "../method/method";
import type { Manufactured } from "./manufacture";

/** One sentence of a specification, for any test runner: `test(check.title, check.run)`. */
export interface Check {
  readonly title: string;
  /** Throws an error that says what was found if the sentence is false. */
  readonly run: () => void;
}

/** Intervals that catch an assumed origin or length. */
export const INTERVALS: readonly Interval[] = [
  [0, 1],
  [-3, 0.5],
  [2, 2.25],
];

export function insist(holds: boolean, finding: string): void {
  if (!holds) throw new Error(finding);
}

type Code = ResolventError["code"];

export function insistOnError(code: Code | readonly Code[], action: () => unknown): void {
  try {
    action();
  } catch (error) {
    insist(
      error instanceof ResolventError && [code].flat().includes(error.code),
      `Expected the error ${code}, but got ${error}`,
    );
    return;
  }
  throw new Error(`Expected the error ${code}, but none was thrown.`);
}

/** Errors below this are rounding, and show no order. */
const ROUNDING = 1e-12;
/** How far an order observed at finite resolution may fall short of its limit. */
const ORDER_SLACK = 0.35;

/** Insists that the error falls with at least the given order between the last two resolutions. */
export function insistOnOrder(
  { problem, exact }: Manufactured,
  method: (resolution: number) => Method,
  resolutions: readonly number[],
  expected: number,
): void {
  const rows = convergenceStudy(problem, { method, resolutions, exact });
  const { error, order = 0 } = rows[rows.length - 1];
  const errors = rows.map((row) => brief(row.error)).join(", ");
  insist(
    error < ROUNDING || order >= expected - ORDER_SLACK,
    `The errors ${errors} show order ${brief(order)}, not ${expected}.`,
  );
}
