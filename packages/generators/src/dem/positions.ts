// Where the pixels of a DEM lie in degrees.

import type { Bounds, Projection } from "@datumgrid/crs";
import { boundsOfPoints, type GridGeometry, padded } from "@datumgrid/formats";
import { SHIFT_REACH } from "@datumgrid/interp";

/** Pixels of a row that share three exact positions. */
const RUN = 128;
/** In degrees, about a metre. If a run is bent by less, a parabola follows it to 0.1 mm. */
const LARGEST_BEND = 1e-5;
const FEWEST_IN_A_RUN = 4;

/** Writes x and y of some pixels of a row to `coords`, which has three numbers for each. NaN is off the projection. */
export type Locate = (row: number, col: number, count: number, coords: Float64Array) => void;

/** Without a projection, the positions are returned in the DEM's own coordinates. */
export function locatorOf({ west, south, dx, dy }: GridGeometry, projection?: Projection): Locate {
  const [first, middle, last] = [0, 1, 2].map(() => new Float64Array(3));
  function exactly(row: number, col: number, point: Float64Array): void {
    point[0] = west + col * dx;
    point[1] = south + row * dy;
    if (projection && !projection.unproject(point)) point.fill(Number.NaN);
  }
  function locateRun(row: number, col: number, count: number, coords: Float64Array, to: number): void {
    exactly(row, col, first);
    exactly(row, col + count / 2, middle);
    exactly(row, col + count, last);
    const bendX = (first[0] + last[0]) / 2 - middle[0];
    const bendY = (first[1] + last[1]) / 2 - middle[1];
    if (Math.abs(bendX) + Math.abs(bendY) < LARGEST_BEND) {
      const [x, y, spanX, spanY] = [first[0], first[1], last[0] - first[0], last[1] - first[1]];
      for (let k = 0, i = to; k < count; k++, i += 3) {
        const share = k / count;
        const bow = 4 * share * (1 - share);
        coords[i] = x + share * spanX - bow * bendX;
        coords[i + 1] = y + share * spanY - bow * bendY;
      }
    } else if (count > FEWEST_IN_A_RUN) {
      const half = count >> 1;
      locateRun(row, col, half, coords, to);
      locateRun(row, col + half, count - half, coords, to + 3 * half);
    } else for (let k = 0; k < count; k++) exactly(row, col + k, coords.subarray(to + 3 * k, to + 3 * k + 3));
  }
  return (row, col, count, coords) => {
    for (let k = 0; k < count; k += RUN) locateRun(row, col + k, Math.min(RUN, count - k), coords, 3 * k);
  };
}

const SAMPLES_A_SIDE = 33;

/** Some pixels from all over a DEM, as longitude and latitude. */
export function samplePlaces(geometry: GridGeometry, projection: Projection): number[][] {
  return Array.from({ length: SAMPLES_A_SIDE ** 2 }, (_, i) => {
    const [s, t] = [i % SAMPLES_A_SIDE, Math.floor(i / SAMPLES_A_SIDE)].map((k) => k / (SAMPLES_A_SIDE - 1));
    const { west, south, dx, dy, cols, rows } = geometry;
    const point = Float64Array.of(west + s * (cols - 1) * dx, south + t * (rows - 1) * dy, 0);
    return projection.unproject(point) ? [[point[0], point[1]]] : [];
  }).flat();
}

/** A box that contains the DEM on any datum. Undefined if the sample positions cannot give one, as around a pole. */
export function boxAround(places: readonly number[][]): Bounds | undefined {
  const box = boundsOfPoints(places.flat());
  const [width, height] = [box.east - box.west, box.north - box.south];
  if (places.length < SAMPLES_A_SIDE ** 2 || width > 180) return undefined;
  const margin = SHIFT_REACH.geographic + Math.max(width, height) / SAMPLES_A_SIDE;
  return padded(box, margin, margin);
}
