// Node's zlib, which works on other threads and spares the cost of web streams.

import { createRequire } from "node:module";

/** Loaded when first needed, since many commands do without. */
const zlib = () => createRequire(import.meta.url)("node:zlib") as typeof import("node:zlib");

/** In two thirds of the usual time, it makes a grid 1 to 3% larger. */
const HASTY = { level: 5, memLevel: 7 };

/** Unless it is `hasty`, the same bytes as the portable compressor gives. */
export function deflate(bytes: Uint8Array, hasty: boolean): Promise<Uint8Array> {
  const options = { chunkSize: 1 << 18, ...(hasty && HASTY) };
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
