// The points at which a surface that is made of other grids is most likely to be missed.

import type { Lattice } from "@datumgrid/formats";

/** Calls `visit` for each that is strictly inside the lattice, with its place in steps. */
export function eachLandmark(
  { west, south, dx, dy, cols, rows }: Lattice,
  landmarks: Float64Array,
  visit: (col: number, row: number, i: number) => void,
): void {
  for (let i = 0; i < landmarks.length; i += 2) {
    const col = (landmarks[i] - west) / dx;
    const row = (landmarks[i + 1] - south) / dy;
    if (col > 0 && row > 0 && col < cols - 1 && row < rows - 1) visit(col, row, i);
  }
}

export function landmarksIn(lattice: Lattice, landmarks: Float64Array): Float64Array {
  const inside: number[] = [];
  eachLandmark(lattice, landmarks, (_col, _row, i) => inside.push(landmarks[i], landmarks[i + 1]));
  return Float64Array.from(inside);
}
