// The words for how a printed number stands to the independent value. The terminal and the report both use these.

import type { Verdict } from "./record";

/** The heads under which the verdicts are counted. */
export const STANDINGS = ["reproduced", "better", "different", "context"] as const;
export type Standing = (typeof STANDINGS)[number];

interface Wording {
  readonly word: string;
  readonly standing: Standing;
  readonly meaning: string;
}

export const VERDICTS: Readonly<Record<Verdict, Wording>> = {
  match: {
    word: "same",
    standing: "reproduced",
    meaning:
      "The independent value is the printed one: an error or an order within 5%, a value to about its digits.",
  },
  near: {
    word: "near",
    standing: "reproduced",
    meaning: "An error up to twice the printed one, a count off by one, or a value off in its later digits.",
  },
  roundoff: {
    word: "rounding",
    standing: "reproduced",
    meaning: "Both errors are below 1e-13, where no two programs agree.",
  },
  better: {
    word: "better",
    standing: "better",
    meaning: "The error is more than 5% below the printed one, and nothing shows that one to be a misprint.",
  },
  differs: {
    word: "different",
    standing: "different",
    meaning:
      "The printed number, whether too large or too small, does not follow from the method. The notes and the errata give the evidence.",
  },
  "not-run": { word: "unknown", standing: "context", meaning: "The paper gives too little to recompute it." },
  context: {
    word: "context",
    standing: "context",
    meaning: "Quoted from another paper, or the authors' timing. It is not recomputed.",
  },
};
