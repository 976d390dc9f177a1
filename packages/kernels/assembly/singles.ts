// The kernel for rows of single-precision values. Each function reads INPUT and writes OUTPUT, and may go up to 64 bytes too far.

export const MOST_BYTES = 1 << 18;
export const INPUT: usize = 0;
export const OUTPUT: usize = INPUT + MOST_BYTES + 64;

memory.grow(i32((OUTPUT + MOST_BYTES + 64) >> 16) + 1);

/** Each byte becomes the sum of all up to it. The sums in 16 bytes take four steps, each of twice the reach. */
function sumBytes(start: usize, length: usize): void {
  const zero = i8x16.splat(0);
  let carried = zero;
  let at = start;
  for (; at + 16 <= start + length; at += 16) {
    let sums = v128.load(at);
    sums = i8x16.add(sums, i8x16.shuffle(zero, sums, 15, 16, 17, 18, 19, 20, 21, 22, 23, 24, 25, 26, 27, 28, 29, 30));
    sums = i8x16.add(sums, i8x16.shuffle(zero, sums, 14, 15, 16, 17, 18, 19, 20, 21, 22, 23, 24, 25, 26, 27, 28, 29));
    sums = i8x16.add(sums, i8x16.shuffle(zero, sums, 12, 13, 14, 15, 16, 17, 18, 19, 20, 21, 22, 23, 24, 25, 26, 27));
    sums = i8x16.add(sums, i8x16.shuffle(zero, sums, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20, 21, 22, 23));
    sums = i8x16.add(sums, carried);
    v128.store(at, sums);
    carried = i8x16.swizzle(sums, i8x16.splat(15));
  }
  for (let sum = i8x16.extract_lane_u(carried, 0); at < start + length; at++) {
    sum += load<u8>(at);
    store<u8>(at, sum);
  }
}

function lowBytes(a: v128, b: v128): v128 {
  return i8x16.shuffle(a, b, 0, 16, 1, 17, 2, 18, 3, 19, 4, 20, 5, 21, 6, 22, 7, 23);
}

function highBytes(a: v128, b: v128): v128 {
  return i8x16.shuffle(a, b, 8, 24, 9, 25, 10, 26, 11, 27, 12, 28, 13, 29, 14, 30, 15, 31);
}

/** Joins the lower and the upper halves of eight values. */
function storeEight(to: usize, lower: v128, upper: v128): void {
  v128.store(to, i16x8.shuffle(lower, upper, 0, 8, 1, 9, 2, 10, 3, 11));
  v128.store(to, i16x8.shuffle(lower, upper, 4, 12, 5, 13, 6, 14, 7, 15), 16);
}

/** TIFF's floating-point predictor: a row holds all its most significant bytes, then all the next ones, each as a difference. */
export function undoPredictor(cols: i32, rows: i32): void {
  for (let row = 0; row < rows; row++) {
    const from = INPUT + 4 * cols * row;
    sumBytes(from, 4 * cols);
    for (let col = 0; col < cols; col += 16) {
      const first = v128.load(from + col);
      const second = v128.load(from + cols + col);
      const third = v128.load(from + 2 * cols + col);
      const fourth = v128.load(from + 3 * cols + col);
      const to = OUTPUT + 4 * (cols * row + col);
      storeEight(to, lowBytes(fourth, third), lowBytes(second, first));
      storeEight(to + 32, highBytes(fourth, third), highBytes(second, first));
    }
  }
}

/** Makes NaN of the no-data value and of the infinities, in place in OUTPUT. */
export function markNoData(count: i32, noData: f32): void {
  for (let at = OUTPUT; at < OUTPUT + 4 * count; at += 16) {
    const values = v128.load(at);
    const isValue = v128.and(f32x4.ne(values, f32x4.splat(noData)), f32x4.lt(f32x4.abs(values), f32x4.splat(Infinity)));
    v128.store(at, v128.bitselect(values, f32x4.splat(NaN), isValue));
  }
}

/**
 * Writes big-endian values, with `noData` for NaN, and `beside` for a value that happens to equal it. Returns whether all are
 * smaller than `limit`. Zeros must follow the input.
 */
export function encodeBigEndian(count: i32, noData: f32, beside: f32, limit: f32): bool {
  let tooLarge = i32x4.splat(0);
  for (let at: usize = 0; at < usize(4 * count); at += 16) {
    const values = v128.load(INPUT + at);
    tooLarge = v128.or(tooLarge, f32x4.ge(f32x4.abs(values), f32x4.splat(limit)));
    const apart = v128.bitselect(f32x4.splat(beside), values, f32x4.eq(values, f32x4.splat(noData)));
    const marked = v128.bitselect(apart, f32x4.splat(noData), f32x4.eq(values, values));
    v128.store(OUTPUT + at, i8x16.shuffle(marked, marked, 3, 2, 1, 0, 7, 6, 5, 4, 11, 10, 9, 8, 15, 14, 13, 12));
  }
  return !v128.any_true(tooLarge);
}
