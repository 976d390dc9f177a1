// Landmarks are the nodes and edge points of the grids that a surface is made from. A new grid's largest errors are
// likely there.

import type { GridGeometry } from "@datumgrid/formats";

/** Landmarks are kept as x, y from south to north, so that each of many sub-grids finds its own quickly. */
export function sortedLandmarks(points: readonly number[]): Float64Array {
  const order = Uint32Array.from({ length: points.length / 2 }, (_, i) => 2 * i);
  order.sort((a, b) => points[a + 1] - points[b + 1]);
  return Float64Array.from(points, (_, i) => points[order[i >> 1] + (i & 1)]);
}

function firstNorthOf(y: number, landmarks: Float64Array): number {
  let [low, high] = [0, landmarks.length / 2];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (landmarks[2 * middle + 1] > y) high = middle;
    else low = middle + 1;
  }
  return 2 * low;
}

/** Calls `visit` for each landmark that is strictly inside the grid, with its fractional column and row. */
export function eachLandmark(
  { west, south, dx, dy, cols, rows }: GridGeometry,
  landmarks: Float64Array,
  visit: (col: number, row: number, i: number) => void,
): void {
  const end = firstNorthOf(south + (rows - 1) * dy, landmarks);
  for (let i = firstNorthOf(south, landmarks); i < end; i += 2) {
    const col = (landmarks[i] - west) / dx;
    const row = (landmarks[i + 1] - south) / dy;
    if (col > 0 && row > 0 && col < cols - 1 && row < rows - 1) visit(col, row, i);
  }
}

export function landmarksIn(geometry: GridGeometry, landmarks: Float64Array): Float64Array {
  const inside: number[] = [];
  eachLandmark(geometry, landmarks, (_col, _row, i) => inside.push(landmarks[i], landmarks[i + 1]));
  return Float64Array.from(inside);
}
