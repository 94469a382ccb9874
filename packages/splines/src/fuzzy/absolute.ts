import { InputError, type Interval, type Term } from "@resolvent/core";
import { brief, kernelAt, limitAt, memoise, pointAlong, weightAt } from "@resolvent/core/toolkit";

/** A term has a fixed number of splits, so this is the most changes of sign in t that it can follow. */
const MAX_CHANGES = 32;

/** The places in a range at which a function of signs changes, as far as some samples show them. */
function changesOf(signAt: (t: number) => number, range: Interval, samples: number): number[] {
  const changes: number[] = [];
  let [known, sign] = [range[0], 0];
  for (let k = 0; k <= samples + 1; k++) {
    // The ends are approached and not reached, as a kernel need not have values there.
    const t = pointAlong(range, Math.min(1 - 1e-9, Math.max(1e-9, (k - 0.5) / samples)));
    const own = signAt(t);
    if (own === 0) continue;
    if (own === -sign) {
      let [left, right] = [known, t];
      for (let halvings = 0; halvings < 52; halvings++) {
        const middle = (left + right) / 2;
        if (signAt(middle) === sign) left = middle;
        else right = middle;
      }
      changes.push(right);
    }
    [known, sign] = [t, own];
  }
  return changes;
}

/**
 * The term that multiplies the unknown by the absolute value of what this one multiplies it by. It is split where
 * that changes sign, since it has a kink there.
 *
 * @param samples At this many values of t the sign is looked at, for each x.
 */
export function absoluteTerm(term: Term, domain: Interval, samples: number): Term {
  const { from, to, weights, reads, splits } = term;
  const limitsAt = (x: number): number[] => [from, to].map((limit) => limitAt(limit, x, domain));
  const logarithms = { weights: weights.filter(({ kind }) => kind === "log") };
  const signOfWeights = (x: number, t: number): number => Math.sign(weightAt(logarithms, x, t));

  const changesAt = memoise((x: number): number[] => {
    const [low, high] = limitsAt(x).sort((left, right) => left - right);
    const signAt = (t: number): number => Math.sign(term.kernel?.(x, t, x - t) ?? 1) * signOfWeights(x, t) || 0;
    const changes = low < high ? changesOf(signAt, [low, high], samples) : [];
    if (changes.length <= MAX_CHANGES) return changes;
    throw new InputError(
      "limit-exceeded",
      `At x = ${brief(x)} the kernel changes sign ${changes.length} times, and a term of a fuzzy equation may do so ` +
        `${MAX_CHANGES} times. Write the integral as several over shorter ranges.`,
    );
  });

  return {
    ...{ from, to, weights, reads, convolution: false },
    kernel(x, t, gap) {
      const [start, end] = limitsAt(x);
      return Math.abs(kernelAt(term, x, t, gap)) * signOfWeights(x, t) * (start < end ? 1 : -1);
    },
    splits: [
      ...splits,
      ...Array.from({ length: MAX_CHANGES }, (_, k) => (x: number) => changesAt(x)[k] ?? domain[0]),
    ],
  };
}
