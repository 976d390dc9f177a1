import { allGrids, boundsOf } from "@datumgrid/formats";

/** Seeded numbers in [0, 1), by the Lehmer generator. */
export function random(seed = 1) {
  let state = (seed * 7919 + 12345) % 2147483647;
  return () => {
    state = (state * 48271) % 2147483647;
    return state / 2147483647;
  };
}

/** From south to north, since PROJ keeps few tiles of a GeoTIFF decoded. */
export function pointsIn({ west, south, east, north }, count, seed = 1) {
  const next = random(seed);
  return Array.from({ length: count }, () => [west + next() * (east - west), south + next() * (north - south), 0]).sort(
    (a, b) => a[1] - b[1],
  );
}

/** Random points in every grid of a set, so that the smallest sub-grid is met too. */
export function pointsInEachGrid(set, count) {
  return allGrids(set.grids).flatMap((grid, i) => pointsIn(boundsOf(grid), count, i + 1));
}

/** Metres between two positions in degrees, heights included. 0 if neither exists, and infinite if only one does. */
export function distance([x1, y1, z1 = 0], [x2, y2, z2 = 0]) {
  const [lost1, lost2] = [x1 + y1 + z1, x2 + y2 + z2].map((sum) => !Number.isFinite(sum));
  if (lost1 || lost2) return lost1 === lost2 ? 0 : Infinity;
  const east = (x1 - x2 - 360 * Math.round((x1 - x2) / 360)) * Math.cos((y1 * Math.PI) / 180);
  return Math.hypot(east * 111_700, (y1 - y2) * 111_700, z1 - z2);
}

export const largest = (values) => values.reduce((most, value) => Math.max(most, value), 0);
export const largestDistance = (a, b) => largest(a.map((point, i) => distance(point, b[i])));
export const covered = (points) => points.filter((point) => point.every(Number.isFinite)).length;

export const planeDistance = (a, b) => Math.hypot(...b.map((value, i) => value - a[i]));
export const rms = (values) => Math.sqrt(values.reduce((sum, value) => sum + value * value, 0) / values.length);
/** Horizontal distances, point by point. */
export const distances = (a, b) => a.map(([x, y], i) => distance([x, y], b[i].slice(0, 2)));
