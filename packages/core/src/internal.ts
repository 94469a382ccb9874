// What Resolvent's own packages share. It is no part of the public interface, and may change in any minor
// release; for that reason the packages are released together, at one version.

export { invert } from "./algebraic/invert";
export { newtonSettings, singular } from "./algebraic/newton";
export { amplitudes, magnitudes, relativeTo } from "./algebraic/scales";
export { lagrangePolynomials } from "./basis/lagrange";
export { requireDenseSize } from "./discretisation/assemble";
export { allReadingsOf, startingFunction } from "./discretisation/balance";
export { conditionWarnings } from "./discretisation/discretisation";
export { limitAt, valueOfLimit } from "./discretisation/limits";
export { NYSTROM_FEATURES } from "./discretisation/nystrom";
export { RESIDUAL_FEATURES, type Residual, residualOn, type Site } from "./discretisation/residual";
export { differenceStep } from "./discretisation/user-function";
export { brief, finite, isFailure } from "./errors";
export { cellOf, isIncreasing, meshPoints, pointAlong, requireFiniteInterval, spacingOf } from "./interval";
export { FlatMatrix, flatten } from "./linear-algebra/flat-matrix";
export { memoise } from "./memoise";
export { report, throwIfAborted } from "./method/controls";
export { accept } from "./method/method";
export { MAX_AXIS_NODES } from "./nodal/lattice";
export { type NodalState, nodalEquations } from "./nodal/nodal-equations";
export { nodalMethod } from "./nodal/product-integration";
export { type Range, rejectUnknown, requireInRange, requireOneOf } from "./options";
export { domainText, equationsIn, pointWith, sidesOf, tensorGrid } from "./problem/dimensions";
export { seededRandom } from "./random";
export { gammaFunction } from "./rules/beta-function";
export { joinCells, MAX_NODES } from "./rules/composite";
export { stretch } from "./rules/rule";
export { seriesProduct, variableAt, weighSeries } from "./rules/series";
export { addScaled, dot, euclideanNorm, maxNorm, sumNorm } from "./vector";
