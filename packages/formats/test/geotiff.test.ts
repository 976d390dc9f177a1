import { readFileSync } from "node:fs";
import { allGrids, readGrid, writeGrid } from "@datumgrid/formats";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import {
  expectFailure,
  expectValues,
  GEOMETRY,
  geoidSet,
  makeGrid,
  makeSet,
  nestedSet,
  roundTrip,
  shiftGrid,
  shiftSet,
  warningsOf,
} from "../../../test/support/grids.js";
import { gdalinfo, gdalTranslate, hgridshift } from "../../../test/support/peers.js";
import { largestDistance, pointsInEachGrid } from "../../../test/support/points.js";
import { hasPeers } from "../../../test/support/references.js";
import { scratchFile } from "../../../test/support/run.js";

const tiff = async (set) => scratchFile("a.tif", await writeGrid(set, { format: "geotiff" }));
const HOSTILE = `<Item name="TYPE">x</Item> & "é" &amp; 地`;

it("keeps any float32, at any size around the tile's", async () => {
  const side = fc.constantFrom(1, 2, 255, 256, 257, 300);
  const floats = fc.array(fc.float({ noDefaultInfinity: true }), { minLength: 1, maxLength: 50 });
  const property = fc.asyncProperty(side, side, floats, async (cols, rows, pool) => {
    const set = geoidSet({ ...GEOMETRY, dx: 0.01, dy: 0.01, cols, rows });
    const { values } = set.grids[0].bands[0];
    for (let i = 0; i < values.length; i++) values[i] = pool[i % pool.length];
    const back = (await roundTrip(set, "geotiff")).grids[0].bands[0].values;
    expect(back.every((value, i) => Object.is(value, values[i]))).toBe(true);
  });
  await fc.assert(property, { seed: 2, numRuns: 15 });
});

it("keeps the tree, the systems, the method and the notes", async () => {
  const set = {
    ...nestedSet(),
    sourceCrs: { name: "LOCAL", ellipsoid: { a: 6378388, b: 6356911.946 } },
    targetCrs: { epsg: 4258, name: "ETRF89" },
    method: "overhauser",
    metadata: { description: HOSTILE, copyright: "© nobody", area_of_use: HOSTILE },
  };
  set.grids[0].name = HOSTILE;
  set.grids[1].metadata = { created: "20200101" };
  expect(await roundTrip(set, "geotiff")).toMatchObject(set);
});

it("uses double precision only where single would move a point", async () => {
  const typeFor = async (at) => {
    const set = makeSet("vertical", [makeGrid("a", GEOMETRY, { "vertical_offset metre": at }, [], Float64Array)]);
    return (await roundTrip(set, "geotiff")).grids[0].bands[0].values.constructor;
  };
  expect([await typeFor(() => 44.6078), await typeFor(() => 500000.123)]).toEqual([Float32Array, Float64Array]);
});

it("warns of an unknown CRS, and does not invent one", async () => {
  expect(await warningsOf((on) => writeGrid(geoidSet(), { format: "geotiff", ...on }))).toMatch(
    /unknown-crs: .*`sourceCrs/,
  );
  expect((await roundTrip(geoidSet(), "geotiff")).sourceCrs).toBeUndefined();
});

it("refuses a cut at any length, and a loop of directories", async () => {
  const file = await writeGrid(shiftSet(), { format: "geotiff" });
  for (let length = 0; length < file.length; length += 7) {
    await expectFailure(readGrid(file.subarray(0, length), { name: "a.tif" }), "truncated", /^a.tif: /);
  }
  file[10 + file[8] * 12] = 8;
  await expectFailure(readGrid(file), "malformed", /loop/);
});

describe.skipIf(!hasPeers)("against GDAL and PROJ", () => {
  const geometry = { west: 4, south: 52, dx: 1 / 32, dy: 1 / 64, cols: 70, rows: 50 };
  const [north, east] = [(x, y) => (x - 4) * 32 + (y - 52) * 6400, (x, y) => 9000 - north(x, y)];
  const source = makeSet("horizontal", [
    makeGrid("a", geometry, { "latitude_offset arc-second": north, "longitude_offset arc-second": east }),
  ]);

  it.each([
    "Float32 COMPRESS=LZW PREDICTOR=3 INTERLEAVE=PIXEL",
    "Float64 COMPRESS=DEFLATE PREDICTOR=3 INTERLEAVE=PIXEL TILED=YES BLOCKXSIZE=32 BLOCKYSIZE=16",
    "Float32 COMPRESS=ZSTD PREDICTOR=2 INTERLEAVE=BAND BLOCKYSIZE=7",
    "Float64 COMPRESS=LZW PREDICTOR=2",
    "Int16 COMPRESS=DEFLATE PREDICTOR=2 ENDIANNESS=BIG INTERLEAVE=PIXEL",
    "UInt32 COMPRESS=LZW PREDICTOR=2 ENDIANNESS=BIG",
    "Float32 ENDIANNESS=BIG TILED=YES BLOCKXSIZE=16 BLOCKYSIZE=16 BIGTIFF=YES",
    "Int32 COMPRESS=PACKBITS",
    "UInt16 BLOCKYSIZE=50",
  ])("reads %s, whole and in part", async (recipe) => {
    const [type, ...options] = recipe.split(" ");
    const file = readFileSync(
      gdalTranslate(await tiff(source), "b.tif", "-ot", type, ...options.flatMap((option) => ["-co", option])),
    );
    for (const bbox of [undefined, { west: 4.6, south: 52.2, east: 5.3, north: 52.6 }]) {
      const [grid] = (await readGrid(file, { bbox })).grids;
      expect(grid.cols).toBe(bbox ? 24 : 70);
      expectValues(grid, "latitude_offset", north);
      expectValues(grid, "longitude_offset", east);
    }
  });

  it("refuses big-endian files with the floating-point predictor", async () => {
    const path = gdalTranslate(
      await tiff(source),
      "b.tif",
      "-co",
      "ENDIANNESS=BIG",
      "-co",
      "COMPRESS=DEFLATE",
      "-co",
      "PREDICTOR=3",
    );
    await expectFailure(readGrid(readFileSync(path)), "unsupported", /big-endian/);
  });

  it("refuses a file whose blank nodes are marked by a mask alone", async () => {
    const path = gdalTranslate(
      await tiff(geoidSet()),
      "b.tif",
      "-mask",
      "1",
      "--config",
      "GDAL_TIFF_INTERNAL_MASK",
      "YES",
    );
    await expectFailure(readGrid(readFileSync(path)), "unsupported", /mask/);
  });

  it("shows GDAL markup in a note as text, and an unknown datum on its ellipsoid", async () => {
    const sourceCrs = { name: "LOCAL", ellipsoid: { a: 6378388, b: 6356911.946 } };
    const info = gdalinfo(await tiff({ ...shiftSet(), sourceCrs, metadata: { area_of_use: HOSTILE } }));
    expect(info.metadata[""]).toMatchObject({ area_of_use: HOSTILE, TYPE: "HORIZONTAL_OFFSET" });
    expect(info.coordinateSystem.wkt).toMatch(/^GEOGCRS\["LOCAL".*6378388/s);
  });

  it("lets PROJ see children that share their parent's edges", async () => {
    const grids = Array.from({ length: 40 }, (_, i) => {
      const [west, south, dx, dy] = [-100 + i * 4.1, 10 + i / 7, (1 + (i % 5)) / 12, (1 + (i % 7)) / 30];
      const child = { west: west + 2 * dx, south, dx: dx / 7, dy: dy / 3, cols: 22, rows: 16 };
      return shiftGrid(`P${i}`, { west, south, dx, dy, cols: 6, rows: 6 }, [shiftGrid(`C${i}`, child, [], 1)]);
    });
    const set = makeSet("horizontal", grids);
    const points = pointsInEachGrid(set, 5);
    expect(allGrids(set.grids)).toHaveLength(80);
    const gsb = scratchFile("a.gsb", await writeGrid(set, { format: "ntv2" }));
    expect(largestDistance(hgridshift(await tiff(set), points), hgridshift(gsb, points))).toBeLessThan(1e-6);
  });

  it("leaves PROJ no plausible answer beside a blank node", async () => {
    const set = shiftSet();
    for (const { values } of set.grids[0].bands) values[0] = NaN;
    expect(hgridshift(await tiff(set), [[4.4999, 52.2499]])[0][0]).toBeNaN();
  });
});
