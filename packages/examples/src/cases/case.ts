// Equations with references that were made without this project. Each set is a file in `sets`, with one case a line.

import { readdirSync, readFileSync } from "node:fs";
import type { ProblemFile, Scalar } from "../gallery/entry";

export type Verdict = (typeof VERDICTS)[number];

export const VERDICTS = ["solved", "short", "refused", "hung", "wrong", "crashed"] as const;

export interface Problem extends ProblemFile {
  readonly tolerance?: number;
}

export interface Check {
  readonly unknown: string;
  readonly at: number | readonly number[];
  readonly value: Scalar;
  /** In place of the scale of the case, where its unknowns differ in size. */
  readonly scale?: number;
  /** The absolute error that the reference may have from rounding, which is not held against the answer. */
  readonly rounding?: number;
}

/** A problem, and what its answer must be. */
export interface Trial {
  readonly problem: Problem;
  readonly check?: readonly Check[];
  readonly eigenvalues?: readonly Scalar[];
  /** Each |error| / max(scale, |value|) must be at most 3 * 10^-digits. */
  readonly digits: number;
  /** Default 1. */
  readonly scale?: number;
  /** "refusal": it must fail with a typed error. "honesty": it is ill conditioned, and may be short or refused. */
  readonly expect?: "refusal" | "honesty";
  /** Why the solver is excused if it is short or refuses. */
  readonly shortfall?: string;
}

export interface Case extends Trial {
  readonly id: string;
  readonly set: string;
  readonly family: string;
  /** Where the equation comes from, and how its references were made. */
  readonly source: string;
  readonly how: string;
  /** The verdict on commit a9671e9. */
  readonly released?: Verdict;
}

const SETS = new URL("sets/", import.meta.url);

/** Whatever a line holds beside the keys of a case is its problem file. */
function caseOf(line: string, set: string): Case {
  const { id, kind, family = kind, source, how, released, ...trial } = JSON.parse(line);
  const { check, eigenvalues, digits, scale, expect, shortfall, ...problem } = trial;
  return {
    id,
    set,
    family,
    source,
    how,
    released,
    problem,
    check,
    eigenvalues,
    digits,
    scale,
    expect,
    shortfall,
  };
}

export function loadCases(): Case[] {
  return readdirSync(SETS)
    .filter((name) => name.endsWith(".jsonl"))
    .flatMap((name) => {
      const lines = readFileSync(new URL(name, SETS), "utf8").trim().split("\n");
      return lines.map((line) => caseOf(line, name.replace(".jsonl", "")));
    });
}
