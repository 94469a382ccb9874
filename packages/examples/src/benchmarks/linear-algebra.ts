import { linearAlgebraBackend, lu, Matrix } from "@resolvent/core";
import { seededRandom } from "@resolvent/core/toolkit";
import { LuDecomposition } from "ml-matrix";
import type { Findings } from "./findings";
import { fromScipy, leastSeconds, milliseconds, NO_SCIPY } from "./timing";

/** LU is meant to be this many times as fast as ml-matrix's, and to take at most so many times OpenBLAS's time. */
const GOALS = { mlMatrix: 15, openBlas: 3.5 };

/** Each time includes the copying between ml-matrix's storage and WebAssembly's that a caller would pay. */
function timed(size: number): { size: number; seconds: number; mlMatrix: number; openBlas?: number } {
  const random = seededRandom(1);
  const matrix = Matrix.rand(size, size, { random: () => random() - 0.5 });
  const ours = (): number => leastSeconds(() => lu(matrix), 5);
  // Ours is timed before and after the others, so that one burst of other load cannot cover all its runs.
  const before = ours();
  const mlMatrix = leastSeconds(() => new LuDecomposition(matrix), 1);
  const openBlas = fromScipy<number>("scipy_lu.py", `${size}`);
  return { size, seconds: Math.min(before, ours()), mlMatrix, openBlas };
}

export function measure(): Findings {
  const runs = [1000, 2000].map(timed);
  const rows = runs.map(({ size, seconds, mlMatrix, openBlas }) => [
    `${size}`,
    milliseconds(seconds),
    ((2 * size ** 3) / 3 / seconds / 1e9).toFixed(1),
    milliseconds(mlMatrix),
    openBlas ? milliseconds(openBlas) : "",
  ]);
  const goals = runs.flatMap(({ size, seconds, mlMatrix, openBlas }) => [
    {
      work: `LU at n = ${size}, against ml-matrix`,
      measured: `${(mlMatrix / seconds).toFixed(1)} times as fast`,
      goal: `${GOALS.mlMatrix} times`,
      met: mlMatrix >= GOALS.mlMatrix * seconds,
    },
    {
      work: `LU at n = ${size}, against OpenBLAS`,
      measured: openBlas ? `${(seconds / openBlas).toFixed(1)} times as long` : NO_SCIPY,
      goal: `${GOALS.openBlas} times`,
      met: openBlas ? seconds <= GOALS.openBlas * openBlas : undefined,
    },
  ]);
  return {
    blocks: [[["n", `Resolvent, in ${linearAlgebraBackend()}`, "GFLOPS", "ml-matrix", "OpenBLAS"], ...rows]],
    goals,
  };
}
