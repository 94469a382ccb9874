import fc from "fast-check";
import { inverse } from "ml-matrix";
import { afterEach, describe, expect, test, vi } from "vitest";
import { errorOf } from "../../../test-support/helpers";
import { linearAlgebraBackend, linearOperator, lu, Matrix, multiply } from "../src";
import { FlatMatrix, flatten } from "../src/linear-algebra/flat-matrix";
import { javascriptBackend } from "../src/linear-algebra/javascript-backend";
import { rowSumNorm } from "../src/linear-algebra/norms";
import { webAssemblyBackend } from "../src/linear-algebra/webassembly-backend";
import { seededRandom } from "../src/random";
import { addScaled, maxNorm } from "../src/vector";

const random = seededRandom(5);
const vector = (length) => new Float64Array(length).map(() => random() - 0.5);
const matrix = (rows, columns) => new FlatMatrix(rows, columns, vector(rows * columns));
const distance = (left, right) =>
  left.length === right.length ? maxNorm(addScaled(left, -1, right)) : Infinity;
const side = fc.integer({ min: 1, max: 45 });

describe("the WebAssembly kernels give the answers of the fallback", () => {
  const kernels = webAssemblyBackend();

  test("for products of every shape, and across the blocks", () => {
    const agree = (rows, inner, columns) => {
      const [left, right] = [matrix(rows, inner), matrix(inner, columns)];
      expect(
        distance(kernels.multiply(left, right).storage, javascriptBackend.multiply(left, right).storage),
      ).toBeLessThan(1e-13);
    };
    fc.assert(fc.property(side, side, side, agree), {
      examples: [
        [1, 1, 1],
        [7, 389, 263],
      ],
    });
  });

  test("for factorisations, with the same pivots", { tags: ["long"] }, () => {
    const agree = (size) => {
      const square = matrix(size, size);
      const [fast, plain] = [kernels.factorise(square), javascriptBackend.factorise(square)];
      expect(fast.order).toEqual(plain.order);
      expect(distance(fast.triangles.storage, plain.triangles.storage)).toBeLessThan(1e-10);
    };
    fc.assert(fc.property(side, agree), { examples: [[1], [8], [9], [531]] });
  });

  test("for products with vectors, however other work comes between them", () => {
    fc.assert(
      fc.property(side, side, (rows, columns) => {
        const [one, other] = [matrix(rows, columns), matrix(columns, rows)];
        const [fast, rival, plain] = [
          kernels.operator(one),
          kernels.operator(other),
          javascriptBackend.operator(one),
        ];
        const interruptions = [
          () => 0,
          () => rival.apply(vector(rows)),
          () => kernels.multiply(other, one),
          () => kernels.factorise(matrix(5, 5)),
        ];
        for (const interrupt of interruptions) {
          interrupt();
          const [x, y] = [vector(columns), vector(rows)];
          expect(distance(fast.apply(x), plain.apply(x))).toBeLessThan(1e-14);
          expect(distance(fast.applyTransposed(y), plain.applyTransposed(y))).toBeLessThan(1e-14);
        }
      }),
    );
  });

  test("after a job so large that its memory is given back", { tags: ["long"] }, () => {
    const large = kernels.multiply(matrix(4200, 1).fill(2), matrix(1, 4200).fill(3));
    expect(large.storage.every((entry) => entry === 6)).toBe(true);
    expect(kernels.multiply(matrix(1, 2).fill(2), matrix(2, 1).fill(3)).get(0, 0)).toBe(12);
  });
});

describe("the choice of backend", () => {
  afterEach(() => vi.unstubAllGlobals());

  test("is WebAssembly where that is allowed", () => expect(linearAlgebraBackend()).toBe("webassembly"));

  const forbidden = {
    Module: class {
      constructor() {
        throw new Error("Refused by the content security policy");
      }
    },
  };
  test.each([
    ["missing", undefined],
    ["forbidden", forbidden],
  ])("is ml-matrix where WebAssembly is %s", async (_, stub) => {
    vi.resetModules();
    vi.stubGlobal("WebAssembly", stub);
    const core = await import("../src");
    const love = core.fredholm({
      domain: [-1, 1],
      forcing: () => 1,
      kernel: (x, t) => 1 / Math.PI / (1 + (x - t) ** 2),
    });
    expect(core.linearAlgebraBackend()).toBe("javascript");
    expect(core.solve(love, core.nystrom(core.gaussLegendre({ points: 30 }))).at(0)).toBeCloseTo(
      1.91903199312695,
      13,
    );
    expect(
      errorOf(() =>
        core.lu(
          new core.Matrix([
            [1, 2],
            [2, 4],
          ]),
        ),
      ).code,
    ).toBe("singular-system");
  });
});

describe("lu", () => {
  test("solves with a matrix and with its transpose, backward stably", () => {
    fc.assert(
      fc.property(side, (size) => {
        const square = new Matrix(matrix(size, size));
        const [rhs, factors, operator] = [vector(size), lu(square), linearOperator(square)];
        const [x, y] = [factors.solve(rhs), factors.solveTransposed(rhs)];
        expect(distance(operator.apply(x), rhs)).toBeLessThan(1e-15 * size * maxNorm(x));
        expect(distance(operator.applyTransposed(y), rhs)).toBeLessThan(1e-15 * size * maxNorm(y));
      }),
    );
  });

  test("estimates the norm of the inverse from below, within a factor 3", () => {
    fc.assert(
      fc.property(side, (size) => {
        const square = new Matrix(matrix(size, size));
        const ratio = lu(square).norm() / rowSumNorm(flatten(inverse(square)));
        expect(ratio).toBeGreaterThan(1 / 3);
        expect(ratio).toBeLessThan(1 + 1e-9);
      }),
    );
  });

  test("pivots past a tiny entry", () => {
    expect([
      ...lu(
        new Matrix([
          [1e-20, 1],
          [1, 1],
        ]),
      ).solve([1, 2]),
    ]).toEqual([1, 1]);
  });

  test.each([
    [
      "singular-system",
      () =>
        lu(
          new Matrix([
            [1, 2],
            [2, 4],
          ]),
        ),
    ],
    [
      "not-finite",
      () =>
        lu(
          new Matrix([
            [1, 2],
            [Number.NaN, 4],
          ]),
        ),
    ],
    ["invalid-option", () => lu(new Matrix(2, 3))],
    ["invalid-option", () => lu(Matrix.eye(2)).solve([1])],
    ["invalid-option", () => multiply(new Matrix(2, 3), new Matrix(2, 3))],
    ["invalid-option", () => linearOperator(new Matrix(2, 3)).apply([1, 2])],
  ])("misuse gives %s (%#)", (code, action) => expect(errorOf(action).code).toBe(code));
});

test("a product is an ml-matrix Matrix, and takes its views", () => {
  const left = new Matrix([
    [1, 2],
    [3, 4],
  ]);
  const product = multiply(left, left.transpose());
  expect(product).toBeInstanceOf(Matrix);
  expect(product.to2DArray()).toEqual([
    [5, 11],
    [11, 25],
  ]);
});
