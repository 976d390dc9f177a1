import { Decompress } from "fzstd";

/** The decoder allocates whatever window a frame asks for. Zstandard's own tools refuse more than this. */
const LARGEST_WINDOW = 2 ** 27;

export function* unpackZstd(bytes: Uint8Array): Generator<Uint8Array> {
  // By RFC 8878, section 3.1.1.1: a frame of one segment has no window but its content, whose size follows.
  const single = bytes[4] & 0x20;
  const sizeAt = 5 + [0, 1, 2, 4][bytes[4] & 3];
  const size = bytes.subarray(sizeAt, sizeAt + 2 ** (bytes[4] >> 6)).reduceRight((sum, byte) => sum * 256 + byte, 0);
  if ((single ? size : 2 ** (10 + (bytes[5] >> 3))) > LARGEST_WINDOW) throw new RangeError("the window is too large");
  const parts: Uint8Array[] = [];
  const decoder = new Decompress((part) => parts.push(part));
  const slice = 1024;
  for (let at = 0; at < bytes.length; at += slice) {
    decoder.push(bytes.subarray(at, at + slice), at + slice >= bytes.length);
    yield* parts.splice(0);
  }
}
