import { boundsOf, readGrid, readGridInfo, writeGrid } from "@datumgrid/formats";
import { describe, expect, it } from "vitest";
import {
  eastShift,
  expectFailure,
  expectValues,
  GEOMETRY,
  geoidSet,
  gridNamed,
  makeGrid,
  makeSet,
  nestedSet,
  roundTrip,
  shiftGrid,
  shiftSet,
  tree,
} from "../../../test/support/grids.js";

const box = (west, south, east, north) => ({ bbox: { west, south, east, north } });

describe.each(["ntv2", "ntv2-ascii", "geotiff"])("cropping %s", (format) => {
  it("keeps the enclosing nodes, and cuts children at the parent's new edges", async () => {
    const set = await roundTrip(nestedSet(), format, box(5.6, 52.3, 6.4, 52.6));
    expect(tree(set.grids)).toEqual([{ COUNTRY: ["COUNTY"] }]);
    expect(boundsOf(set.grids[0])).toEqual({ west: 5.5, south: 52.25, east: 6.5, north: 52.75 });
    expect(boundsOf(gridNamed(set, "COUNTY"))).toEqual({ west: 5.5, south: 52.25, east: 6, north: 52.75 });
    expectValues(set.grids[0], "longitude_offset", eastShift);
    expectValues(gridNamed(set, "COUNTY"), "longitude_offset", (x, y) => eastShift(x, y) + 1);
  });
});

describe("cropping across the antimeridian", () => {
  const at = (x, y) => ((x + 720) % 360) + y / 128;

  it.each([
    [-180, 36],
    [-180, 37],
    [0, 36],
  ])("a global grid from %i with %i columns", async (west, cols) => {
    const global = geoidSet({ west, south: -90, dx: 10, dy: 10, cols, rows: 19 }, at);
    for (const [from, to] of [
      [165, -165],
      [-15, 15],
      [-125, -95],
    ]) {
      const [grid] = (await roundTrip(global, "gtx", box(from, 0, to, 10))).grids;
      expect(grid).toMatchObject({ west: from - 5, cols: 5, rows: 2 });
      expectValues(grid, "geoid_undulation", at);
    }
  });

  it("a regional grid given past 180", async () => {
    const [grid] = (await roundTrip(geoidSet({ ...GEOMETRY, west: 179 }, at), "gtx", box(-179.4, 52, -179.1, 53)))
      .grids;
    expect(grid.cols).toBe(2);
    expectValues(grid, "geoid_undulation", at);
  });
});

it("says where the grid is when the box misses it", () =>
  expectFailure(roundTrip(shiftSet(), "ntv2", box(52, 4, 53, 5)), "invalid-option", /spans 4,52,7,53/));

it("takes sub-grids alone, by name or number", async () => {
  const pick = async (...subgrids) => tree((await roundTrip(nestedSet(), "ntv2", { subgrids })).grids);
  expect([await pick("COUNTY"), await pick("#4"), await pick("town", "COUNTRY")]).toEqual([
    ["COUNTY"],
    ["ISLAND"],
    [{ COUNTRY: ["TOWN"] }],
  ]);
  await expectFailure(pick("CITY"), "invalid-option", /COUNTRY, COUNTY, TOWN, ISLAND/);
});

it("takes the horizontal or the vertical part of a 3D grid, but only when told", async () => {
  const grid = shiftGrid("a", GEOMETRY);
  grid.bands.push(...makeGrid("", GEOMETRY, { "ellipsoidal_height_offset metre": (x) => x }).bands);
  const set = makeSet("geographic3d", [grid]);
  await expectFailure(writeGrid(set, { format: "ntv2" }), "incompatible", /`kind: "horizontal"`/);
  for (const [kind, count] of [
    ["horizontal", 2],
    ["vertical", 1],
  ]) {
    const part = await roundTrip(set, "geotiff", { kind });
    expect([part.kind, part.grids[0].bands.length]).toEqual([kind, count]);
  }
  await expectFailure(
    roundTrip(shiftSet(), "geotiff", { kind: "vertical" }),
    "invalid-option",
    /do not make a vertical/,
  );
});

it("refuses a projected CRS for nodes in degrees", () =>
  expectFailure(roundTrip(shiftSet(), "ntv2", { sourceCrs: "EPSG:28992" }), "invalid-option", /projected/));

it.each(["gtx", "surfer", "geotiff", "ntv2"])(
  "reads little of a large %s file for its header or a small box",
  async (format) => {
    const geometry = { west: 0, south: 0, dx: 0.01, dy: 0.01, cols: 1000, rows: 1000 };
    const bytes = await writeGrid(
      format === "ntv2" ? shiftSet(geometry) : geoidSet(geometry, (x, y) => Math.sin(x * y)),
      { format },
    );
    let read = 0;
    const source = {
      size: bytes.length,
      async read(offset, length) {
        read += length;
        return bytes.subarray(offset, offset + length);
      },
    };
    await readGridInfo(source);
    expect(read).toBeLessThan(20_000);
    await readGrid(source, box(3, 3, 3.1, 3.1));
    expect(read).toBeLessThan(bytes.length / 8);
  },
);
