import type { Lattice } from "@datumgrid/formats";

/** Fills `coords` with x, y of one row of nodes. */
export function rowOfNodes({ west, south, dx, dy }: Lattice, row: number, coords: Float64Array): Float64Array {
  for (let i = 0; i < coords.length; i += 2) {
    coords[i] = west + (i / 2) * dx;
    coords[i + 1] = south + row * dy;
  }
  return coords;
}
