import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { epsgCrs } from "@datumgrid/crs";
import { writeGrid } from "@datumgrid/formats";
import { beforeAll, describe, expect, it } from "vitest";
import { geoidSet } from "../../../test/support/grids.js";
import { asPrinted, cct, gdalBand, gdalinfo, gdalTranslate } from "../../../test/support/peers.js";
import { largest } from "../../../test/support/points.js";
import { data, hasAll, hasPeers, ROOT } from "../../../test/support/references.js";
import { cli, cliJson, oneLine, output, sample, scratch, scratchFile } from "../../../test/support/run.js";

const US_FOOT = 1200 / 3937;
const [COLS, ROWS] = [300, 280];
const UTM = { crs: "EPSG:26913", proj: "+proj=utm +zone=13 +ellps=GRS80", corner: [480_000, 4_420_000], pixel: 90 };
const STATE_PLANE = {
  crs: "EPSG:2232",
  proj: "+proj=lcc +lat_0=37.8333333333333 +lon_0=-105.5 +lat_1=39.75 +lat_2=38.45 +x_0=914401.828803658 +y_0=304800.609601219 +ellps=GRS80 +units=us-ft +vunits=m",
  corner: [3_100_000, 1_740_000],
  pixel: 300,
};
const DEGREES = { crs: "EPSG:4269", proj: "+proj=noop", corner: [-105.2, 39.9], pixel: 0.001 };

/** Hills with some no-data, as GDAL writes them with these flags. */
function makeDem({ crs, corner: [west, north], pixel }, ...flags) {
  const value = (col, row) => ((col + 7 * row) % 97 === 0 ? -9999 : Math.round(1600 + 300 * Math.sin(col / 40) + row));
  const rows = Array.from({ length: ROWS }, (_, row) =>
    Array.from({ length: COLS }, (_, col) => value(col, row)).join(" "),
  );
  const header = `ncols ${COLS}\nnrows ${ROWS}\nxllcorner ${west}\nyllcorner ${north - ROWS * pixel}\ncellsize ${pixel}\nNODATA_value -9999`;
  const text = scratchFile("dem.asc", `${header}\n${rows.join("\n")}\n`);
  return gdalTranslate(text, "dem.tif", "-ot", "Float32", ...(crs ? ["-a_srs", crs] : []), ...flags);
}

let geoid: string;
const GEOID = { west: -106, south: 39, dx: 1 / 60, dy: 1 / 60, cols: 121, rows: 91 };
const saveGeoid = async (geometry) =>
  scratchFile(
    "geoid.tif",
    await writeGrid(
      {
        ...geoidSet(geometry, (x, y) => -16 + 2 * Math.sin(9 * x) + Math.cos(13 * y) + 0.05 * Math.sin(900 * x * y)),
        sourceCrs: epsgCrs(4269),
        targetCrs: { epsg: 5703 },
      },
      { format: "geotiff" },
    ),
  );
beforeAll(async () => {
  geoid = await saveGeoid(GEOID);
});

const dem = (input, ...flags) => cliJson(["dem", input, "-o", scratchFile("new.tif"), "--grid", geoid, ...flags]);

/** The largest difference from PROJ at the centres of the pixels, in metres. `units` are those of the heights before and after. */
function differenceFromProj(input, result, { proj }, { units = [1, 1], sign = -1, grid = geoid } = {}) {
  const [
    {
      geoTransform: [west, dx, , north, , dy],
      bands: [{ scale = 1, offset = 0 }],
    },
  ] = [gdalinfo(input)];
  const [before, after] = [input, result].map((path) => gdalBand(path));
  const pixels = [...before.keys()].filter((i) => i % 11 === 0 && before[i] !== -9999);
  const points = pixels.map((i) => [
    west + ((i % COLS) + 0.5) * dx,
    north + (Math.floor(i / COLS) + 0.5) * dy,
    (offset + scale * before[i]) * units[0],
  ]);
  const pipeline = `+proj=pipeline +step +inv ${proj} +step +proj=vgridshift +grids=${grid} +multiplier=${sign}`;
  expect([...before].map((value) => value === -9999)).toEqual([...after].map((value) => value === -9999));
  return largest(
    cct(pipeline, points).map(([, , z], k) => Math.abs(z - after[pixels[k]] * units[1]) || (z ? 0 : Infinity)),
  );
}

const wktOf = (path) => gdalinfo(path).coordinateSystem.wkt;

describe.skipIf(!hasPeers)("dem", () => {
  it.each([
    ["floats in strips", UTM, []],
    [
      "integers in tiles, with LZW",
      UTM,
      ["-ot", "Int16", "-co", "TILED=YES", "-co", "COMPRESS=LZW", "-co", "PREDICTOR=2"],
    ],
    ["BigTIFF with Deflate", UTM, ["-co", "BIGTIFF=YES", "-co", "COMPRESS=DEFLATE", "-co", "PREDICTOR=3"]],
    ["one big-endian strip of doubles", UTM, ["-ot", "Float64", "-co", "ENDIANNESS=BIG", "-co", `BLOCKYSIZE=${ROWS}`]],
    ["a scale and an offset", UTM, ["-ot", "Int32", "-a_scale", "0.1", "-a_offset", "1500"]],
    ["pixels that are points", UTM, ["-mo", "AREA_OR_POINT=Point"]],
    ["south at the top", UTM, ["-a_ullr", "480000", "4394800", "507000", "4420000"]],
    ["degrees", DEGREES, []],
  ])("agrees with PROJ to 1 mm both ways, on %s", { tags: "long" }, (_, place, flags) => {
    const input = makeDem(place, ...flags);
    const there = dem(input, "--input-crs", "ellipsoidal");
    expect(there).toMatchObject({ uncovered: 0, verticalCrs: "NAVD88 height (EPSG:5703)", warnings: [] });
    expect(differenceFromProj(input, there.output, place)).toBeLessThan(0.001);
    const [old, made] = [input, there.output].map(gdalinfo);
    expect(made.geoTransform).toEqual(old.geoTransform);
    expect(made.bands[0]).toMatchObject({ noDataValue: -9999, type: expect.stringMatching(/^Float/), unit: "metre" });
    expect(made.bands[0].scale ?? 1).toBe(1);
    expect(made.coordinateSystem.wkt).toMatch(/^COMPOUNDCRS\["NAD83.* \+ NAVD88 height".*ID\["EPSG",5703\]/s);

    expect(dem(there.output, "--input-crs", "ellipsoidal").warnings[0].message).toMatch(
      /NAVD88.*treated as ellipsoidal/,
    );

    // The file now says what its heights are, and that sets the direction.
    const back = dem(there.output);
    expect(differenceFromProj(there.output, back.output, place, { sign: 1 })).toBeLessThan(0.001);
    expect(back.change.max).toBeCloseTo(-there.change.min, 4);
    expect(wktOf(back.output)).not.toMatch(/VERTCRS/);
  });

  it("agrees with PROJ in US feet, both ways and to metres", () => {
    const input = makeDem({ ...STATE_PLANE, crs: "EPSG:2232+6360" });
    const up = dem(input, "--output-crs", "ellipsoidal");
    expect(differenceFromProj(input, up.output, STATE_PLANE, { units: [US_FOOT, US_FOOT], sign: 1 })).toBeLessThan(
      0.001,
    );
    expect(gdalinfo(up.output).bands[0].unit).toBe("US survey foot");
    const down = dem(up.output);
    expect(differenceFromProj(up.output, down.output, STATE_PLANE, { units: [US_FOOT, US_FOOT] })).toBeLessThan(0.001);
    expect(wktOf(down.output)).toMatch(/^COMPOUNDCRS.*ID\["EPSG",2232\].*ID\["EPSG",6360\]/s);
    const metres = dem(up.output, "--output-crs", "EPSG:5703");
    expect(differenceFromProj(up.output, metres.output, STATE_PLANE, { units: [US_FOOT, 1] })).toBeLessThan(0.001);
  });

  it("changes only the unit, if that is all that is asked", () => {
    const input = makeDem({ ...UTM, crs: "EPSG:26913+5703" });
    const { output: path } = cliJson(["dem", input, "-o", scratchFile("a.tif"), "--output-crs", "EPSG:6360"]);
    expect(gdalBand(path)[1] * US_FOOT).toBeCloseTo(gdalBand(input)[1], 3);
  });

  it("keeps a projection that has no code, and takes one for a file without any", () => {
    const custom = { ...UTM, proj: "+proj=tmerc +lon_0=-105.1 +k=1.0002 +x_0=500000 +datum=NAD83" };
    const input = makeDem({ ...custom, crs: custom.proj });
    const result = dem(input).output;
    expect(differenceFromProj(input, result, custom)).toBeLessThan(0.001);
    expect(wktOf(result)).toMatch(/^COMPOUNDCRS.*-105\.1,.*NAVD88/s);
    const bare = makeDem({ ...UTM, crs: undefined });
    expect(wktOf(dem(bare, "--input-crs", UTM.crs).output)).toMatch(/^COMPOUNDCRS.*26913.*5703/s);
  });

  it("names the heights in Esri's definition too", () => {
    const input = makeDem({ ...STATE_PLANE, crs: "ESRI:102654" }, "-co", "GEOTIFF_KEYS_FLAVOR=ESRI_PE");
    expect(wktOf(dem(input, "--height-unit", "us-foot").output)).toMatch(/^COMPOUNDCRS.*VERTCRS\["NAVD88/s);
  });

  it("does not apply a geoid that names no CRS twice", async () => {
    const bare = scratchFile(
      "bare.gtx",
      await writeGrid(
        geoidSet(GEOID, () => 40),
        { format: "gtx" },
      ),
    );
    const through = (input) => cliJson(["dem", input, "-o", scratchFile("a.tif"), "--grid", bare]);
    const once = through(makeDem(UTM));
    expect([once.change.max, through(once.output).change.max]).toEqual([expect.closeTo(-40), expect.closeTo(40)]);
  });

  it.each([
    "STEP",
    `+proj=pipeline +step +inv ${UTM.proj} +step STEP +step ${UTM.proj}`,
    "+proj=pipeline +step +proj=axisswap +order=2,1 +step +proj=unitconvert +xy_in=deg +xy_out=rad +step STEP +step +proj=unitconvert +xy_in=rad +xy_out=deg +step +proj=axisswap +order=2,1",
  ])("takes the PROJ pipeline %s", (pipeline) => {
    const input = makeDem(UTM);
    const flags = [
      "--pipeline",
      pipeline.replace("STEP", `+proj=vgridshift +grids=${geoid}`),
      "--output-crs",
      "EPSG:5703",
    ];
    const result = cliJson(["dem", input, "-o", scratchFile("a.tif"), ...flags]).output;
    expect(differenceFromProj(input, result, UTM)).toBeLessThan(0.001);
    expect(wktOf(result)).toMatch(/NAVD88/);
  });

  it("makes no-data of the pixels outside the grid, with exit 3", async () => {
    const [half, path] = [await saveGeoid({ ...GEOID, cols: 55 }), scratchFile("a.tif")];
    const { status, stdout } = cli(["dem", makeDem(DEGREES), "-o", path, "--grid", half, "--json"]);
    const { changed, uncovered } = JSON.parse(stdout);
    expect([status, Math.round(uncovered / changed)]).toEqual([3, 2]);
    expect([...gdalBand(path).subarray(98, 102)].map((value) => value === -9999)).toEqual([false, false, true, true]);
  });

  it("takes a no-data value that the file does not declare, and keeps a height apart from it", () => {
    const input = makeDem(UTM, "-a_nodata", "none");
    expect(differenceFromProj(input, dem(input, "--dem-nodata", "-9999").output, UTM)).toBeLessThan(0.001);
  });

  it.each([
    ["no height would change", { ...UTM, crs: "EPSG:26913+5703" }, [], () => ["--output-crs", "EPSG:5703"]],
    ["no height would change", UTM, [], () => ["--then", geoid, "--then-inverse", geoid]],
    ["cover none of the pixels", { ...UTM, corner: [480_000, 4_000_000] }, [], () => ["--grid", geoid]],
    ["does not state the unit of its heights; .* --height-unit us-foot", STATE_PLANE, [], () => ["--grid", geoid]],
    ["have the value -9999, .* add --dem-nodata -9999", UTM, ["-a_nodata", "none"], () => ["--grid", geoid]],
    ["have the value -9999, ", UTM, ["-a_nodata", "none", "-ot", "Int16", "-a_scale", "0.01"], () => ["--grid", geoid]],
    [
      "give --input-crs EPSG:6360, or",
      { ...UTM, crs: "EPSG:26913+6360" },
      [],
      () => ["--grid", geoid, "--input-crs", "EPSG:5703"],
    ],
    ["the file has 2 bands", UTM, ["-b", "1", "-b", "1"], () => ["--grid", geoid]],
    ["names no CRS; give the CRS with --input-crs", { ...UTM, crs: undefined }, [], () => ["--grid", geoid]],
    ["the pixels are in NAD83 / UTM zone 13N", UTM, [], () => ["--grid", geoid, "--input-crs", "EPSG:26914"]],
  ])("is refused, and writes nothing: %s", (message, place, making, flags) => {
    const path = scratchFile("a.tif");
    const { status, stderr } = cli(["dem", makeDem(place, ...making), "-o", path, ...flags()]);
    expect([status, stderr.replace(/^datumgrid: warning.*\n/gm, ""), existsSync(path)]).toEqual([
      1,
      oneLine(message),
      false,
    ]);
  });

  it("refuses to move pixels, with a line for gdalwarp that does it", () => {
    const cwd = scratch();
    const refused = (input, ...flags) =>
      /run: (gdalwarp .*)\n$/.exec(cli(["dem", input, "-o", "a.tif", ...flags], { cwd }).stderr)[1];
    output("sh", ["-c", refused(makeDem(UTM), "--grid", geoid, "--output-crs", "EPSG:2232+6360")], { cwd });
    expect(wktOf(join(cwd, "moved.tif"))).toMatch(/ID\["EPSG",2232\]/);

    const dutch = makeDem({ crs: "EPSG:4230", corner: [5, 52.5], pixel: 0.0001 });
    const shift = ["--grid", sample("synthetic-shift.gsb")];
    output("sh", ["-c", `${refused(dutch, ...shift, "--output-crs", "EPSG:4258")} -overwrite`], { cwd });
    const [[west]] = asPrinted(cliJson(["proj", shift[1]]).cct, [[5, 52.5]]);
    expect(gdalinfo(join(cwd, "moved.tif")).geoTransform[0]).toBeCloseTo(west, 4);
  });

  it("is the same from the library", async () => {
    const { readGridFile, transformDem } = await import(join(ROOT, "dist/node.js"));
    const [input, path] = [makeDem(UTM), scratchFile("a.tif")];
    const result = await transformDem(input, path, { grids: [await readGridFile(geoid)], inputCrs: "ellipsoidal" });
    const report = dem(input);
    expect(report).toMatchObject(result);
    expect(readFileSync(path).equals(readFileSync(report.output))).toBe(true);
  });
});

it.skipIf(!hasAll)("dem looks a geoid up through a shift, and leaves the pixels on their own datum", () => {
  const place = { crs: "EPSG:28992", corner: [120_000, 480_000], pixel: 100 };
  const [input, shift, grid] = [makeDem(place), data("nl/rdtrans2018.gsb"), data("nl/nl_nsgi_nlgeo2018.tif")];
  const flags = ["--grid", shift, "--grid", grid, "--input-crs", "EPSG:5709", "--output-crs", "ellipsoidal"];
  const result = cliJson(["dem", input, "-o", scratchFile("a.tif"), ...flags]).output;
  const rd =
    "+proj=sterea +lat_0=52.1561605555556 +lon_0=5.38763888888889 +k=0.9999079 +x_0=155000 +y_0=463000 +ellps=bessel";
  const proj = `${rd} +step +proj=hgridshift +grids=${shift}`;
  expect(differenceFromProj(input, result, { proj }, { sign: 1, grid })).toBeLessThan(0.001);
});
