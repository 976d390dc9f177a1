// The area that a chain may cover, and the cell edges of its grids.

import type { Bounds } from "@datumgrid/crs";
import {
  allGrids,
  boundsOfPoints,
  describeBounds,
  extentOf,
  isTriangulation,
  padded,
  wrapPeriod,
} from "@datumgrid/formats";
import { pointsOnEdges } from "@datumgrid/inspect";
import { BLOCK_POINTS, SHIFT_REACH } from "@datumgrid/interp";
import { DatumgridError, option } from "@datumgrid/messages";
import { sortedLandmarks } from "../engine/landmarks.js";
import { cellsBesideNoData } from "../engine/regions.js";
import type { Cells } from "../engine/surface.js";
import type { Chain, ChainPart } from "./chain.js";

/** The limit for each part. Of a larger grid, only every nth node is used. */
const MOST_LANDMARKS = 400_000;
const POINTS_A_SIDE = 32;

/** `x`, or the same meridian a turn away, whichever is nearer to the middle of a box. */
export const turnedTo = ({ west, east }: Bounds, x: number) => x + 360 * Math.round(((west + east) / 2 - x) / 360);

const spansAllLongitudes = ({ west, east }: Bounds) => east - west >= 360;

/** In degrees, on the part's own datum. */
export function boundsOfPart({ model, toDegrees }: ChainPart): Bounds {
  const box = extentOf(model);
  const isGlobal = !isTriangulation(model) && model.grids.some(wrapPeriod);
  if (model.axes === "geographic") return isGlobal ? { ...box, east: box.west + 360 } : box;
  const points = Float64Array.from({ length: 3 * (POINTS_A_SIDE + 1) ** 2 }, (_, i) => {
    const node = Math.floor(i / 3);
    const [s, t] = [node % (POINTS_A_SIDE + 1), Math.floor(node / (POINTS_A_SIDE + 1))].map((k) => k / POINTS_A_SIDE);
    return [box.west + s * (box.east - box.west), box.south + t * (box.north - box.south), 0][i % 3];
  });
  toDegrees(points);
  const flat = points.filter((value, i) => i % 3 < 2 && !Number.isNaN(value));
  return boundsOfPoints(
    flat.map((value, i) => (i % 2 === 0 ? value + 360 * Math.round((flat[0] - value) / 360) : value)),
  );
}

function onSameTurn(box: Bounds, other: Bounds): Bounds {
  const middle = (other.west + other.east) / 2;
  const turn = turnedTo(box, middle) - middle;
  return { ...other, west: other.west + turn, east: other.east + turn };
}

function combine(one: Bounds, given: Bounds, low: typeof Math.min, high: typeof Math.max): Bounds {
  const other = onSameTurn(one, given);
  return {
    west: low(one.west, other.west),
    south: low(one.south, other.south),
    east: high(one.east, other.east),
    north: high(one.north, other.north),
  };
}

function intersection(one: Bounds, other: Bounds): Bounds {
  const box = combine(one, other, Math.max, Math.min);
  const narrow = spansAllLongitudes(other) ? one : spansAllLongitudes(one) ? other : box;
  return { ...box, west: narrow.west, east: narrow.east };
}

export function noAnswer({ steps }: Chain, bbox: Bounds | undefined): DatumgridError {
  const areas = steps.flat().map((part) => `${part.name} spans ${describeBounds(boundsOfPart(part))}`);
  const remedy = bbox
    ? `give ${option("bbox")} in degrees, inside the area of the grids`
    : "check that the grids are for the same area";
  return new DatumgridError(
    "incompatible",
    `no area is covered by every step${areas.length > 0 ? ` (${areas.join(", and ")})` : ""}; ${remedy}`,
  );
}

/** A box that contains all the points that the chain covers, with a margin. */
export function searchBoxOf(chain: Chain, bbox: Bounds | undefined): Bounds {
  if (bbox && !(bbox.south >= -90 && bbox.north <= 90 && Math.max(Math.abs(bbox.west), Math.abs(bbox.east)) <= 360))
    throw new DatumgridError(
      "invalid-option",
      `${describeBounds(bbox)} is not in degrees; give ${option("bbox")} as west,south,east,north`,
    );
  const asked = bbox && { ...bbox, east: bbox.east < bbox.west ? bbox.east + 360 : bbox.east };
  if (chain.area) return asked ?? chain.area;
  if (chain.steps.length === 0 && !asked)
    throw new DatumgridError(
      "invalid-option",
      `the extent of the new grid is not known; give ${option("bbox")} in degrees`,
    );
  const boxes = chain.steps.map((parts) => {
    const box = parts.map(boundsOfPart).reduce((one, other) => combine(one, other, Math.min, Math.max));
    return padded(box, spansAllLongitudes(box) ? 0 : SHIFT_REACH.geographic, SHIFT_REACH.geographic);
  });
  const box = [...(asked ? [asked] : []), ...boxes].reduce(intersection);
  if (!(box.west < box.east && box.south < box.north)) throw noAnswer(chain, bbox);
  return { ...box, south: Math.max(box.south, -90), north: Math.min(box.north, 90) };
}

/** As x, y, in the part's own coordinates. */
function cellEdgesOfPart({ model }: ChainPart): ArrayLike<number> {
  if (isTriangulation(model)) return pointsOnEdges(model);
  const grids = allGrids(model.grids);
  const valid = grids.reduce(
    (sum, { bands: [{ values }] }) =>
      sum + (values as Float32Array).reduce((count, value) => count + Number(!Number.isNaN(value)), 0),
    0,
  );
  const every = Math.ceil(Math.sqrt(valid / MOST_LANDMARKS));
  const points: number[] = [];
  for (const { west, south, dx, dy, cols, rows, bands } of grids)
    for (let row = 0; row < rows; row += every)
      for (let col = 0; col < cols; col += every)
        if (!Number.isNaN(bands[0].values[row * cols + col])) points.push(west + col * dx, south + row * dy);
  return points;
}

/** The nodes and edge points of all the parts, as x, y in the chain's source CRS. */
export function landmarksOf({ steps }: Chain, box: Bounds): Float64Array {
  const landmarks: number[] = [];
  for (const part of steps.flat()) {
    const edgePoints = cellEdgesOfPart(part);
    for (let from = 0; from < edgePoints.length / 2; from += BLOCK_POINTS) {
      const coords = new Float64Array(3 * Math.min(BLOCK_POINTS, edgePoints.length / 2 - from));
      for (let i = 0; i < coords.length / 3; i++)
        coords.set([edgePoints[2 * (from + i)], edgePoints[2 * (from + i) + 1]], 3 * i);
      part.toStart(coords);
      for (let i = 0; i < coords.length; i += 3)
        if (!Number.isNaN(coords[i])) landmarks.push(turnedTo(box, coords[i]), coords[i + 1]);
    }
  }
  return sortedLandmarks(landmarks);
}

/** The cells in which a geoid of the chain takes a height from some of the corners only. */
export function cellsBesideNoDataOf({ steps }: Chain): Cells[] {
  return steps
    .flat()
    .flatMap(({ model, toStart }) =>
      isTriangulation(model) || model.kind !== "vertical"
        ? []
        : cellsBesideNoData(model.grids, model.axes).map((cells) => ({ ...cells, toPosition: toStart })),
    );
}
