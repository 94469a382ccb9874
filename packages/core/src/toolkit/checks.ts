// Checks of what a user gives, and the errors and messages that go with them.

export { singular } from "../algebraic/newton";
export { requireBasis } from "../basis/basis";
export { requireDenseSize } from "../discretisation/assemble";
export { brief, finite, isFailure } from "../errors";
export { requireFiniteInterval } from "../interval";
export { MAX_AXIS_NODES } from "../nodal/lattice";
export {
  type Range,
  rejectUnknown,
  requireArgument,
  requireFlag,
  requireInRange,
  requireOneOf,
  requireOptions,
  requireVector,
} from "../options";
export { domainText, requireInside } from "../problem/dimensions";
export { domainOf, requireFunction, requireObject } from "../problem/validation";
export { MAX_NODES } from "../rules/composite";
export { requirePlainRule } from "../rules/rule";
