import { concatBytes } from "../../../source.js";
import { Compression } from "./tags.js";
import { unpackBits, unpackLzw } from "./unpack.js";

/** Input goes in by slices this long, since each may grow a thousandfold before anyone can stop it. */
const SLICE_BYTES = 1 << 16;

/** Runs bytes through one of the platform's own streams. */
async function* throughStream(stream: GenericTransformStream, input: Uint8Array): AsyncGenerator<Uint8Array> {
  const writer = stream.writable.getWriter();
  const feed = async () => {
    for (let at = 0; at < input.length; at += SLICE_BYTES) await writer.write(input.subarray(at, at + SLICE_BYTES));
    await writer.close();
  };
  // A failure shows on the reading side too, which reports it.
  feed().catch(() => {});
  const reader = stream.readable.getReader();
  try {
    for (let next = await reader.read(); !next.done; next = await reader.read()) yield next.value;
  } finally {
    reader.cancel().catch(() => {});
  }
}

export async function deflate(bytes: Uint8Array): Promise<Uint8Array> {
  const parts: Uint8Array[] = [];
  for await (const part of throughStream(new CompressionStream("deflate"), bytes)) parts.push(part);
  return concatBytes(parts);
}

/** Fails if the content is longer than `length` bytes. */
export async function inflate(bytes: Uint8Array, length: number): Promise<Uint8Array> {
  const content = new Uint8Array(length);
  let filled = 0;
  for await (const part of throughStream(new DecompressionStream("deflate"), bytes)) {
    content.set(part, filled);
    filled += part.length;
  }
  return content.subarray(0, filled);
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

export const isDeflate = (scheme: number) => scheme === Compression.Deflate || scheme === Compression.OldDeflate;

async function* unpackZstd(bytes: Uint8Array): AsyncGenerator<Uint8Array> {
  yield* (await import("./zstd.js")).unpackZstd(bytes);
}

/** Gives the content of a compressed block in pieces. It throws if that is damaged. */
export function decompress(scheme: number, bytes: Uint8Array): Iterable<Uint8Array> | AsyncIterable<Uint8Array> {
  if (scheme === Compression.Lzw) return unpackLzw(bytes);
  if (scheme === Compression.PackBits) return unpackBits(bytes);
  return scheme === Compression.Zstd ? unpackZstd(bytes) : throughStream(new DecompressionStream("deflate"), bytes);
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
