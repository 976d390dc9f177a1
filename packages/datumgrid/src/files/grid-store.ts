// Where the grids of EPSG's operations are searched for, and the cache into which they are downloaded.

import { existsSync, mkdirSync, readFileSync, renameSync, rmSync, statSync } from "node:fs";
import { homedir } from "node:os";
import { delimiter, join } from "node:path";
import type { PublishedGrid } from "@datumgrid/crs";
import { loadModel } from "@datumgrid/formats";
import { DatumgridError, type Listeners, option } from "@datumgrid/messages";
import { namesIn } from "./data-folder.js";
import { withModelFile } from "./grid-files.js";
import { attempt } from "./io-error.js";
import { writeAtomically } from "./output.js";

/** How long to wait for the next byte, in milliseconds. */
const IDLE_TIMEOUT = 60_000;

function cacheFolder(): string {
  const { DATUMGRID_CACHE, XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
  return DATUMGRID_CACHE || join(XDG_CACHE_HOME || LOCALAPPDATA || join(homedir(), ".cache"), "datumgrid");
}

/** In the folders given, then in those of PROJ_DATA, and then in the cache. Any name of the grid matches, in any letter case. */
export function findPublishedGrid({ names }: PublishedGrid, folders: readonly string[]): string | undefined {
  for (const folder of folders)
    if (!statSync(folder, { throwIfNoEntry: false })?.isDirectory())
      throw new DatumgridError("io", `${folder}: there is no such folder; correct ${option("gridDir")}`);
  const ofProj = process.env.PROJ_DATA?.split(delimiter).filter(Boolean) ?? [];
  return [...folders, ...ofProj, cacheFolder()].flatMap((folder) => {
    const files = namesIn(folder);
    return names
      .flatMap((name) => files.filter((file) => file.toLowerCase() === name.toLowerCase()))
      .map((file) => join(folder, file));
  })[0];
}

async function* fetchPieces(source: string, { onProgress }: Listeners): AsyncGenerator<Uint8Array> {
  const failure = (cause: string) =>
    new DatumgridError("io", `${source}: cannot download: ${cause}; try again later, or get the file in another way`);
  const stop = new AbortController();
  const timer = setTimeout(() => stop.abort(), IDLE_TIMEOUT);
  try {
    const response = await fetch(source, { signal: stop.signal });
    if (!response.ok || !response.body) throw failure(`the server answers ${response.status}`);
    const size = Number(response.headers.get("content-length"));
    const reader = response.body.getReader();
    for (let got = 0, piece = await reader.read(); !piece.done; piece = await reader.read()) {
      timer.refresh();
      got += piece.value.length;
      if (size > 0) onProgress?.(Math.min(got / size, 1));
      yield piece.value;
    }
  } catch (error) {
    if (error instanceof DatumgridError) throw error;
    throw failure(stop.signal.aborted ? "the server does not respond" : "the connection failed or was interrupted");
  } finally {
    clearTimeout(timer);
    stop.abort();
  }
}

/** The grids that a deformation model names. Each must be a plain name, so that it stays in the cache. */
function partsOfModel(path: string): string[] {
  const names = [...readFileSync(path, "utf8").matchAll(/"filename"\s*:\s*"(\w[\w.-]*\.tiff?)"/g)].map(
    ([, name]) => name,
  );
  return [...new Set(names)];
}

/** Returns the path of the grid. The file enters the cache only after it has been read as a whole grid, so two commands may fetch it at once. */
export async function downloadGrid(name: string, url: string, listeners: Listeners): Promise<string> {
  const endpoint = process.env.PROJ_NETWORK_ENDPOINT?.replace(/\/+$/, "");
  const source = endpoint ? `${endpoint}/${name}` : url;
  const folder = cacheFolder();
  const [path, unchecked] = [name, `.${process.pid}-${Math.random().toString(36).slice(2)}-${name}`].map((file) =>
    join(folder, file),
  );
  attempt(folder, "write", () => mkdirSync(folder, { recursive: true }));
  try {
    await writeAtomically([[unchecked, fetchPieces(source, listeners)]]);
    for (const part of name.endsWith(".json") ? partsOfModel(unchecked) : [])
      if (!existsSync(join(folder, part))) await downloadGrid(part, new URL(part, url).href, listeners);
    await withModelFile(unchecked, {}, (open) => loadModel(open)).catch(() => {
      throw new DatumgridError(
        "malformed",
        `${source}: what the server sent is not a whole grid; try again later, or get the file in another way`,
      );
    });
    attempt(path, "write", () => renameSync(unchecked, path));
    return path;
  } finally {
    rmSync(unchecked, { force: true });
  }
}
