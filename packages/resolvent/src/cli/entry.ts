// What the bundle offers to the command that loads it.

import { fileURLToPath } from "node:url";
import { setFlagsFromString } from "node:v8";
import { run, start } from "./program";
import { processSignals } from "./signals";
import { standardStreams } from "./streams";

export { run };

/**
 * Runs the command line of this process.
 *
 * @param folder Holds the bundles.
 */
export function main(folder: URL): void {
  // Node 20 starts to optimise so early that the compiler takes as much processor time as a small solve, and most
  // of its work comes too late. Six times the usual threshold suits longer solves too. Later versions lack the flag.
  if (process.versions.v8.startsWith("11.3.")) setFlagsFromString("--interrupt-budget=400000");
  const streams = standardStreams(fileURLToPath(new URL("ticker.cjs", folder)));
  const signals = processSignals();
  const finish = start(process.argv.slice(2), { ...streams, holdSignals: signals.hold });
  signals.release(() => {
    process.exitCode = finish();
  });
}
