// The hot loops of dense linear algebra, in AssemblyScript with two-lane SIMD. Matrices are row-major; an
// argument of type usize is a byte address or a byte stride. The caller owns all memory from `workspace()` on.

export { factorise } from "./lu";
export { multiplyAdd, workspace } from "./product";
export { apply, applyTransposed } from "./vector";
