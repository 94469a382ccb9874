// The cost of the lid-driven cavity, by level and by solver.

import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { aligned } from "../text-table";

const SCRIPT = fileURLToPath(new URL("cavity-run.ts", import.meta.url));
const RUNS: readonly (readonly [reynolds: number, level: number, control?: number])[] = [
  [1000, 6],
  [1000, 7],
  [1000, 8],
  [400, 6],
  [400, 6, -0.04],
];

const results: Record<string, number>[] = RUNS.map((run) =>
  JSON.parse(
    execFileSync(process.execPath, ["--import", "tsx", SCRIPT, ...run.map(String)], { encoding: "utf8" }),
  ),
);
const rows = RUNS.map(([reynolds, level, control], k) => {
  const { seconds, megabytes, steps, psi } = results[k];
  return [
    `${reynolds}`,
    `${level}`,
    control ? `homotopy, control ${control}` : "Newton-GMRES",
    `${seconds.toPrecision(2)} s`,
    (seconds / results[0].seconds).toPrecision(2),
    `${Math.round(megabytes)} MB`,
    `${steps}`,
    psi.toFixed(7),
  ];
});

console.log("\nThe lid-driven cavity, once each in a new process, and the ratio to the first row\n");
console.log(aligned([["Re", "level", "solver", "time", "ratio", "memory", "GMRES steps", "vortex"], ...rows]));
