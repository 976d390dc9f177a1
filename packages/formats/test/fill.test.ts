import { boundsOf, readGrid, writeGrid } from "@datumgrid/formats";
import fc from "fast-check";
import { expect, it } from "vitest";
import { expectFailure, makeGrid, makeSet, roundTrip, shiftSet, warningsOf } from "../../../test/support/grids.js";
import { nearestSeeds } from "../src/nearest.js";

function withHole() {
  const set = shiftSet();
  for (const { values } of set.grids[0].bands) values[0] = NaN;
  return set;
}

it("fills a blank node from the nearest, and says so", async () => {
  // At 52° north, a step of 0.25° north is shorter than one of 0.5° east.
  const { values } = (await roundTrip(withHole(), "ntv2")).grids[0].bands[0];
  expect(values[0]).toBe(values[7]);
  expect(await warningsOf((on) => writeGrid(withHole(), { format: "ntv2", ...on }))).toMatch(
    /filled: .*1 no-data node.*`fill`/,
  );
});

it("fills with zero or refuses on request, and leaves the caller's grid alone", async () => {
  const set = withHole();
  expect((await readGrid(await writeGrid(set, { format: "ntv2", fill: "zero" }))).grids[0].bands[0].values[0]).toBe(0);
  await expectFailure(writeGrid(set, { format: "ntv2", fill: "error" }), "incompatible", /no-data node at 4, 52/);
  expect(set).toEqual(withHole());
});

it("covers a sparse grid with parts that keep every node and do not overlap", async () => {
  const geometry = { west: 0, south: 0, dx: 1 / 32, dy: 1 / 32, cols: 300, rows: 300 };
  const at = (x, y) => (Math.abs(x - y) < 0.3 || (x === 8 && y === 1) ? x + y * 16 : NaN);
  const source = makeGrid("coast", geometry, { "latitude_offset arc-second": at, "longitude_offset arc-second": at });
  const { grids } = await roundTrip(makeSet("horizontal", [source]), "ntv2");
  expect(grids.reduce((sum, grid) => sum + grid.cols * grid.rows, 0)).toBeLessThan(300 * 300 * 0.3);

  const written = new Map();
  for (const grid of grids) {
    for (const [i, value] of grid.bands[0].values.entries()) {
      const node = (grid.south * 32 + Math.floor(i / grid.cols)) * 300 + grid.west * 32 + (i % grid.cols);
      if (written.has(node)) expect(value).toBe(written.get(node));
      written.set(node, value);
    }
  }
  expect(source.bands[0].values.every((value, node) => Number.isNaN(value) || written.get(node) === value)).toBe(true);
  const boxes = grids.map(boundsOf);
  const overlap = (a, b) => a !== b && a.west < b.east && b.west < a.east && a.south < b.north && b.south < a.north;
  expect(boxes.some((a) => boxes.some((b) => overlap(a, b)))).toBe(false);
});

it("finds the same distances as a search from every node", () => {
  const masks = fc
    .array(fc.constantFrom(0, 0, 0, 0, 0, 1), { minLength: 72, maxLength: 72 })
    .filter((mask) => mask.includes(1));
  const property = fc.property(
    masks,
    fc.constantFrom(1, 6, 9, 72),
    fc.constantFrom(0.3, 1, 1.7),
    (mask, cols, aspect) => {
      const apart = (a, b) =>
        Math.hypot(((a % cols) - (b % cols)) * aspect, Math.floor(a / cols) - Math.floor(b / cols));
      for (const [node, seed] of nearestSeeds(Uint8Array.from(mask), cols, () => aspect).entries()) {
        expect(mask[seed]).toBe(1);
        expect(apart(node, seed)).toBeCloseTo(
          Math.min(...mask.flatMap((on, other) => (on ? apart(node, other) : []))),
          9,
        );
      }
    },
  );
  fc.assert(property, { seed: 1, numRuns: 60 });
});
