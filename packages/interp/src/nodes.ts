import type { Band, GridGeometry } from "@datumgrid/formats";
import type { Sampler } from "./sampler.js";

/** Fills `coords` with x, y of one row of nodes. */
export function rowOfNodes({ west, south, dx, dy }: GridGeometry, row: number, coords: Float64Array): Float64Array {
  for (let i = 0; i < coords.length; i += 2) {
    coords[i] = west + (i / 2) * dx;
    coords[i + 1] = south + row * dy;
  }
  return coords;
}

/** What a sampler gives at each node. */
export function bandsAtNodes(sampler: Sampler, geometry: GridGeometry): Band[] {
  const { cols, rows } = geometry;
  const width = sampler.bands.length;
  const found = new Float64Array(cols * rows * width);
  const coords = new Float64Array(2 * cols);
  for (let row = 0; row < rows; row++)
    sampler.sample(rowOfNodes(geometry, row, coords), found.subarray(row * cols * width));
  return sampler.bands.map((band, b) => ({ ...band, values: found.filter((_, i) => i % width === b) }));
}
