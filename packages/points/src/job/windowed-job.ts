// For a few points in a large grid, only the nodes around each are read.

import type { Bounds } from "@datumgrid/crs";
import {
  countValues,
  isTriangulation,
  loadModel,
  loadNear,
  type Model,
  type OpenGridSet,
  type OpenModel,
  padded,
} from "@datumgrid/formats";
import { SHIFT_REACH } from "@datumgrid/interp";
import type { Listeners } from "@datumgrid/messages";
import type { PointJob } from "./job.js";

/** A grid with fewer values than this is read whole: from a disk, and from a server. */
const [LARGE, LARGE_REMOTE] = [4e6, 1e5];
/** After this many parts, all of the grid is read. Each part of a text file costs a pass over it. */
const [MOST_PARTS, MOST_PASSES] = [1000, 3];

const isOpen = (grid: OpenModel | Model): grid is OpenModel => "files" in grid;

/** A deformation model is always read whole. */
const isLarge = (open: OpenModel | Model): open is OpenGridSet =>
  isOpen(open) &&
  !isTriangulation(open) &&
  !open.deformation &&
  countValues(open.grids) >= (open.files[0].location.remote ? LARGE_REMOTE : LARGE);

function contains({ west, south, east, north }: Bounds, x: number, y: number, geographic: boolean): boolean {
  const turned = geographic ? x - 360 * Math.round((x - (west + east) / 2) / 360) : x;
  return turned >= west && turned <= east && y >= south && y <= north;
}

const loadIfOpen = async (open: OpenModel | Model, listeners: Listeners) =>
  isOpen(open) ? loadModel(open, listeners) : open;

/** The job that `make` gives for some open grids, which are read at once. */
export async function jobOfWholeGrids(
  opens: readonly (OpenModel | Model)[],
  make: (models: Model[]) => PointJob | Promise<PointJob>,
  listeners: Listeners,
): Promise<PointJob> {
  const models: Model[] = [];
  for (const open of opens) models.push(await loadIfOpen(open, listeners));
  return make(models);
}

/**
 * As `jobOfWholeGrids`, but large grids are read only as needed. `searches` is true if the grids are looked up at a
 * position that is found by iteration, and not at the given position.
 */
export async function windowedGridJob(
  opens: readonly (OpenModel | Model)[],
  make: (models: Model[]) => PointJob | Promise<PointJob>,
  isIterative: boolean,
  listeners: Listeners = {},
): Promise<PointJob> {
  const large = opens.filter(isLarge);
  if (large.length === 0) return jobOfWholeGrids(opens, make, listeners);
  const load = (open: OpenModel | Model) => loadIfOpen(open, listeners);
  const small: Model[] = [];
  for (const [i, open] of opens.entries()) if (!isLarge(open)) small[i] = await load(open);
  async function jobWith(loadLarge: (open: OpenGridSet) => Promise<Model>): Promise<PointJob> {
    const models: Model[] = [];
    for (const [i, open] of opens.entries()) models.push(isLarge(open) ? await loadLarge(open) : small[i]);
    return make(models);
  }
  const empty = await jobWith((open) => loadNear(open, undefined));
  const { axes } = large[0];
  const sequential = large.some((open) => open.sequential);
  const reach = isIterative ? SHIFT_REACH[axes] : 0;
  // A constant offset can move a point further than `reach`.
  const offset = large.some(({ grids }) => grids.some(({ bands }) => bands.some((band) => band.constantOffset)));
  let partsLeft = isIterative && offset ? 0 : sequential ? MOST_PASSES : MOST_PARTS;
  let whole: PointJob | undefined;

  /** The number not covered; undefined, with nothing changed, if a part cannot give the answer that the whole would. */
  async function runInPart(coords: Float64Array, added: Float64Array): Promise<number | undefined> {
    const [xs, ys] = [0, 1].map((axis) => coords.filter((value, i) => i % 3 === axis && Number.isFinite(value)));
    const around = { west: Math.min(...xs), south: Math.min(...ys), east: Math.max(...xs), north: Math.max(...ys) };
    const box = padded(around, reach, reach);
    let touched = false;
    const job = await jobWith(async (open) => {
      const near = await loadNear(open, box);
      touched ||= near.grids.some(({ bands }) => bands[0].values.some((value) => !Number.isNaN(value)));
      return near;
    });
    const results = coords.slice();
    const uncovered = await job.run(results, added);
    for (let i = 0; isIterative && touched && i < results.length; i += 3) {
      if (!contains(box, results[i], results[i + 1], axes === "geographic")) return undefined;
    }
    coords.set(results);
    return uncovered;
  }

  async function run(coords: Float64Array, added: Float64Array): Promise<number> {
    const [count, width] = [coords.length / 3, empty.added.length];
    const perPart = sequential ? count : 1;
    let [done, uncovered] = [0, 0];
    for (; !whole && done < count && partsLeft >= (count - done) / perPart; done += perPart, partsLeft--) {
      const missed = await runInPart(coords.subarray(3 * done, 3 * (done + perPart)), added.subarray(width * done));
      if (missed === undefined) break;
      uncovered += missed;
    }
    if (done === count) return uncovered;
    whole ??= await jobWith(load);
    return uncovered + (await whole.run(coords.subarray(3 * done), added.subarray(width * done)));
  }
  return { ...empty, run };
}
