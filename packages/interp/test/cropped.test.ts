import { readGrid, writeGrid } from "@datumgrid/formats";
import { createSampler } from "@datumgrid/interp";
import fc from "fast-check";
import { expect, it } from "vitest";
import { makeGrid, makeSet } from "../../../test/support/grids.js";

const rough = (level) => (x, y) => level + Math.sin(91 * x) * Math.cos(57 * y);
const grid = (name, [west, south, step, nodes], level, children = []) =>
  makeGrid(
    name,
    { west, south, dx: step, dy: step, cols: nodes, rows: nodes },
    { "geoid_undulation metre": rough(level) },
    children,
  );

it("a box gives what the whole does, with children off their parent's nodes and at points midway between nodes", async () => {
  const child = grid("child", [0.53, 40.51, 0.04, 23], 10, [grid("grandchild", [0.71, 40.69, 0.015, 29], 20)]);
  const bytes = await writeGrid(makeSet("vertical", [grid("root", [0, 40, 0.1, 21], 0, [child])]), {
    format: "geotiff",
  });
  const twentieths = fc.integer({ min: 6, max: 32 }).map((count) => count / 20);
  const methods = fc.constantFrom("bilinear", "nearest", "biquadratic", "overhauser");
  const property = fc.asyncProperty(twentieths, twentieths, methods, async (x, y, method) => {
    const bbox = { west: x, south: 40 + y, east: x + 0.1, north: 40.1 + y };
    const [whole, part] = await Promise.all(
      [undefined, bbox].map(async (box) => createSampler(await readGrid(bytes, { bbox: box, method }))),
    );
    for (const [east, north] of [
      [0, 0],
      [0.1, 0.1],
      [0.05, 0.099],
      [0.001, 0.05],
    ]) {
      const point = [x + east, 40 + y + north];
      expect(part.samplePoint(point)[0]).toBeCloseTo(whole.samplePoint(point)[0], 8);
    }
  });
  await fc.assert(property, { seed: 11, numRuns: 200 });
});
