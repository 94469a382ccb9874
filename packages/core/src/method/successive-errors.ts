// The error of the finest of several solutions, from the distances between them.

/** Distances that fall by a ratio q leave an error of q / (1 - q) times the last. The ratio itself is only observed. */
const SAFETY = 2;
/** Distances that fall more slowly than by 15 / 16, or not at all, are taken to last for this many more steps. */
const MOST_STEPS_AHEAD = 30;
/** Solutions that agree to the last digit are still rounded. */
const ROUNDING = 8 * Number.EPSILON;

/**
 * An estimate that is at least the last distance, and so is too large for a method of high order. It is infinite until
 * two distances show a rate.
 *
 * @param distances From each solution to the next finer one.
 */
export function errorFromDistances(distances: readonly number[]): number {
  if (distances.length < 2) return Infinity;
  const [last, before, earlier] = distances.map((distance) => Math.max(distance, ROUNDING)).reverse();
  if (before === Infinity) return Infinity;
  // Two meshes may err alike by chance. Even a spectral method only squares its ratio when its size is doubled.
  const plausible = earlier === undefined ? 0 : before * Math.min(1, before / earlier) ** 2;
  const distance = Math.max(last, plausible);
  if (distance === ROUNDING) return ROUNDING;
  const ratio = distance / before;
  const tail = ratio < 1 ? (SAFETY * ratio) / (1 - ratio) : Infinity;
  return distance * Math.min(MOST_STEPS_AHEAD, Math.max(1, tail));
}
