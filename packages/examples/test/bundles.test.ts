// A bundle holds what its program reaches and little else, and it still runs.

import { fileURLToPath } from "node:url";
import { build } from "vite";
import { describe, expect, test } from "vitest";
import { bundleOf, ML_MATRIX_SOURCES, WITHOUT_ML_MATRIX } from "../src/benchmarks/bundle";
import { PAIRS, solving } from "../src/benchmarks/sizes";

/**
 * Guards against a method or a basis that starts to bring in code which it does not need. Of this, ml-matrix is 17 kB:
 * a Jacobian is one of its matrices, with all their methods.
 */
const MAX_PAIR_BYTES = 45_000;
/** The same for Nyström's method with a rule, which holds the fast paths too. */
const MAX_NYSTROM_BYTES = 60_000;
/** The alias saves at least this much on a program that takes none of ml-matrix's decompositions itself. */
const LEAST_SAVING = 5000;
/** Guards our own share of a pair, whatever size ml-matrix has. */
const MAX_OWN_BYTES = 28_000;

const LOVE = {
  domain: [-1, 1],
  forcing: () => 1,
  kernel: (x, t) => 1 / (Math.PI * (1 + (x - t) ** 2)),
};
const load = (code) => import(`data:text/javascript;base64,${Buffer.from(code).toString("base64")}`);

/** The same names, from the packages as Node loads them. */
async function unbundled(imports) {
  const modules = await Promise.all(Object.keys(imports).map((name) => import(name)));
  return Object.assign({}, ...modules);
}

async function expectToSolveAsUnbundled(code, imports, methodFrom) {
  const valueBy = (names) => names.solve(names.fredholm(LOVE), methodFrom(names)).at(0.5);
  expect(valueBy(await load(code))).toBe(valueBy(await unbundled(imports)));
}

test.each(PAIRS)("$method with $basis is small, and solves", async ({ method, family, basis }) => {
  const imports = solving([method], family, basis);
  const { code, gzippedBytes, packages } = bundleOf(imports);
  expect(packages).toEqual(["core", family]);
  expect(gzippedBytes).toBeLessThan(MAX_PAIR_BYTES);
  await expectToSolveAsUnbundled(code, imports, (names) => names[method](names[basis]()));
});

test("our own share of every pair is small", { tags: ["long"] }, () => {
  for (const { method, family, basis } of PAIRS) {
    const { gzippedBytes } = bundleOf(solving([method], family, basis), WITHOUT_ML_MATRIX);
    expect(gzippedBytes, `${method} with ${basis}`).toBeLessThan(MAX_OWN_BYTES);
  }
});

test("nystrom with a rule is small", () => {
  const { gzippedBytes } = bundleOf(solving(["nystrom"], "quadrature", "clenshawCurtis"));
  expect(gzippedBytes).toBeLessThan(MAX_NYSTROM_BYTES);
});

const PAIR = solving(["galerkin"], "wavelets", "legendreWavelets");

test("an alias for ml-matrix's sources makes a bundle smaller, and it solves", async () => {
  const { code, gzippedBytes } = bundleOf(PAIR, ML_MATRIX_SOURCES);
  expect(gzippedBytes).toBeLessThan(bundleOf(PAIR).gzippedBytes - LEAST_SAVING);
  await expectToSolveAsUnbundled(code, PAIR, (names) => names.galerkin(names.legendreWavelets()));
});

describe.each([
  ["a bundle", {}],
  ["a bundle with the alias", ML_MATRIX_SOURCES],
])("in %s, a Jacobian", (_, settings) => {
  const loaded = (imports) => load(bundleOf(imports, settings).code);

  test("has ml-matrix's methods, though the program imports no matrix", async () => {
    const { fredholm, galerkin, legendreWavelets } = await loaded(PAIR);
    const discrete = galerkin(legendreWavelets()).discretise(fredholm(LOVE));
    const { jacobian } = discrete.linearise(discrete.start());
    expect(jacobian.transpose().mmul(jacobian).trace()).toBeCloseTo(jacobian.norm("frobenius") ** 2, 12);
  });

  test("is a matrix of the program's own ml-matrix, for a solver of its own", async () => {
    const names = await loaded({ ...PAIR, "ml-matrix": ["AbstractMatrix", "inverse", "Matrix"] });
    const { AbstractMatrix, fredholm, galerkin, inverse, legendreWavelets, Matrix, solve } = names;
    function linearSolver(jacobian) {
      expect(jacobian).toBeInstanceOf(AbstractMatrix);
      const inverted = inverse(jacobian);
      return {
        solve: (rhs) => Float64Array.from(inverted.mmul(Matrix.columnVector([...rhs])).to1DArray()),
        norm: () => inverted.norm("frobenius"),
      };
    }
    const solution = solve(fredholm(LOVE), galerkin(legendreWavelets(), { linearSolver }));
    expect(solution.at(0.5)).toBeCloseTo(1.84238479503, 6);
    expect.assertions(2);
  });
});

test.each([
  ["quadrature", "clenshawCurtis", ["nystrom"], (names) => names.nystrom(names.clenshawCurtis({ points: 9 }))],
  [
    "iterative",
    "successiveApproximation",
    ["gaussLegendre"],
    (names) => names.successiveApproximation(names.gaussLegendre({ points: 9 })),
  ],
  ["adaptive", "adaptive", [], (names) => names.adaptive()],
])("%s brings in core alone, and solves", async (family, name, fromCore, methodFrom) => {
  const imports = solving(fromCore, family, name);
  const { code, packages } = bundleOf(imports);
  expect(packages).toEqual(["core", family].sort());
  await expectToSolveAsUnbundled(code, imports, methodFrom);
});

describe.each(["@resolvent/core", "resolvent"])("InputError from %s is a few hundred bytes", (from) => {
  test("by esbuild", () => {
    expect(bundleOf({ [from]: ["InputError"] }).code.length).toBeLessThan(500);
  });

  test("by Vite", { tags: ["long"] }, async () => {
    const entry = fileURLToPath(new URL("entry.js", import.meta.url));
    const program = {
      name: "program",
      enforce: "pre",
      resolveId: (id) => (id === entry ? id : undefined),
      load: (id) => (id === entry ? `export { InputError } from "${from}";` : undefined),
    };
    const [{ output }] = await build({
      configFile: false,
      logLevel: "silent",
      plugins: [program],
      build: { write: false, lib: { entry, formats: ["es"], fileName: "bundle" } },
    });
    expect(output[0].code.length).toBeLessThan(1000);
    expect(new (await load(output[0].code)).InputError("invalid-option", "").name).toBe("InputError");
  });
});

test("parseProblem brings in no family", async () => {
  const { code, packages } = bundleOf({ resolvent: ["parseProblem"] });
  expect(packages).toEqual(["core", "resolvent"]);
  const { parseProblem } = await load(code);
  const { solve, nystrom, gaussLegendre } = await import("@resolvent/core");
  const problem = parseProblem("u(x) = erf(x) + int(u(t), t, -1, 1)/4");
  expect(solve(problem, nystrom(gaussLegendre({ points: 8 }))).at(1)).toBeCloseTo(0.8427007929497149, 13);
});
