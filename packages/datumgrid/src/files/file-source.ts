import { closeSync, fstatSync, openSync, readFileSync, readSync } from "node:fs";
import { type ByteSource, toSource } from "@datumgrid/formats";
import { attempt } from "./io-error.js";

export interface FileSource extends ByteSource {
  close(): void;
}

export function openFileSource(path: string): FileSource {
  const fd = attempt(path, "read", () => openSync(path, "r"));
  const close = () => closeSync(fd);
  try {
    const stats = fstatSync(fd);
    // A pipe can be read only once, from its start.
    if (!stats.isFile()) return { ...toSource(attempt(path, "read", () => readFileSync(fd))), close };
    const read = (offset: number, length: number, scratch?: Uint8Array) => {
      const bytes = scratch?.subarray(0, length) ?? new Uint8Array(length);
      for (let done = 0; done < length; ) {
        const got = attempt(path, "read", () =>
          readSync(fd, bytes, done, Math.min(length - done, 2 ** 30), offset + done),
        );
        if (got === 0) return bytes.subarray(0, done);
        done += got;
      }
      return bytes;
    };
    return { size: stats.size, read, close };
  } catch (error) {
    close();
    throw error;
  }
}
