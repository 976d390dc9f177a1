// Reads lines of plain decimal numbers. It stops at any other line, and leaves that to the scanner in `points`.

import { COORDS, INPUT, LINE_END, MISSING_FIELDS, SPAN_BYTES, SPANS, TABLES } from "./text-memory";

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

/** The powers of ten, as whole numbers and as doubles. */
const WHOLE_POWERS = TABLES;
export const POWERS = TABLES + 8 * (MOST_DIGITS + 1);
let tenToThe: u64 = 1;
for (let power = 0; power <= MOST_DIGITS; power++) {
  store<u64>(WHOLE_POWERS + 8 * power, tenToThe);
  store<f64>(POWERS + 8 * power, f64(tenToThe));
  tenToThe *= 10;
}

/** The number of digits at a place, of up to 16. */
function digitsAt(at: usize): i32 {
  const others = i8x16.gt_u(i8x16.sub(v128.load(at), i8x16.splat(i8(ZERO))), i8x16.splat(9));
  return ctz(i8x16.bitmask(others) | 0x10000);
}

/** The value of 1 to 8 digits. Neighbours are joined in pairs, three times. */
function valueOfEight(at: usize, count: i32): u64 {
  let word = (load<u64>(at) << (64 - 8 * count)) & 0x0f0f0f0f0f0f0f0f;
  word = (word * 10 + (word >> 8)) & 0x00ff00ff00ff00ff;
  word = (word * 100 + (word >> 16)) & 0x0000ffff0000ffff;
  return (word * 10000 + (word >> 32)) & 0xffffffff;
}

function valueOfDigits(at: usize, count: i32): u64 {
  if (count <= 8) return valueOfEight(at, count);
  return valueOfEight(at, count - 8) * 100000000 + valueOfEight(at + count - 8, 8);
}

/** Stores a number such as -12.345 at `to`, and returns where it ends. */
function parseNumber(from: usize, to: usize, mark: i32, needsMark: bool): usize {
  const isNegative = load<u8>(from) === MINUS;
  let at = from + usize(isNegative);
  const before = digitsAt(at);
  if (before === 0 || before > MOST_DIGITS) return NOT_PLAIN;
  let whole = inline.always(valueOfDigits(at, before));
  at += before;
  let after = 0;
  if (load<u8>(at) === mark) {
    after = digitsAt(++at);
    if (after === 0 || before + after > MOST_DIGITS) return NOT_PLAIN;
    whole = whole * load<u64>(WHOLE_POWERS + 8 * after) + inline.always(valueOfDigits(at, after));
    at += after;
  } else if (needsMark && before <= 3) return NOT_PLAIN;
  const size = f64(i64(whole)) / load<f64>(POWERS + 8 * after);
  store<f64>(to, isNegative ? -size : size);
  return at;
}

let separator = 0;
let xColumn = 0;
let yColumn = 0;
let zColumn = 0;
let lastColumn = 0;
let width = 0;
let stopsAtDigits = false;

/** `z` is −1 for none. With `watchful`, a digit after the coordinates makes a line unusual. */
export function setLayout(separatorCode: i32, x: i32, y: i32, z: i32, fields: i32, watchful: bool): void {
  separator = separatorCode;
  xColumn = x;
  yColumn = y;
  zColumn = z;
  lastColumn = max(max(x, y), z);
  width = fields;
  stopsAtDigits = watchful;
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
    const end = axis < 0 ? afterText(at) : parseNumber(at, coords + 8 * axis, mark, spaced && axis < 2);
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
    let end = readLine(at, COORDS + 24 * count, SPANS + SPAN_BYTES * count, mark);
    if (end === NOT_PLAIN) break;
    if (load<u8>(end) === CR && load<u8>(++end) !== LF) break;
    at = end + 1;
    count++;
  }
  stoppedAt = i32(at - INPUT);
  return count;
}
