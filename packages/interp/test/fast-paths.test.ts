// Each quick way to a result is held to the general one.
import { loadProjection, systemOfProjString } from "@datumgrid/crs";
import { allGrids, boundsOf } from "@datumgrid/formats";
import { createSampler, Shift } from "@datumgrid/interp";
import { createTransformer } from "@datumgrid/pipeline";
import { expect, it } from "vitest";
import { makeGrid, makeSet } from "../../../test/support/grids.js";
import { cct } from "../../../test/support/peers.js";
import { distance, planeDistance, random } from "../../../test/support/points.js";
import { hasPeers } from "../../../test/support/references.js";

const ROLES = {
  horizontal: ["latitude_offset arc-second", "longitude_offset arc-second"],
  vertical: ["geoid_undulation metre"],
};

/** Roots and children that touch, overlap and stick out, some with blank nodes, some across the antimeridian. */
function randomSet(kind, next) {
  const upTo = (count) => Math.floor(next() * count);
  function gridIn({ west, south, dx, dy, cols, rows }, depth) {
    const [col, row, finer] = [upTo(cols - 1), upTo(rows - 1), 2 + upTo(3)];
    const off = next() < 0.3 ? next() : 0;
    const lattice = {
      west: west + (col + off) * dx,
      south: south + row * dy,
      dx: dx / finer,
      dy: dy / finer,
      cols: 1 + finer * (1 + upTo(3)),
      rows: 1 + finer * (1 + upTo(3)),
    };
    const [level, blanks] = [next() * 0.01, next() < 0.3 ? 0.08 : 0];
    const bands = ROLES[kind].map((role, b) => [
      role,
      (x, y) => (next() < blanks ? NaN : 9 * (b - 0.5) + Math.sin(x + y) + level),
    ]);
    return makeGrid(
      "a",
      lattice,
      Object.fromEntries(bands),
      Array.from({ length: depth > 0 ? upTo(4) : 0 }, () => gridIn(lattice, depth - 1)),
    );
  }
  const world = { west: next() < 0.25 ? 177 : -3, south: 40, dx: 1, dy: 0.5, cols: 5, rows: 5 };
  return makeSet(
    kind,
    Array.from({ length: 1 + upTo(5) }, () => gridIn(world, upTo(3))),
  );
}

/** On nodes and edges, a hair and a shift's length to each side of them, and anywhere. */
function awkwardPoints(set, next) {
  const pick = (list) => list[Math.floor(next() * list.length)];
  const near = (low, high, step) =>
    pick([low, high, low + step, low + next() * (high - low), low + next() * (high - low)]) +
    pick([0, 0, 1e-12, 1e-7, 0.00125, 0.01]) * pick([-1, 1]);
  return Array.from({ length: 1500 }, () => {
    const grid = pick(allGrids(set.grids));
    const { west, south, east, north } = boundsOf(grid);
    return [near(west, east, grid.dx), near(south, north, grid.dy), 10];
  }).concat([
    [NaN, 41, 0],
    [Infinity, 41, 0],
  ]);
}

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
  for (const kind of Object.keys(ROLES)) {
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
  const { coordinates } = systemOfProjString(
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
