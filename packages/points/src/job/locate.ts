// Where a pair of numbers lies on the earth, if they are coordinates.

import { type Bounds, type CoordinateSystem, loadProjection } from "@datumgrid/crs";
import { distanceOutside } from "@datumgrid/pipeline";

export interface Location {
  /** In degrees from Greenwich. */
  lon: number;
  lat: number;
  /** How many metres it lies outside the areas of use. */
  outside: number;
}

/** Undefined if the numbers are no position. */
export type Locate = (x: number, y: number) => Location | undefined;

/** In the unit of a projection. Far from its origin, the inverse gives a position that does not project back. */
const ROUND_TRIP = 1000;

export async function createLocate(
  coordinates: CoordinateSystem,
  areas: readonly (Bounds | undefined)[],
): Promise<Locate> {
  const { project, unproject } = await loadProjection(coordinates);
  return (x, y) => {
    const point = Float64Array.of(x, y, 0);
    if (!unproject(point)) return undefined;
    const [lon, lat] = point;
    const isOnEarth = Math.abs(lon) <= 720 && Math.abs(lat) <= 90;
    const projectsBack = () => project(point) && Math.hypot(point[0] - x, point[1] - y) < ROUND_TRIP;
    if (!isOnEarth || (coordinates.projection && !projectsBack())) return undefined;
    return { lon, lat, outside: Math.max(0, ...areas.map((area) => (area ? distanceOutside(area, lon, lat) : 0))) };
  };
}
