export { type TanhSinhOptions, taylor } from "@resolvent/core/toolkit";
export { extendedSimpson } from "./extended-simpson";
export { type GaussTuranOptions, gaussTuran, type HermiteRule, integrateSeries } from "./gauss-turan";
export { type IntegrationMatrix, integrationMatrix } from "./integration-matrix";
export {
  clenshawCurtis,
  closedChebyshev,
  type InterpolatoryOptions,
  interpolatory,
  type NewtonCotesOptions,
  newtonCotes,
  type PointsOptions,
} from "./interpolatory";
export {
  type IntegrandConstants,
  type InterpolatoryBounds,
  type InterpolatoryConstants,
  interpolatoryBounds,
} from "./interpolatory-bounds";
export { type HolderClass, type OptimalRuleOptions, optimalRule, worstCaseError } from "./lipschitz";
export { type MeanValueOptions, meanValue, type RandomShiftOptions, randomShifts } from "./mean-value";
export { type MeanValueBound, type MeanValueConstants, meanValueBound } from "./mean-value-bound";
export { type ExtrapolationOptions, extrapolate, type RichardsonOptions, richardson } from "./richardson";
export { type ShiftedRectangleOptions, shiftedRectangles } from "./shifted-rectangles";
export { integrateTanhSinh, tanhSinh } from "./tanh-sinh";
export { type Recurrence, turanRecurrence } from "./turan-recurrence";
