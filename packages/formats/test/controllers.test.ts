// The formats of vendors and agencies: read from files laid out by hand, and written for GDAL to read.
import { readFileSync } from "node:fs";
import { readGrid, readGridInfo, writeGrid } from "@datumgrid/formats";
import { createSampler } from "@datumgrid/interp";
import { describe, expect, it } from "vitest";
import * as files from "../../../test/support/controller-files.js";
import {
  eastShift,
  expectFailure,
  expectValues,
  GEOMETRY,
  geoidSet,
  height,
  makeGrid,
  makeSet,
  northShift,
  readText,
  shiftSet,
  warningsOf,
  writeText,
} from "../../../test/support/grids.js";
import { gdal38Nodes, parseNodes } from "../../../test/support/newer-peers.js";
import { cct, gdalTranslate } from "../../../test/support/peers.js";
import { data, hasAll, hasData, hasNetcdf, hasPeers } from "../../../test/support/references.js";
import { cli, convert, oneLine, output, scratchFile } from "../../../test/support/run.js";
import { holed } from "../../../test/support/vendor-files.js";

const whole = (x, y) => (Number.isNaN(holed(x, y)) ? height(x, y) : holed(x, y));
const gdalNodes = (path, band = 1) =>
  parseNodes(
    readFileSync(
      gdalTranslate(path, "a.xyz", "-of", "XYZ", "-b", String(band), "-co", "SIGNIFICANT_DIGITS=12"),
      "utf8",
    ),
  );
const saved = async (set) => scratchFile("in.tif", await writeGrid(set, { format: "geotiff" }));

describe("a geoid laid out by its description", () => {
  it.each([
    ["trimble-ggf", files.ggf(), holed],
    ["trimble-ggf", files.ggf({ order: 1, blank: 9999 }), holed],
    ["leica-gem", files.gem(), holed],
    ["gravsoft-bin", files.gravsoftBin(), holed],
    ["gravsoft-bin", files.gravsoftBin(false), holed],
    ["carlson-gsf", files.carlson(), whole],
    ["noaa-asc", files.noaaAsc(), whole],
    ["noaa-asc", files.noaaAsc(""), whole],
    ["ign-spain", files.spain(), whole],
    ["esri-ascii", files.esri(), holed],
    ["ausgeoid-dat", files.ausgeoid(), holed],
    ["icgem-gdf", files.icgem(), holed],
    ["netcdf", files.netcdf3(), holed],
  ])("is known as %s without its name, and is read whole and in part (%#)", async (format, bytes, at) => {
    expect(await readGridInfo(bytes)).toMatchObject({ format, kind: "vertical", grids: [GEOMETRY] });
    for (const bbox of [undefined, { west: 4.6, south: 52.3, east: 5.9, north: 52.6 }])
      expectValues((await readGrid(bytes, { bbox })).grids[0], "geoid_undulation", at, 1e-4);
  });

  it.each([
    ["pgm", files.pgm(), 0.002],
    ["nga", files.egm2008(), 1e-5],
    ["nga", files.egm2008(true), 1e-5],
    ["nga", files.egm96Grd(), 1e-5],
  ])("circles the globe as %s (%#)", async (format, bytes, tolerance) => {
    expect((await readGridInfo(bytes)).format).toBe(format);
    const set = await readGrid(bytes);
    expectValues(set.grids[0], "geoid_undulation", (x, y) => height(x % 360, y), tolerance);
    expect(createSampler(set).samplePoint([-15, 30])[0]).toBeCloseTo((height(330, 30) + height(0, 30)) / 2, 2);
  });

  it("has GGF's unit, method and blanks only where its flags say so", async () => {
    const set = await readGrid(files.ggf({ flags: 0x80, unit: 1, interpolation: 8, factor: 1000 }));
    expect([set.method, set.grids[0].bands[0].unit, set.grids[0].bands[0].values.includes(NaN)]).toEqual([
      "biquadratic",
      "millimetre",
      false,
    ]);
  });

  it.each([{ flags: 0x02 }, { flags: 0x20 }, { flags: 0x40 }, { unit: 16 }, { type: 2 }])(
    "is refused as GGF with %o",
    (layout) => expectFailure(readGrid(files.ggf(layout)), "unsupported", /which is not read/),
  );

  it("is refused as Gravsoft's binary with two values a node", () =>
    expectFailure(
      readGrid(Buffer.concat([files.gravsoftBin(), files.gravsoftBin().subarray(64)])),
      "unsupported",
      /several values/,
    ));

  it("has Carlson's rounded bounds put back, across Greenwich too", async () => {
    const lines = (...header) => `${header.join("\n")}\n${"-30.5\n".repeat(111 * 111)}`;
    const { grids } = await readText(lines("34.5000", "277.0500", "36.3333", "278.8833", "110.0", "110.0"));
    expect(grids[0]).toMatchObject({ west: -82.95, south: 34.5, dx: 1 / 60, dy: 1 / 60 });
    const across = await readText(lines("34.5000", "359.1667", "36.3333", "1.0000", "110", "110"));
    expect(across.grids[0].west).toBeCloseTo(-5 / 6, 11);
  });
});

describe("a grid in several files", () => {
  const pair = files.nadconPair();
  const nadcon5 = (part) => `nadcon5.nad83_2007.nad83_2011.conus.${part}.trn.20160901.b`;
  const parts = {
    [nadcon5("lat")]: files.noaaB(northShift),
    [nadcon5("lon")]: files.noaaB(eastShift, true),
    [nadcon5("eht")]: files.noaaB(height),
  };

  it.each([...Object.keys(pair).map((name) => [name, pair]), ...Object.keys(parts).map((name) => [name, parts])])(
    "opens from %s",
    async (name, all) => {
      const others = Object.keys(all).flatMap((other) => (other === name ? [] : { name: other, input: all[other] }));
      for (const set of [
        await readGrid(all[name], { name, with: others }),
        await readGrid(files.zip(all)),
        await readGrid(files.zip(all), { member: name }),
      ]) {
        expectValues(set.grids[0], "latitude_offset", northShift);
        expectValues(set.grids[0], "longitude_offset", eastShift);
        expect(set.kind).toBe(all === pair ? "horizontal" : "geographic3d");
      }
    },
  );

  it("names the file that is missing, and warns of missing heights", async () => {
    await expectFailure(readGrid(pair["a.las"], { name: "A.LAS" }), "missing-data", /longitude are in A.LOS/);
    await expectFailure(readGrid(pair["a.las"]), "ambiguous", /only the extension/);
    const flat = files.zip(Object.fromEntries(Object.entries(parts).slice(0, 2)));
    expect(await warningsOf((listeners) => readGrid(flat, listeners))).toMatch(/eht.* so heights do not change/);
  });

  it("is VERTCON's offset in millimetres if it says so", async () => {
    const { grids } = await readGrid(files.vertcon());
    expect(grids[0].bands).toMatchObject([{ role: "vertical_offset", unit: "millimetre" }]);
    expectValues(grids[0], "vertical_offset", holed, 1e-5);
  });
});

it("reads the Lite edition of OSTN15, which has no headings", async () => {
  const set = await readGrid(files.ostnLite());
  expect(
    createSampler(set)
      .samplePoint([30_000, 12_000])
      .map((value) => Number(value.toFixed(6))),
  ).toEqual([91.5, -79.4, 53.9, 1]);
});

it.skipIf(!hasPeers)("reads a .gvb as GDAL does", async () => {
  const path = scratchFile("a.gvb", files.gvb());
  const set = await readGrid(readFileSync(path));
  const info = output("gdalinfo", [path]);
  expect([set.kind, set.sourceCrs.epsg]).toEqual(["velocity", 4617]);
  for (const [i, name] of ["East", "North", "Up"].entries()) {
    expect(info).toMatch(new RegExp(`Band ${i + 1} .*\\s+Description = ${name} velocity`));
    for (const [x, y, value] of gdalNodes(path, i + 1))
      expect(createSampler(set).samplePoint([x, y])[i]).toBeCloseTo(value, 5);
  }
});

describe("a geoid that we write", () => {
  const WESTERN = { ...GEOMETRY, west: -1.5, dx: 0.25 };
  const rough = (x, y) => (x === -1 && y === 52.25 ? NaN : Math.round(height(x, y) * 1e4) / 1e4);
  const blanks = ["trimble-ggf", "byn", "gsi-asc", "esri-ascii"];

  it.each([...blanks, "carlson-gsf", "noaa-bin", "noaa-asc"])(
    "as %s reads back, with its blanks kept or filled with a word",
    async (format) => {
      const set = geoidSet(WESTERN, rough);
      const bytes = await writeGrid(set, { format });
      const back = await readGrid(bytes);
      expect([(await readGridInfo(bytes)).format, back.grids[0]]).toMatchObject([format, WESTERN]);
      expect(createSampler(back).samplePoint([-0.4, 52.6])[0]).toBeCloseTo(height(-0.4, 52.6), 3);
      const filled = /filled 1 no-data node/.test(
        await warningsOf((listeners) => writeGrid(set, { format, ...listeners })),
      );
      expect([back.grids[0].bands[0].values.includes(NaN), filled]).toEqual([
        blanks.includes(format),
        !blanks.includes(format),
      ]);
    },
  );

  it.skipIf(!hasPeers).each([
    ["a.asc", WESTERN],
    ["a.asc", GEOMETRY],
    ["a.byn", WESTERN],
    ["a.bin", WESTERN],
  ])("as %s is read rightly by both GDALs (%#)", async (name, geometry) => {
    const path = convert(await saved(geoidSet(geometry)), name);
    // GDAL gives BYN's integers, and its factor as a scale.
    const scale = name === "a.byn" ? 1e-4 : 1;
    for (const nodes of [gdalNodes(path), await gdal38Nodes(path)]) {
      expect(nodes).toHaveLength(35);
      for (const [x, y, value] of nodes) expect(value * scale).toBeCloseTo(height(x > 180 ? x - 360 : x, y), 3);
    }
  });

  it("has Carlson's and NOAA's layouts", async () => {
    const lines = async (format) =>
      (await writeText(geoidSet(WESTERN), { format }))
        .split(/\r?\n/)
        .map((line) => line.trim().split(/ +/).map(Number));
    expect((await lines("carlson-gsf")).slice(0, 8).flat()).toEqual([52, 358.5, 53, 360, 6, 4, 51.988281, 51.990234]);
    expect((await lines("noaa-asc"))[0]).toEqual([52, 358.5, 0.25, 0.25, 5, 7, 1]);
  });

  it.skipIf(!hasData).each(["GeodPT08.GGF", "lv14.ggf"])("equals Trimble's own %s", async (name) => {
    const real = readFileSync(data(`vendor/trimble-ggf/${name}`));
    const ours = Buffer.from(await writeGrid(await readGrid(real), { format: "trimble-ggf" }));
    // But for the last bits of the bounds, and the flag that the Latvian file lacks.
    for (let at = 48; at < 96; at += 8) expect(ours.readDoubleLE(at)).toBeCloseTo(real.readDoubleLE(at), 12);
    ours[138] &= real[138];
    expect([
      ours.subarray(0, 48).equals(real.subarray(0, 48)),
      ours.subarray(96, -16).equals(real.subarray(96, -16)),
    ]).toEqual([true, true]);
  });

  it("is refused as BYN off whole seconds", () =>
    expectFailure(
      writeGrid(geoidSet({ ...GEOMETRY, west: 4.00014 }), { format: "byn" }),
      "incompatible",
      /whole arc-seconds/,
    ));

  it.skipIf(!hasPeers)("is NTv2 only on request", async () => {
    const input = await saved(geoidSet(GEOMETRY, holed));
    expect(cli(["convert", input, scratchFile("a.gsb")])).toMatchObject({ status: 1, stderr: oneLine("--ausgeoid") });
    const path = convert(input, "a.gsb", "--ausgeoid");
    for (const [x, y, value] of gdalNodes(path)) expect(value).toBeCloseTo(holed(x, y) || -999, 4);
    expectValues((await readGrid(readFileSync(path))).grids[0], "geoid_undulation", holed, 1e-5);
  });
});

describe.skipIf(!hasPeers)("what GDAL reads of ours", () => {
  it.each([7, 30])("NADCON with %i columns", async (cols) => {
    const path = convert(await saved(shiftSet({ ...GEOMETRY, west: -100, cols })), "a.las");
    const [north, west] = [path, path.replace(/las$/, "los")].map((each) =>
      gdalNodes(each).filter(([x]) => x < -100 + cols / 2),
    );
    expect(north).toHaveLength(5 * cols);
    for (const [x, y, value] of north) expect(value).toBeCloseTo(northShift(x, y), 5);
    for (const [x, y, value] of west) expect(-value).toBeCloseTo(eastShift(x, y), 5);
  });

  it.each([4258, 4277, 2056, 28992, 27700, 2154, 3035, 2263, 5514, 3031, 3375, 5070, 27572, 3395, 2046])(
    "the .prj for EPSG:%i",
    async (code) => {
      const grid = makeGrid("a", { ...GEOMETRY, dx: 0.25 }, { "geoid_undulation metre": height });
      const flat = ![4258, 4277].includes(code);
      const path = convert(
        await saved(
          makeSet("vertical", [grid], { axes: flat ? "projected" : "geographic", sourceCrs: { epsg: code } }),
        ),
        "a.asc",
      );
      // Without its codes, so that only the definition counts.
      const bare = scratchFile(
        "a.prj",
        readFileSync(path.replace(/asc$/, "prj"), "utf8").replace(/,AUTHORITY\[.*?\]/g, ""),
      );
      const [ours, own, whole] = [bare, `EPSG:${code}`, path].map((crs) =>
        output("gdalsrsinfo", ["-o", "proj4", crs])
          .trim()
          .replace(/ \+(?:towgs84=\S+|no_defs)/g, ""),
      );
      const [[lon, lat]] = flat
        ? cct(own, [[code === 5514 ? -7e5 : 2e5, code === 5514 ? -1e6 : 4e5]], { inverse: true })
        : [[]];
      for (const crs of flat ? [ours, whole] : [])
        for (const k of [0, 1]) expect(cct(crs, [[lon, lat]])[0][k]).toBeCloseTo(cct(own, [[lon, lat]])[0][k], 3);
      expect(JSON.parse(cli(["info", path, "--json"]).stdout)[0].sourceCrs.epsg).toBe(code);
      expect(ours.includes("longlat")).toBe(!flat);
    },
  );
});

describe.skipIf(!hasAll)("what GDAL writes", () => {
  it.each([
    ["a.asc", "-of AAIGrid"],
    ["a.nc", "-co FORMAT=NC"],
    ["a.nc", "-co FORMAT=NC2 -co WRITE_BOTTOMUP=NO"],
    ["a.nc", "-co FORMAT=NC4 -co COMPRESS=DEFLATE"],
    ["a.nc", "-co FORMAT=NC4C -ot Int32 -scale 0 1 0 100000 -a_scale 0.00001"],
  ])("is read as %s with %s", async (name, flags) => {
    for (const source of [
      data("nl/nl_nsgi_nlgeo2018.tif"),
      gdalTranslate(
        data("nl/nl_nsgi_nlgeo2018.tif"),
        "p.tif",
        "-a_srs",
        "EPSG:28992",
        "-a_ullr",
        "0",
        "481000",
        "301000",
        "0",
      ),
    ]) {
      const path = gdalTranslate(source, name, ...flags.split(" "));
      const [ours, original] = [path, source].map(
        (each) => JSON.parse(cli(["info", each, "--stats", "--json", "--kind", "vertical"]).stdout)[0],
      );
      const { status, stdout } = cli(["diff", source, path, "--kind", "vertical", "--tolerance", "0.00002"]);
      expect([status, ours.axes, ours.sourceCrs.name, ours.grids[0].cols], stdout).toEqual([
        0,
        original.axes,
        original.sourceCrs.name,
        301,
      ]);
    }
  });
});

it.skipIf(!hasNetcdf).each([
  ["classic", "byte", "z:_FillValue = -128b;", "-128, -5", -5],
  ["classic", "byte", 'z:_FillValue = -1b; z:_Unsigned = "true";', "-1, -5", 251],
  ["classic", "short", 'z:_FillValue = -1s; z:_Unsigned = "true"; z:scale_factor = 0.001f;', "-1, -20536", 45],
  ["nc4", "ushort", "", "_, 7", 7],
])("reads netCDF as %s %s with %s, across the antimeridian", async (kind, type, attributes, row, value) => {
  const text = `netcdf a { dimensions: lon = 2; lat = 2; variables: float lon(lon); float lat(lat); ${type} z(lat, lon); ${attributes}
    data: lon = 179.5, -179.5; lat = 1, 2; z = ${row}, ${row}; }`;
  const path = scratchFile("a.nc");
  output("ncgen", ["-k", kind, "-o", path, scratchFile("a.cdl", text)]);
  const [grid] = (await readGrid(readFileSync(path))).grids;
  expect(grid).toMatchObject({ west: 179.5, dx: 1 });
  expectValues(grid, "value", (x) => (x < 180 ? NaN : value), 1e-9);
});

it("blanks Esri's least float, however it is rounded, and OSTN15's nodes outside", async () => {
  const { grids } = await readText(
    "ncols 2\nnrows 1\nxllcenter 1\nyllcenter 1\ncellsize 1\nnodata_value -3.40282e+38\n-3.4028235e+38 2\n",
  );
  expect([...grids[0].bands[0].values]).toEqual([NaN, 2]);
  const outside = await readText(files.ostnLite().toString().replace("55.000,1", "55.000,16"));
  expect(createSampler(outside).samplePoint([30_000, 12_000])).toBeUndefined();
});

it("says that a grid is in feet, and never adds metres to them", async () => {
  const grid = makeGrid(
    "a",
    { ...GEOMETRY, west: 1e6, south: 2e5 },
    { "easting_offset metre": () => 1, "northing_offset metre": () => 2 },
  );
  const path = await saved(
    makeSet("horizontal", [grid], { axes: "projected", sourceCrs: { epsg: 2263 }, targetCrs: { epsg: 6539 } }),
  );
  expect(cli(["transform", "--grid", path], { input: "1000001 200000.5\n" })).toMatchObject({
    status: 1,
    stderr: oneLine("in metres"),
  });
  expect(cli(["info", path]).stdout).toContain("projected (US survey foot)");
});
