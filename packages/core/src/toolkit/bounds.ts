// For the functions that evaluate a theorem's error bound.

export {
  type APosterioriBounds,
  aPosterioriBounds,
  COUNT,
  requireBelow,
  requireConstants,
  SIZE,
} from "../bounds";
export { gammaFunction } from "../rules/beta-function";
