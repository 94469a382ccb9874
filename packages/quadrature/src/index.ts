export { type MeanValueOptions, meanValue, type RandomShiftOptions, randomShifts } from "./mean-value";
export { type MeanValueBound, type MeanValueConstants, meanValueBound } from "./mean-value-bound";
export { type ShiftedRectangleOptions, shiftedRectangles } from "./shifted-rectangles";
