import { composite, gaussLegendre } from "@resolvent/core";
import { dot, seededRandom } from "@resolvent/core/toolkit";
import fc from "fast-check";
import { expect, test } from "vitest";
import { errorOf, toDecimals } from "../../../test-support/helpers";
import { dominantEigenpairs } from "../src/eigen/dominant";

/** The operator of a matrix whose entries are numbers or [re, im], with a record of what it was given. */
function operatorOf(size, entry) {
  const [re, im] = [0, 1].map(() => Array.from({ length: size }, () => new Float64Array(size)));
  for (let j = 0; j < size; j++) {
    for (let k = 0; k < size; k++) {
      const value = entry(j, k);
      re[j][k] = value[0] ?? value;
      im[j][k] = value[1] ?? 0;
    }
  }
  const seen = [];
  const apply = (v) => {
    seen.push(v);
    return {
      re: Float64Array.from(re, (row, j) => dot(row, v.re) - dot(im[j], v.im)),
      im: Float64Array.from(re, (row, j) => dot(row, v.im) + dot(im[j], v.re)),
    };
  };
  return { apply, size, seen };
}

/** A symmetric Nyström matrix on [a, b], with 20 nodes in a cell. */
function nystromOf(kernel, domain, cells) {
  const { nodes, weights } = composite(gaussLegendre({ points: 20 }), cells).on(domain);
  return operatorOf(nodes.length, (j, k) => kernel(nodes[j], nodes[k], Math.sqrt(weights[j] * weights[k])));
}

/** S D S^-1 with S = I + p q^T, for a block diagonal D: not normal, and of known spectrum. */
function similarTo(size, block, seed = 1) {
  const random = seededRandom(seed);
  const [p, q] = [0, 1].map(() =>
    Float64Array.from({ length: size }, () => (2 * random() - 1) / Math.sqrt(size)),
  );
  const shear = (v, factor) => {
    const along = factor * dot(q, v);
    return v.map((entry, k) => entry + along * p[k]);
  };
  const inner = operatorOf(size, block);
  const apply = ({ re, im }) => {
    const back = -1 / (1 + dot(p, q));
    const image = inner.apply({ re: shear(re, back), im: shear(im, back) });
    return { re: shear(image.re, 1), im: shear(image.im, 1) };
  };
  return { ...inner, apply };
}

const diagonal = (values) => (j, k) => (j === k ? (values[j] ?? 0) : 0);
const isReal = ({ im }) => im.every((part) => part === 0);

/** The pairs, after checking that each is a unit eigenvector with the residual that it states. */
function solved({ apply, size, seen }, count) {
  const pairs = dominantEigenpairs(apply, size, count, {});
  const given = [...seen];
  for (const {
    value: [a, b],
    vector: { re, im },
    residual,
  } of pairs) {
    const image = apply({ re, im });
    const actual = Math.hypot(
      ...image.re.map((entry, k) => entry - a * re[k] + b * im[k]),
      ...image.im.map((entry, k) => entry - a * im[k] - b * re[k]),
    );
    expect(Math.hypot(...re, ...im)).toBeCloseTo(1, 13);
    expect(actual).toBeLessThan(5e-14);
    expect(residual).toBeCloseTo(actual, 14);
  }
  return { pairs, given, values: pairs.map(({ value }) => value) };
}

function expectOrthogonal(pairs) {
  for (const [j, { vector }] of pairs.entries()) {
    for (const other of pairs.slice(0, j)) expect(dot(vector.re, other.vector.re)).toBeCloseTo(0, 10);
  }
}

test("the Fox-Li operator, with moduli that are nearly equal, takes at most 150 applications", () => {
  const kernel = (x, t, weight) => {
    const phase = Math.PI / 4 - 16 * Math.PI * (x - t) ** 2;
    return [4 * weight * Math.cos(phase), 4 * weight * Math.sin(phase)];
  };
  const { values, given } = solved(nystromOf(kernel, [-1, 1], 20), 5);
  expect(given.length).toBeLessThanOrEqual(150);
  // From independent Nyström solutions on Gauss panels and on a Clenshaw-Curtis grid.
  const reference = [
    [0.999064183970341, 0.0112658745562821],
    [0.995346056147474, 0.0449013324496372],
    [0.987031552758585, 0.100417645469394],
    [0.969491783690713, 0.177098880981233],
    [0.939082212244005, 0.271479264196319],
  ];
  expect(values).toEqual(reference.map((value) => toDecimals(value, 11)));
});

test("a periodic kernel has its double eigenvalues, exactly real and with orthogonal real vectors", () => {
  // Poisson's kernel has the eigenvalues r^|n|.
  const poisson = (j, k) => 0.75 / (1.25 - Math.cos((2 * Math.PI * (j - k)) / 128)) / 128;
  const { pairs, values, given } = solved(operatorOf(128, poisson), 7);
  expect(values).toEqual([0, 1, 1, 2, 2, 3, 3].map((n) => [expect.closeTo(0.5 ** n, 14), 0]));
  expect([...given, ...pairs.map(({ vector }) => vector)].every(isReal)).toBe(true);
  expectOrthogonal(pairs);
});

test("eigenvalues that cluster at 1 are all found: they sum to the trace", () => {
  const sinc = (x, t, weight) => (weight * (x === t ? 40 : Math.sin(40 * (x - t)) / (x - t))) / Math.PI;
  const operator = nystromOf(sinc, [-1, 1], 6);
  const { values } = solved(operator, 45);
  expect(values.reduce((sum, [re]) => sum + re, 0)).toBeCloseTo(80 / Math.PI, 12);
  expect(solved(operator, 16).values.flat()).toEqual(toDecimals(values.slice(0, 16).flat(), 13));
});

test("any multiplicity is found, above a tail that never ends", () => {
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 11 }), fc.nat(1000), (copies, seed) => {
      const spectrum = Array.from({ length: 64 }, (_, k) => (k < copies ? -1 : 0.9 / (k - copies + 1) ** 2));
      const { pairs, values } = solved(similarTo(64, diagonal(spectrum), seed), copies + 2);
      expect(values).toEqual(spectrum.slice(0, copies + 2).map((value) => [expect.closeTo(value, 13), 0]));
      expect(pairs.every(({ vector }) => isReal(vector))).toBe(true);
      expectOrthogonal(pairs.slice(0, copies));
    }),
    { numRuns: 6 },
  );
});

test.each([[[]], [[0.5]], [[1, 1, 1, 1, 1]]])("beyond the rank of diag(%j) the values are 0", (spectrum) => {
  const { values } = solved(similarTo(60, diagonal(spectrum)), 8);
  expect(values).toEqual(Array.from({ length: 8 }, (_, k) => [expect.closeTo(spectrum[k] ?? 0, 14), 0]));
});

test("in a tie the larger real part comes first, and then the positive imaginary part", () => {
  // A cyclic shift of six coordinates has the sixth roots of 1.
  const { values, given } = solved(
    similarTo(40, (j, k) => (j < 6 ? Number(k === (j + 1) % 6) : j === k ? 1 / j : 0)),
    6,
  );
  const roots = [0, 1, -1, 2, -2, 3].flatMap((n) => [Math.cos((n * Math.PI) / 3), Math.sin((n * Math.PI) / 3)]);
  expect(values.flat()).toEqual(toDecimals(roots, 13));
  expect([values[0][1], values[5][1], values[2]]).toEqual([0, 0, [values[1][0], -values[1][1]]]);
  expect(given.every(isReal)).toBe(true);
});

test("a tie is settled even if its winner converges later", () => {
  const spectrum = [-1, ...Array.from({ length: 99 }, (_, k) => 1 / (1 + k / 20))];
  expect(solved(similarTo(100, diagonal(spectrum)), 1).values).toEqual([[expect.closeTo(1, 13), 0]]);
});

test("any complex spectrum is found in order, and the same on every run", () => {
  fc.assert(
    fc.property(
      fc.integer({ min: 2, max: 50 }),
      fc.integer({ min: 1, max: 8 }),
      fc.nat(1000),
      (size, count, seed) => {
        const random = seededRandom(seed);
        const spectrum = Array.from({ length: size }, (_, k) => {
          const angle = 7 * random();
          return [Math.cos(angle) / (1 + k / 4), Math.sin(angle) / (1 + k / 4)];
        });
        const operator = similarTo(size, diagonal(spectrum), seed);
        const { pairs, values } = solved(operator, count);
        expect(values.flat()).toEqual(toDecimals(spectrum.slice(0, count).flat(), 13));
        expect(dominantEigenpairs(operator.apply, size, count, {})).toEqual(pairs);
      },
    ),
    { numRuns: 15 },
  );
});

test("values that are not finite, and an abort, end the search", () => {
  const broken = operatorOf(20, () => Number.NaN).apply;
  expect(errorOf(() => dominantEigenpairs(broken, 20, 2, {}))).toMatchObject({ code: "not-finite" });
  const signal = AbortSignal.abort();
  expect(errorOf(() => dominantEigenpairs(broken, 20, 2, { signal }))).toMatchObject({ code: "aborted" });
});
