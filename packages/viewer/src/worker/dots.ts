// Where the user's points lie on the map of a grid.

import { type Bounds, DEGREES, loadProjection } from "@datumgrid/crs";
import { type GridSet, padded } from "@datumgrid/formats";
import { crsOfGrid } from "@datumgrid/pipeline";
import { extent } from "d3-array";
import type { Dot } from "../map/dots.js";
import type { Scene } from "../map/scene.js";
import type { PlacedDots } from "./transforming.js";

/** The dots in the coordinates of a grid's map. A change of datum is too small to matter there. */
export async function dotsOn(set: GridSet, { dots, coordinates }: PlacedDots): Promise<Dot[]> {
  const ofMap = set.axes === "geographic" ? DEGREES : (await crsOfGrid(set, "")).takes;
  if (!coordinates || !ofMap) return set.axes === "projected" && !coordinates ? dots : [];
  if (coordinates.geocentric) return [];
  const [from, to] = await Promise.all([coordinates, ofMap].map(loadProjection));
  const point = new Float64Array(3);
  return dots.map((dot) => {
    point.set([dot.x, dot.y]);
    const [x, y] = from.unproject(point) && to.project(point) ? point : [Number.NaN, Number.NaN];
    return { ...dot, x, y };
  });
}

/** A box around the dots, with some room. Undefined if none of them has a position. */
export function boundsOfDots(dots: readonly Dot[], { set, extent: ofMap }: Scene): Bounds | undefined {
  const middle = (ofMap.west + ofMap.east) / 2;
  const nearMap = (x: number) => (set.axes === "geographic" ? x - 360 * Math.round((x - middle) / 360) : x);
  const [west, east] = extent(dots, ({ x }) => nearMap(x));
  const [south, north] = extent(dots, ({ y }) => y);
  if (west === undefined || south === undefined) return undefined;
  const room = 0.2 * Math.max(east - west, north - south) || set.grids[0].dy;
  return padded({ west, south, east, north }, room, room);
}
