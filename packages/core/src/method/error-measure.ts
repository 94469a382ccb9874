// Every error estimate measures |error| / max(s, |u|), with one scale s for each unknown.

/** The scale s of an unknown of some size: that size, or 1 if that is less. Zero has no size to measure by, and takes 1. */
export function errorScale(size: number): number {
  return Math.min(1, size) || 1;
}

/** From this relative error on, an unknown has no right digit. */
const NO_DIGIT = 0.5;
/** The error of one unknown reaches the others through the integrals, which may enlarge it about this much. */
const SPREAD = 10;

/**
 * The largest of the errors of a system's unknowns. One that has no right digit, and is lost in the error of the
 * largest unknown, cannot be told from zero, and so its error is taken with the scale 1.
 *
 * @param errors For each unknown, relative to its own scale.
 * @param sizes For each unknown, its largest value.
 */
export function overallError(errors: readonly number[], sizes: readonly number[]): number {
  const largest = sizes.indexOf(Math.max(...sizes));
  const noise = SPREAD * errors[largest] * errorScale(sizes[largest]);
  const isZero = (unknown: number): boolean =>
    unknown !== largest && errors[unknown] > NO_DIGIT && sizes[unknown] <= noise;
  return Math.max(...errors.map((error, k) => (isZero(k) ? error * errorScale(sizes[k]) : error)));
}
