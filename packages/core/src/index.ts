export { type AbstractMatrix, Matrix } from "ml-matrix";
export { type NewtonControls, type NewtonOptions, newton, type Root } from "./algebraic/newton";
export type { AlgebraicSystem, Layout, Linearisation } from "./algebraic/system";
export { type Basis, expansion, type Space } from "./basis/basis";
export { type LegendreSpaceOptions, legendreSpace } from "./basis/legendre";
export type { Complex } from "./complex";
export type { DiscreteProblem, Discretisation } from "./discretisation/discretisation";
export { nystrom } from "./discretisation/nystrom";
export { collocation, galerkin, type ProjectionOptions } from "./discretisation/projection";
export { InputError, type InputErrorCode, ResolventError, SolveError, type SolveErrorCode } from "./errors";
export type { Interval, Mesh } from "./interval";
export type { LinearOperator } from "./linear-algebra/backend";
export { linearAlgebraBackend } from "./linear-algebra/current-backend";
export { type Inverse, type LinearSolver, type LuInverse, lu } from "./linear-algebra/lu";
export { linearOperator, multiply } from "./linear-algebra/products";
export { type LowRankOptions, lowRank } from "./low-rank/low-rank";
export type { Controls, Progress } from "./method/controls";
export {
  type ConvergenceOptions,
  type ConvergenceRow,
  convergenceStudy,
  maxError,
  type Reference,
} from "./method/convergence";
export { type Eigenpair, type Eigensolution, eigensolutionOf } from "./method/eigensolution";
export { defineMethod, type Method, type MethodDefinition, solve } from "./method/method";
export { type RefiningOptions, refining } from "./method/refining";
export { type Findings, type IterationStep, type Solution, solutionOf } from "./method/solution";
export { type Solver, solverFor } from "./method/solver-for";
export { type ProductIntegrationOptions, productIntegration, type Rules } from "./nodal/product-integration";
export { complexEquation } from "./problem/complex-equation";
export type * from "./problem/complex-specs";
export {
  boxEquation,
  eigenproblem,
  fredholm,
  fuzzyEquation,
  integralEquation,
  volterra,
} from "./problem/constructors";
export { type Feature, featuresOf } from "./problem/features";
export type * from "./problem/specs";
export type * from "./problem/types";
export { composite } from "./rules/composite";
export {
  type GaussJacobiOptions,
  type GaussOptions,
  gaussJacobi,
  gaussLegendre,
  gaussLobatto,
} from "./rules/gauss";
export {
  type HermiteQuadrature,
  integrate,
  type Quadrature,
  type QuadratureCell,
  type Rule,
} from "./rules/rule";
export {
  type Singularity,
  type SingularQuadrature,
  type SingularQuadratureOptions,
  singularQuadrature,
} from "./rules/singular";
