// Where the forms of a result go.

import { invalidOption } from "../../request";
import type { Streams } from "../streams";
import { type Destination, destinationOf, writeDevice, writeFiles } from "./files";

export interface OutputFlags {
  readonly json?: boolean;
  readonly csv?: string;
  readonly plot?: string;
}

/** A result in each of its forms, of which only those are made that are asked for. */
export interface Result {
  text(): string;
  json(): string;
  csv(): string;
  plot(): string;
  readonly warnings: readonly string[];
}

/** Prints a result whose files are in place. A slow reader can block this, so no signal may be held back meanwhile. */
export type Printing = () => void;

/** Checks the destinations at once, and returns the function that writes the files of a result. */
export function deliveryOf(
  flags: OutputFlags,
  inputs: readonly string[],
  streams: Streams,
): (result: Result) => Printing {
  if (/\.(png|jpe?g|gif|pdf|eps)$/i.test(flags.plot ?? ""))
    throw invalidOption("--plot writes SVG alone. End the name of the file in .svg.");
  const wanted = (["csv", "plot"] as const).flatMap((form) => {
    const name = flags[form];
    return name === undefined ? [] : [{ form, destination: destinationOf(`--${form}`, name, inputs) }];
  });
  const [first, second] = wanted.map(({ destination }) => destination);
  if (second && first.kind !== "device" && first.path === second.path)
    throw invalidOption("--csv and --plot need different files.");
  if (flags.json && wanted.some(({ destination }) => destination.kind === "stdout"))
    throw invalidOption("With --json, standard output holds the JSON alone. Give --csv and --plot a file.");

  return (result) => {
    const files = wanted.map(({ form, destination }): [Destination, string] => [
      destination,
      `${result[form]()}\n`,
    ]);
    const piped = files.find(([{ kind }]) => kind === "stdout")?.[1];
    const printed = piped ?? `${flags.json ? result.json() : result.text()}\n`;
    const regular = files.filter(([{ kind }]) => kind === "file");
    if (regular.length > 0) streams.holdSignals?.();
    writeFiles(regular);
    return () => {
      for (const [destination, text] of files)
        if (destination.kind === "device") writeDevice(destination, text);
      streams.out(printed);
      if (!flags.json) for (const warning of result.warnings) streams.err(`warning: ${warning}\n`);
    };
  };
}
