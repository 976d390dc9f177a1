// For layers we print a command of GDAL, which must finish the job.
import { existsSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { loadEpsg } from "@datumgrid/crs";
import { describe, expect, it } from "vitest";
import { distance, planeDistance } from "../../../test/support/points.js";
import { hasPeers, pdal, projData, QGIS_PYTHON } from "../../../test/support/references.js";
import { cli, cliJson, oneLine, output, sample, scratchFile, transformed } from "../../../test/support/run.js";

const BETA = projData("BETA2007.gsb");
const between = (from, to) => ["--input-crs", `EPSG:${from}`, "--output-crs", `EPSG:${to}`];

/** A layer with one point, in a folder of its own. */
function layerOf(name, code, point) {
  const json = scratchFile("point.geojson", JSON.stringify({ type: "Point", coordinates: point }));
  const path = join(dirname(json), name);
  output("ogr2ogr", ["-a_srs", `EPSG:${code}`, path, json]);
  return path;
}

function pointIn(path) {
  const json = output("ogr2ogr", ["-f", "GeoJSON", "-lco", "COORDINATE_PRECISION=11", "/vsistdout/", path]);
  return JSON.parse(json).features[0].geometry.coordinates;
}

function expectPoint(path, flags, point) {
  const [ours] = transformed(flags, [point]);
  expect((Math.abs(ours[0]) <= 180 ? distance : planeDistance)(pointIn(path), ours)).toBeLessThan(1e-4);
}

describe.skipIf(!hasPeers)("the ogr2ogr line", () => {
  it.each([
    [31467, 25832, [3_500_000, 5_600_000, 0], ["--grid", BETA]],
    [5677, 3044, [3_500_000, 5_600_000, 0], ["--grid", BETA]],
    [4314, 4258, [9, 50, 0], ["--grid", BETA]],
    [25832, 31467, [500_000, 5_600_000, 0], ["--grid", BETA]],
    [4156, 2065, [15, 50, 0], ["--auto"]],
    [4326, 32661, [15, 85, 0], ["--auto"]],
    [4937, "25831+5709", [5.1, 52.2, 60], ["--grid", sample("synthetic-geoid.gtx")]],
  ])("from %s gives a layer that is labelled %s", (from, to, point, how) => {
    const cwd = dirname(layerOf("in.gpkg", from, point));
    output("sh", ["-c", cliJson(["proj", how.at(-1), ...between(from, to)]).ogr2ogr], { cwd });
    expectPoint(join(cwd, "out.gpkg"), [...how, ...between(from, to)], point);
    const label = output("ogrinfo", ["-so", "-al", "out.gpkg"], { cwd });
    for (const code of String(to).split("+")) expect(label).toContain(`ID["EPSG",${code}]`);
  });

  it.each([
    ["a b.shp", "a shapefile", ["--output-crs", "EPSG:25832"]],
    ["a.gpkg", "a GeoPackage", between(31467, 25832)],
    ["a.dxf", "a DXF drawing", between(31467, 25832)],
  ])("is what transform gives for %s", (name, format, flags) => {
    const point = [3_500_000, 5_600_000, 0];
    const path = layerOf(name, 31467, point);
    const { status, stderr } = cli(["transform", path, "--grid", BETA, ...flags]);
    expect([status, stderr]).toEqual([1, oneLine(`this is ${format}, .*run: ogr2ogr`)]);
    output("sh", ["-c", /run: (.*)/.exec(stderr)[1]]);
    expectPoint(path.replace(/\.\w+$/, "-transformed$&"), ["--grid", BETA, ...between(31467, 25832)], point);
  });
});

describe("a layer", () => {
  const shift = ["--grid", sample("synthetic-shift.gsb"), ...between(23031, 25831)];
  const refusal = (flags, content = `LASF${"\0".repeat(300)}`) =>
    cli(["transform", scratchFile("a.las", content), ...flags]).stderr;

  it("gets an operation from --auto only for its own area", () => {
    const auto = ["--auto", ...between(23031, 25831)];
    expect(refusal(auto)).toEqual(oneLine("add --bbox with the area of the layer"));
    expect(refusal([...auto, "--bbox", "2,57,3,58"])).toContain("run: pdal");
  });

  it("gets no command that would replace a file, or write another than was asked for", () => {
    const existing = scratchFile("b.las", "kept");
    expect(refusal([...shift, "-o", existing])).toEqual(oneLine("b.las: the file exists; add --force"));
    expect(refusal([...shift, "-o", existing, "--force"])).toContain("run: pdal");
    expect(refusal([...shift, "-o", "b.csv"])).toEqual(
      oneLine("b.csv: the input is a GIS layer, so the output must be a layer too"),
    );
  });

  it("gets the command that converts the grid first, where PROJ cannot read it", () => {
    const flags = ["--grid", sample("synthetic-shift.gsa"), ...between(23031, 25831)];
    expect(refusal(flags)).toMatch(/run datumgrid convert \S+gsa (\S+tif), and then run: pdal .*grids=\1/);
  });

  it("is told why GDAL cannot be given a geocentric CRS", () => {
    expect(refusal(between(4936, 25831))).toEqual(oneLine("needs geographic or projected CRSs"));
  });

  it("in KML is named", () => {
    expect(refusal(shift, '<?xml version="1.0"?>\n<kml></kml>')).toContain("this is a KML layer");
  });
});

it("refuses a source projection on the grid's target datum, which would be shifted twice", () => {
  const { stderr } = cli(["proj", sample("synthetic-shift.gsb"), "--source-proj", "EPSG:25831"]);
  expect(stderr).toEqual(oneLine("shifted twice; to transform in reverse, give --input-crs and --output-crs"));
});

it("names a LAS file, and gives PDAL the pipeline that --explain prints", () => {
  const path = scratchFile("a.laz");
  writeFileSync(path, `LASF${"\0".repeat(300)}`);
  const flags = ["--grid", sample("synthetic-shift.gsb"), ...between(23031, 25831), "--shell", "posix"];
  const { stderr } = cli(["transform", path, ...flags, "-o", join(dirname(path), "b.laz")]);
  expect(stderr).toEqual(
    oneLine("this is a LAS point cloud, .*run: pdal translate .*b.laz'? projpipeline .*out_srs=EPSG:25831"),
  );
  expect(stderr).toContain(`coord_op=${cliJson(["transform", ...flags, "--explain"]).pipeline}'`);
  expect(existsSync(join(dirname(path), "b.laz"))).toBe(false);
});

const PDAL = pdal();

it.skipIf(!PDAL).each([
  [25831, 0.001],
  [4258, 1e-8],
])("PDAL takes a LAS file to EPSG:%s as transform does, to the file's scale", (code, scale) => {
  const point = [640_000, 5_785_000, 12];
  const text = scratchFile("a b.txt", `X,Y,Z\n${point}\n`);
  const path = text.replace(/txt$/, "las");
  output(PDAL, ["translate", text, path]);
  const flags = ["--grid", sample("synthetic-shift.gsb"), ...between(23031, code)];
  const [, line] = /run: pdal (.*)/.exec(cli(["transform", path, ...flags]).stderr);
  const env = { ...process.env, PROJ_DATA: join(dirname(PDAL), "../share/proj"), PROJ_NETWORK: "OFF" };
  output("sh", ["-c", `"$0" ${line}`, PDAL], { env });
  const { metadata } = JSON.parse(
    output(PDAL, ["info", "--metadata", path.replace(".las", "-transformed.las")], { env }),
  );
  const [ours] = transformed(flags, [point]);
  for (const [axis, key] of ["minx", "miny", "minz"].entries())
    expect(Math.abs(metadata[key] - ours[axis])).toBeLessThanOrEqual(scale);
  expect(metadata.srs.horizontal).toContain(`"EPSG","${code}"`);
});

it.skipIf(!QGIS_PYTHON)("knows the order of axes of every CRS as GDAL does", { tags: "long" }, async () => {
  const script = `
import json
from osgeo import osr
found = []
for each in osr.GetCRSInfoListFromDatabase("EPSG"):
    if each.type in (osr.OSR_CRS_TYPE_GEOGRAPHIC_2D, osr.OSR_CRS_TYPE_GEOGRAPHIC_3D, osr.OSR_CRS_TYPE_PROJECTED) and not each.deprecated:
        crs = osr.SpatialReference()
        crs.ImportFromEPSG(int(each.code))
        crs.SetAxisMappingStrategy(osr.OAMS_TRADITIONAL_GIS_ORDER)
        found.append([int(each.code), crs.GetDataAxisToSRSAxisMapping()[0] == 2])
print(json.dumps(found))`;
  const [orders, epsg] = [JSON.parse(output(QGIS_PYTHON, ["-c", script])), await loadEpsg()];
  expect(orders.length).toBeGreaterThan(5000);
  expect(orders.filter(([code, northFirst]) => epsg.isNorthFirst(code) !== northFirst)).toEqual([]);
});
