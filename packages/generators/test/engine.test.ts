import { BESSEL } from "@datumgrid/crs";
import { readGrid } from "@datumgrid/formats";
import { createSampler } from "@datumgrid/interp";
import { describe, expect, it } from "vitest";
import { cct } from "../../../test/support/peers.js";
import { distance, largest, largestDistance, pointsIn, rms } from "../../../test/support/points.js";
import { hasPeers } from "../../../test/support/references.js";
import { coordinateFrame, helmertChanges } from "../../crs/src/helmert.js";
import { generateFiles } from "../src/engine/generate.js";
import { GEOID_BANDS, SHIFT_BANDS } from "../src/engine/surface.js";

const AREA = { west: 10, south: 40, east: 10.5, north: 40.5 };
const layout = { name: "ROOT", geometry: { west: 10, south: 40, dx: 0.1, dy: 0.1, cols: 6, rows: 6 } };
const bump = (x, y) => 0.01 * Math.exp(-((x - 10.23) ** 2 + (y - 40.31) ** 2) / 0.002);
const surfaceOf = (at, more = {}) => ({
  bands: SHIFT_BANDS,
  evaluate: (x, y, out) => out.set([3 + at(x, y), -5]),
  detail: 1000,
  ...more,
});

async function make(surface, options = {}, name = "a.gsb") {
  const { files } = await generateFiles([{ name, surface, layout, description: "", version: "" }], [], options);
  const set = await readGrid(files[0].bytes);
  const { samplePoint } = createSampler(set);
  const errorAt = ([x, y]) => {
    const exact = new Float64Array(2);
    surface.evaluate(x, y, exact);
    return Math.abs(samplePoint([x, y])[0] - exact[0]) * (surface.bands.length === 1 ? 1 : 30.85);
  };
  return { ...files[0], set, samplePoint, errorAt };
}

it.each([
  ["a bump between the nodes", bump],
  ["a saddle, which is exact in the cells' centres", (x, y) => (x - 10) ** 2 - (y - 40) ** 2],
])("reports the true errors of %s", async (_, at) => {
  const { accuracy, errorAt } = await make(surfaceOf(at));
  const errors = pointsIn(AREA, 50_000).map(errorAt);
  expect(accuracy.maxError / largest(errors)).toBeCloseTo(1, 1);
  expect(accuracy.rmsError / rms(errors)).toBeCloseTo(1, 1);
  expect(errorAt(accuracy.at) / accuracy.maxError).toBeCloseTo(1, 2);
});

it("nests sub-grids only where they are needed, with seams within the tolerance", async () => {
  const { set, errorAt, samplePoint } = await make(surfaceOf(bump), { tolerance: 0.001 });
  expect(set.grids[0].children.length).toBeLessThan(12);
  expect(largest(pointsIn(AREA, 50_000).map(errorAt))).toBeLessThan(0.001);
  const jump = (a, b) => Math.abs(samplePoint(a)[0] - samplePoint(b)[0]) * 30.85;
  const jumps = pointsIn({ west: 10.06, south: 40.06, east: 10.44, north: 40.44 }, 5000).flatMap(([x, y]) => {
    const [seamX, seamY] = [x, y].map((value) => Math.round(value * 10) / 10);
    return [jump([seamX - 3e-6, y], [seamX + 3e-6, y]), jump([x, seamY - 3e-6], [x, seamY + 3e-6])];
  });
  expect(largest(jumps)).toBeLessThan(0.001);
});

it("stops refining at a jump, and reports it apart", async () => {
  const side = (x, y) => Number(x - 10 > (y - 40) * 0.7 + 0.013);
  const { accuracy, errorAt } = await make(
    surfaceOf((x, y) => side(x, y) / 100, { side }),
    { tolerance: 0.001 },
  );
  expect([accuracy.maxError < 0.001, accuracy.contour.maxError > 0.2, accuracy.contour.width < 300]).toEqual([
    true,
    true,
    true,
  ]);
  const away = pointsIn(AREA, 20_000).filter(([x, y]) => distance([x, y], [10.013 + (y - 40) * 0.7, y]) > 350);
  expect(largest(away.map(errorAt))).toBeLessThan(0.001);
});

it("refines a GTX as a whole", async () => {
  const { grids, errorAt } = await make(
    { bands: GEOID_BANDS, evaluate: (x, y, out) => out.set([40 + 30 * bump(x, y)]) },
    { tolerance: 0.001 },
    "a.gtx",
  );
  expect([grids, largest(pointsIn(AREA, 20_000).map(errorAt)) < 0.001]).toEqual([1, true]);
});

it("refuses a tolerance that cannot be met", async () => {
  await expect(make(surfaceOf(bump), { tolerance: 1e-7 })).rejects.toThrow(/`tolerance`/);
});

describe.skipIf(!hasPeers)("Helmert", () => {
  it.each([
    ["coordinate-frame", true],
    ["coordinate-frame", false],
    ["position-vector", true],
    ["position-vector", false],
  ])("%s, linear: %s, is PROJ's", (convention, linear) => {
    const helmert = { ...coordinateFrame([1100, -2000, 110, -214, 479, -164, -402]), convention, linear };
    const [forward, inverse] = helmertChanges(helmert, BESSEL, BESSEL).map((change) => (point) => {
      const copy = Float64Array.from(point);
      change(copy);
      return [...copy];
    });
    const step = `+proj=helmert +x=1100 +y=-2000 +z=110 +rx=-214 +ry=479 +rz=-164 +s=-402 +convention=${convention.replace("-", "_")}${linear ? "" : " +exact"}`;
    const points = pointsIn({ west: -179, south: -85, east: 179, north: 85 }, 200);
    const theirs = cct(
      `+proj=pipeline +step +proj=cart +ellps=bessel +step ${step} +step +inv +proj=cart +ellps=bessel`,
      points,
    );
    expect(largestDistance(points.map(forward), theirs)).toBeLessThan(1e-5);
    expect(largestDistance(theirs.map(inverse), points)).toBeLessThan(1e-5);
  });
});
