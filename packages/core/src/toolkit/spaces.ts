// Parts from which bases and rules are built.

export { type BSplineSpace, bSplineSpace } from "../basis/b-spline";
export { expansions, indicesFrom } from "../basis/basis";
export type { BasisDescription } from "../basis/description";
export { lagrangePolynomials } from "../basis/lagrange";
export { polynomialAt } from "../basis/monomials";
export { type Functions, recombined, type Uses } from "../basis/recombined";
export { denseRow, rowAt } from "../basis/rows";
export { defaultRule } from "../discretisation/grid";
export { nodalSpace } from "../discretisation/nodal-grid";
export { lazily, memoise } from "../memoise";
export { joinCells } from "../rules/composite";
export { stretch } from "../rules/rule";
export { derivativeOf, seriesProduct, variableAt, weighSeries } from "../rules/series";
export { type TanhSinhNode, type TanhSinhOptions, tanhSinhNodes } from "../rules/tanh-sinh";
export * as taylor from "../rules/taylor";
