import { closeSync, fstatSync, openSync, readSync } from "node:fs";
import { isatty } from "node:tty";
import { attempt } from "@datumgrid/datumgrid";
import { latin1 } from "@datumgrid/formats";
import { createReporter } from "@datumgrid/messages";
import { openPoints, type PointInput, type PointSource } from "@datumgrid/points";
import { printWarning } from "./print.js";

/** In bytes. */
const LONGEST_ECHO = 1000;

/** Waits for data, even if another program has left standard input non-blocking. */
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

/** cmd.exe's echo passes on the quotes of `echo "5.1 52.2"`. They are dropped from an input that is one such line and no more. */
function withoutEchoedQuotes(read: PointSource["read"]): PointSource["read"] {
  let isFirst = true;
  return (into) => {
    const length = read(into);
    const isShort = isFirst && length < LONGEST_ECHO;
    isFirst = false;
    const [, line] = (isShort && /^"([^"\r\n]*)" *\r?\n$/.exec(latin1(into.subarray(0, length)))) || [];
    if (!line) return length;
    const more = read(into.subarray(length));
    return more > 0 ? length + more : Buffer.from(`${line}\n`, "latin1").copy(into);
  };
}

export interface PointFile {
  input: PointInput;
  /** 0 for a pipe. */
  size: number;
  close(): void;
}

/** A point file, or standard input for none or "-". */
export async function openPointFile(path: string | undefined, sheet?: string): Promise<PointFile> {
  const piped = path === undefined || path === "-";
  const name = piped ? "standard input" : path;
  const fd = piped ? 0 : attempt(path, "read", () => openSync(path, "r"));
  const read = (into: Uint8Array) => attempt(name, "read", () => readBlocking(fd, into));
  const typed = isatty(fd);
  const source = { read: piped && !typed ? withoutEchoedQuotes(read) : read, typed };
  return {
    input: await openPoints(source, createReporter(name, { onWarning: printWarning }), sheet),
    size: fstatSync(fd).size,
    close: () => piped || closeSync(fd),
  };
}
