// The README quotes the totals of a full run, which holds it to them.

import { agreementText, standingText, type Tally } from "./tally";

/** One failure for each statement of the totals that the README lacks. */
export function headlineFailures(readme: string, papers: number, total: Tally): string[] {
  const text = readme.replace(/\s+/g, " ");
  return [`the tables of ${papers} papers`, agreementText(total), standingText(total)]
    .filter((statement) => !text.includes(statement))
    .map((statement) => `it must say "${statement}"`);
}
