// One solve from text, which ends within a time limit whatever the solver does.

import { createContext, Script } from "node:vm";
import { type Answer, ResolventError, solve } from "resolvent";
import type { Scalar } from "../gallery/entry";
import type { Problem } from "./case";

export interface Failure {
  readonly verdict: "refused" | "hung" | "crashed";
  readonly message: string;
  /** That of a refusal. */
  readonly code?: string;
}

/** The time is the processor's, so that other load on the machine does not make a case hang. */
export type Attempt = { readonly seconds: number } & ({ readonly answer: Answer<Scalar> } | Failure);

const LIMIT_SECONDS = 30;

/** A solve that never reports progress cannot be aborted. It is cut off after this many limits on the wall clock. */
const WALL_CLOCK_FACTOR = 5;

const HUNG: Failure = { verdict: "hung", message: "No answer within the time limit." };
const CALL = new Script("work()");
const context = createContext();

export function failureOf(error: unknown): Failure {
  const { code, message, stack } = error as NodeJS.ErrnoException;
  if (code === "aborted" || code === "ERR_SCRIPT_EXECUTION_TIMEOUT") return HUNG;
  if (error instanceof ResolventError) return { verdict: "refused", code, message: `${code}: ${message}` };
  return { verdict: "crashed", message: stack ?? String(error) };
}

export function attempt({ equation, ...options }: Problem, limitSeconds = LIMIT_SECONDS): Attempt {
  const start = process.cpuUsage();
  const elapsed = (): number => {
    const { user, system } = process.cpuUsage(start);
    return (user + system) / 1e6;
  };
  const controller = new AbortController();
  const onProgress = (): void => {
    if (elapsed() > limitSeconds) controller.abort();
  };
  context.work = (): Answer<Scalar> => solve(equation, { ...options, signal: controller.signal, onProgress });
  try {
    const answer = CALL.runInContext(context, { timeout: Math.ceil(1000 * WALL_CLOCK_FACTOR * limitSeconds) });
    const seconds = elapsed();
    return seconds > limitSeconds ? { ...HUNG, seconds } : { answer, seconds };
  } catch (error) {
    return { ...failureOf(error), seconds: elapsed() };
  }
}
