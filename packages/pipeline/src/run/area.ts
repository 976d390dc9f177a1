// Points far outside a CRS's area are in another CRS, in another unit, or have their axes exchanged.
import { type Bounds, RADIANS_PER_DEGREE } from "@datumgrid/crs";
import { type BatchStep, type Step, settle } from "@datumgrid/interp";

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
  const [{ west, south, east, north }] = areas;
  const check: BatchStep = (coords, stride) => {
    let uncovered = 0;
    for (let i = 0; i < coords.length; i += stride) {
      const lon = coords[i];
      const lat = coords[i + 1];
      // Nearly all points lie in the first area itself.
      if (lon >= west && lon <= east && lat >= south && lat <= north) continue;
      uncovered += settle(Math.abs(lat) <= 90 && Math.abs(lon) <= 360 && isNear(lon, lat), coords, i, stride, true);
    }
    return uncovered;
  };
  return { forward: check, inverse: check };
}
