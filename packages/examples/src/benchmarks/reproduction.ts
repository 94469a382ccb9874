// `pnpm reproduce` with nothing cached, so that it builds the packages too.

import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { ROOT } from "../markdown";
import type { Findings } from "./findings";

const GOAL_SECONDS = 300;

/** It rebuilds every `dist`, so no other task may run beside it. A cell that fails its comparison ends the benchmark. */
export function measure(): Findings {
  // Turbo takes these for the sign of a task that calls itself.
  const env = Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !/^TURBO_(HASH|INVOCATION_DIR)$/.test(name)),
  );
  const start = performance.now();
  execFileSync(process.execPath, ["node_modules/pnpm/bin/pnpm.cjs", "reproduce"], {
    cwd: fileURLToPath(ROOT),
    env: { ...env, TURBO_FORCE: "true" },
    stdio: ["ignore", "ignore", "inherit"],
  });
  const seconds = (performance.now() - start) / 1000;

  return {
    goals: [
      {
        work: "`pnpm reproduce` without a cache, build included",
        measured: `${Math.round(seconds)} s, ${(seconds / GOAL_SECONDS).toFixed(2)} of the goal`,
        goal: `${GOAL_SECONDS} s`,
        met: seconds < GOAL_SECONDS,
      },
    ],
  };
}
