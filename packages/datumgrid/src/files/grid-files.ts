import {
  encodeFiles,
  type GridInfo,
  type GridSet,
  headersOf,
  loadGrid,
  loadModel,
  type Model,
  type OpenGridSet,
  openGrid,
  openHeaders,
  type ReadOptions,
  type Source,
  type Spool,
  useInflate,
  type WriteOptions,
} from "@datumgrid/formats";
import { argumentOf, GridSources } from "./grid-sources.js";
import { checkOutput, type Output, writeAtomically } from "./output.js";
import { deflate, inflate } from "./zlib.js";

export interface ReadFileOptions extends Omit<ReadOptions, "name" | "with"> {
  /** Paths of further files on the same lattice whose bands are added. Those beside the first that it needs are found. */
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
  open = openGrid,
): Promise<T> {
  useInflate(inflate);
  const sources = new GridSources();
  try {
    const opens: OpenGridSet[] = [];
    for (const path of paths) {
      const source = await sources.open(path, options);
      const more: { input: Source }[] = [];
      for (const each of options.with ?? [])
        more.push({ input: await sources.open(each, { ...options, member: undefined }) });
      opens.push(await open(source, { ...options, with: more }));
    }
    return await use(opens);
  } finally {
    sources.close();
  }
}

/** The same for one file that is only to be shown, and so may be of no use. */
export function withGridHeaders<T>(
  path: string,
  options: ReadFileOptions,
  use: (open: OpenGridSet) => T | Promise<T>,
): Promise<T> {
  return withGridFiles([path], options, ([open]) => use(open), openHeaders);
}

export function withGridFile<T>(
  path: string,
  options: ReadFileOptions,
  use: (open: OpenGridSet) => T | Promise<T>,
): Promise<T> {
  return withGridFiles([path], options, ([open]) => use(open));
}

/** Reads a grid from a path or an address. With a `bbox`, only the rows or tiles needed are read. */
export function readGridFile(path: string | URL, options: ReadFileOptions = {}): Promise<GridSet> {
  return withGridFile(argumentOf(path), options, (open) => loadGrid(open, options));
}

/** Reads what a grid file says about itself. Of a binary file, only the headers are read. */
export function readGridFileInfo(path: string | URL, options: ReadFileOptions = {}): Promise<GridInfo> {
  return withGridHeaders(argumentOf(path), options, (open) => headersOf(open, options));
}

/** The file at `path`, and any that go with it, as a .los with a .las. Those are checked here, and `path` by the caller. */
export async function gridOutputs(
  path: string,
  set: GridSet,
  options: WriteFileOptions,
  inputs: readonly string[] = [],
  spool?: Spool,
): Promise<Output[]> {
  const files = await encodeFiles(set, { ...options, name: path }, { deflate, spool });
  for (const [name] of files.slice(1)) checkOutput(name, { force: options.force, inputs });
  return files;
}

/**
 * Writes a grid file, in the format of its extension unless one is given, and any that go with it. The files are either
 * whole or untouched.
 */
export async function writeGridFile(path: string, set: GridSet, options: WriteFileOptions = {}): Promise<void> {
  checkOutput(path, options);
  await writeAtomically(await gridOutputs(path, set, options));
}

/** The same for a file that may be a triangulation. */
export function readModelFile(path: string, options: ReadFileOptions): Promise<Model> {
  return withGridFile(path, options, (open) => loadModel(open, options));
}
