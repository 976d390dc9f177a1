import { counted, DatumgridError, GET_A_NEW_COPY } from "@datumgrid/messages";
import { type OpenFile, readRange, viewOf } from "../source.js";
import { Collector } from "./collect.js";
import { SizeLimit } from "./size-limit.js";

const PIECE_BYTES = 1 << 16;

/** The platform's decompressor checks the length and the checksum. */
export async function gunzip(file: OpenFile, sizeLimit: SizeLimit): Promise<Uint8Array> {
  const { size } = file.source;
  // The last bytes give the length, unless the file is cut.
  const stated = viewOf(await readRange(file, Math.max(size - 4, 0), 4, "the compressed data")).getUint32(0, true);
  const { readable, writable } = new DecompressionStream("gzip");
  const [reader, writer] = [readable.getReader(), writable.getWriter()];
  const collector = new Collector(stated <= SizeLimit.limitFor(size) ? stated : 0);
  let at = 0;

  async function feed(): Promise<void> {
    while (at < size) {
      const piece = await readRange(file, at, Math.min(PIECE_BYTES, size - at), "the compressed data");
      at += piece.length;
      await writer.write(new Uint8Array(piece));
      file.progress(at / size);
    }
    await writer.close();
  }
  async function drain(): Promise<void> {
    for (let next = await reader.read(); !next.done; next = await reader.read()) {
      sizeLimit.spend(next.value.length, file);
      collector.add(next.value);
      // No length is to be trusted, so the limit also applies to the part of the file that has been read so far.
      new SizeLimit(at).spend(collector.length, file);
    }
  }
  try {
    await Promise.all([feed(), drain()]);
    return collector.bytes;
  } catch (error) {
    await reader.cancel().catch(() => {});
    if (error instanceof DatumgridError) throw error;
    throw file.error(
      "malformed",
      `the compressed data are truncated or damaged after ${counted(collector.length, "byte")} of content; ${GET_A_NEW_COPY}`,
    );
  }
}
