import {
  chmodSync,
  closeSync,
  mkdirSync,
  openSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeSync,
} from "node:fs";
import { dirname, join } from "node:path";
import { DatumgridError, option } from "@datumgrid/messages";
import { pathOnDisk } from "./grid-sources.js";
import { attempt } from "./io-error.js";

export type Pieces = Iterable<Uint8Array> | AsyncIterable<Uint8Array>;

const statOf = (path: string) => attempt(path, "write", () => statSync(path, { throwIfNoEntry: false }));

/** Fails early, before any work is done, if `path` must not be written. */
export function checkOutput(
  path: string,
  { force, inputs = [] }: { force?: boolean; inputs?: readonly string[] },
): void {
  const existing = statOf(path);
  if (!existing) return;
  if (!existing.isFile())
    throw new DatumgridError("io", `${path}: cannot write: it is not an ordinary file; name a file`);
  const isSame = (input: string) => {
    const file = pathOnDisk(input);
    if (file === undefined) return false;
    const stats = attempt(input, "read", () => statSync(file));
    return stats.ino === existing.ino && stats.dev === existing.dev;
  };
  if (inputs.some(isSame)) throw new DatumgridError("io", `${path}: the output is also an input; choose another name`);
  if (!force) throw new DatumgridError("io", `${path}: the file exists; add ${option("force")} to replace it`);
}

const temporaries = new Set<string>();

/** Removes the files that are being written. For a process that is about to end. */
export function removeTemporaries(): void {
  for (const path of temporaries) rmSync(path, { force: true });
}

export type Output = readonly [path: string, pieces: Pieces];

/** Writes the pieces to a new file, and gives its size. */
async function writeTemporary([path, pieces]: Output, temporary: string): Promise<number> {
  const write = <T>(call: () => T) => attempt(path, "write", call);
  // Opened only once there is something to write, so that a refusal makes no folder.
  const open = () => {
    write(() => mkdirSync(dirname(temporary), { recursive: true }));
    temporaries.add(temporary);
    return write(() => openSync(temporary, "wx"));
  };
  let fd: number | undefined;
  let size = 0;
  try {
    for await (const piece of pieces) {
      fd ??= open();
      const file = fd;
      for (let done = 0; done < piece.length; ) done += write(() => writeSync(file, piece, done));
      size += piece.length;
      // Lets a signal's handler run.
      await new Promise(setImmediate);
    }
    fd ??= open();
    return size;
  } finally {
    const file = fd;
    if (file !== undefined) write(() => closeSync(file));
  }
}

/**
 * Writes files under temporary names, and renames them once all are whole, so that a failure leaves every path as it was.
 * Gives their sizes.
 */
export async function writeAtomically(outputs: readonly Output[]): Promise<number[]> {
  const places = outputs.map(([path]) => {
    const existing = statOf(path);
    // A link keeps pointing at the file.
    const target = existing ? realpathSync(path) : path;
    const temporary = join(dirname(target), `.datumgrid-${process.pid}-${Math.random().toString(36).slice(2)}.tmp`);
    return { path, existing, target, temporary };
  });
  try {
    const sizes: number[] = [];
    for (const [i, output] of outputs.entries()) sizes.push(await writeTemporary(output, places[i].temporary));
    for (const { path, existing, target, temporary } of places) {
      attempt(path, "write", () => {
        if (existing) chmodSync(temporary, existing.mode);
        renameSync(temporary, target);
      });
    }
    return sizes;
  } finally {
    for (const { temporary } of places) if (temporaries.delete(temporary)) rmSync(temporary, { force: true });
  }
}
