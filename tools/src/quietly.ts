// Runs turbo's tasks, and shows what they print only if one fails. It leaves standard output to the command that follows.

import { spawn } from "node:child_process";
import { createRequire } from "node:module";

/** Tasks that are all cached end sooner than this, in milliseconds. */
const PATIENCE = 3000;

const turbo = createRequire(import.meta.url).resolve("turbo/bin/turbo");
const run = spawn(process.execPath, [turbo, "run", ...process.argv.slice(2)], {
  stdio: ["ignore", "pipe", "pipe"],
});
const printed: Buffer[] = [];
for (const stream of [run.stdout, run.stderr]) stream.on("data", (chunk: Buffer) => printed.push(chunk));
if (process.stderr.isTTY) setTimeout(() => console.error("Building..."), PATIENCE).unref();
run.on("close", (status) => {
  if (status !== 0) process.stderr.write(Buffer.concat(printed));
  process.exitCode = status ?? 1;
});
