import { SolveError } from "@resolvent/core";
import { isFailure } from "@resolvent/core/toolkit";

/** An action that takes a user's function where the user may not expect it, and says so if a value is not finite. */
export function advising<Args extends unknown[], Result>(
  advice: string,
  action: (...args: Args) => Result,
): (...args: Args) => Result {
  return (...args) => {
    try {
      return action(...args);
    } catch (error) {
      if (!isFailure(error, "not-finite")) throw error;
      throw new SolveError("not-finite", `${(error as Error).message} ${advice}`);
    }
  };
}
