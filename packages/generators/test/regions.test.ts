// The report of a derived grid holds at every point at which the file gives an answer.
/** @module-tag long */
import { metresPerDegree } from "@datumgrid/crs";
import { readGrid, writeGrid } from "@datumgrid/formats";
import { clipToPolygons, composeGrids, mergeGrids } from "@datumgrid/generators";
import { createPipeline, createTransformer } from "@datumgrid/pipeline";
import { describe, expect, it } from "vitest";
import { makeGrid, makeSet } from "../../../test/support/grids.js";
import { random } from "../../../test/support/points.js";

const SEEDS = [1, 2, 3, 4, 5, 6];
const BOX = { west: 9.8, south: 49.8, east: 11.6, north: 51.4 };
/** An error may pass its figure by a tenth, and by the rounding of single precision. */
const allowed = (region) => 1.1 * (region?.maxError ?? 0) + 1e-4;

/** Rough values inside a wavy outline with holes. With `like`, it has the nodes of that grid. */
function raggedSet(kind, next, { like = undefined, role = "geoid_undulation", holes = 0.02 } = {}) {
  const step = 0.04 + 0.04 * next();
  const own = { west: 10 + 0.2 * next(), south: 50 + 0.2 * next(), dx: 1.25 * step, dy: step };
  const { west, south, dx, dy } = like?.grids[0] ?? own;
  const geometry = { west, south, dx, dy, cols: Math.round(1.2 / dx), rows: Math.round(1 / dy) };
  const [phase, level, radius] = [6 * next(), next(), 0.45 + 0.15 * next()];
  const isBlank = Array.from({ length: geometry.cols * geometry.rows }, () => next() < holes);
  const band = (size, base) => (x, y) => {
    const node = Math.round((y - south) / dy) * geometry.cols + Math.round((x - west) / dx);
    const reach = radius + 0.1 * Math.sin(5 * Math.atan2(y - 50.6, x - 10.7) + phase);
    if (holes > 0 && (isBlank[node] || Math.hypot(x - 10.7, y - 50.6) > reach)) return NaN;
    return base + size * (level + Math.sin(4 * x + phase) * Math.cos(3 * y) + 0.03 * next());
  };
  const bands =
    kind === "vertical"
      ? { [`${role} metre`]: band(0.5, role === "geoid_undulation" ? 40 : 0) }
      : { "latitude_offset arc-second": band(0.01, -3), "longitude_offset arc-second": band(0.01, 4) };
  return makeSet(kind, [makeGrid("ragged", geometry, bands)]);
}

/** Half lie anywhere, and half just beside an edge of a cell. */
function pointsFor(sets, next, count = 12_000) {
  return Array.from({ length: count }, (_, i) => {
    const point = [BOX.west + next() * (BOX.east - BOX.west), BOX.south + next() * (BOX.north - BOX.south), 0];
    const { west, south, dx, dy } = sets[(i >> 1) % sets.length].grids[0];
    const [axis, origin, step] = next() < 0.5 ? [0, west, dx] : [1, south, dy];
    if (i % 2) point[axis] = origin + (Math.round((point[axis] - origin) / step) + (next() - 0.5) / 50) * step;
    return point;
  });
}

function metresBetween([x1, y1, z1], [x2, y2, z2]) {
  const [east, north] = metresPerDegree(y1);
  return Math.hypot((x1 - x2) * east, (y1 - y2) * north, z1 - z2);
}

const wholeCells = (set) => ({ ...set, metadata: { partly_blank_cells: "no value" } });
const isSame = (one, other) => one?.every((value, i) => value === other[i]);

/** The largest errors in whole cells and beside no-data, and the counts of points where only one has an answer. */
function measure(points, [file, fileInWholeCells], [original, originalInWholeCells]) {
  const found = { whole: 0, beside: 0, both: 0, onlyFile: 0, onlyOriginal: 0 };
  for (const [i, point] of points.entries()) {
    const [ours, theirs] = [file, original].map(({ forwardPoint }) => forwardPoint(point));
    if (i % 2 === 0 && (ours ?? theirs)) found[ours && theirs ? "both" : ours ? "onlyFile" : "onlyOriginal"]++;
    if (!ours || !theirs) continue;
    const isWhole =
      isSame(fileInWholeCells.forwardPoint(point), ours) && isSame(originalInWholeCells.forwardPoint(point), theirs);
    const region = isWhole ? "whole" : "beside";
    found[region] = Math.max(found[region], metresBetween(ours, theirs));
  }
  expect(found.both).toBeGreaterThan(300);
  return found;
}

const bothWays = (sets) => [createTransformer(sets), createTransformer(sets.map(wholeCells))];

describe.each(SEEDS)("with ragged no-data, seed %i", (seed) => {
  it.each([
    ["vertical", "a.tif"],
    ["vertical", "a.gtx"],
    ["horizontal", "a.tif"],
    ["horizontal", "a.gsb"],
  ])("a composed %s grid as %s keeps to its report", async (kind, name) => {
    const next = random(seed);
    const first = raggedSet(kind, next);
    const sets = [first, raggedSet(kind, next, { like: seed % 2 ? first : undefined, role: "vertical_offset" })];
    const stagesOf = (grids) => ({ stages: grids.map((grid) => ({ grid })) });
    const [{ bytes, accuracy }] = (await composeGrids({ ...stagesOf(sets), name, tolerance: 0.005 })).files;
    const chains = await Promise.all([sets, sets.map(wholeCells)].map((each) => createPipeline(stagesOf(each))));
    const found = measure(pointsFor(sets, next), bothWays([await readGrid(bytes, { name })]), chains);

    const inWholeCells = { maxError: Math.max(accuracy.maxError, accuracy.contour?.maxError ?? 0) };
    expect(found.whole).toBeLessThan(allowed(inWholeCells));
    expect(found.beside).toBeLessThan(allowed(accuracy.besideNoData));
    expect(found.beside > 0.005).toBe(kind === "vertical");
    expect(found.onlyFile / (found.both + found.onlyFile)).toBeCloseTo(accuracy.continuedShare, 1);
    expect(found.onlyOriginal / (found.both + found.onlyOriginal)).toBeCloseTo(accuracy.lostShare, 1);
  });

  it.each([
    ["vertical", "geotiff", undefined],
    ["vertical", "geotiff", 15_000],
    ["vertical", "gtx", undefined],
    ["horizontal", "geotiff", undefined],
    ["horizontal", "ntv2", undefined],
    ["horizontal", "ntv2", 15_000],
  ])("a merged %s grid as %s, blended over %s m, keeps to its report", async (kind, format, blend) => {
    const next = random(seed);
    const first = raggedSet(kind, next);
    const sets = [first, raggedSet(kind, next, { like: seed % 2 ? first : undefined, holes: seed % 3 ? 0.02 : 0 })];
    const { set, ramp, besideNoData } = await mergeGrids(sets, { format, blend });
    const written = await readGrid(await writeGrid(set, { format }), { format });
    const found = measure(pointsFor(sets, next), bothWays([written]), bothWays(sets));
    expect(found.whole).toBeLessThan(allowed(ramp));
    expect(found.beside).toBeLessThan(allowed(besideNoData));
    if (format !== "gtx" && !blend) expect(ramp).toBeUndefined();
  });

  it.each([
    ["vertical", "gtx", undefined],
    ["horizontal", "geotiff", undefined],
    ["horizontal", "ntv2", "nearest"],
  ])("a clipped %s grid as %s keeps to its report", async (kind, format, fill) => {
    const next = random(seed);
    const original = raggedSet(kind, next);
    const ring = Array.from({ length: 9 }, (_, i) => {
      const [angle, radius] = [(2 * Math.PI * i) / 9, 0.25 + 0.3 * next()];
      return [10.7 + radius * Math.cos(angle), 50.6 + radius * Math.sin(angle)];
    });
    const { set, margin } = clipToPolygons(original, [[ring]], undefined, { format, fill });
    const written = await readGrid(await writeGrid(set, { format, fill }), { format });
    const found = measure(pointsFor([original], next), bothWays([written]), bothWays([original]));
    expect(Math.max(found.whole, found.beside)).toBeLessThan(allowed(margin));
    expect(margin === undefined).toBe(kind === "horizontal" && !fill);
  });
});
