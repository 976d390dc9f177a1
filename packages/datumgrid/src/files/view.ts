import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { isHdf5, loadModel, type OpenModel } from "@datumgrid/formats";
import { counted, DatumgridError, option } from "@datumgrid/messages";
import { pageOf } from "@datumgrid/viewer";
import { type ReadFileOptions, withModelFile } from "./grid-files.js";

/** In bytes. In Base64, more would come near the longest text that a browser holds. */
const LARGEST = 200e6;
const SAMPLE = "kkj-euref-fin.gsb";

/** The files of a grid, out of any archive, once it is known that the page can open them. */
async function filesOf(path: string, open: OpenModel): Promise<{ name: string; data: string }[]> {
  const sources = open.files;
  if (sources.reduce((sum, { size }) => sum + size, 0) > LARGEST) {
    const remedy = `convert a part with ${option("bbox")}, or drop the file on a page made without one`;
    throw new DatumgridError("too-large", `${path}: a page holds at most ${counted(LARGEST, "byte")}; ${remedy}`);
  }
  await loadModel(open);
  return Promise.all(
    sources.map(async (source) => ({
      name: source.location.fileName || "grid",
      data: Buffer.from(await source.read(0, source.size)).toString("base64"),
    })),
  );
}

/**
 * One HTML page that shows a grid file and works offline. Any other file can be dropped on it; without a path, it starts
 * empty.
 */
export async function viewGridFile(path?: string, options: ReadFileOptions = {}): Promise<string> {
  const { with: _with, member: _member, onWarning: _onWarning, onProgress: _onProgress, ...hints } = options;
  const files = path === undefined ? [] : await withModelFile(path, options, (open) => filesOf(path, open));
  const root = dirname(createRequire(import.meta.url).resolve("datumgrid/package.json"));
  // The reader of HDF5 is several times the size of all the rest.
  const heavy = files.length === 0 || files.some(({ data }) => isHdf5(Buffer.from(data.slice(0, 12), "base64")));
  const read = (name: string, encoding: BufferEncoding) => readFileSync(join(root, "dist/viewer", name), encoding);
  const packed = [...(heavy ? ["hdf5.js.gz"] : []), "worker.js.gz"].map((name) => read(name, "base64"));
  const lacks = heavy
    ? undefined
    : 'This page cannot read or write netCDF-4 and binary GGXF. A page that "datumgrid view" makes without a grid can.';
  const sample =
    files.length === 0 ? { name: SAMPLE, data: readFileSync(join(root, "samples", SAMPLE), "base64") } : undefined;
  return pageOf({ page: read("page.js", "utf8"), packed }, { files, hints, sample, lacks });
}
