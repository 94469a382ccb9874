// From discrete equations to a method: Newton's method, progress, marching and warnings.

export { newtonSettings } from "../algebraic/newton";
export { amplitudes, magnitudes, relativeTo } from "../algebraic/scales";
export {
  conditionWarnings,
  type DiscreteDefinition,
  type DiscretisationDefinition,
  NOTABLE_LOSS,
  withNewton,
} from "../discretisation/discretisation";
export { magnificationWarnings, marchPast, overrunWarning } from "../discretisation/march";
export { report, requireControls, throwIfAborted } from "../method/controls";
export { type Distance, largestDistance } from "../method/distance";
export { errorScale, overallError } from "../method/error-measure";
export { accept } from "../method/method";
