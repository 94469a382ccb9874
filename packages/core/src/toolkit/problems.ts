// Reading a problem: its functions, with their values checked, and its structure.

export { allReadingsOf, leadingCoefficient, startingFunction, startingValues } from "../discretisation/balance";
export { allRunFromStart, massAtStart } from "../discretisation/cordial";
export { limitAt, valueOfLimit } from "../discretisation/limits";
export { type LocalFactor, localFactor } from "../discretisation/local-factor";
export { wholeDomainRefusal } from "../discretisation/nodal-grid";
export { kernelAt, weightAt } from "../discretisation/term-quadrature";
export { differenceStep, partial, type Variadic } from "../discretisation/user-function";
export { ordersOfUnknowns } from "../problem/differential";
export { equationsIn } from "../problem/dimensions";
