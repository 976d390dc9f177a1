import {
  chmodSync,
  closeSync,
  constants,
  mkdirSync,
  openSync,
  realpathSync,
  renameSync,
  rmSync,
  type Stats,
  statSync,
  writeSync,
} from "node:fs";
import { dirname, join } from "node:path";
import { DatumgridError, option } from "@datumgrid/messages";
import { pathOnDisk } from "./grid-sources.js";
import { attempt } from "./io-error.js";
import { isDeviceName, isSameFile, nearestFolder } from "./platform.js";

export type Pieces = Iterable<Uint8Array> | AsyncIterable<Uint8Array>;

const statOf = (path: string) => attempt(path, "write", () => statSync(path, { throwIfNoEntry: false }));

/** Fails early, before any work is done, if `path` must not be written. */
export function checkOutput(
  path: string,
  { force, inputs = [] }: { force?: boolean; inputs?: readonly string[] },
): void {
  const existing = statOf(path);
  if (isDeviceName(path) || existing?.isFile() === false)
    throw new DatumgridError("io", `${path}: cannot write: the path is not an ordinary file; name a file`);
  nearestFolder(path);
  if (!existing) return;
  if (inputs.some((input) => isSameFile(pathOnDisk(input) ?? "", path)))
    throw new DatumgridError("io", `${path}: the output is also an input; choose another name`);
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

interface Place {
  path: string;
  /** The path after any link is followed. */
  target: string;
  existing: Stats | undefined;
  temporary: string;
}

const temporaryBeside = (path: string) =>
  join(dirname(path), `.datumgrid-${process.pid}-${Math.random().toString(36).slice(2)}.tmp`);

/** Renames the new files. The old ones are kept under other names until the last is done, so that a failure can be undone. */
function putInPlace(places: readonly Place[]): void {
  const undoing: (() => void)[] = [];
  const kept: string[] = [];
  try {
    for (const [i, { path, existing, target, temporary }] of places.entries()) {
      const rename = (from: string, to: string) => {
        attempt(path, existing && existing.mode & constants.S_IWUSR ? "replace" : "write", () => renameSync(from, to));
        undoing.push(() => renameSync(to, from));
      };
      if (existing) attempt(path, "write", () => chmodSync(temporary, existing.mode));
      if (existing && i < places.length - 1) {
        const old = temporaryBeside(target);
        rename(target, old);
        kept.push(old);
      }
      rename(temporary, target);
    }
  } catch (error) {
    for (const undo of undoing.reverse()) undo();
    throw error;
  }
  for (const old of kept) rmSync(old, { force: true });
}

/**
 * Writes files under temporary names, and renames them once all are whole, so that a failure leaves every path as it was.
 * Gives their sizes.
 */
export async function writeAtomically(outputs: readonly Output[]): Promise<number[]> {
  const places = outputs.map(([path]): Place => {
    const existing = statOf(path);
    // A link keeps pointing at the file.
    const target = existing ? realpathSync(path) : path;
    return { path, existing, target, temporary: temporaryBeside(target) };
  });
  try {
    const sizes: number[] = [];
    for (const [i, output] of outputs.entries()) sizes.push(await writeTemporary(output, places[i].temporary));
    putInPlace(places);
    return sizes;
  } finally {
    for (const { temporary } of places) if (temporaries.delete(temporary)) rmSync(temporary, { force: true });
  }
}
