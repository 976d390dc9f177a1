import { closeSync, fstatSync, openSync, readSync } from "node:fs";
import { isatty } from "node:tty";
import { attempt } from "@datumgrid/datumgrid";
import { createReporter } from "@datumgrid/messages";
import { openPoints, type PointInput } from "@datumgrid/points";
import { printWarning } from "./print.js";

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
  return {
    input: await openPoints({ read, typed: isatty(fd) }, createReporter(name, { onWarning: printWarning }), sheet),
    size: fstatSync(fd).size,
    close: () => piped || closeSync(fd),
  };
}
