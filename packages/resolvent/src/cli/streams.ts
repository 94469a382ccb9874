import { fstatSync, writeSync } from "node:fs";
import { fileFault, invalidFile } from "./input/text-file";
import { type Progress, progressLine } from "./progress/line";

export interface Streams {
  out(text: string): void;
  err(text: string): void;
  /** The width of standard output, if that is a terminal. */
  readonly columns?: number;
  /** A line on standard error, if that is a terminal. */
  readonly progress?: Progress;
  /** Called before files are written, so that a signal does not end the process halfway. */
  holdSignals?(): void;
}

/**
 * Standard output and standard error. Files and pipes are written directly, which spares loading Node's sockets; but
 * only a stream knows how to give Unicode to a Windows console.
 *
 * @param ticker The path of the progress line's bundle.
 */
export function standardStreams(ticker: string): Streams {
  const out = isTerminal(1, () => process.stdout) ? process.stdout : undefined;
  const err = isTerminal(2, () => process.stderr) ? process.stderr : undefined;
  return {
    out: (text) => (out ? out.write(text) : writeAll(1, Buffer.from(text))),
    err: (text) => (err ? err.write(text) : writeAll(2, Buffer.from(text))),
    columns: out && (out.columns || 80),
    progress: err && process.env.TERM !== "dumb" ? progressLine(ticker, err) : undefined,
  };
}

function isTerminal(descriptor: number, stream: () => NodeJS.WriteStream): boolean {
  return fstatSync(descriptor).isCharacterDevice() && stream().isTTY;
}

function writeAll(descriptor: number, bytes: Uint8Array): void {
  for (let written = 0; written < bytes.length; ) {
    try {
      written += writeSync(descriptor, bytes, written);
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      // A reader that has seen enough, such as `head`, closes the pipe; that is no failure.
      if (code === "EPIPE" || code === "EOF") return;
      if (code !== "EAGAIN" && descriptor === 2) return;
      if (code !== "EAGAIN") throw invalidFile("standard output", `It cannot be written: ${fileFault(error)}.`);
      // The pipe is full, and was opened so as not to block.
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
    }
  }
}
