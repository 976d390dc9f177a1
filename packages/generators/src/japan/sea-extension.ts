// Step 3 of the paper: the land's distortion, carried out to sea.

import { RADIANS_PER_DEGREE } from "@datumgrid/crs";
import { nearestSeeds } from "@datumgrid/formats";
import type { Distortion } from "./land-distortion.js";

/** In units of 926 m, which is 30″ of latitude: the distortion applies in full to about 10 km, and ends at about 15 km. */
const FULL = 11;
export const REACH = 16;

/** 1 for each mesh that has a distortion. */
export function meshesOf({ bands: [values] }: Distortion): Uint8Array {
  const present = new Uint8Array(values.length);
  for (let i = 0; i < values.length; i++) if (!Number.isNaN(values[i])) present[i] = 1;
  return present;
}

/** Gives each sea mesh within reach its nearest land mesh's value, tapered, in place. Returns how many there are. */
export function extendToSea({ geometry, bands }: Distortion, land: Uint8Array): number {
  const { south, dx, dy, cols, rows } = geometry;
  const aspectOf = (row: number) => (dx / dy) * Math.cos((south + row * dy) * RADIANS_PER_DEGREE);
  const nearest = nearestSeeds(land, cols, aspectOf);
  let count = 0;
  for (let row = 0, node = 0; row < rows; row++) {
    const aspect = aspectOf(row);
    for (let col = 0; col < cols; col++, node++) {
      const from = nearest[node];
      const fromRow = (from / cols) | 0;
      if (land[node] || from < 0 || Math.abs(fromRow - row) > REACH) continue;
      const distance = Math.round(Math.sqrt((fromRow - row) ** 2 + ((from - fromRow * cols - col) * aspect) ** 2));
      if (distance > REACH) continue;
      const share = Math.min(1, (REACH - distance) / (REACH - FULL));
      for (const values of bands) values[node] = values[from] * share;
      count++;
    }
  }
  return count;
}
