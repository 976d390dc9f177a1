// Where a set lies, and in what shape it is drawn.

import { type Bounds, RADIANS_PER_DEGREE } from "@datumgrid/crs";
import { type GridSet, moveTree, unionOf, wrapPeriod } from "@datumgrid/formats";

/** The whole turns by which a longitude may have to move to come into a frame. */
export const turnsOf = ({ axes }: GridSet) => (axes === "geographic" ? [0, -360, 360] : [0]);

/** The area of a set with a small margin. Roots on both sides of the antimeridian are brought together. */
export function extentOf(set: GridSet): Bounds {
  const geographic = set.axes === "geographic";
  const plain = unionOf(set.grids);
  const turned = unionOf(set.grids.flatMap((grid) => (geographic && grid.west < 0 ? moveTree([grid], 360) : grid)));
  const { west, south, east, north } = turned.east - turned.west < plain.east - plain.west - 1 ? turned : plain;
  if (geographic && set.grids.some(wrapPeriod))
    return { west: -180, south: Math.max(south, -90), east: 180, north: Math.min(north, 90) };
  const [spareX, spareY] = [0.02 * (east - west) || set.grids[0].dx, 0.02 * (north - south) || set.grids[0].dy];
  const pole = geographic ? 90 : Infinity;
  return {
    west: west - spareX,
    south: Math.max(south - spareY, -pole),
    east: east + spareX,
    north: Math.min(north + spareY, pole),
  };
}

/** The length of a unit of x over that of a unit of y, so that shapes are true in the middle of the map. */
export function squeezeOf({ axes }: GridSet, { south, north }: Bounds): number {
  return axes === "geographic" ? Math.max(Math.cos(((south + north) / 2) * RADIANS_PER_DEGREE), 0.2) : 1;
}
