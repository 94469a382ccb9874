// A bundle holds what its program reaches and little else, and it still runs.

import { fileURLToPath } from "node:url";
import { build } from "vite";
import { describe, expect, test } from "vitest";
import { bundleOf } from "../src/benchmarks/bundle";
import { PAIRS, solving } from "../src/benchmarks/sizes";

/**
 * Guards against a method or a basis that starts to bring in code which it does not need. Of this, ml-matrix is 17 kB:
 * a Jacobian is one of its matrices, with all their methods.
 */
const MAX_PAIR_BYTES = 45_000;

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
