import { epsgCrs } from "@datumgrid/crs";
import { boundsOf, writeGrid } from "@datumgrid/formats";
import { invertGrid, resampleGrid } from "@datumgrid/generators";
import { createTransformer } from "@datumgrid/pipeline";
import { describe, expect, it } from "vitest";
import {
  eastShift,
  expectValues,
  GEOMETRY,
  geoidSet,
  height,
  makeGrid,
  makeSet,
  nestedSet,
  shiftGrid,
  shiftSet,
  tree,
  warningsOf,
} from "../../../test/support/grids.js";
import { distance, largest, pointsIn } from "../../../test/support/points.js";

describe("resampling", () => {
  it("merges sub-grids into one grid, taking the finest at each node", () => {
    const { grids } = resampleGrid(
      { ...nestedSet(), grids: nestedSet().grids.slice(0, 1) },
      { step: { dx: 0.125, dy: 0.125 } },
    );
    expect([tree(grids), grids[0].cols, grids[0].rows]).toEqual([["COUNTRY"], 25, 9]);
    const level = (x, y) =>
      +(x >= 5 && x <= 6 && y >= 52.25 && y <= 52.75) + +(x >= 5.25 && x <= 5.5 && y >= 52.375 && y <= 52.5);
    expectValues(grids[0], "longitude_offset", (x, y) => eastShift(x, y) + level(x, y));
  });

  it("starts at the box's corner and never leaves the data", async () => {
    const [grid] = resampleGrid(geoidSet(), {
      step: { dx: 0.25, dy: 0.125 },
      bbox: { west: 3.6, south: 52.1, east: 5, north: 60 },
    }).grids;
    for (const [key, value] of Object.entries({ west: 4.1, south: 52.1, east: 5.1, north: 52.975 }))
      expect(boundsOf(grid)[key]).toBeCloseTo(value, 12);
    expectValues(grid, "geoid_undulation", height, 5e-6);
    expect(await warningsOf((on) => resampleGrid(geoidSet(), { step: { dx: 0.4, dy: 0.4 }, ...on }))).toMatch(
      /does not divide.*4,52,6.8,52.8/,
    );
    expect(() => resampleGrid(geoidSet(), { step: { dx: 30, dy: 30 } })).toThrow(/smaller `step`/);
  });

  it("keeps a global grid global", () => {
    const global = geoidSet({ west: -180, south: -90, dx: 10, dy: 10, cols: 36, rows: 19 }, (x) => Math.abs(x));
    const [grid] = resampleGrid(global, { step: { dx: 5, dy: 5 } }).grids;
    expect(grid.cols).toBe(72);
    expectValues(grid, "geoid_undulation", (x) => Math.abs(x));
  });
});

describe("inverting", () => {
  const inner = { west: 4.01, south: 52.01, east: 6.99, north: 52.99 };
  function roundTripError(set, bounds = inner) {
    const [there, back] = [createTransformer(set), createTransformer(invertGrid(set))];
    return largest(pointsIn(bounds, 300).map((point) => distance(back.forwardPoint(there.forwardPoint(point)), point)));
  }

  it("solves for the shift, where a change of sign would be centimetres off", () => {
    const set = { ...shiftSet(), sourceCrs: epsgCrs(4230), targetCrs: epsgCrs(4258) };
    expect(roundTripError(set)).toBeLessThan(2e-5);
    const inverted = invertGrid(set);
    expect([inverted.sourceCrs.epsg, inverted.targetCrs.epsg, inverted.grids[0].bands[0].values.includes(NaN)]).toEqual(
      [4258, 4230, false],
    );
  });

  it("inverts heights, 3D grids and translations", async () => {
    const solid = shiftGrid("a", GEOMETRY);
    solid.bands.push(...makeGrid("", GEOMETRY, { "ellipsoidal_height_offset metre": (x, y) => x - y / 16 }).bands);
    const bands = {
      "x_translation metre": (x) => -168 + x,
      "y_translation metre": () => -60,
      "z_translation metre": () => 320,
    };
    const systems = { sourceCrs: epsgCrs(4275), targetCrs: epsgCrs(4171), interpolationCrs: epsgCrs(4171) };
    const translations = makeSet("geocentric", [makeGrid("a", GEOMETRY, bands)], systems);
    for (const set of [geoidSet(), makeSet("geographic3d", [solid]), translations])
      expect(roundTripError(set)).toBeLessThan(2e-5);
    // Its nodes are now in the source system, which GR3D cannot say.
    await expect(writeGrid(invertGrid(translations), { format: "gr3d" })).rejects.toThrow(
      /positions its nodes in the target CRS/,
    );
  });

  it("moves the nodes along with a constant offset", () => {
    const grid = makeGrid(
      "a",
      { west: 0, south: 0, dx: 1000, dy: 1000, cols: 4, rows: 4 },
      { "easting_offset metre": (x) => x / 1000, "northing_offset metre": () => 2 },
    );
    for (const band of grid.bands) band.constantOffset = -5e6;
    const back = createTransformer(invertGrid(makeSet("horizontal", [grid], { axes: "projected" })));
    for (const [i, value] of back.forwardPoint([1501.5 - 5e6, 1002 - 5e6]).entries())
      expect(value).toBeCloseTo([1500, 1000][i], 5);
  });

  it("says how far off a rough grid's inverse is", async () => {
    const rough = (x) => 30 + 5 * Math.cos(2 * Math.PI * x);
    const set = makeSet("horizontal", [
      makeGrid("a", GEOMETRY, { "latitude_offset arc-second": rough, "longitude_offset arc-second": rough }),
    ]);
    const [, reported] = /inexact: .* ([\d.]+) mm.*`createTransformer`/.exec(
      await warningsOf((on) => invertGrid(set, on)),
    );
    expect(Number(reported) / 1000).toBeGreaterThan(
      0.9 * roundTripError(set, { west: 4.1, south: 52.1, east: 6.9, north: 52.9 }),
    );
  });
});
