// Vectors, dense and sparse matrices, and their solvers.

export { type ConditionedInverse, invert } from "../algebraic/invert";
export { FlatMatrix, flatten } from "../linear-algebra/flat-matrix";
export { type GmresOptions, gmres, type KrylovSolution } from "../linear-algebra/gmres";
export { rowSumNorm } from "../linear-algebra/norms";
export { flatProduct } from "../linear-algebra/products";
export { profileLu, type SparseRow } from "../linear-algebra/profile";
export { type PseudoInverse, pseudoInverse } from "../linear-algebra/pseudo-inverse";
export { seededRandom } from "../random";
export { accumulate, addScaled, dot, euclideanNorm, maxNorm, sumNorm } from "../vector";
