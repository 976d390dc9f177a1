// The members of a zip archive, unpacked into memory one at a time.

import { counted, DatumgridError, GET_A_NEW_COPY, type Reporter } from "@datumgrid/messages";
import { type FileEntry, Reader, ZipReader } from "@zip.js/zip.js/lib/zip-core-native.js";
import { PACKED_LIMITS } from "../limits.js";
import type { ByteSource, OpenFile } from "../source.js";
import { Collector } from "./collect.js";
import type { SizeLimit } from "./size-limit.js";

export interface Member {
  /** With forward slashes, and with each accented letter as one character, where macOS writes two. */
  path: string;
  size: number;
  /** Its first bytes; none if they cannot be had. */
  peek(length: number): Promise<Uint8Array>;
  /** The whole content, checked against its checksum. `file` reports on the member. */
  unpack(file: Reporter): Promise<Uint8Array>;
}

class SourceReader extends Reader<ByteSource> {
  constructor(private readonly source: ByteSource) {
    super(source);
    this.size = source.size;
  }

  override async readUint8Array(offset: number, length: number): Promise<Uint8Array> {
    const count = Math.min(length, this.size - offset);
    return offset >= 0 && count > 0 ? new Uint8Array(await this.source.read(offset, count)) : new Uint8Array();
  }
}

function memberOf(entry: FileEntry, sizeLimit: SizeLimit): Member {
  const size = entry.uncompressedSize;
  /** Unpacks the member into `collector`, and stops as soon as that has more than `most` bytes. */
  const unpackInto = (collector: Collector, most: number, onPiece?: () => void) => {
    const write = (piece: Uint8Array) => {
      collector.add(piece);
      onPiece?.();
      if (collector.length > most) throw new RangeError("enough");
    };
    return entry.getData(new WritableStream({ write }), { checkSignature: true });
  };
  return {
    path: entry.filename.replaceAll("\\", "/").replace(/^\/+/, "").normalize("NFC"),
    size,
    async peek(length) {
      const collector = new Collector();
      await unpackInto(collector, length).catch((error) => error instanceof DatumgridError && Promise.reject(error));
      return collector.bytes.subarray(0, length);
    },
    async unpack(file) {
      if (entry.encrypted)
        throw file.error("unsupported", "the archive has a password; unpack it and give the file inside");
      sizeLimit.spend(size, file);
      const collector = new Collector(size);
      try {
        await unpackInto(collector, size, () => file.progress(collector.length / size));
        if (collector.length === size) return collector.bytes;
      } catch (error) {
        if (error instanceof DatumgridError) throw error;
        if (/not supported/i.test((error as Error).message))
          throw file.error(
            "unsupported",
            `compression method ${entry.compressionMethod} is not read; unpack the archive and give the file inside`,
          );
      }
      throw file.error("malformed", `the compressed data are damaged; ${GET_A_NEW_COPY}`);
    },
  };
}

export async function listMembers(file: OpenFile, sizeLimit: SizeLimit): Promise<Member[]> {
  const members: Member[] = [];
  let count = 0;
  try {
    for await (const entry of new ZipReader(new SourceReader(file.source), {
      useWebWorkers: false,
      // Nothing is written to disk, so no name can do harm. Dropbox calls the top folder "/".
      filenameValidation: "tolerant",
    }).getEntriesGenerator()) {
      if (++count > PACKED_LIMITS.members) {
        const cause = `the archive has more than ${counted(PACKED_LIMITS.members, "member")}, which is the limit`;
        throw file.error("too-large", `${cause}; if you trust the archive, unpack it and give the file inside`);
      }
      if (!entry.directory) members.push(memberOf(entry, sizeLimit));
    }
  } catch (error) {
    if (error instanceof DatumgridError) throw error;
    throw file.error(
      "malformed",
      `the archive's list of members, at its end, is missing or damaged; ${GET_A_NEW_COPY}`,
    );
  }
  return members;
}
