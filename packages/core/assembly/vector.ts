/** target += factor * source, over `length` entries. */
export function addScaled(target: usize, factor: f64, source: usize, length: usize): void {
  const factors = f64x2.splat(factor);
  const paired = (length & ~1) << 3;
  for (let at: usize = 0; at < paired; at += 16) {
    v128.store(target + at, f64x2.add(v128.load(target + at), f64x2.mul(factors, v128.load(source + at))));
  }
  if (length & 1) store<f64>(target + paired, load<f64>(target + paired) + factor * load<f64>(source + paired));
}

/** Four running sums keep the adder's pipeline full. */
function dot(left: usize, right: usize, length: usize): f64 {
  let sum0 = f64x2.splat(0);
  let sum1 = sum0;
  let sum2 = sum0;
  let sum3 = sum0;
  const unrolled = (length & ~7) << 3;
  for (let at: usize = 0; at < unrolled; at += 64) {
    sum0 = f64x2.add(sum0, f64x2.mul(v128.load(left + at), v128.load(right + at)));
    sum1 = f64x2.add(sum1, f64x2.mul(v128.load(left + at, 16), v128.load(right + at, 16)));
    sum2 = f64x2.add(sum2, f64x2.mul(v128.load(left + at, 32), v128.load(right + at, 32)));
    sum3 = f64x2.add(sum3, f64x2.mul(v128.load(left + at, 48), v128.load(right + at, 48)));
  }
  const lanes = f64x2.add(f64x2.add(sum0, sum1), f64x2.add(sum2, sum3));
  let sum = f64x2.extract_lane(lanes, 0) + f64x2.extract_lane(lanes, 1);
  for (let at = unrolled; at < length << 3; at += 8) sum += load<f64>(left + at) * load<f64>(right + at);
  return sum;
}

/** result = matrix * vector. */
export function apply(matrix: usize, rows: usize, columns: usize, vector: usize, result: usize): void {
  for (let row: usize = 0; row < rows; row++) {
    store<f64>(result + (row << 3), dot(matrix + ((row * columns) << 3), vector, columns));
  }
}

/** result = transpose(matrix) * vector. */
export function applyTransposed(
  matrix: usize,
  rows: usize,
  columns: usize,
  vector: usize,
  result: usize,
): void {
  memory.fill(result, 0, columns << 3);
  for (let row: usize = 0; row < rows; row++) {
    addScaled(result, load<f64>(vector + (row << 3)), matrix + ((row * columns) << 3), columns);
  }
}
