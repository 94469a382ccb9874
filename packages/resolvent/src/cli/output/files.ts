// Output files appear whole or not at all.

import {
  accessSync,
  type BigIntStats,
  chmodSync,
  constants,
  existsSync,
  fstatSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from "node:fs";
import { basename, dirname, join } from "node:path";
import type { InputError } from "@resolvent/core";
import { invalidOption } from "../../request";
import { fileFault, invalidFile } from "../input/text-file";

export interface Destination {
  /** As the user gave it. */
  readonly name: string;
  /** With links followed, so that a link stays a link. */
  readonly path: string;
  /** A device or a pipe cannot be replaced, and is written in place. */
  readonly kind: "file" | "device" | "stdout";
  /** The permissions of the file that is replaced. */
  readonly mode?: number;
}

const statusOf = (path: string): BigIntStats | undefined =>
  statSync(path, { bigint: true, throwIfNoEntry: false });
const isSame = (left: BigIntStats, right?: BigIntStats): boolean =>
  left.dev === right?.dev && left.ino === right.ino;
const draftOf = (path: string, index: number): string =>
  join(dirname(path), `.resolvent-${process.pid}-${index}.part`);

function unwritable(name: string, error: unknown): InputError {
  return invalidFile(name, `It cannot be written: ${fileFault(error)}.`);
}

/** Makes sure, before any work is done, that a path can be written and is none of the inputs. */
export function destinationOf(flag: string, name: string, inputs: readonly string[]): Destination {
  if (name === "-" || name === "/dev/stdout") return { name, path: "-", kind: "stdout" };
  if (name === "" || name.startsWith("--"))
    throw invalidOption(`${flag} needs the name of a file, or - for standard output.`);
  try {
    const status = statusOf(name);
    if (status?.isDirectory() || /[\\/]$/.test(name))
      throw invalidFile(name, "This is a folder. Name a file in it.");
    if (!existsSync(dirname(name))) throw invalidFile(name, `There is no folder ${dirname(name)}.`);
    if (status) accessSync(name, constants.W_OK);
    if (status && !status.isFile()) return { name, path: name, kind: "device" };
    if (status && inputs.some((input) => isSame(status, statusOf(input))))
      throw invalidFile(name, `This file is an input, and ${flag} would overwrite it. Choose another name.`);
    if (status && isSame(status, fstatSync(1, { bigint: true }))) return { name, path: "-", kind: "stdout" };
    const path = status ? realpathSync(name) : join(realpathSync(dirname(name)), basename(name));
    accessSync(dirname(path), constants.W_OK);
    return { name, path, kind: "file", mode: status && Number(status.mode) };
  } catch (error) {
    throw error instanceof Error && "errno" in error ? unwritable(name, error) : error;
  }
}

function attempt({ name }: Destination, step: () => void): void {
  try {
    step();
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== "EPIPE") throw unwritable(name, error);
  }
}

/** Writes every text beside its destination, and only then puts them in place. */
export function writeFiles(files: readonly (readonly [Destination, string])[]): void {
  const drafts = files.map(([destination, text], index) => ({
    destination,
    text,
    draft: draftOf(destination.path, index),
  }));
  try {
    for (const { destination, text, draft } of drafts) {
      attempt(destination, () => {
        writeFileSync(draft, text, { flag: "wx", flush: true });
        if (destination.mode !== undefined) chmodSync(draft, destination.mode);
      });
    }
    for (const { destination, draft } of drafts)
      attempt(destination, () => renameSync(draft, destination.path));
  } finally {
    for (const { draft } of drafts) rmSync(draft, { force: true });
  }
}

export function writeDevice(destination: Destination, text: string): void {
  attempt(destination, () => writeFileSync(destination.path, text));
}
