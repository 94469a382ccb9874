import { cpus } from "node:os";
import { linearAlgebraBackend, linearOperator, lu, Matrix, multiply } from "@resolvent/core";
import { seededRandom } from "@resolvent/core/internal";
import { LuDecomposition } from "ml-matrix";
import { aligned } from "../text-table";
import { leastSeconds, milliseconds, scipySeconds } from "./timing";

const SIZE = 1000;
/** How many times as fast as ml-matrix's the factorisation is meant to be. */
const LU_GOAL = 10;

const random = seededRandom(1);
const matrix = Matrix.rand(SIZE, SIZE, { random: () => random() - 0.5 });
const vector = matrix.getColumnVector(0);
const entries = Float64Array.from(vector.to1DArray());
const operator = linearOperator(matrix);

// Each time includes the copying between ml-matrix's storage and WebAssembly's that a caller would pay.
const rows = [
  {
    work: "LU",
    operations: (2 / 3) * SIZE ** 3,
    ours: () => lu(matrix),
    theirs: () => new LuDecomposition(matrix),
  },
  {
    work: "product",
    operations: 2 * SIZE ** 3,
    ours: () => multiply(matrix, matrix),
    theirs: () => matrix.mmul(matrix),
  },
  {
    work: "matrix times vector",
    operations: 2 * SIZE ** 2,
    ours: () => operator.apply(entries),
    theirs: () => matrix.mmul(vector),
  },
].map((row) => {
  // The faster side is timed before and after the slower, so that one burst of other load cannot cover all its
  // runs.
  const before = leastSeconds(row.ours, 8);
  const baseline = leastSeconds(row.theirs, 3);
  return { ...row, baseline, seconds: Math.min(before, leastSeconds(row.ours, 8)) };
});

console.log(`${cpus()[0]?.model}, Node ${process.version}, ${linearAlgebraBackend()} backend, n = ${SIZE}\n`);
console.log(
  aligned([
    ["work", "Resolvent", "GFLOPS", "ml-matrix", "times as fast"],
    ...rows.map(({ work, operations, seconds, baseline }) => [
      work,
      milliseconds(seconds),
      (operations / seconds / 1e9).toFixed(1),
      milliseconds(baseline),
      (baseline / seconds).toFixed(1),
    ]),
  ]),
);

const [{ seconds, baseline }] = rows;
const scipy = scipySeconds("scipy_lu.py", SIZE);
console.log(
  `\nThe goal for LU, ${LU_GOAL} times as fast as ml-matrix, is ${baseline / seconds >= LU_GOAL ? "met" : "MISSED"}.`,
);
console.log(
  scipy === undefined
    ? "SciPy is skipped: python3 cannot import it."
    : `SciPy's LU on one thread takes ${milliseconds(scipy)}; Resolvent takes ${(seconds / scipy).toFixed(1)} times as long.`,
);
