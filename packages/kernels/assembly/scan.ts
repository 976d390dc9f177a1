// Reads lines of plain decimal numbers. It stops at any other line, and leaves that to the scanner in `points`.

import { ALIGNMENTS, COORDS, INPUT, LINE_END, MISSING_FIELDS, POWERS, SPAN_BYTES, SPANS, VECTORS } from "./text-memory";

const TAB = 0x09;
const LF = 0x0a;
const CR = 0x0d;
const SPACE = 0x20;
const QUOTE = 0x22;
const HASH = 0x23;
const PERCENT = 0x25;
const MINUS = 0x2d;
const SLASH = 0x2f;
const ZERO = 0x30;
/** A double holds every whole number of this many digits. */
const MOST_DIGITS = 15;
const NOT_PLAIN: usize = 0;

// The powers of ten.
for (let power = 0; power <= MOST_DIGITS; power++)
  store<f64>(POWERS + 8 * power, power ? 10 * load<f64>(POWERS + 8 * power - 8) : 1);

// For each count of digits before and after the mark: the places of the digits, moved to the end of 16 bytes. −1 gives a zero.
for (let before = 1; before <= MOST_DIGITS; before++) {
  for (let after = 0; before + after <= MOST_DIGITS; after++) {
    for (let place = 0; place < 16; place++) {
      const digit = place - (16 - before - after);
      store<i8>(ALIGNMENTS + 256 * before + 16 * after + place, digit < 0 ? -1 : digit + i32(digit >= before));
    }
  }
}

// The engine would build a constant vector anew at each use, so these are read from memory.
v128.store(VECTORS, i8x16.splat(i8(ZERO)));
v128.store(VECTORS, i8x16.splat(9), 16);
v128.store(VECTORS, i16x8.splat(10 * 256 + 1), 32);
v128.store(VECTORS, i32x4.splat(0x10000 + 100), 48);
v128.store(VECTORS, i32x4.splat(0x10000 + 10000), 64);

/** The value of 16 digits. Neighbours are joined to 2, to 4 and to 8 digits. */
function valueOfDigits(digits: v128): f64 {
  const pairs = i16x8.shr_u(i16x8.mul(digits, v128.load(VECTORS, 32)), 8);
  const fours = i32x4.dot_i16x8_s(pairs, v128.load(VECTORS, 48));
  const eights = f64x2.convert_low_i32x4_s(
    i32x4.dot_i16x8_s(i16x8.narrow_i32x4_s(fours, fours), v128.load(VECTORS, 64)),
  );
  return f64x2.extract_lane(eights, 0) * 1e8 + f64x2.extract_lane(eights, 1);
}

/** Stores a number such as -12.345 at `to`, and returns where it ends. Of a longer one than 16 bytes, a digit follows there. */
function parseNumber(from: usize, to: usize, mark: i32, needsMark: bool): usize {
  const isNegative = load<u8>(from) === MINUS;
  const start = from + usize(isNegative);
  const digits = i8x16.sub(v128.load(start), v128.load(VECTORS));
  const stops = ~i8x16.bitmask(i8x16.eq(i8x16.min_u(digits, v128.load(VECTORS, 16)), digits));
  const before = ctz(stops);
  const hasMark = load<u8>(start + before) === mark;
  const after = hasMark ? ctz(stops >> (before + 1)) : 0;
  if (before === 0 || before + after > MOST_DIGITS || (hasMark ? after === 0 : needsMark && before <= 3))
    return NOT_PLAIN;
  const aligned = i8x16.swizzle(digits, v128.load(ALIGNMENTS + 256 * before + 16 * after));
  const size = valueOfDigits(aligned) / load<f64>(POWERS + 8 * after);
  store<f64>(to, isNegative ? -size : size);
  return start + before + usize(hasMark) + after;
}

let separator = 0;
let xColumn = 0;
let yColumn = 0;
let zColumn = 0;
let lastColumn = 0;
let width = 0;
let mostFields: f64 = 0;
let stopsAtDigits = false;

/** `z` is −1 for none. With `watchful`, a digit after the coordinates makes a line unusual. */
export function setLayout(separatorCode: i32, x: i32, y: i32, z: i32, watchful: bool): void {
  separator = separatorCode;
  xColumn = x;
  yColumn = y;
  zColumn = z;
  lastColumn = max(max(x, y), z);
  stopsAtDigits = watchful;
}

/** A shorter line than `filledTo` lacks fields, and a longer one than `most` is unusual. */
export function setFieldCounts(filledTo: i32, most: f64): void {
  width = filledTo;
  mostFields = most;
}

function afterBlanks(from: usize): usize {
  let at = from;
  while (load<u8>(at) === SPACE || (load<u8>(at) === TAB && separator !== TAB)) at++;
  return at;
}

/** Where a field that is only passed through ends. */
function afterText(from: usize): usize {
  let byte: i32 = load<u8>(from);
  if (byte === QUOTE || byte === HASH || byte === SLASH || byte === PERCENT || separator > 0x3f) return NOT_PLAIN;
  let at = from;
  while (byte !== separator && byte > CR) byte = load<u8>(++at);
  return at;
}

/** Notes where further columns would go, and returns where the line ends. */
function finishLine(from: usize, spans: usize): usize {
  const spaced = separator === SPACE;
  let at = from;
  let last = at;
  let fields = lastColumn + 1;
  for (let byte: i32 = load<u8>(at); byte !== LF && byte !== CR; byte = load<u8>(++at)) {
    if (byte === (spaced ? HASH : QUOTE) || (stopsAtDigits && u32(byte - ZERO) <= 9)) return NOT_PLAIN;
    if (byte === separator) fields++;
    if (!spaced || byte > SPACE) last = at + 1;
  }
  if (f64(fields) > mostFields) return NOT_PLAIN;
  store<i32>(spans + LINE_END, last - INPUT);
  store<i32>(spans + MISSING_FIELDS, max(width - fields, 0));
  return at;
}

/** Stores the point of a line, and returns where the line ends. */
function readLine(start: usize, coords: usize, spans: usize, mark: i32): usize {
  const spaced = separator === SPACE;
  store<i32>(spans + 16, -1);
  store<f64>(coords + 16, NaN);
  let at = start;
  for (let column = 0; column <= lastColumn; column++) {
    if (column > 0 && !spaced && load<u8>(at++) !== separator) return NOT_PLAIN;
    at = afterBlanks(at);
    const axis = column === xColumn ? 0 : column === yColumn ? 1 : column === zColumn ? 2 : -1;
    // Between spaces, a short whole number may be the degrees of an angle whose minutes follow.
    const end = axis < 0 ? afterText(at) : inline.always(parseNumber(at, coords + 8 * axis, mark, spaced && axis < 2));
    if (end === NOT_PLAIN) return NOT_PLAIN;
    if (axis >= 0) {
      store<i32>(spans + 8 * axis, at - INPUT);
      store<i32>(spans + 8 * axis, end - INPUT, 4);
      const next: i32 = load<u8>(end);
      if (next !== separator && next !== LF && next !== CR && !(spaced && next === TAB)) return NOT_PLAIN;
    }
    at = end;
  }
  return finishLine(at, spans);
}

/** Where the last call of `scanLines` stopped. */
export let stoppedAt = 0;

/** Adds points to the `first` that a batch has, until it has `most`, and returns their number. A line feed follows `limit`. */
export function scanLines(start: i32, limit: i32, first: i32, most: i32, mark: i32): i32 {
  let at = INPUT + start;
  let count = first;
  while (at < INPUT + limit && count < most) {
    let end = inline.always(readLine(at, COORDS + 24 * count, SPANS + SPAN_BYTES * count, mark));
    if (end === NOT_PLAIN) break;
    if (load<u8>(end) === CR && load<u8>(++end) !== LF) break;
    at = end + 1;
    count++;
  }
  stoppedAt = i32(at - INPUT);
  return count;
}
