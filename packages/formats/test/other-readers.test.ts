// What we write, as both GDALs, the geotiff package and proj4js read it.
import { readFileSync } from "node:fs";
import { allGrids, readGrid, writeGrid } from "@datumgrid/formats";
import { fromArrayBuffer } from "geotiff";
import proj4 from "proj4";
import { describe, expect, it } from "vitest";
import {
  eastShift,
  GEOMETRY,
  geoidSet,
  height,
  makeGrid,
  makeSet,
  nestedSet,
  northShift,
  shiftSet,
} from "../../../test/support/grids.js";
import { gdal38Nodes, parseNodes } from "../../../test/support/newer-peers.js";
import { gdalTranslate, hgridshift } from "../../../test/support/peers.js";
import { distance } from "../../../test/support/points.js";
import { data, hasAll, hasPeers } from "../../../test/support/references.js";
import { scratchFile } from "../../../test/support/run.js";

const MINUTES = { west: -70.5, south: -33.25, dx: 1 / 60, dy: 1 / 120, cols: 9, rows: 6 };
const write = (set, name) => writeGrid(set, { name });
const openTiff = async (set) => fromArrayBuffer((await write(set, "a.tif")).slice().buffer);

describe.skipIf(!hasPeers).each([
  [
    "3.6",
    (path) =>
      parseNodes(readFileSync(gdalTranslate(path, "nodes.xyz", "-of", "XYZ", "-co", "SIGNIFICANT_DIGITS=15"), "utf8")),
  ],
  ["3.8", gdal38Nodes],
])("GDAL %s", (_, nodesOf) => {
  const heights = ["a.tif", "a.gtx", "a.isg", "a.grd", "a.xyz", "a.csv"].map((name) => [name, geoidSet, height]);
  const shifts = ["a.tif", "a.gsb"].map((name) => [name, shiftSet, northShift]);
  it.each([...heights, ...shifts])("places the nodes of %s", async (name, make, valueAt) => {
    for (const geometry of [GEOMETRY, MINUTES]) {
      const bytes = await write(make(geometry), name);
      // GDAL's driver takes no heading with a unit in it.
      const nodes = await nodesOf(
        scratchFile(name, /xyz|csv/.test(name) ? bytes.subarray(bytes.indexOf(10) + 1) : bytes),
      );
      expect(nodes).toHaveLength(geometry.cols * geometry.rows);
      for (const [x, y, value] of nodes) {
        const steps = [(x - geometry.west) / geometry.dx, (y - geometry.south) / geometry.dy];
        for (const step of steps) expect(step).toBeCloseTo(Math.round(step), 6);
        expect(value).toBeCloseTo(valueAt(x, y), 4);
      }
    }
  });
});

describe("the geotiff package", () => {
  const bands = (unit, ...roles) => roles.map((role, k) => [`${role} ${unit}`, (x, y) => height(x, y) / (k + 2)]);
  const set = (kind, list, geometry = GEOMETRY, more = {}, Values = Float32Array) =>
    makeSet(kind, [makeGrid("a", geometry, Object.fromEntries(list), [], Values)], more);
  it.each([
    ["a geoid", geoidSet()],
    [
      "tiles, with blanks",
      geoidSet({ ...MINUTES, cols: 300, rows: 270 }, (x, y) => (x > -66 ? Number.NaN : height(x, y))),
    ],
    ["nested shifts", nestedSet()],
    [
      "shifts with heights",
      set("geographic3d", [
        ...bands("arc-second", "latitude_offset", "longitude_offset"),
        ...bands("metre", "ellipsoidal_height_offset"),
      ]),
    ],
    ["translations", set("geocentric", bands("metre", "x_translation", "y_translation", "z_translation"))],
    ["velocities", set("velocity", bands("millimetres per year", "east_velocity", "north_velocity", "up_velocity"))],
    ["a mask", set("mask", [["mask code", (x) => Number(x > 5)]])],
    [
      "projected shifts in double precision",
      set(
        "horizontal",
        bands("metre", "easting_offset", "northing_offset"),
        { ...GEOMETRY, west: 5e5, south: 58e5, dx: 1000, dy: 500 },
        { axes: "projected" },
        Float64Array,
      ),
    ],
  ])("reads %s", async (_, written) => {
    const tiff = await openTiff(written);
    const grids = allGrids(written.grids);
    expect(await tiff.getImageCount()).toBe(grids.length);
    for (let i = 0; i < grids.length; i++) {
      const image = await tiff.getImage(i);
      const { grid_name } = await image.getGDALMetadata();
      const grid = grids.find(({ name }) => name === grid_name);
      const [west, north] = image.getOrigin();
      expect(
        [west - grid.west, north - grid.south - (grid.rows - 1) * grid.dy].map((off) => Math.abs(off) < 1e-9),
      ).toEqual([true, true]);
      for (const [sample, values] of (await image.readRasters()).entries()) {
        const { DESCRIPTION } = await image.getGDALMetadata(sample);
        const own = grid.bands.find(({ role }) => role === DESCRIPTION).values;
        const turned = own.map(
          (_, k) => values[(grid.rows - 1 - Math.floor(k / grid.cols)) * grid.cols + (k % grid.cols)],
        );
        expect(Buffer.from(turned.buffer).equals(Buffer.from(own.buffer)), DESCRIPTION).toBe(true);
      }
    }
  });
});

describe("proj4js", () => {
  async function shifted(set, point, name) {
    await proj4.nadgrid(name, await openTiff(set)).ready;
    return proj4(`+proj=longlat +ellps=bessel +nadgrids=${name}`, "+proj=longlat +datum=WGS84", point);
  }

  it("applies a shift from our GeoTIFF", async () => {
    const [x, y] = [5.2, 52.6];
    expect(
      distance(await shifted(shiftSet(), [x, y], "plain"), [x + eastShift(x, y) / 3600, y + northShift(x, y) / 3600]),
    ).toBeLessThan(1e-4);
  });

  it.skipIf(!hasAll)("gives PROJ's point with BETA2007", async () => {
    const path = data("ntv2/BETA2007.gsb");
    expect(
      distance(await shifted(await readGrid(readFileSync(path)), [10, 50], "beta"), hgridshift(path, [[10, 50]])[0]),
    ).toBeLessThan(1e-4);
  });
});
