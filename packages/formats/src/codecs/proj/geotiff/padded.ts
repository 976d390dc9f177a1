// Deflate with bytes after its end. libtiff ignores them; browsers and Node from release 22 do not.

import { Inflate } from "fflate";

/** Each slice of input may grow a thousandfold. */
const SLICE_BYTES = 1 << 12;
const ADLER_BASE = 65521;

/** Gives the content in pieces. It throws unless the checksum of that content is in the block. */
export function* inflatePadded(bytes: Uint8Array): Generator<Uint8Array> {
  const pieces: Uint8Array[] = [];
  const stream = new Inflate((piece) => pieces.push(piece));
  let [low, high] = [1, 0];
  // The first two bytes are zlib's header.
  for (let at = 2; at < bytes.length; at += SLICE_BYTES) {
    stream.push(bytes.subarray(at, at + SLICE_BYTES));
    for (const piece of pieces.splice(0)) {
      for (const byte of piece) {
        low = (low + byte) % ADLER_BASE;
        high = (high + low) % ADLER_BASE;
      }
      yield piece;
    }
  }
  const checksum = [high >> 8, high & 255, low >> 8, low & 255];
  if (!bytes.some((_, at) => checksum.every((byte, i) => bytes[at + i] === byte)))
    throw new RangeError("wrong checksum");
}
