import {
  encodeFiles,
  type GridInfo,
  type GridSet,
  headersOf,
  type InputFile,
  loadGridSet,
  loadModel,
  type Model,
  type OpenGridSet,
  type OpenModel,
  openFiles,
  type ReadOptions,
  requireGrid,
  requireSet,
  requireUsable,
  type Spool,
  type WriteOptions,
} from "@datumgrid/formats";
import { argumentOf, GridSources, NODE_FORMATS } from "./grid-sources.js";
import { checkOutput, type Output, writeAtomically } from "./output.js";
import { deflate } from "./zlib.js";

export interface ReadFileOptions extends Omit<ReadOptions, "name" | "with"> {
  /** Paths of further files with the same extent and spacing, whose bands are added. Companion files in the same folder are found automatically. */
  with?: string[];
}

export interface WriteFileOptions extends Omit<WriteOptions, "name"> {
  /** Replaces an existing file. */
  force?: boolean;
}

type Use<Open, T> = (open: Open) => T | Promise<T>;

async function openArgument(sources: GridSources, argument: string, options: ReadFileOptions): Promise<OpenModel> {
  const { with: paths = [], ...reading } = options;
  const first = await sources.open(argument, reading);
  const others: InputFile[] = [];
  for (const path of paths) others.push(await sources.open(path, { ...reading, member: undefined }));
  return openFiles(NODE_FORMATS, first, others, reading);
}

/** Keeps a file open while `use` runs. This is for showing headers, so the file need not be usable as a grid. */
export function withUncheckedModel<T>(path: string, options: ReadFileOptions, use: Use<OpenModel, T>): Promise<T> {
  return GridSources.using(async (sources) => use(await openArgument(sources, path, options)));
}

/** Keeps the files of some grids or triangulations open while `use` runs. */
export function withModelFiles<T>(
  paths: readonly string[],
  options: ReadFileOptions,
  use: Use<OpenModel[], T>,
): Promise<T> {
  return withOpener(async (open) => {
    const opens: OpenModel[] = [];
    for (const path of paths) opens.push(await open(path, options));
    return use(opens);
  });
}

/** For files whose paths are known only during the work. `use` gets a function that opens a file until `use` ends. */
export function withOpener<T>(use: Use<(path: string, options: ReadFileOptions) => Promise<OpenModel>, T>): Promise<T> {
  return GridSources.using(async (sources) =>
    use(async (path, options) => requireUsable(await openArgument(sources, path, options))),
  );
}

export function withModelFile<T>(path: string, options: ReadFileOptions, use: Use<OpenModel, T>): Promise<T> {
  return withUncheckedModel(path, options, (open) => use(requireUsable(open)));
}

export function withGridFile<T>(path: string, options: ReadFileOptions, use: Use<OpenGridSet, T>): Promise<T> {
  return withUncheckedModel(path, options, (open) => use(requireGrid(open)));
}

/** Reads a grid from a path or a URL. With a `bbox`, only the rows or tiles needed are read. */
export function readGridFile(path: string | URL, options: ReadFileOptions = {}): Promise<GridSet> {
  return withUncheckedModel(argumentOf(path), options, (open) => loadGridSet(requireSet(open), options));
}

/** Reads what a grid file says about itself. Of a binary file, only the headers are read. */
export function readGridFileInfo(path: string | URL, options: ReadFileOptions = {}): Promise<GridInfo> {
  return withUncheckedModel(argumentOf(path), options, (open) => headersOf(open, options));
}

/** The file at `path`, and its companion files, such as the .los of a .las. The companions are checked here, and `path` by the caller. */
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
 * Writes a grid file, in the format of its extension unless one is given, and any companion files. The files are either
 * whole or untouched.
 */
export async function writeGridFile(path: string, set: GridSet, options: WriteFileOptions = {}): Promise<void> {
  checkOutput(path, options);
  await writeAtomically(await gridOutputs(path, set, options));
}

/** Reads a file that may contain a grid or a triangulation. */
export function readModelFile(path: string, options: ReadFileOptions): Promise<Model> {
  return withModelFile(path, options, (open) => loadModel(open, options));
}
