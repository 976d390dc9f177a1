// Points far outside a system's area are in another system, in another unit, or the other way round.
import { type Bounds, RADIANS_PER_DEGREE } from "@datumgrid/crs";
import { pointByPoint, type Step } from "@datumgrid/interp";

/** In metres. Zones are used well beyond their bounds, as one UTM zone is for all of Norway. */
export const FAR = 500_000;
const METRES_PER_DEGREE = 111_200;

/** Roughly how far a position lies outside an area, in metres. */
export function distanceOutside({ west, south, east, north }: Bounds, lon: number, lat: number): number {
  const half = (east - west + (east < west ? 360 : 0)) / 2;
  const turned = lon - west - half;
  const across = Math.max(Math.abs(turned - 360 * Math.round(turned / 360)) - half, 0);
  const along = Math.max(south - lat, lat - north, 0);
  if (across === 0) return along * METRES_PER_DEGREE;
  return Math.hypot(across * Math.cos(lat * RADIANS_PER_DEGREE), along) * METRES_PER_DEGREE;
}

export function areaStep(areas: readonly Bounds[], margin: number): Step {
  function isNear(lon: number, lat: number): boolean {
    for (const area of areas) if (distanceOutside(area, lon, lat) <= margin) return true;
    return false;
  }
  const check = pointByPoint(
    (coords, i) => Math.abs(coords[i + 1]) <= 90 && Math.abs(coords[i]) <= 360 && isNear(coords[i], coords[i + 1]),
    true,
  );
  return { forward: check, inverse: check };
}
