// From the arguments and flags of a command to the options of `solve`.

import { existsSync } from "node:fs";
import { dirname, isAbsolute, join } from "node:path";
import { requireFewFunctions } from "../../data/samples";
import { splitList } from "../../notation/lists";
import { readNumber } from "../../notation/read";
import { invalidOption, isRecord } from "../../request";
import type { SolveOptions } from "../../solve";
import { readDataFile } from "./data-file";
import { type ProblemFile, readProblemFile } from "./problem-file";

export interface RequestFlags {
  readonly domain?: readonly string[];
  readonly condition?: readonly string[];
  readonly param?: readonly string[];
  readonly data?: readonly string[];
  readonly noise?: string;
  readonly guess?: readonly string[];
  readonly history?: readonly string[];
  readonly tolerance?: string;
  readonly at?: readonly string[];
  readonly grid?: string;
  readonly count?: string;
  readonly method?: string;
  readonly set?: readonly string[];
  readonly check?: boolean;
}

export interface Request {
  readonly equation: string | readonly string[];
  readonly options: SolveOptions;
  /** The files that were read. */
  readonly inputs: readonly string[];
}

/** The equations, or the problem file, that the arguments name. Flags override the file. */
export function requestOf(args: readonly string[], flags: RequestFlags): Request {
  const path = isFile(args) ? args[0] : undefined;
  const { equation, ...file }: ProblemFile = path ? readProblemFile(path) : { equation: args };
  const sides = flags.domain?.map(splitList);
  const choosesPoints = flags.at !== undefined || flags.grid !== undefined;
  const sources = dataSources(file.data, dirname(path ?? "."), assignments("--data", flags.data));
  const options: SolveOptions = {
    ...file,
    domain: sides?.length === 1 ? sides[0] : (sides ?? file.domain),
    conditions: flags.condition ?? file.conditions,
    parameters:
      file.parameters === undefined || isRecord(file.parameters)
        ? { ...file.parameters, ...assignments("--param", flags.param) }
        : file.parameters,
    data: Object.fromEntries(
      sources.map(([name, source]) => [name, typeof source === "string" ? readDataFile(source, name) : source]),
    ) as SolveOptions["data"],
    noise: numberFlag("--noise", flags.noise) ?? file.noise,
    guess: flags.guess ?? file.guess,
    history: flags.history ?? file.history,
    tolerance: numberFlag("--tolerance", flags.tolerance) ?? file.tolerance,
    at: choosesPoints ? flags.at?.flatMap(splitList) : file.at,
    grid: choosesPoints ? numberFlag("--grid", flags.grid) : file.grid,
    count: numberFlag("--count", flags.count) ?? file.count,
    method: flags.method,
    settings: assignments("--set", flags.set),
    check: flags.check,
  };
  const inputs = [path, ...sources.map(([, source]) => source)].filter((one) => typeof one === "string");
  return { equation, options, inputs };
}

export function numberFlag(flag: string, text: string | undefined): number | undefined {
  return text === undefined ? undefined : readNumber(flag, text, new Map());
}

/** One argument is a file if there is such a file, or if it looks like a path and not like an equation. */
function isFile([first, ...others]: readonly string[]): boolean {
  const looksLikePath = /\.json$/i.test(first) || (!/[=(]/.test(first) && /\.\p{L}+$|^[./~]/u.test(first));
  return others.length === 0 && (looksLikePath || existsSync(first));
}

/** Each function's samples, or their path. A path in a problem file starts from the folder of that file. */
function dataSources(inFile: unknown = {}, folder: string, flagged: object): [string, unknown][] {
  if (!isRecord(inFile))
    throw invalidOption('data must map names to files or to samples, as in {"g": "g.csv"}.');
  const located = Object.entries(inFile).map(([name, source]) => [
    name,
    typeof source === "string" && !isAbsolute(source) ? join(folder, source) : source,
  ]);
  const sources = Object.entries<unknown>({ ...Object.fromEntries(located), ...flagged });
  requireFewFunctions(sources.length);
  return sources;
}

function assignments(flag: string, texts: readonly string[] = []): Record<string, string> {
  return Object.fromEntries(
    texts.map((text) => {
      const equals = text.indexOf("=");
      const form = flag === "--data" ? "name=FILE" : "name=value";
      if (equals < 1 || equals === text.length - 1)
        throw invalidOption(`${flag} takes ${form}, but it was given ${JSON.stringify(text)}.`);
      return [text.slice(0, equals).trim(), text.slice(equals + 1).trim()];
    }),
  );
}
