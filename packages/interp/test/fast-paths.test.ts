// Each quick way to a result is held to the general one.
import { crsOfProjString, loadProjection } from "@datumgrid/crs";
import { createSampler, Shift } from "@datumgrid/interp";
import { createTransformer } from "@datumgrid/pipeline";
import { expect, it } from "vitest";
import { awkwardPoints, randomSet } from "../../../test/support/nested-grids.js";
import { cct } from "../../../test/support/peers.js";
import { distance, planeDistance, random } from "../../../test/support/points.js";
import { hasPeers } from "../../../test/support/references.js";

const SEEDS = Array.from({ length: 40 }, (_, i) => i + 1);
const NONE = [NaN, NaN, NaN];
function inBatch(apply, points) {
  const coords = Float64Array.from(points.flat());
  const uncovered = apply(coords, { stride: 3 });
  const results = points.map((_, i) => [...coords.subarray(3 * i, 3 * i + 3)]);
  expect(uncovered).toBe(results.filter(([x]) => Number.isNaN(x)).length);
  return results;
}
const strays = (points, found, expected, tolerance) =>
  points.filter((point, i) => !(distance(found[i], expected(point) ?? NONE) <= tolerance));

it.each(SEEDS)("shifts and heights of seed %i are the sampler's, and one point's are the batch's", (seed) => {
  for (const kind of ["horizontal", "vertical"]) {
    const next = random(seed);
    const set = randomSet(kind, next);
    const points = awkwardPoints(set, next);
    const transformer = createTransformer(set);
    const found = inBatch(transformer.forward, points);
    const { samplePoint } = createSampler(set);
    const general = ([x, y, z]) => {
      const values = samplePoint([x, y]);
      return values && (kind === "vertical" ? [x, y, z - values[0]] : [x + values[1] / 3600, y + values[0] / 3600, z]);
    };
    expect(strays(points, found, general, 1e-7)).toEqual([]);
    expect(strays(points, found, transformer.forwardPoint, 0)).toEqual([]);
    expect(found.filter(([x]) => !Number.isNaN(x)).length).toBeGreaterThan(200);
  }
});

it.each(SEEDS)("the inverse of seed %i is the general iteration's", (seed) => {
  const next = random(seed);
  const set = randomSet("horizontal", next);
  const points = awkwardPoints(set, next);
  const { inverse, inversePoint } = createTransformer(set);
  const found = inBatch(inverse, points);
  const shift = new Shift([set]);
  const general = (point) => {
    const coords = Float64Array.from(point);
    return shift.unshiftPoint(coords, 0, false) ? [...coords] : undefined;
  };
  expect(strays(points, found, general, 2e-5)).toEqual([]);
  expect(strays(points, found, inversePoint, 0)).toEqual([]);
});

it
  .skipIf(!hasPeers)
  .each([
    "+lon_0=9 +x_0=3500000 +ellps=bessel",
    "+lat_0=-41 +lon_0=173 +k=0.9996 +y_0=10000000 +ellps=GRS80",
    "+lat_0=49 +lon_0=-179 +k=0.9996012717 +ellps=airy",
  ])("Transverse Mercator is PROJ's to a micrometre, far from its meridian too: %s", async (parameters) => {
  const definition = `+proj=tmerc ${parameters}`;
  const { coordinates } = crsOfProjString(
    Object.fromEntries(definition.split(" ").map((word) => word.slice(1).split("="))),
  );
  const { project, unproject } = await loadProjection(coordinates);
  const next = random(2);
  const points = Array.from({ length: 500 }, () => [
    coordinates.projection.lon_0 + 80 * (next() - 0.5),
    179.9 * (next() - 0.5),
    0,
  ]);
  for (const [i, expected] of cct(definition, points).entries()) {
    const point = Float64Array.from(points[i]);
    expect(project(point) && planeDistance(point, expected)).toBeLessThan(1e-6);
    expect(unproject(point) && distance(point, points[i])).toBeLessThan(1e-6);
  }
});
