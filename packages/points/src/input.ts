import { closeSync, openSync, readSync } from "node:fs";
import { isatty } from "node:tty";
import {
  createReporter,
  decodeText,
  detectEncoding,
  encodeText,
  endOfLastLine,
  LAYOUT_LINES,
  LIMITS,
  type Reporter,
  splitLines,
} from "@datumgrid/formats";
import { attempt } from "../files/io-error.js";
import { printWarning } from "../terminal/print.js";

const CHUNK = 1 << 18;
const LINE_FEED = 0x0a;

/** Waits out a standard input that another program has left non-blocking. */
function readBlocking(fd: number, into: Uint8Array): number {
  for (;;) {
    try {
      return readSync(fd, into);
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (code === "EOF") return 0;
      if (code !== "EAGAIN") throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 5);
    }
  }
}

/** A point file or standard input, seen through a window of bytes. UTF-16 becomes UTF-8; all else stays as it is. */
export class PointInput {
  readonly report: Reporter;
  /** The window is `bytes` up to `length`. A line feed always follows it, so that scanning needs no other check. */
  bytes = new Uint8Array(4 * CHUNK);
  length = 0;
  ended = false;
  /** Bytes taken from the file so far. */
  position = 0;
  readonly fd: number;
  private readonly name: string;
  private wide: TextDecoder | undefined;

  constructor(path: string | undefined) {
    const piped = path === undefined || path === "-";
    this.name = piped ? "standard input" : path;
    this.report = createReporter(this.name, { onWarning: printWarning });
    this.fd = piped ? 0 : attempt(path, "read", () => openSync(path, "r"));

    do this.readMore();
    while (!this.ended && this.length < 64 && !isatty(this.fd));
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
        `a line is longer than ${LIMITS.lineLength} characters; give a text file with one point a line`,
      );
    }
    // UTF-16 grows by half at most.
    if (this.bytes.length < this.length + 2 * CHUNK) {
      const larger = new Uint8Array(2 * this.bytes.length);
      larger.set(this.bytes);
      this.bytes = larger;
    }
    const room = this.bytes.subarray(this.length, this.length + CHUNK);
    const got = attempt(this.name, "read", () => readBlocking(this.fd, room));
    this.position += got;
    this.ended = got === 0;
    this.append(room.subarray(0, got));
  }

  /** Drops the first `count` bytes of the window. */
  discard(count: number): void {
    this.bytes.copyWithin(0, count, this.length + 1);
    this.length -= count;
  }

  /** Where the window's last complete line ends. */
  get complete(): number {
    return this.ended ? this.length : endOfLastLine(this.bytes.subarray(0, this.length));
  }

  /** The first lines, enough to show the layout, without consuming them. From a keyboard, just what has been typed. */
  firstLines(isSignificant: (line: string) => boolean): string[] {
    for (;;) {
      const lines = splitLines(decodeText(this.bytes.subarray(0, this.complete)));
      let count = 0;
      const enough = lines.findIndex((line) => isSignificant(line) && ++count === LAYOUT_LINES);
      if (enough >= 0) return lines.slice(0, enough + 1);
      if (this.ended || (count > 0 && isatty(this.fd))) return lines;
      this.readMore();
    }
  }

  close(): void {
    if (this.fd !== 0) closeSync(this.fd);
  }
}
