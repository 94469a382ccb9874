export { type MyNameBasisOptions, myNameBasis, myNameDescription } from "./basis";
