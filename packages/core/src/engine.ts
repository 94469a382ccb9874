// What `@resolvent/adaptive` needs, and the facts that `resolvent` gives it about a text. It may change in any minor
// release, so `adaptive` takes only patches of core, and `resolvent` one version.

export { SingularValueDecomposition } from "ml-matrix";
export { balanceAt, forcingAt, readingsOf } from "./discretisation/balance";
export { call } from "./discretisation/user-function";
export { DECLARE_WEIGHT, notFinite } from "./errors";
export { nearestOf, within } from "./interval";
export { isConvolution } from "./large/system";
export { leadingUnknowns } from "./problem/differential";
export { pointWithin } from "./problem/dimensions";
export { type Facts, factsOf, type Landmark, type Ridge, withFacts } from "./problem/facts";
export { firstFeatureBeyond } from "./problem/features";
export { undeclaredSingularity } from "./problem/singular-kernels";
export { unitJacobi } from "./rules/gauss";
export { unitLogarithmic } from "./rules/gauss-logarithmic";
