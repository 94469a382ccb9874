// What Resolvent's own packages share. It is no part of the public interface, and may change in any minor
// release; for that reason the packages are released together, at one version.

export { singular } from "./algebraic/newton";
export { lagrangePolynomials } from "./basis/lagrange";
export { requireDenseSize } from "./discretisation/assemble";
export { startingFunction } from "./discretisation/balance";
export { valueOfLimit } from "./discretisation/limits";
export { NYSTROM_FEATURES } from "./discretisation/nystrom";
export { RESIDUAL_FEATURES, type Residual, residualOn, type Site } from "./discretisation/residual";
export { brief, isFailure } from "./errors";
export { cellOf, meshPoints, pointAlong, requireFiniteInterval, spacingOf } from "./interval";
export { FlatMatrix } from "./linear-algebra/flat-matrix";
export { memoise } from "./memoise";
export { report, throwIfAborted } from "./method/controls";
export { rejectUnknown, requireInRange, requireOneOf } from "./options";
export { seededRandom } from "./random";
export { joinCells, MAX_NODES } from "./rules/composite";
export { addScaled, dot, maxNorm, sumNorm } from "./vector";
