import { readFileSync } from "node:fs";
import { readGrid, readGridInfo, writeGrid } from "@datumgrid/formats";
import { diffGrids } from "@datumgrid/inspect";
import { createTransformer } from "@datumgrid/pipeline";
import { describe, expect, it } from "vitest";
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
  warningsOf,
  writeText,
} from "../../../test/support/grids.js";
import { gdalBand, gdalinfo, gdalTranslate, hgridshift } from "../../../test/support/peers.js";
import { data, hasAll, hasData, hasPeers } from "../../../test/support/references.js";
import { scratchFile } from "../../../test/support/run.js";
import * as vendor from "../../../test/support/vendor-files.js";

const { holed } = vendor;
const close = (geometry) =>
  Object.fromEntries(Object.entries(geometry).map(([key, value]) => [key, expect.closeTo(value, 11)]));
const readData = (name) => readGrid(readFileSync(data(name)), { name });
const WINDOW = { west: 4.5, south: 52.25, east: 6, north: 52.5 };

describe("read by content alone, whole and in part", () => {
  it.each([
    ...[1, 2, 3, 4].map((order) => ["ign-mnt", vendor.mnt(order), holed]),
    ["ign-mnt", vendor.mnt(2, { coordinates: 1, precision: 0, offset: 50 }), holed],
    ["gsi-asc", vendor.gsiAsc(), holed],
    ["isg", vendor.isg1(), holed],
    ["isg", vendor.isgSparse(), holed],
    ["surfer", vendor.dsaa(), holed],
    ["byn", vendor.byn(), holed],
    ["byn", vendor.byn({ littleData: true }), holed],
    ["byn", vendor.byn({ littleHeader: false }), holed],
    ["byn", vendor.byn({ size: 2 }), (x, y) => Math.round(holed(x, y) * 500) / 500],
    ["noaa-bin", vendor.noaaBin(true), height],
    ["noaa-bin", vendor.noaaBin(false), height],
  ])("%s %#", async (format, bytes, at) => {
    const options = format === "surfer" ? { kind: "vertical" } : {};
    expect(await readGridInfo(bytes, options)).toMatchObject({ format, kind: "vertical", grids: [close(GEOMETRY)] });
    for (const bbox of [undefined, WINDOW]) {
      expectValues((await readGrid(bytes, { ...options, bbox })).grids[0], "geoid_undulation", at, 1e-9);
    }
  });

  it.each([
    ["ctable2", vendor.ctable2(), Math.PI / 648000],
    ["ntv1", vendor.ntv1(), 1],
  ])("%s", async (format, bytes, unit) => {
    expect(await readGridInfo(bytes)).toMatchObject({ format, kind: "horizontal", grids: [GEOMETRY] });
    for (const bbox of [undefined, WINDOW]) {
      const [grid] = (await readGrid(bytes, { bbox })).grids;
      expectValues(grid, "latitude_offset", (x, y) => northShift(x, y) * unit, 1e-6 * unit);
      expectValues(grid, "longitude_offset", (x, y) => eastShift(x, y) * unit, 1e-6 * unit);
    }
  });
});

it("takes BYN's scaled bounds in thousandths of a second, and only a geoid for a geoid", async () => {
  expect((await readGridInfo(vendor.byn({ scale: 1 }))).grids).toMatchObject([
    close({ ...GEOMETRY, dx: 0.005, dy: 0.0025 }),
  ]);
  expect(await Promise.all([2, 4].map(async (type) => (await readGridInfo(vendor.byn({ type }))).kind))).toEqual([
    "generic",
    "generic",
  ]);
});

it("does not move Japan's north edge by a printed step", async () => {
  const text = `20.00000 120.00000 0.016667 0.025000 1801 2 1 ver2.2\n${"30.0000 999.0000\n".repeat(1801)}`;
  const { grids, sourceCrs } = await readText(text, { name: "gsigeo2011_ver2_2.asc" });
  expect([grids[0].south + 1800 * grids[0].dy, sourceCrs.name]).toEqual([50, "JGD2011"]);
});

it("brings NOAA's longitudes into the western hemisphere", async () => {
  expect((await readGridInfo(vendor.noaaBin(true, 260))).grids[0].west).toBe(-96);
});

it("keeps an .mnt's Latin-1 title and its precision codes", async () => {
  const { metadata, grids } = await readGrid(vendor.mnt());
  expect([metadata.description, grids[0].bands[1].values[0]]).toEqual(["Géoïde synthétique", 2]);
});

it("reads Gravsoft in UTM, and says that it takes the values for a geoid", async () => {
  const text = "6100000 6101000 500000 502000 1000 1000\n1 32\n1 2 3\n4 5 9999.99\n";
  const { axes, grids } = await readText(text);
  expect([axes, [...grids[0].bands[0].values]]).toEqual(["projected", [4, 5, NaN, 1, 2, 3]]);
  expect(await warningsOf((listeners) => readText(text, listeners))).toMatch(/^assumed: .*assuming a geoid/);
  expect(await warningsOf((listeners) => readText(text, { ...listeners, kind: "vertical" }))).toBe("");
});

it("does not take a table of many columns for a header", async () => {
  for (const more of ["1 2 0.5 0.5", "1 1 2 2 1 7", "1 2 0.5 0.5 2 0 1 0 0"]) {
    const text = ["4 52", "5 53", "5 52", "4 53"].map((position) => `${position} ${more}\n`).join("");
    expect((await readGridInfo(Buffer.from(text))).format).toBe("xyz");
  }
});

it.each([
  ["six values a row", "54 55 8 13 1 1\n54 2 3 4 5 6\n7 8 9 10 11 12\n", [7, 8]],
  ["many comments", `${"# note\n".repeat(150)}54 55 8 9 1 1\n1 2\n7 8\n`, [7, 8]],
  ["decimal commas, one alone on its line", "54 55 8 10 1 1\n1,5 2,5\n3,5\n7,5 8,5\n9,5\n", [7.5, 8.5]],
  ["its zone beside its label", "6100000 6101000 500000 501000 1000 1000 1 32\n1 2\n7 8\n", [7, 8]],
  [
    "decimal commas beside a description with points",
    "8 9 54 55 1 1 2 0 1 0 40,5 Geoide v2.1.\n1 2\n7 8\n",
    [47.5, 48.5],
  ],
])("reads a header and values with %s", async (_, text, first) => {
  expect([
    ...(await readText(text, { name: text.includes("6100000") ? "a.gri" : "a" })).grids[0].bands[0].values.subarray(
      0,
      2,
    ),
  ]).toEqual(first);
});

it("refuses an .mnt whose lines have been sorted, and a label that is broken up", async () => {
  const [header, ...lines] = vendor.mnt(2, { coordinates: 1 }).toString("latin1").trim().split("\r\n");
  await expectFailure(readText([header, ...lines.sort()].join("\n")), "malformed", /line 2: 52 is not a coordinate/);
  await expectFailure(
    readText("54 55\n8 13\n1 1\n1 2 3 4 5 6\n7 8 9 10 11 12\n", { format: "gravsoft" }),
    "malformed",
    /^line 1: .*on one line/,
  );
});

it("doubts a usual no-data value that a geoid's header does not declare", async () => {
  for (const text of [
    vendor.isg1().toString().replace("nodata = -9999.0000", "nodata = ---"),
    vendor.gsiAsc().toString().replace("999.0000", "-9999.0000"),
  ]) {
    expect(await warningsOf((on) => readText(text, on))).toMatch(/add `noData: -9999`/);
  }
});

describe.each(["isg", "gravsoft"])("writing %s", (format) => {
  it("keeps awkward steps, blanks and more than four decimals", async () => {
    const geometry = { west: -61.3, south: 14 + 1 / 3, dx: 1 / 60, dy: 1 / 2400, cols: 19, rows: 4 };
    const at = (x, y) => (x > -61.01 ? NaN : Math.fround(Math.sin(40 * x + 900 * y)));
    const { grids } = await readGrid(await writeGrid(geoidSet(geometry, at), { format }));
    expect(grids).toMatchObject([close(geometry)]);
    expectValues({ ...grids[0], ...geometry }, "geoid_undulation", at, 5.1e-7);
  });

  it("refuses a value that would come back as no data", () =>
    expectFailure(
      writeGrid(
        geoidSet(GEOMETRY, () => -9999),
        { format },
      ),
      "incompatible",
      /`noData`/,
    ));
});

it("writes Gravsoft from the north", async () => {
  const text = await writeText(
    geoidSet({ ...GEOMETRY, cols: 2, rows: 2 }, (x, y) => y + x / 100),
    { format: "gravsoft" },
  );
  expect(text.split(/\s+/).join(" ")).toBe(
    "52.000000 52.250000 4.000000 4.500000 0.250000 0.500000 52.2900 52.2950 52.0400 52.0450 ",
  );
});

it("writes no offsets as ISG, and no format that is only read", async () => {
  const offsets = makeSet("vertical", [makeGrid("a", GEOMETRY, { "vertical_offset metre": height })]);
  await expectFailure(writeGrid(offsets, { format: "isg" }), "incompatible", /these offsets are added/);
  await expectFailure(writeGrid(geoidSet(), { name: "a.gem" }), "unsupported", /read but not written/);
});

/** Compares our reading of a file with GDAL's: the place of the nodes, and each value times `scale`. */
async function expectAsGdal(path, scale = 1, options = {}) {
  const [grid] = (await readGrid(readFileSync(path), options)).grids;
  const { size, geoTransform, bands } = gdalinfo(path);
  const [left, dx, , top, , down] = geoTransform;
  expect(grid).toMatchObject(
    close({ cols: size[0], rows: size[1], dx, dy: -down, west: left + dx / 2, south: top + (size[1] - 0.5) * down }),
  );
  const theirs = gdalBand(path);
  const at = (x, y) => {
    const value = theirs[Math.floor((y - top) / down) * size[0] + Math.floor((x - left) / dx)];
    return value === bands[0].noDataValue ? NaN : value * scale;
  };
  expectValues(grid, grid.bands[0].role, at, 4e-6);
}

describe.skipIf(!hasPeers)("GDAL agrees", () => {
  it("on the ISG that we write", async () => {
    const set = { ...geoidSet(GEOMETRY, holed), metadata: { description: "Long. ".repeat(100) } };
    const path = scratchFile("a.isg", await writeGrid(set, { format: "isg" }));
    await expectAsGdal(path);
    expect(gdalBand(path)[0]).toBeCloseTo(holed(4, 53), 4);
  });

  it.each([
    ["a.isg", vendor.isg1().subarray(17), 1],
    ["a.bin", vendor.noaaBin(true), 1],
    ["b.bin", vendor.noaaBin(false), 1],
    ["a.byn", vendor.byn(), 0.001],
    ["b.byn", vendor.byn({ size: 2, littleData: true }), 0.002],
  ])("on %s", (name, bytes, scale) => expectAsGdal(scratchFile(name, bytes), scale));

  it("on the BYN that it writes, which has no factor", async () => {
    const gtx = scratchFile("a.gtx", await writeGrid(geoidSet(), { format: "gtx" }));
    const path = gdalTranslate(
      gtx,
      "a.byn",
      "-of",
      "BYN",
      "-ot",
      "Int32",
      "-scale",
      "0",
      "1",
      "0",
      "1000",
      "-a_nodata",
      "none",
    );
    const set = await readGrid(readFileSync(path), { unit: "millimetre" });
    expect(diffGrids(geoidSet(), set).max).toBeLessThan(0.00051);
    expect(await warningsOf((listeners) => readGrid(readFileSync(path), listeners))).toMatch(/no factor/);
  });
});

describe.skipIf(!hasData)("the published files", () => {
  it.each([
    ["other/RAC09.txt", "gtx/RAC09.gtx"],
    ["other/ggpf08-Fakarava.mnt", "gtx/ggpf08-Fakarava.gtx"],
    ["other/example.1.isg", "other/example.2.isg"],
  ])("%s equals %s", async (text, other) => {
    expect(diffGrids(await readData(text), await readData(other))).toMatchObject({
      max: expect.closeTo(0, 5),
      onlyInFirst: 0,
      onlyInSecond: 0,
    });
  });

  it("gg10_mart.mnt has each value where its own line puts it", async () => {
    const lines = readFileSync(data("other/gg10_mart.mnt"), "latin1").trim().split("\n").slice(1);
    const values = new Map(lines.map((line) => line.split(" ")).map(([y, x, value]) => [`${x} ${y}`, Number(value)]));
    expectValues((await readData("other/gg10_mart.mnt")).grids[0], "geoid_undulation", (x, y) =>
      values.get(`${x.toFixed(3)} ${y.toFixed(3)}`),
    );
  });

  it("test.geoid spells its coordinates", async () => {
    expectValues((await readData("other/test.geoid")).grids[0], "geoid_undulation", (x, y) => y + x / 100, 1e-12);
  });

  it("the sparse ISG example is a grid with blanks, and keeps its credit when written", async () => {
    const set = await readData("other/example.3.isg");
    const { values } = set.grids[0].bands[0];
    expect([values[0], values[5], values[18], values[23], set.sourceCrs.epsg]).toEqual([
      30.1234,
      36.6666,
      61.9999,
      NaN,
      7912,
    ]);
    expect((await readGrid(await writeGrid(set, { format: "isg" }))).metadata).toEqual(set.metadata);
  });

  it.skipIf(!hasAll)(
    "GDAL reads the first ISG example alike, once it is in degrees and without its comment",
    async () => {
      const text = readFileSync(data("other/example.1.isg"), "utf8")
        .replace(/^.*?(?=begin_of_head)/s, "")
        .replace("dms", "deg")
        .replace(/(\d+)°(\d+)'00"/g, (_, degrees, minutes) => (Number(degrees) + minutes / 60).toFixed(12));
      const path = scratchFile("a.isg", text);
      await expectAsGdal(path);
      expect(diffGrids(await readGrid(readFileSync(path)), await readData("other/example.1.isg")).max).toBeLessThan(
        1e-9,
      );
    },
  );

  it.skipIf(!hasAll).each(["other/conus", "other/ntv1_can.dat"])("%s shifts points as PROJ does", async (name) => {
    const { forwardPoint, inversePoint } = createTransformer(await readData(name));
    const points = Array.from({ length: 500 }, (_, i) => [
      -125 + 55 * ((i * 0.754877) % 1),
      41 + 8 * ((i * 0.56984) % 1),
    ]);
    for (const [inverse, ours] of [
      [false, forwardPoint],
      [true, inversePoint],
    ]) {
      const theirs = hgridshift(data(name), points, { inverse });
      const errors = points.map(ours).map(([x, y], i) => Math.hypot(x - theirs[i][0], y - theirs[i][1]));
      // A tenth of a millimetre.
      expect(Math.max(...errors)).toBeLessThan(9e-10);
    }
  });
});
