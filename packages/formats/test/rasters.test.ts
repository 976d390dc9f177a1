import { readFileSync } from "node:fs";
import { readGrid, writeGrid } from "@datumgrid/formats";
import { describe, expect, it } from "vitest";
import {
  expectFailure,
  expectValues,
  GEOMETRY,
  geoidSet,
  height,
  nestedSet,
  readText,
  roundTrip,
  shiftSet,
  warningsOf,
} from "../../../test/support/grids.js";
import { gdalBand, gdalinfo, gdalTranslate } from "../../../test/support/peers.js";
import { hasPeers } from "../../../test/support/references.js";
import { scratchFile } from "../../../test/support/run.js";

function gtx(values, { west = 4, size = 4 } = {}) {
  const bytes = Buffer.alloc(40 + values.length * size);
  for (const [i, value] of [50, west, 1, 2].entries()) bytes.writeDoubleBE(value, i * 8);
  bytes.writeInt32BE(2, 32);
  bytes.writeInt32BE(values.length / 2, 36);
  for (const [i, value] of values.entries()) bytes[size === 4 ? "writeFloatBE" : "writeDoubleBE"](value, 40 + i * size);
  return bytes;
}
const valuesOf = (set) => [...set.grids[0].bands[0].values];
const holed = (x, y) => (x === 5 && y === 52.5 ? NaN : height(x, y));

describe("GTX", () => {
  it.each([4, 8])("reads %i-byte values and both kinds of no data", async (size) => {
    const set = await readGrid(gtx([1, 2, -88.8888, 4, -2.147e9, 6], { size }));
    expect(set.grids[0]).toMatchObject({ west: 4, south: 50, dx: 2, dy: 1, cols: 3, rows: 2 });
    expect(valuesOf(set)).toEqual([1, 2, NaN, 4, NaN, 6]);
  });

  it("brings longitudes past 180 into the west", async () => {
    expect((await readGrid(gtx([1, 2, 3, 4], { west: 199 }))).grids[0].west).toBe(-161);
  });

  it("keeps large values only when told that they are millimetres", async () => {
    const file = gtx([1500, 2, 3, 4]);
    expect(await warningsOf((on) => readGrid(file, on))).toMatch(/`unit: "millimetre"`/);
    expect(valuesOf(await roundTrip(await readGrid(file, { unit: "mm" }), "gtx"))[0]).toBe(1.5);
    const vertcon = await readGrid(file, { name: "vertconw.gtx" });
    expect(vertcon.grids[0].bands[0]).toMatchObject({ role: "vertical_offset", unit: "millimetre" });
  });

  it("does not let a true height become the no-data value", async () => {
    expect(
      valuesOf(
        await roundTrip(
          geoidSet(GEOMETRY, () => -88.8888),
          "gtx",
        ),
      )[0],
    ).toBeCloseTo(-88.8888, 4);
  });

  it("refuses what it cannot hold", async () => {
    await expectFailure(writeGrid(shiftSet(), { format: "gtx" }), "incompatible", /horizontal.*`format: /);
    await expectFailure(
      writeGrid(
        geoidSet(GEOMETRY, () => 1200),
        { format: "gtx" },
      ),
      "incompatible",
      /1200/,
    );
    const two = { ...geoidSet(), grids: [...geoidSet().grids, ...geoidSet().grids] };
    await expectFailure(writeGrid(two, { format: "gtx" }), "incompatible", /`subgrids`/);
  });
});

describe("Surfer", () => {
  const text = "DSAA\n3 2\n4 6\n50 51\n1 6\n1.0 2.0\n3.0\n\n4.0 1.70141e+38 6.0\n";

  it("reads text with wrapped rows and blanks, and does not guess what it is", async () => {
    const set = await readText(text);
    expect([set.kind, valuesOf(set)]).toEqual(["generic", [1, 2, 3, 4, NaN, 6]]);
    expect(await warningsOf((on) => readText(text, on))).toMatch(/degrees or metres.*`sourceCrs/);
    await expectFailure(writeGrid(set, { format: "gtx" }), "incompatible", /`kind`/);
    expect((await readText(text, { sourceCrs: "EPSG:28992" })).axes).toBe("projected");
  });

  it("joins a second file as a further band", async () => {
    const [east, north] = await Promise.all(
      ["longitude_offset", "latitude_offset"].map(async (role) =>
        writeGrid(await roundTrip(shiftSet(), "geotiff", { bands: [role] }), { format: "surfer" }),
      ),
    );
    const options = { with: [{ input: north }], kind: "horizontal" };
    await expectFailure(readGrid(east, options), "ambiguous", /`unit: /);
    expect((await readGrid(east, { ...options, unit: "arc-second" })).grids).toMatchObject(shiftSet().grids);
    await expectFailure(readText(text, options), "incompatible", /same nodes/);
    await expectFailure(writeGrid(shiftSet(), { format: "surfer" }), "incompatible", /`bands`/);
    await expectFailure(writeGrid(nestedSet(), { format: "surfer" }), "incompatible", /`subgrids`/);
  });
});

describe.skipIf(!hasPeers)("against GDAL", () => {
  const written = async (format, name) => scratchFile(name, await writeGrid(geoidSet(GEOMETRY, holed), { format }));

  it.each([
    ["gtx", "a.gtx"],
    ["surfer", "a.grd"],
    ["geotiff", "a.tif"],
  ])("GDAL finds our %s in place", async (format, name) => {
    const path = await written(format, name);
    const info = gdalinfo(path);
    expect(info.geoTransform).toEqual([3.75, 0.5, 0, 53.125, 0, -0.25]);
    const values = gdalBand(path);
    expect([values[0], values[34]]).toEqual([height(4, 53), height(7, 52)]);
    expect(Math.fround(values[16])).toBe(Math.fround(info.bands[0].noDataValue));
  });

  it.each(["GSAG", "GSBG", "GS7BG", "GTX"])("we read GDAL's %s", async (driver) => {
    const path = gdalTranslate(
      await written(driver === "GTX" ? "gtx" : "surfer", driver === "GTX" ? "a.gtx" : "a.grd"),
      driver === "GTX" ? "b.gtx" : "b.grd",
      "-of",
      driver,
    );
    const [grid] = (await readGrid(readFileSync(path), { kind: "vertical" })).grids;
    expect(grid).toMatchObject(GEOMETRY);
    expectValues(grid, "geoid_undulation", holed, 1e-9);
  });
});
