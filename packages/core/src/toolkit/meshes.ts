// Meshes on an interval, and points in any dimension.

export { type Stretch, stretchesOf } from "../discretisation/limits";
export { cellOf, isIncreasing, meshPoints, pointAlong, spacingOf } from "../interval";
export { coordinatesOf, pointWith, sidesOf, tensorGrid } from "../problem/dimensions";
export { vanishesAt, zerosOf } from "../zeros";
