// Copies text with new numbers in place of the old. It rounds exactly as the printer in `points` does.

import { COORDS, DIGITS, INPUT, OUTPUT, POWERS, REPLACEMENTS, SPAN_BYTES, SPANS } from "./text-memory";

const MINUS: u8 = 0x2d;
/** The letters "nan", the first in the lowest byte. */
const NAN_TEXT = 0x6e616e;
/** Whole parts below this fit 32-bit arithmetic. */
const LARGEST = 2e9;

// The four digits of each number below 10,000.
for (let value = 0; value < 10000; value++) {
  const digits = (value / 1000) | (((value / 100) % 10) << 8) | (((value / 10) % 10) << 16) | ((value % 10) << 24);
  store<u32>(DIGITS + 4 * value, digits | 0x30303030);
}

/** The last `count` digits of a number below 10,000, for a count from 1 to 4. It spoils the bytes that follow, up to four. */
function putFour(at: usize, value: u32, count: i32): usize {
  store<u32>(at, load<u32>(DIGITS + 4 * value) >> (32 - 8 * count));
  return at + count;
}

function putDigits(at: usize, value: u32, count: i32): usize {
  if (count <= 4) return putFour(at, value, count);
  const high = value / 10000;
  const highest = high / 10000;
  const next =
    count <= 8 ? putFour(at, high, count - 4) : putFour(putFour(at, highest, count - 8), high - highest * 10000, 4);
  return putFour(next, value - high * 10000, 4);
}

function lengthOf(value: u32): i32 {
  if (value < 10000) return 1 + i32(value >= 10) + i32(value >= 100) + i32(value >= 1000);
  const more = i32(value >= 100000) + i32(value >= 1000000) + i32(value >= 10000000);
  return 5 + more + i32(value >= 100000000) + i32(value >= 1000000000);
}

function putNumber(from: usize, value: f64, decimals: i32, mark: i32): usize {
  const size = abs(value);
  const scale = load<f64>(POWERS + 8 * decimals);
  let whole = i32(size);
  let fraction = i32((size - f64(whole)) * scale + 0.5);
  if (f64(fraction) === scale) {
    whole++;
    fraction = 0;
  }
  store<u8>(from, MINUS);
  const at = inline.always(putDigits(from + usize(value < 0 && (whole | fraction) !== 0), whole, lengthOf(whole)));
  if (decimals === 0) return at;
  store<u8>(at, mark);
  return inline.always(putDigits(at + 1, fraction, decimals));
}

/** It spoils up to 16 bytes after those that it copies. */
function copy(to: usize, from: usize, end: usize): usize {
  for (let done: usize = 0; from + done < end; done += 16) v128.store(to + done, v128.load(from + done));
  return to + end - from;
}

/** Says which of the input's x, y and z a replacement stands for, which of the results it prints, and with up to 9 decimals. */
export function setReplacement(index: i32, field: i32, axis: i32, decimals: i32): void {
  store<i32>(REPLACEMENTS + 12 * index, field);
  store<i32>(REPLACEMENTS + 12 * index, axis, 4);
  store<i32>(REPLACEMENTS + 12 * index, decimals, 8);
}

/** Prints the input from `start` to `end`, and returns the length of the output. That is −1 if a number is too large. */
export function printLines(start: i32, end: i32, count: i32, replacements: i32, mark: i32): i32 {
  let from = INPUT + start;
  let at = OUTPUT;
  for (let point = 0; point < count; point++) {
    for (let own = REPLACEMENTS; own < REPLACEMENTS + 12 * replacements; own += 12) {
      const span = SPANS + SPAN_BYTES * point + 8 * load<i32>(own);
      if (load<i32>(span) < 0) continue;
      at = copy(at, from, INPUT + load<i32>(span));
      from = INPUT + load<i32>(span, 4);
      const value = load<f64>(COORDS + 24 * point + 8 * load<i32>(own, 4));
      if (abs(value) < LARGEST) at = inline.always(putNumber(at, value, load<i32>(own, 8), mark));
      else if (abs(value) < Infinity) return -1;
      else {
        store<u32>(at, NAN_TEXT);
        at += 3;
      }
    }
  }
  return i32(copy(at, from, INPUT + end) - OUTPUT);
}
