import type { Backend } from "./backend";
import { javascriptBackend } from "./javascript-backend";
import { webAssemblyBackend } from "./webassembly-backend";

let chosen: Backend | undefined;

/** WebAssembly where it is allowed, and otherwise ml-matrix. The choice is made once, on first use. */
export function currentBackend(): Backend {
  try {
    chosen ??= webAssemblyBackend();
  } catch {
    chosen = javascriptBackend;
  }
  return chosen;
}

/** Which code runs the matrix products and factorisations here. */
export function linearAlgebraBackend(): "webassembly" | "javascript" {
  return currentBackend().name;
}
