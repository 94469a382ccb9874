export { type BasisClaims, basisChecks } from "./basis-checks";
export type { Check } from "./check";
export { type Manufactured, type ManufactureSpec, manufacture } from "./manufacture";
export { type MethodClaims, methodChecks } from "./method-checks";
export { ruleChecks } from "./rule-checks";
