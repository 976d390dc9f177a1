// The points that the benchmarks apply grids to.
import type { Bounds } from "@datumgrid/crs";
import { random } from "./measure.js";

export const POINTS = 2_000_000;

/** x, y and z of seeded points in a box. `keeps` may turn some down. */
export function randomPoints(
  { west, south, east, north }: Bounds,
  keeps: (point: number[]) => boolean = () => true,
  count = POINTS,
): Float64Array {
  const next = random();
  // A little inside, so that the inverse covers them all too.
  const inside = (low: number, high: number) => low + (0.002 + 0.996 * next()) * (high - low);
  const points = new Float64Array(3 * count);
  for (let i = 0; i < count; ) {
    const point = [inside(west, east), inside(south, north), next() * 3000];
    if (keeps(point)) points.set(point, 3 * i++);
  }
  return points;
}
