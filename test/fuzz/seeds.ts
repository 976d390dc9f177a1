import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { writeGrid } from "@datumgrid/formats";
import * as more from "../support/controller-files.js";
import { date, ggxfModel, modelFiles, partsOf, VELOCITY } from "../support/deformation.js";
import { eastShift, GEOMETRY, geoidSet, nestedSet, northShift, shiftSet } from "../support/grids.js";
import { hasPeers, ROOT } from "../support/references.js";
import { triangulationFile } from "../support/triangulations.js";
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

/** Small sound files, at least one for each reader and dialect, as [name, bytes, further files]. `folder` is for GDAL to write in. */
export async function seedFiles(folder) {
  const tiled = geoidSet({ ...GEOMETRY, dx: 1 / 128, cols: 300, rows: 3 });
  const fromGdal = Object.entries(hasPeers ? GDAL_OPTIONS : {}).map(([name, options]) => {
    const path = join(folder, `${name}.tif`);
    execFileSync("gdal_translate", ["-q", ...options.split(" "), join(ROOT, "samples/synthetic-shift.gsb"), path]);
    return [`${name}.tif`, readFileSync(path)];
  });
  const table = readFileSync(join(ROOT, "samples/synthetic-geoid.csv"), "utf8");
  const { "a.las": las, "a.los": los } = more.nadconPair();
  const nadcon5 = (part) => `nadcon5.nad27.nad83_1986.conus.${part}.trn.20160901.b`;
  const written = async (name, set, others = []) => [
    name,
    await writeGrid(set, { name }),
    await Promise.all(others.map(async (other) => ({ name: other, input: await writeGrid(set, { name: other }) }))),
  ];
  const yaml = Buffer.from(await writeGrid(geoidSet(), { name: "a.yaml" })).toString();
  const tabled = yaml.replace(/data: \[.*/s, "dataSource: { dataSourceType: ggxf-csv, gridFilename: a.csv }\n");
  const csv = `nodeLatitude,geoidHeight\n${vendor
    .byRows(vendor.ys)
    .map(([x, y]) => `${y},${x}.5\n`.replace(".5.", "."))
    .join("")}`;
  const netcdf4 = hasPeers ? [join(folder, "four.nc")] : [];
  for (const path of netcdf4)
    execFileSync("gdal_translate", [
      "-q",
      "-co",
      "FORMAT=NC4",
      "-co",
      "COMPRESS=DEFLATE",
      join(ROOT, "samples/synthetic-geoid.gtx"),
      path,
    ]);
  const corners = [2005, 2010].map((year, i) => ({ epoch: date(year), scale_factor: i }));
  const piecewise = { type: "piecewise", parameters: { before_first: "zero", after_last: "linear", model: corners } };
  const model = await modelFiles([{ time: VELOCITY }, { time: piecewise, type: "vertical" }]);
  const decay = { functionType: "exponential", eventEpoch: 2010.5, timeConstant: 2, functionReferenceDate: date(2012) };
  return [
    ["model.json", model["model.json"], partsOf(model)],
    ["model.zip", more.zip(model)],
    ["model.yaml", ggxfModel([{ timeFunctions: [decay] }])],
    ["a.ggf", more.ggf()],
    ["a.gem", more.gem()],
    ["gravsoft.bin", more.gravsoftBin()],
    ["a.las", las, [{ name: "a.los", input: los }]],
    await written("a.loa", shiftSet(), ["a.laa"]),
    ["a.94", more.vertcon()],
    [nadcon5("lat"), more.noaaB(northShift), [{ name: nadcon5("lon"), input: more.noaaB(eastShift) }]],
    ["a.pgm", more.pgm()],
    ["Und_min", more.egm2008()],
    ["egm96.grd", more.egm96Grd()],
    ["a.gsf", more.carlson()],
    ["noaa.asc", more.noaaAsc()],
    ["spain.txt", more.spain()],
    ["esri.asc", more.esri()],
    ["a.dat", more.ausgeoid()],
    ["a.gdf", more.icgem()],
    ["ostn.txt", more.ostnLite()],
    ["a.gvb", more.gvb()],
    ["tin.json", Buffer.from(JSON.stringify(triangulationFile()))],
    ["three.nc", more.netcdf3()],
    ...netcdf4.map((path) => ["four.nc", readFileSync(path)]),
    await written("a.ggxf", nestedSet()),
    await written("a.yaml", nestedSet()),
    ["tabled.yaml", Buffer.from(tabled), [{ name: "a.csv", input: Buffer.from(csv) }]],
    ["a.zip", more.zip({ "a.las": las, "a.los": los, "readme.txt": "Made up" })],
    ["a.ggf.gz", gzipSync(more.ggf())],
    ...filesIn("samples", /^synthetic-(?!control|site)/),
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
