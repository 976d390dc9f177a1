import { epsgCrs } from "@datumgrid/crs";
import { boundsOf } from "@datumgrid/formats";
import { createTransformer } from "@datumgrid/pipeline";
import fc from "fast-check";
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
  shiftGrid,
  shiftSet,
} from "../../../test/support/grids.js";
import { distance, pointsIn } from "../../../test/support/points.js";

const shifted = (x, y, extra = 0) => [x + (eastShift(x, y) + extra) / 3600, y + (northShift(x, y) + extra) / 3600];
const expectNear = (point, expected) => expect(distance(point, expected)).toBeLessThan(1e-6);

it("works in place, counts the uncovered, and leaves further numbers alone", () => {
  const coords = Float64Array.of(5, 52.5, 10, 7, 50, 5, 10, 8, NaN, 52, 0, 9, Infinity, 52, 0, 9);
  expect(createTransformer(shiftSet()).forward(coords, { stride: 4 })).toBe(3);
  expectNear([...coords.subarray(0, 3)], [...shifted(5, 52.5), 10]);
  expect([...coords.subarray(3, 12)]).toEqual([7, NaN, NaN, NaN, 8, NaN, NaN, NaN, 9]);
});

it("refuses batches that do not fit", () => {
  expect(() => createTransformer(geoidSet()).forward(Float64Array.of(5, 52))).toThrow(/stride 3/);
  expect(() => createTransformer(shiftSet()).forward(Float64Array.of(5, 52, 1))).toThrow(/stride/);
  expect(() => createTransformer(shiftSet()).forward(Float32Array.of(5, 52))).toThrow(/Float64Array/);
});

describe("finding the grid", () => {
  it("descends to the finest, with all four edges inclusive", () => {
    const { forwardPoint } = createTransformer(nestedSet());
    for (const [x, y, level] of [
      [4, 52, 0],
      [7, 53, 0],
      [6, 52.75, 1],
      [5, 52.25, 1],
      [5.5, 52.5, 2],
      [5.25, 52.375, 2],
      [-9, 52.5, 0],
    ]) {
      expectNear(forwardPoint([x, y]), shifted(x, y, level));
    }
    expect([forwardPoint([7 + 7e-6, 53]) !== undefined, forwardPoint([7 + 8e-6, 53])]).toEqual([true, undefined]);
  });

  it("gives the first of thousands of overlapping grids that holds the point", () => {
    const grids = pointsIn({ west: -50, south: -50, east: 50, north: 50 }, 3000).map(([west, south], i) =>
      makeGrid(
        `g${i}`,
        { west, south, dx: 1 + (i % 3), dy: 1, cols: 2, rows: 3 },
        { "vertical_offset metre": () => i },
      ),
    );
    const boxes = grids.map(boundsOf);
    const { forwardPoint } = createTransformer(makeSet("vertical", grids));
    for (const [x, y] of pointsIn({ west: -55, south: -55, east: 55, north: 55 }, 2000, 9)) {
      const first = boxes.findIndex((box) => x >= box.west && x <= box.east && y >= box.south && y <= box.north);
      expect(forwardPoint([x, y, 0])?.[2] ?? -1).toBe(first);
    }
  });

  it("falls back to the next grid where the first has no data", () => {
    const holed = shiftSet();
    for (const { values } of holed.grids[0].bands) values[0] = NaN;
    const other = makeSet("horizontal", [shiftGrid("b", GEOMETRY, [], 1)]);
    expect(createTransformer(holed).forwardPoint([4.1, 52.1])).toBeUndefined();
    expectNear(createTransformer([holed, other]).forwardPoint([4.1, 52.1]), shifted(4.1, 52.1, 1));
    expectNear(createTransformer([holed, other]).forwardPoint([6, 52.1]), shifted(6, 52.1));
  });

  it("shifts over the antimeridian, both ways", () => {
    const grid = makeGrid(
      "a",
      { ...GEOMETRY, west: 178.5 },
      { "latitude_offset degree": () => 0, "longitude_offset degree": () => 0.25 },
    );
    const { forwardPoint, inversePoint } = createTransformer(makeSet("horizontal", [grid]));
    expect([forwardPoint([179.875, 52.5]), forwardPoint([-179, 52.5]), forwardPoint([181, 52.5])]).toEqual([
      [-179.875, 52.5],
      [-178.75, 52.5],
      [-178.75, 52.5],
    ]);
    expect(inversePoint([-179.875, 52.5])).toEqual([179.875, 52.5]);
  });
});

describe("heights", () => {
  it("subtracts a geoid and adds an offset, in any unit", () => {
    expect(createTransformer(geoidSet()).forwardPoint([5, 52.5, 100])).toEqual([5, 52.5, 100 - height(5, 52.5)]);
    const offset = createTransformer(
      makeSet("vertical", [makeGrid("a", GEOMETRY, { "vertical_offset millimetre": () => 250 })]),
    );
    expect([offset.forwardPoint([5, 52.5, 100])[2], offset.inversePoint([5, 52.5, 100])[2]]).toEqual([100.25, 99.75]);
  });

  it("takes the height at the source position, whatever the order of the grids", () => {
    const both = createTransformer([shiftSet(), geoidSet()]);
    const there = both.forwardPoint([5, 52.5, 100]);
    expectNear(there, [...shifted(5, 52.5), 100 - height(5, 52.5)]);
    expectNear(both.inversePoint(there), [5, 52.5, 100]);
  });
});

describe("the inverse", () => {
  const wavy = (size, phase) => (x, y) => size * (1 + 0.02 * Math.sin(3 * x + phase) * Math.cos(5 * y));
  const share = fc.integer({ min: 0, max: 1000 }).map((n) => n / 1000);

  it.each(["bilinear", "overhauser", "biquadratic"])("undoes %s to 0.01 mm, up to the edges", (method) => {
    const property = fc.property(
      fc.integer({ min: -40, max: 40 }),
      fc.integer({ min: -40, max: 40 }),
      share,
      share,
      (east, north, s, t) => {
        // A quadratic has no jumps under any method.
        const shape = method === "biquadratic" ? (size) => (x, y) => size * (1 + 0.01 * x * x - 0.002 * x * y) : wavy;
        const bands = { "latitude_offset arc-second": shape(north, 0), "longitude_offset arc-second": shape(east, 1) };
        const transformer = createTransformer(
          makeSet("horizontal", [makeGrid("a", GEOMETRY, bands, [], Float64Array)]),
          { method },
        );
        const start = method === "overhauser" ? [4.5001 + 1.9998 * s, 52.2501 + 0.4998 * t] : [4 + 3 * s, 52 + t];
        expect(distance(transformer.inversePoint(transformer.forwardPoint(start)), start)).toBeLessThan(1e-5);
      },
    );
    fc.assert(property, { seed: 4, numRuns: 400 });
  });

  it("descends into a child, and reports an answer outside the grid as uncovered", () => {
    // The child departs from its parent only inside its edges. The point starts in it, and is shifted out of it.
    const child = shiftGrid("b", { west: 5, south: 52.25, dx: 0.25, dy: 0.125, cols: 3, rows: 3 });
    child.bands[0].values[4] += 1;
    const { forwardPoint, inversePoint } = createTransformer(
      makeSet("horizontal", [shiftGrid("a", GEOMETRY, [child])]),
    );
    expect(forwardPoint([5.25, 52.4995])[1]).toBeGreaterThan(52.5);
    expectNear(inversePoint(forwardPoint([5.25, 52.4995])), [5.25, 52.4995]);
    expect(inversePoint([5, 52.0001])).toBeUndefined();
  });

  it("gives up on a shift that folds the map", () => {
    const bands = { "latitude_offset degree": () => 0, "longitude_offset degree": (x) => 5.5 - x };
    expect(
      createTransformer(makeSet("horizontal", [makeGrid("a", GEOMETRY, bands)])).inversePoint([5.6, 52.5]),
    ).toBeUndefined();
  });

  it("undoes a projected grid with a constant offset", () => {
    const grid = makeGrid(
      "a",
      { west: 0, south: 0, dx: 1000, dy: 1000, cols: 4, rows: 4 },
      { "easting_offset metre": (x) => x / 1000, "northing_offset metre": () => 2 },
    );
    for (const band of grid.bands) band.constantOffset = -5e6;
    const { forwardPoint, inversePoint } = createTransformer(makeSet("horizontal", [grid], { axes: "projected" }));
    expect(forwardPoint([1500, 3000])).toEqual([1501.5 - 5e6, 3002 - 5e6]);
    for (const [i, value] of inversePoint([1501.5 - 5e6, 3002 - 5e6]).entries())
      expect(value).toBeCloseTo([1500, 3000][i], 5);
  });

  it("undoes geocentric translations, with and without heights, in the corners too", () => {
    const bands = {
      "x_translation metre": (x) => -168 + x / 4,
      "y_translation metre": (_, y) => -60 + y / 8,
      "z_translation metre": () => 320,
    };
    const systems = { sourceCrs: epsgCrs(4275), targetCrs: epsgCrs(4171), interpolationCrs: epsgCrs(4171) };
    const { forwardPoint, inversePoint } = createTransformer(
      makeSet("geocentric", [makeGrid("a", GEOMETRY, bands)], systems),
    );
    for (const end of [
      [5, 52.5],
      [5, 52.5, 3000],
      [4, 52],
      [7, 53, 0],
    ])
      expect(distance(forwardPoint(inversePoint(end)), end)).toBeLessThan(1e-5);
    expect(() => createTransformer(makeSet("geocentric", [makeGrid("a", GEOMETRY, bands)]))).toThrow(/`sourceCrs/);
  });
});

it("refuses grids that do not go together, or that transform nothing", () => {
  expect(() => createTransformer([shiftSet(), { ...geoidSet(), axes: "projected" }])).toThrow(/projected.*geographic/);
  expect(() => createTransformer({ ...geoidSet(), kind: "generic" })).toThrow(/`kind`/);
});
