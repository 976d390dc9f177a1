import { createRequire } from "node:module";
import {
  encodeGrid,
  type GridInfo,
  type GridSet,
  infoOf,
  loadGrid,
  type OpenGridSet,
  openGrid,
  type ReadOptions,
  type WriteOptions,
  withSystemNames,
} from "@datumgrid/formats";
import { type FileSource, openFileSource } from "./file-source.js";
import { checkOutput, writeAtomically } from "./output.js";

export interface ReadFileOptions extends Omit<ReadOptions, "name" | "with"> {
  /** Paths of further files on the same lattice whose bands are added. */
  with?: string[];
}

export interface WriteFileOptions extends Omit<WriteOptions, "name"> {
  /** Replaces an existing file. */
  force?: boolean;
}

/** Keeps the files of some grids open while `use` runs. */
export async function withGridFiles<T>(
  paths: readonly string[],
  options: ReadFileOptions,
  use: (opens: OpenGridSet[]) => T | Promise<T>,
): Promise<T> {
  const sources: FileSource[] = [];
  const open = (name: string) => {
    const input = openFileSource(name);
    sources.push(input);
    return { input, name };
  };
  try {
    const opens: OpenGridSet[] = [];
    for (const path of paths)
      opens.push(await openGrid(open(path).input, { ...options, name: path, with: options.with?.map(open) }));
    return await use(opens);
  } finally {
    for (const source of sources) source.close();
  }
}

export function withGridFile<T>(
  path: string,
  options: ReadFileOptions,
  use: (open: OpenGridSet) => T | Promise<T>,
): Promise<T> {
  return withGridFiles([path], options, ([open]) => use(open));
}

/** Reads a grid file. With a `bbox`, only the rows or tiles needed are read. */
export function readGridFile(path: string, options: ReadFileOptions = {}): Promise<GridSet> {
  return withGridFile(path, options, (open) => loadGrid(open, options));
}

/** Reads what a grid file says about itself. Of a binary file, only the headers are read. */
export function readGridFileInfo(path: string, options: ReadFileOptions = {}): Promise<GridInfo> {
  return withGridFile(path, options, (open) => withSystemNames(infoOf(open)));
}

/** The same bytes as the portable compressor gives, without the cost of loading and running web streams. */
async function deflate(bytes: Uint8Array): Promise<Uint8Array> {
  const zlib = createRequire(import.meta.url)("node:zlib") as typeof import("node:zlib");
  return new Promise((resolve, reject) =>
    zlib.deflate(bytes, { chunkSize: 1 << 17 }, (error, packed) =>
      error ? reject(error) : resolve(new Uint8Array(packed)),
    ),
  );
}

export function encodeGridFile(path: string, set: GridSet, options: WriteFileOptions): AsyncIterable<Uint8Array> {
  return encodeGrid(set, { ...options, name: path }, deflate);
}

/** Writes a grid file, in the format of its extension unless one is given. The file is either whole or untouched. */
export async function writeGridFile(path: string, set: GridSet, options: WriteFileOptions = {}): Promise<void> {
  checkOutput(path, options);
  await writeAtomically([[path, encodeGridFile(path, set, options)]]);
}
