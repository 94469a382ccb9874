import { execFileSync, spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { Bench, type BenchOptions } from "tinybench";

/** Other load on the machine can only add to a time, so the least is taken. */
function least(work: () => unknown, options: BenchOptions): number {
  const bench = new Bench({ ...options, throws: true });
  const [{ result }] = bench.add("work", work, { async: false }).runSync();
  if (result.state !== "completed") throw new Error(`The benchmark ended as ${result.state}.`);
  return result.latency.min / 1000;
}

/** The least time in seconds of several runs after a warm-up. */
export function leastSeconds(work: () => unknown, runs: number): number {
  return least(work, { time: 0, iterations: runs, warmupTime: 0, warmupIterations: 1 });
}

/** The least time in seconds of as many runs as fit in a budget of seconds, and at least two. */
export function warmSeconds(work: () => unknown, budget = 2): number {
  return least(work, { time: 1000 * budget, iterations: 2, warmup: false });
}

export function geometricMean(values: readonly number[]): number {
  return Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);
}

/** The JSON that a script beside this file prints, run on one thread; undefined if Python lacks SciPy. */
export function fromScipy<T>(script: string, argument: string): T | undefined {
  // Where these two are set, they hold OpenBLAS to a slow kernel.
  const { OPENBLAS_CORETYPE: _core, OPENBLAS_L2_SIZE: _cache, ...inherited } = process.env;
  const env = { ...inherited, OPENBLAS_NUM_THREADS: "1", OMP_NUM_THREADS: "1", MKL_NUM_THREADS: "1" };
  if (spawnSync("python3", ["-c", "import scipy"], { env }).status !== 0) return undefined;
  const path = fileURLToPath(new URL(script, import.meta.url));
  const { status, stdout, stderr } = spawnSync("python3", [path, argument], {
    env,
    encoding: "utf8",
  });
  if (status !== 0) throw new Error(`${script} failed:\n${stderr}`);
  return JSON.parse(stdout);
}

export const NO_SCIPY = "SciPy is skipped: python3 cannot import it.";

/** The JSON that a TypeScript file beside this one prints. */
export function inNewProcess<T>(script: string, args: readonly (string | number)[]): T {
  const path = fileURLToPath(new URL(script, import.meta.url));
  return JSON.parse(
    execFileSync(process.execPath, ["--import", "tsx", path, ...args.map(String)], { encoding: "utf8" }),
  );
}

export const milliseconds = (seconds: number): string => `${Number((1000 * seconds).toPrecision(3))} ms`;
