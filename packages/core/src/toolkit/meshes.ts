// Meshes on an interval, fitted to breakpoints or not, and points in any dimension.

export { type FittedQuadrature, quadratureFor } from "../breakpoints/fitted-quadrature";
export { spaceFor } from "../breakpoints/fitted-space";
export { warningOfBreakpoints } from "../breakpoints/pieces";
export { type Stretch, stretchesOf } from "../discretisation/limits";
export { cellOf, isIncreasing, meshPoints, pointAlong, spacingOf } from "../interval";
export { coordinatesOf, pointWith, sidesOf, tensorGrid } from "../problem/dimensions";
export { vanishesAt, zerosOf } from "../zeros";
