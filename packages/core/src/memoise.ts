const CAPACITY = 256;

/** Remembers the latest results of a function of numbers, so that a rule is built once and reused. */
export function memoise<Args extends number[], Result>(
  build: (...args: Args) => Result,
): (...args: Args) => Result {
  const results = new Map<string, Result>();
  return (...args) => {
    const key = args.join();
    let result = results.get(key);
    if (result === undefined) {
      if (results.size === CAPACITY) results.clear();
      result = build(...args);
      results.set(key, result);
    }
    return result;
  };
}
