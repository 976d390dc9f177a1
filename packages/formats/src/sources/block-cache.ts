// A cache for a source where each request is slow. It keeps the blocks that it has fetched, and reads ahead when reads
// are sequential.
import type { ByteSource } from "../source.js";

export const BLOCK = 1 << 14;
const MOST_BLOCKS = (256 << 20) / BLOCK;
const FURTHEST_AHEAD = 8 << 20;
/** Fewer reads in a row than this are the neighbouring tiles of one point. */
const SEQUENTIAL_READS = 3;

/** `fetchPart` gives the bytes from `start` up to `end`, and `head` is the start of the file. */
export function cachedSource(
  size: number,
  head: Uint8Array,
  fetchPart: (start: number, end: number) => Promise<Uint8Array>,
): ByteSource {
  /** The oldest first. */
  const blocks = new Map<number, Uint8Array>();
  function keep(start: number, bytes: Uint8Array): void {
    for (let at = 0; at < bytes.length; at += BLOCK) {
      if (at + BLOCK <= bytes.length || start + bytes.length === size)
        blocks.set((start + at) / BLOCK, bytes.slice(at, at + BLOCK));
    }
    for (const index of blocks.keys()) {
      if (blocks.size <= MOST_BLOCKS) break;
      blocks.delete(index);
    }
  }
  keep(0, head);
  let run = { start: 0, end: 0, reads: 0 };

  async function read(offset: number, length: number): Promise<Uint8Array> {
    const end = offset + length;
    const follows = offset > run.start && Math.abs(offset - run.end) <= BLOCK;
    run = follows ? { ...run, end, reads: run.reads + 1 } : { start: offset, end, reads: 1 };
    const ahead = run.reads >= SEQUENTIAL_READS ? Math.min((end - run.start) / 2, FURTHEST_AHEAD) : 0;
    const result = new Uint8Array(length);
    for (let at = offset; at < end; ) {
      const index = Math.floor(at / BLOCK);
      let bytes = blocks.get(index);
      if (!bytes) {
        let next = index + 1;
        while (next * BLOCK < Math.min(end + ahead, size) && !blocks.has(next)) next++;
        bytes = await fetchPart(index * BLOCK, Math.min(next * BLOCK, size));
        keep(index * BLOCK, bytes);
      }
      const part = bytes.subarray(at - index * BLOCK, end - index * BLOCK);
      result.set(part, at - offset);
      at += part.length;
    }
    return result;
  }
  return { size, read };
}
