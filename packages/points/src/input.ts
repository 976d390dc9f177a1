import {
  decodeStart,
  decodeText,
  detectEncoding,
  encodeText,
  endOfLastLine,
  isSkippable,
  LAYOUT_LINES,
  LIMITS,
  latin1,
  splitLines,
  unsupportedFile,
} from "@datumgrid/formats";
import { counted, type Reporter } from "@datumgrid/messages";

const CHUNK = 1 << 18;
const LINE_FEED = 0x0a;
/** The largest size, in bytes, of a file that has to be read into memory at once. */
export const MAX_IN_MEMORY_BYTES = 250e6;

/** Where the bytes of a table come from. */
export interface PointSource {
  /** Fills the start of `into`, and gives the number of bytes: 0 at the end. */
  read(into: Uint8Array): number;
  /** Whether the input comes from a keyboard, so that reading must not wait for more lines than it needs. */
  typed?: boolean;
}

export function bytesSource(bytes: Uint8Array): PointSource {
  let at = 0;
  return {
    read(into) {
      const part = bytes.subarray(at, at + into.length);
      into.set(part);
      at += part.length;
      return part.length;
    },
  };
}

function requireText(bytes: Uint8Array, report: Reporter): void {
  const text = decodeStart(bytes);
  const unsupported = unsupportedFile({ bytes, text, size: 0, matchesExtension: false });
  if (!unsupported && (text || !bytes.includes(0))) return;
  const remedy = unsupported?.remedy ?? "give a text file with one point per line";
  throw report.error(
    "unknown-format",
    `this is ${unsupported?.what ?? "a binary file"}, not a table of points; ${remedy}`,
  );
}

/** A table of points, seen through a window of bytes. UTF-16 becomes UTF-8; all else stays as it is. */
export class PointInput {
  readonly report: Reporter;
  /** The window is `bytes` up to `length`. A line feed always follows it, so that scanning needs no other check. */
  bytes: Uint8Array = new Uint8Array(4 * CHUNK);
  length = 0;
  ended = false;
  /** Bytes taken from the file so far. */
  position = 0;
  private readonly source: PointSource;
  private wide: TextDecoder | undefined;

  constructor(source: PointSource, report: Reporter) {
    this.source = source;
    this.report = report;
    do this.readMore();
    while (!this.ended && this.length < 64 && !source.typed);
    requireText(this.bytes.subarray(0, Math.min(this.length, 4096)), report);
    const { name, mark } = detectEncoding(this.bytes.subarray(0, this.length));
    this.discard(mark);
    if (name === "bytes") return;
    const start = this.bytes.slice(0, this.length);
    this.wide = new TextDecoder(name);
    this.length = 0;
    this.append(start);
  }

  private append(read: Uint8Array): void {
    const more = this.wide ? encodeText(this.wide.decode(read, { stream: true })) : read;
    this.bytes.set(more, this.length);
    this.length += more.length;
    this.bytes[this.length] = LINE_FEED;
  }

  readMore(): void {
    if (this.length > LIMITS.lineLength) {
      throw this.report.error(
        "too-large",
        `a line is longer than ${LIMITS.lineLength} characters; give a text file with one point per line`,
      );
    }
    this.readChunk();
  }

  /** All that is left, for a file that is not a table. */
  readWhole(): Uint8Array {
    while (!this.ended) {
      if (this.length > MAX_IN_MEMORY_BYTES)
        throw this.report.error(
          "too-large",
          `the GeoJSON file is larger than the limit of ${counted(MAX_IN_MEMORY_BYTES, "byte")}; split the file, or save its points as CSV`,
        );
      this.readChunk();
    }
    return this.bytes.subarray(0, this.length);
  }

  private readChunk(): void {
    // UTF-16 grows by half at most.
    if (this.bytes.length < this.length + 2 * CHUNK) {
      const larger = new Uint8Array(2 * this.bytes.length);
      larger.set(this.bytes);
      this.bytes = larger;
    }
    const room = this.bytes.subarray(this.length, this.length + CHUNK);
    const got = this.source.read(room);
    this.position += got;
    this.ended = got === 0;
    this.append(room.subarray(0, got));
  }

  /** Whole lines from the start of the window, about this many bytes of them, without consuming them. */
  peek(size: number): Uint8Array {
    while (!this.ended && this.length < size && !this.source.typed) this.readMore();
    return this.bytes.subarray(0, this.complete);
  }

  /** Keeps the window in other memory from now on, for as long as it fits there. */
  moveTo(memory: Uint8Array): void {
    if (this.length >= memory.length) return;
    memory.set(this.bytes.subarray(0, this.length + 1));
    this.bytes = memory;
  }

  /** Drops the first `count` bytes of the window. */
  discard(count: number): void {
    this.bytes.copyWithin(0, count, this.length + 1);
    this.length -= count;
  }

  /** Valid only before the first call of `discard`. */
  get isJson(): boolean {
    return /^\s*\{\s*"/.test(latin1(this.bytes.subarray(0, Math.min(this.length, 4096))));
  }

  /** Whether what has been read so far is UTF-8, as plain ASCII is too. */
  get isUtf8(): boolean {
    const bytes = this.bytes.subarray(0, this.complete);
    return encodeText(decodeText(bytes)).length === bytes.length;
  }

  /** Where the window's last complete line ends. */
  get complete(): number {
    return this.ended ? this.length : endOfLastLine(this.bytes.subarray(0, this.length));
  }

  /** The first lines, enough to show the layout, without consuming them. From a keyboard, just what has been typed. */
  firstLines(): string[] {
    for (;;) {
      const lines = splitLines(decodeText(this.bytes.subarray(0, this.complete)));
      let count = 0;
      const enough = lines.findIndex((line) => !isSkippable(line) && ++count === LAYOUT_LINES);
      if (enough >= 0) return lines.slice(0, enough + 1);
      if (this.ended || (count > 0 && this.source.typed)) return lines;
      this.readMore();
    }
  }
}
