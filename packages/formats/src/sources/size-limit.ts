import { counted, type Reporter } from "@datumgrid/messages";
import { PACKED_LIMITS } from "../limits.js";

/** What may be unpacked from one archive and any inside it, so that a small file cannot fill the memory. */
export class SizeLimit {
  private readonly limit: number;
  private spent = 0;

  static limitFor(packedBytes: number): number {
    return Math.min(PACKED_LIMITS.bytes, PACKED_LIMITS.freeBytes + PACKED_LIMITS.ratio * packedBytes);
  }

  constructor(packedBytes: number) {
    this.limit = SizeLimit.limitFor(packedBytes);
  }

  /** Fails unless this many more bytes may be unpacked. */
  spend(bytes: number, file: Reporter): void {
    this.spent += bytes;
    if (this.spent <= this.limit) return;
    const cause = `the archive unpacks to more than ${counted(this.limit, "byte")}, the limit for its size`;
    throw file.error("too-large", `${cause}; if you trust the archive, unpack it and give the file inside`);
  }
}
