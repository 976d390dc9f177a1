import { concatBytes } from "../../source.js";
import { Compression } from "./tags.js";

/** Runs bytes through one of the platform's own streams, and stops once `most` bytes have come out. */
async function pump(stream: GenericTransformStream, input: Uint8Array, most: number): Promise<Uint8Array> {
  const writer = stream.writable.getWriter();
  // A failure shows on the reading side too, which reports it.
  writer.write(input).catch(() => {});
  writer.close().catch(() => {});
  const reader = stream.readable.getReader();
  const parts: Uint8Array[] = [];
  for (let length = 0; length <= most; ) {
    const { done, value } = await reader.read();
    if (done) return concatBytes(parts);
    parts.push(value);
    length += value.length;
  }
  await reader.cancel();
  return concatBytes(parts);
}

export function deflate(bytes: Uint8Array): Promise<Uint8Array> {
  return pump(new CompressionStream("deflate"), bytes, Number.POSITIVE_INFINITY);
}

/** For each scheme that we read, the most that one byte can expand to. */
export const GREATEST_RATIO = new Map<number, number>([
  [Compression.None, 1],
  [Compression.Deflate, 1032],
  [Compression.OldDeflate, 1032],
  [Compression.Lzw, 2800],
  [Compression.PackBits, 64],
  [Compression.Zstd, 32768],
]);

/** Gives a fresh array, which the caller may change. `expected` is the length of a full block. */
export async function decompress(scheme: number, bytes: Uint8Array, expected: number): Promise<Uint8Array> {
  if (scheme === Compression.Deflate || scheme === Compression.OldDeflate) {
    return pump(new DecompressionStream("deflate"), bytes, expected);
  }
  const copy = new Uint8Array(bytes);
  if (scheme === Compression.None) return copy;
  // The package serves only as a set of decompressors: its predictors are wrong for big-endian files.
  const { getDecoder } = await import("geotiff");
  const decoder = await getDecoder(scheme, {
    tileWidth: 0,
    tileHeight: 0,
    predictor: 1,
    bitsPerSample: 8,
    planarConfiguration: 1,
  });
  return new Uint8Array(await decoder.decodeBlock(copy.buffer));
}

const AT_ONCE = 6;

/** Runs `work` for each index, a few at a time, since the platform compresses on other threads. */
export async function inParallel(count: number, work: (index: number) => Promise<void>): Promise<void> {
  let next = 0;
  const worker = async () => {
    try {
      while (next < count) await work(next++);
    } finally {
      next = count;
    }
  };
  await Promise.all(Array.from({ length: Math.min(AT_ONCE, count) }, worker));
}
