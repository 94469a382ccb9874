/** Each is a file of this folder that exports `measure`. The last one rebuilds the packages that the others load. */
export const SECTIONS: readonly string[] = [
  "linear-algebra",
  "adaptive",
  "gallery",
  "boxes",
  "convolution",
  "hierarchical",
  "sweeps",
  "start-up",
  "sizes",
  "iteration",
  "splines",
  "low-rank",
  "cavity",
  "published-times",
  "work-precision",
  "reproduction",
];
