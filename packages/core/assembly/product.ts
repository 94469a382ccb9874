// C += sign * A B, after Goto and van de Geijn, "Anatomy of High-Performance Matrix Multiplication" (2008):
// blocks of A and B are packed so that the 4 x 4 kernel reads both in sequence from the nearest caches.

const DEPTH: usize = 192;
const WIDTH: usize = 256;

/** One strip of four rows of A, each entry stored twice so that it loads as a SIMD pair. */
const PACKED_A: usize = 64;
const PACKED_B: usize = PACKED_A + DEPTH * 64;
const EDGE_TILE: usize = PACKED_B + DEPTH * WIDTH * 8;

/** The first address that the kernels do not use for themselves. */
export function workspace(): usize {
  return EDGE_TILE + 128;
}

function packA(a: usize, stride: usize, rows: usize, depth: usize, sign: f64): void {
  for (let row: usize = 0; row < 4; row++) {
    const source = a + row * stride;
    const target = PACKED_A + (row << 4);
    for (let k: usize = 0; k < depth; k++) {
      v128.store(target + (k << 6), f64x2.splat(row < rows ? sign * load<f64>(source + (k << 3)) : 0));
    }
  }
}

function packB(b: usize, stride: usize, depth: usize, columns: usize): void {
  const whole = columns & ~3;
  for (let k: usize = 0; k < depth; k++) {
    const source = b + k * stride;
    let target = PACKED_B + (k << 5);
    for (let column: usize = 0; column < whole; column += 4, target += depth << 5) {
      v128.store(target, v128.load(source + (column << 3)));
      v128.store(target, v128.load(source + (column << 3), 16), 16);
    }
    if (whole === columns) continue;
    for (let column = whole; column < whole + 4; column++, target += 8) {
      store<f64>(target, column < columns ? load<f64>(source + (column << 3)) : 0);
    }
  }
}

function addToRow(row: usize, left: v128, right: v128): void {
  v128.store(row, f64x2.add(v128.load(row), left));
  v128.store(row, f64x2.add(v128.load(row, 16), right), 16);
}

/** Adds the product of the packed strip of A and one packed strip of B to a 4 x 4 tile, held in 8 registers. */
function tile(b: usize, depth: usize, c: usize, stride: usize): void {
  let left0 = f64x2.splat(0);
  let left1 = left0;
  let left2 = left0;
  let left3 = left0;
  let right0 = left0;
  let right1 = left0;
  let right2 = left0;
  let right3 = left0;
  const end = PACKED_A + (depth << 6);
  let a = PACKED_A;
  do {
    const left = v128.load(b);
    const right = v128.load(b, 16);
    let entry = v128.load(a);
    left0 = f64x2.add(left0, f64x2.mul(entry, left));
    right0 = f64x2.add(right0, f64x2.mul(entry, right));
    entry = v128.load(a, 16);
    left1 = f64x2.add(left1, f64x2.mul(entry, left));
    right1 = f64x2.add(right1, f64x2.mul(entry, right));
    entry = v128.load(a, 32);
    left2 = f64x2.add(left2, f64x2.mul(entry, left));
    right2 = f64x2.add(right2, f64x2.mul(entry, right));
    entry = v128.load(a, 48);
    left3 = f64x2.add(left3, f64x2.mul(entry, left));
    right3 = f64x2.add(right3, f64x2.mul(entry, right));
    a += 64;
    b += 32;
  } while (a < end);
  inline.always(addToRow(c, left0, right0));
  inline.always(addToRow(c + stride, left1, right1));
  inline.always(addToRow(c + 2 * stride, left2, right2));
  inline.always(addToRow(c + 3 * stride, left3, right3));
}

/** A tile that overhangs C is formed aside. */
function edgeTile(b: usize, depth: usize, c: usize, stride: usize, rows: usize, columns: usize): void {
  for (let at: usize = 0; at < 128; at += 16) v128.store(EDGE_TILE + at, f64x2.splat(0));
  tile(b, depth, EDGE_TILE, 32);
  for (let row: usize = 0; row < rows; row++) {
    for (let column: usize = 0; column < columns; column++) {
      const at = c + row * stride + (column << 3);
      store<f64>(at, load<f64>(at) + load<f64>(EDGE_TILE + (row << 5) + (column << 3)));
    }
  }
}

/** C (rows x columns) += sign * A (rows x inner) * B (inner x columns). B and C share a stride. */
export function multiplyAdd(
  a: usize,
  strideA: usize,
  b: usize,
  c: usize,
  stride: usize,
  rows: usize,
  inner: usize,
  columns: usize,
  sign: f64,
): void {
  for (let k: usize = 0; k < inner; k += DEPTH) {
    const depth = min(DEPTH, inner - k);
    for (let first: usize = 0; first < columns; first += WIDTH) {
      const width = min(WIDTH, columns - first);
      packB(b + k * stride + (first << 3), stride, depth, width);
      for (let row: usize = 0; row < rows; row += 4) {
        const height = min<usize>(4, rows - row);
        packA(a + row * strideA + (k << 3), strideA, height, depth, sign);
        for (let column: usize = 0; column < width; column += 4) {
          const strip = PACKED_B + ((column * depth) << 3);
          const target = c + row * stride + ((first + column) << 3);
          if (height === 4 && column + 4 <= width) tile(strip, depth, target, stride);
          else edgeTile(strip, depth, target, stride, height, min<usize>(4, width - column));
        }
      }
    }
  }
}
