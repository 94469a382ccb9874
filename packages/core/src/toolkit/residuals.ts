// The residual of a problem: on a space, or at the nodes of a product rule.

export { type Collocation, collocate } from "../discretisation/collocate";
export { feedbackAt } from "../discretisation/feedback";
export {
  type PointSum,
  RESIDUAL_FEATURES,
  type Residual,
  type ResidualOptions,
  type ResidualValue,
  residualOn,
  type Site,
  type SiteOptions,
} from "../discretisation/residual";
export type { Axis, Lattice, Visitor } from "../nodal/lattice";
export {
  type NodalEquations,
  type NodalOptions,
  type NodalSite,
  type NodalState,
  nodalEquations,
} from "../nodal/nodal-equations";
export { type NodalMethod, nodalMethod } from "../nodal/product-integration";
