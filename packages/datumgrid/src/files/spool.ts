// A nameless file that holds compressed tiles until the directory that goes before them can be written.

import { closeSync, openSync, readSync, rmSync, writeSync } from "node:fs";
import { join } from "node:path";
import type { Spool } from "@datumgrid/formats";
import { attempt } from "./io-error.js";
import { nearestFolder } from "./platform.js";

/** The file is on the same disk as `output`, since the temporary folder may be in memory. */
export async function withSpool<T>(output: string, use: (spool: Spool) => Promise<T>): Promise<T> {
  const write = <R>(call: () => R) => attempt(output, "write", call);
  let fd: number | undefined;
  let size = 0;
  function open(): number {
    const path = join(nearestFolder(output), `.datumgrid-${process.pid}.spool`);
    const opened = openSync(path, "wx+");
    // Without a name it is gone with the process, however that ends.
    rmSync(path);
    return opened;
  }
  const spool: Spool = (bytes) => {
    fd ??= write(open);
    const [file, start, { length }] = [fd, size, bytes];
    for (let done = 0; done < length; ) done += write(() => writeSync(file, bytes, done, length - done, start + done));
    size += length;
    return { length, bytes: readerOf(file, start, length) };
  };
  // A separate function, so that the closure does not keep the bytes alive.
  const readerOf = (file: number, start: number, length: number) => () => {
    const bytes = new Uint8Array(length);
    write(() => readSync(file, bytes, 0, length, start));
    return bytes;
  };
  try {
    return await use(spool);
  } finally {
    if (fd !== undefined) closeSync(fd);
  }
}
