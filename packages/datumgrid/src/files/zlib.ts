// Node's zlib, which works on other threads and spares the cost of web streams.

import { createRequire } from "node:module";

/** Loaded when first needed, since many commands do without. */
const zlib = () => createRequire(import.meta.url)("node:zlib") as typeof import("node:zlib");

/** These settings take two thirds of the usual time, and make a grid 1 to 3% larger. */
const FAST = { level: 5, memLevel: 7 };

/** Unless `fast` is set, this gives the same bytes as the portable compressor. */
export function deflate(bytes: Uint8Array, fast: boolean): Promise<Uint8Array> {
  const options = { chunkSize: 1 << 18, ...(fast && FAST) };
  return new Promise((resolve, reject) =>
    zlib().deflate(bytes, options, (error, packed) => (error ? reject(error) : resolve(new Uint8Array(packed)))),
  );
}

export function inflate(bytes: Uint8Array, length: number): Promise<Uint8Array> {
  // With a byte to spare, it is done in one turn of a thread.
  const options = { chunkSize: Math.max(length + 1, 64), maxOutputLength: length };
  return new Promise((resolve, reject) =>
    zlib().inflate(bytes, options, (error, plain) => (error ? reject(error) : resolve(plain))),
  );
}
