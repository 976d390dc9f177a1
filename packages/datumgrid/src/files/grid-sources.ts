// What a grid argument may be: a path, an http or https URL, or "-". After "#" may come a member of an archive or a folder.

import { existsSync, readdirSync, statSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import {
  baseName,
  Collector,
  EVERY_FORMAT,
  type FormatRegistry,
  type InputFile,
  locate,
  type OpenModel,
  type SourceOptions,
  toSource,
} from "@datumgrid/formats";
import { DatumgridError } from "@datumgrid/messages";
import { namesIn } from "./data-folder.js";
import { type FileSource, openFileSource } from "./file-source.js";
import { fileInRegion } from "./vdatum-region.js";
import { inflate } from "./zlib.js";

export const NODE_FORMATS: FormatRegistry = { ...EVERY_FORMAT, inflate };

export const STANDARD_INPUT = "-";

export const isUrl = (argument: string) => /^https?:\/\//i.test(argument);

function inFolder(argument: string): string[] {
  const parts = /^(.+)#([^#]+)$/s.exec(argument);
  return parts && namesIn(parts[1]).length > 0 ? parts : [];
}

/** A file whose own name has a "#" is not split. */
export function splitMember(argument: string): [path: string, member?: string] {
  const [, path, member] =
    (isUrl(argument) ? /^(.*?)#(.+)$/s : /^(.*?\.zip)#(.+)$/is).exec(argument) ?? inFolder(argument);
  return path && (isUrl(argument) || !existsSync(argument)) ? [path, member] : [argument];
}

/** The file on disk that an argument refers to, if there is one. */
export function pathOnDisk(argument: string): string | undefined {
  return argument === STANDARD_INPUT || isUrl(argument) ? undefined : splitMember(argument)[0];
}

export const argumentOf = (given: string | URL) =>
  typeof given === "string" ? given : given.protocol === "file:" ? fileURLToPath(given) : given.href;

let inputTaken = false;

/** Whether a grid has used up the standard input. */
export const isInputTaken = () => inputTaken;

async function readStandardInput(): Promise<InputFile> {
  const name = "standard input";
  if (inputTaken || process.stdin.isTTY) {
    const cause = inputTaken ? "only one grid can be read from it" : "it is a terminal, not a pipe";
    throw new DatumgridError("io", `${name}: cannot read: ${cause}; name a file`);
  }
  inputTaken = true;
  const collector = new Collector();
  for await (const piece of process.stdin) collector.add(piece);
  return { ...toSource(collector.bytes), location: { name, fileName: "", indirect: "on standard input" } };
}

/** Finds a file in any letter case, because archives made on Windows are often inconsistent in case. */
function findFile(path: string): string | undefined {
  const folder = dirname(path);
  const isFile = (each: string) => statSync(each, { throwIfNoEntry: false })?.isFile();
  try {
    if (isFile(path)) return path;
    const name = readdirSync(folder).find((each) => baseName(each) === baseName(path));
    return name && isFile(join(folder, name)) ? join(folder, name) : undefined;
  } catch {
    return undefined;
  }
}

/** Opens arguments, and the files that their readers ask for, and closes them all together. */
export class GridSources {
  private readonly files: FileSource[] = [];

  static async using<T>(use: (sources: GridSources) => Promise<T>): Promise<T> {
    const sources = new GridSources();
    try {
      return await use(sources);
    } finally {
      for (const file of sources.files) file.close();
    }
  }

  private openPath(path: string): InputFile {
    const file = openFileSource(path);
    this.files.push(file);
    const beside = async (fileName: string) => {
      const found = findFile(join(dirname(path), fileName));
      return found === undefined ? undefined : this.openPath(found);
    };
    return {
      ...file,
      location: { name: path, fileName: basename(path), neighbours: () => namesIn(dirname(path)), beside },
    };
  }

  /** The grid's own file, out of any archive. */
  async open(argument: string, options: SourceOptions): Promise<InputFile> {
    const [path, member = options.member] = splitMember(argument);
    if (isUrl(path) && !URL.canParse(path))
      throw new DatumgridError("io", `${path}: cannot read: this is not a valid URL; correct the URL`);
    const own = { ...options, member, name: undefined };
    const file = isUrl(path)
      ? await locate(new URL(path), own)
      : path === STANDARD_INPUT
        ? await readStandardInput()
        : this.openPath(fileInRegion(path, member) ?? path);
    return NODE_FORMATS.unpack(file, own);
  }
}

/** The path by which another program finds a grid. A grid from an archive, a URL or a pipe gets the path that it would have as a plain file. */
export function absolutePath(argument: string, { files }: OpenModel): string {
  const { fileName, indirect } = files[0].location;
  return indirect ? resolve(dirname(pathOnDisk(argument) ?? "."), fileName || "grid") : resolve(argument);
}
