// What a WKT defines prevails over its name and its code, apart from PROJ's own exceptions.
import { readFileSync } from "node:fs";
import { crsOfWkt, crsType, loadEpsg, recordedCrs, requirePointCrs } from "@datumgrid/crs";
import { readGrid, writeGrid } from "@datumgrid/formats";
import { createPipeline } from "@datumgrid/pipeline";
import { describe, expect, it } from "vitest";
import { loadProj } from "../../../scripts/epsg/proj-wasm.js";
import { shiftSet } from "../../../test/support/grids.js";
import { hasData, known } from "../../../test/support/references.js";
import { cli, cliJson } from "../../../test/support/run.js";

const proj = await loadProj();

describe.each([
  ["a false easting", proj.wkt("EPSG:25832", "gdal").replace("500000", "400000")],
  ["a unit", proj.wkt("EPSG:25832", "gdal").replace('"metre",1', '"foot",0.3048')],
  ["an ellipsoid", proj.wkt("EPSG:4230", "wkt2").replace("6378388,297", "6378137,298.257222101")],
  [
    "a datum",
    proj.wkt("EPSG:4258", "gdal").replace("European_Terrestrial_Reference_System_1989", "North_American_Datum_1983"),
  ],
  ["a vertical datum", proj.wkt("EPSG:5709", "wkt2").replace("Normaal Amsterdams Peil", "Ordnance Datum Newlyn")],
])("WKT in which %s was edited", (_, wkt) => {
  const stale = Number(/(\d+)"?\]\]$/.exec(wkt)[1]);

  it("loses its code beside a grid, in an option and in a GeoTIFF", async () => {
    const tif = await writeGrid({ ...shiftSet(), targetCrs: { wkt } }, { format: "geotiff" });
    const recorded = [await crsOfWkt(wkt), (await recordedCrs(wkt, "sourceCrs")).crs, (await readGrid(tif)).targetCrs];
    expect(recorded.map(({ epsg }) => epsg)).not.toContain(stale);
  });
});

it("keeps the code of WKT that nobody has edited", async () => {
  for (const code of [4258, 4937, 4978, 25832, 27700, 2263, 27572, 5514, 3857, 5709, 6360, 5866])
    for (const dialect of ["gdal", "wkt2"]) {
      const wkt = proj.wkt(`EPSG:${code}`, dialect);
      if (wkt) expect((await recordedCrs(wkt, "sourceCrs")).crs.epsg, `${code} ${dialect}`).toBe(code);
    }
});

it("knows Esri's names for the datums of the current geographic CRSs", async () => {
  const epsg = await loadEpsg();
  const unknown = [];
  for (let code = 4120; code < 4765; code++) {
    const own = epsg.definition(code);
    const wkt = own?.datum?.epsg === code && crsType({ epsg: code }) && proj.wkt(`EPSG:${code}`, "esri");
    if (wkt && !(await requirePointCrs(wkt, "inputCrs")).datum.epsg) unknown.push(code);
  }
  expect(unknown).toEqual([]);
});

it.each([
  [27572, "2.33722917", "2.5969213"],
  [20790, "-9.13190611111111", "-9.0754862"],
])("takes the prime meridian of EPSG:%i in each form that PROJ does", async (code, usual, other) => {
  const wkt = proj.wkt(`EPSG:${code}`, "gdal");
  expect(wkt).toContain(usual);
  const outputCrs = `EPSG:${(await requirePointCrs(`EPSG:${code}`, "inputCrs")).datum.epsg}`;
  const point = code === 27572 ? [600000, 2428000] : [200000, 300000];
  const [expected] = proj.convert(`EPSG:${code}`, outputCrs, [point]);
  for (const inputCrs of [wkt, wkt.replace(usual, other)])
    expect((await createPipeline({ inputCrs, outputCrs })).forwardPoint(point)[0]).toBeCloseTo(expected[0], 8);
});

describe.skipIf(!hasData)("files that once went wrong", () => {
  const cwd = known("files");
  it.each([
    ["567729 6836368", "--input-crs pseudo-mercator.prj --output-crs EPSG:4326", " 52.199993839"],
    ["567729 6836368", "--input-crs webmerc-no-extension.prj --output-crs EPSG:4326", " 52.199993839"],
    ["567729 6836368", "--input-crs geotools-3857.prj --output-crs EPSG:4326", " 52.199993839"],
    ["600000 2428000", "--input-crs paris-grads.prj --output-crs EPSG:4275", "2.337229167 "],
    ["9 50 100", "--input-crs EPSG:4937 --grid edited.asc --kind vertical", " 59.0000"],
    ["500000 7400000", "--input-crs sad69-utm23s.prj --output-crs EPSG:29193", "500000.0000 7400000.0000"],
    ["5.5 52.5 60", "--grid scaled-unit.nc", " 17.0000"],
    ["5.5 52.5 60", "--grid dropbox.zip", " 17.0000"],
    ["5.5 52.5 60", "--grid mac-names.zip --member Höhe.gtx", " 17.0000"],
    ["21 50.5 60", "--grid blanks.gsf", " 20.8000"],
    ["-53.5 -23.55 60", "--grid icgem-points.dat", " 60.2000"],
  ])("%s with %s", (point, flags, result) => {
    const { stdout, stderr } = cli(["transform", ...flags.split(" ")], { input: `${point}\n`, cwd });
    expect([stdout, stderr]).toEqual([expect.stringContaining(result), ""]);
  });

  it("have the CRS that they define", async () => {
    expect(cliJson(["info", "stale-id.yaml"], { cwd })[0].sourceCrs).toEqual(
      expect.not.objectContaining({ epsg: expect.anything() }),
    );
    expect((await crsOfWkt(readFileSync(known("files/sad69-utm23s.prj"), "utf8"))).epsg).toBe(29193);
  });
});
