export { InputError, ResolventError, SolveError } from "@resolvent/core";
export { type MethodEntry, type MethodOption, methods, type SettingValue } from "./catalogue";
export { NotationError, type Place } from "./notation/mistake";
export { type ProblemOptions, parseProblem, type Quantity } from "./request";
export { type Answer, type SolveOptions, solve, type Value } from "./solve";
export type { ProblemClass } from "./structure/classes";
