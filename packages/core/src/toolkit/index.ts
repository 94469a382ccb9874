/**
 * For authors of bases, rules and methods: the parts from which Resolvent's own are built. It follows semver, as
 * the main entry point does.
 *
 * @module
 */

export * from "./bounds";
export * from "./checks";
export * from "./linear-algebra";
export * from "./meshes";
export * from "./methods";
export * from "./problems";
export * from "./residuals";
export * from "./spaces";
