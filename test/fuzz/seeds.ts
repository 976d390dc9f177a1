import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { writeGrid } from "@datumgrid/formats";
import { geoidSet, LATTICE, nestedSet } from "../support/grids.js";
import { hasPeers, ROOT } from "../support/references.js";
import * as vendor from "../support/vendor-files.js";

const filesIn = (folder, pattern) =>
  readdirSync(join(ROOT, folder))
    .filter((name) => pattern.test(name))
    .map((name) => [name, readFileSync(join(ROOT, folder, name))]);

/** The kinds of TIFF that we read but do not write. */
const GDAL_OPTIONS = {
  lzw: "-co COMPRESS=LZW -co PREDICTOR=2 -ot Int16",
  zstd: "-co COMPRESS=ZSTD -co TILED=YES -co BLOCKXSIZE=16 -co BLOCKYSIZE=16",
  packbits: "-co COMPRESS=PACKBITS -co ENDIANNESS=BIG",
  big: "-co BIGTIFF=YES -co BLOCKYSIZE=2 -co INTERLEAVE=BAND",
};

/** Small sound files, at least one for each reader and dialect, as [name, bytes]. `folder` is for GDAL to write in. */
export async function seedFiles(folder) {
  const tiled = geoidSet({ ...LATTICE, dx: 1 / 128, cols: 300, rows: 3 });
  const fromGdal = Object.entries(hasPeers ? GDAL_OPTIONS : {}).map(([name, options]) => {
    const path = join(folder, `${name}.tif`);
    execFileSync("gdal_translate", ["-q", ...options.split(" "), join(ROOT, "samples/synthetic-shift.gsb"), path]);
    return [`${name}.tif`, readFileSync(path)];
  });
  const table = readFileSync(join(ROOT, "samples/synthetic-geoid.csv"), "utf8");
  return [
    ...filesIn("samples", /^synthetic-(?!control)/),
    ...filesIn("packages/formats/test/fixtures", /^version/),
    ["nested.tif", await writeGrid(nestedSet(), { format: "geotiff" })],
    ["tiled.tif", await writeGrid(tiled, { format: "geotiff" })],
    ["wide.csv", Buffer.from(`\ufeff${table.replaceAll(",", ";").replaceAll(".", ",")}`, "utf16le")],
    ["a.mnt", vendor.mnt(1, { coordinates: 1 })],
    ["a.asc", vendor.gsiAsc()],
    ["text.grd", vendor.dsaa()],
    ["seven.grd", vendor.surfer7()],
    ["one.isg", vendor.isg1()],
    ["sparse.isg", vendor.isgSparse()],
    ["a.byn", vendor.byn()],
    ["a.bin", vendor.noaaBin()],
    ["a.ct2", vendor.ctable2()],
    ["a.dac", vendor.ntv1()],
    ...fromGdal,
  ];
}
