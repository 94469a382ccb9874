// What `@resolvent/adaptive` alone needs. It may change in any minor release, so that package takes only patches of core.

export { SingularValueDecomposition } from "ml-matrix";
export { type KrylovState, newtonKrylov } from "./algebraic/newton-krylov";
export { type Balance, balanceAt, forcingAt, isLocal, readingsOf } from "./discretisation/balance";
export { call } from "./discretisation/user-function";
export { notFinite } from "./errors";
export { nearestOf, within } from "./interval";
export { leastScale } from "./large/comparison";
export {
  type CompressedEquations,
  type CompressedRoot,
  compressedEquations,
  MAX_COMPRESSED_SIZE,
} from "./large/compressed-equations";
export { marchConvolution } from "./large/convolution-march";
export { convolutionWeights, MAX_CONVOLUTION_WEIGHTS } from "./large/convolution-weights";
export {
  type Frame,
  fractionOn,
  frameOf,
  halvesOf,
  lagrangeTable,
  listedPanels,
  locate,
  offsetFrom,
  offsetOn,
  type Panel,
  type PanelRule,
  type PanelSolution,
  panelRule,
  pointOn,
  type Sampler,
  sampledOn,
} from "./large/panels";
export { type HammersteinSystem, hammersteinSystemOf, holderExponent } from "./large/system";
export { leadingUnknowns } from "./problem/differential";
export { pointWithin } from "./problem/dimensions";
export { type Facts, factsOf, type Landmark, type Ridge, withFacts } from "./problem/facts";
export { firstFeatureBeyond } from "./problem/features";
export { undeclaredSingularity } from "./problem/singular-kernels";
export { unitJacobi } from "./rules/gauss";
export { unitLogarithmic } from "./rules/gauss-logarithmic";
export { rowTimes } from "./vector";
