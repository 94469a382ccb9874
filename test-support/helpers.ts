import fc from "fast-check";

/** The error that an action throws. Not throwing fails the test. */
export function errorOf(action: () => unknown) {
  try {
    action();
  } catch (error) {
    return error;
  }
  throw new Error("Expected an error, but none was thrown.");
}

/** Numbers spread evenly over a range. `fc.double` spreads over the bit patterns, most of which are next to 0. */
export function real(min: number, max: number) {
  return fc.integer({ min: 0, max: 1e6 }).map((k) => min + ((max - min) * k) / 1e6);
}

/** An interval of length between 0.2 and 3, anywhere in [-5, 8]. */
export const anyDomain = fc.tuple(real(-5, 5), real(0.2, 3)).map(([a, length]) => [a, a + length] as const);
