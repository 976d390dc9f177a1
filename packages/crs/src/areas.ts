// Areas of use. They are boxes in degrees, and one whose east is less than its west crosses the antimeridian.

import type { Bounds } from "./model.js";

const widthOf = ({ west, east }: Bounds) => east - west + (east < west ? 360 : 0);
/** From 0 up to 360. */
const eastOf = (from: number, to: number) => (((to - from) % 360) + 360) % 360;

/** In square degrees. */
export const sizeOfArea = (area: Bounds) => widthOf(area) * (area.north - area.south);

export function areaContains(area: Bounds, [lon, lat]: readonly number[]): boolean {
  return lat >= area.south && lat <= area.north && eastOf(area.west, lon) <= widthOf(area);
}

/** Undefined if they do not meet. */
export function commonArea(one: Bounds, other: Bounds): Bounds | undefined {
  const [south, north] = [Math.max(one.south, other.south), Math.min(one.north, other.north)];
  const startingIn = (outer: Bounds, inner: Bounds) => ({
    west: inner.west,
    width:
      widthOf(outer) >= 360
        ? widthOf(inner)
        : Math.min(widthOf(inner), widthOf(outer) - eastOf(outer.west, inner.west)),
  });
  const [{ west, width }] = [startingIn(one, other), startingIn(other, one)].sort((a, b) => b.width - a.width);
  if (south > north || width < 0) return undefined;
  return { west, south, east: west + width > 180 && width < 360 ? west + width - 360 : west + width, north };
}

export function centreOfArea(area: Bounds): [lon: number, lat: number] {
  return [eastOf(-180, area.west + widthOf(area) / 2) - 180, (area.south + area.north) / 2];
}
