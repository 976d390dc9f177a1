import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { basename, dirname, join } from "node:path";
import { loadGrid, openGrid } from "@datumgrid/formats";
import { counted, DatumgridError, option } from "@datumgrid/messages";
import { pageOf } from "@datumgrid/viewer";
import { openFileSource } from "./file-source.js";
import type { ReadFileOptions } from "./grid-files.js";

/** In bytes. In Base64, more would come near the longest text that a browser holds. */
const LARGEST = 200e6;

async function readWhole(path: string, room: number): Promise<Uint8Array> {
  const source = openFileSource(path);
  try {
    if (source.size <= room) return await source.read(0, source.size);
  } finally {
    source.close();
  }
  const remedy = `convert a part with ${option("bbox")}, or drop the file on a page made without one`;
  throw new DatumgridError("too-large", `${path}: a page holds at most ${counted(LARGEST, "byte")}; ${remedy}`);
}

/**
 * One HTML page that shows a grid file and works offline. Any other file can be dropped on it; without a path, it starts
 * empty.
 */
export async function viewGridFile(path?: string, options: ReadFileOptions = {}): Promise<string> {
  const { with: more = [], onWarning: _onWarning, onProgress: _onProgress, ...hints } = options;
  const files: { name: string; input: Uint8Array }[] = [];
  for (const name of path === undefined ? [] : [path, ...more]) {
    files.push({
      name,
      input: await readWhole(
        name,
        files.reduce((room, { input }) => room - input.length, LARGEST),
      ),
    });
  }
  // A file that the page could not open is refused here.
  if (path !== undefined)
    await loadGrid(await openGrid(files[0].input, { ...options, name: path, with: files.slice(1) }));
  const root = dirname(createRequire(import.meta.url).resolve("datumgrid/package.json"));
  const embedded = files.map(({ name, input }) => ({
    name: basename(name),
    data: Buffer.from(input).toString("base64"),
  }));
  return pageOf(readFileSync(join(root, "dist/viewer.js"), "utf8"), { files: embedded, hints });
}
