export { banachBound, type ContractionConstants, mannBound } from "./bounds/contraction";
export { type MidpointBounds, type MidpointConstants, midpointBounds } from "./bounds/midpoint";
export {
  type KantorovichConstants,
  kantorovichBound,
  type MysovskikhConstants,
  mysovskikhBound,
  type NewtonBound,
} from "./bounds/newton";
export { type ProjectionConstants, projectionBounds, volterraKernelNorm } from "./bounds/projection";
export { type TrapezoidalBounds, type TrapezoidalConstants, trapezoidalBounds } from "./bounds/trapezoidal";
export { type CraigOptions, type CraigResult, craig, craigIteration } from "./craig";
export { iterate } from "./iterate";
export { type Iteration, IterationError } from "./iteration";
export { type MarchingOptions, marching } from "./marching";
export type { Operator, VectorEquation } from "./operator";
export { type Arithmetic, doubles } from "./projected/arithmetic";
export { type ProjectedIterationOptions, projectedIteration } from "./projected/projected-iteration";
export {
  type HammersteinEquation,
  type ProjectedMap,
  type ProjectedMapOptions,
  projectedMap,
} from "./projected/projected-map";
export { type AccelerationOptions, explicitAcceleration, implicitAcceleration } from "./schemes/acceleration";
export { type AndersonOptions, anderson } from "./schemes/anderson";
export { type KrasnoselskijOptions, krasnoselskij, type MannOptions, mann, picard } from "./schemes/averaged";
export { chebyshev, halley } from "./schemes/cubic";
export { type MemoryOptions, type Remembered, withMemory } from "./schemes/memory";
export {
  type DampedNewtonOptions,
  dampedNewton,
  frozenNewton,
  newtonKantorovich,
  type ShiftedNewtonOptions,
  shiftedNewton,
} from "./schemes/newton";
export type { Scheme, Sequence, Step } from "./schemes/scheme";
export type { IterationOptions } from "./settings";
export { type SuccessiveApproximationOptions, successiveApproximation } from "./successive-approximation";
