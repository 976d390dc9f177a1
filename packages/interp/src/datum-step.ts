import { pointByPoint, type Step } from "./steps.js";

/** Changes longitude, latitude and ellipsoidal height in place; false if the point is not covered. */
export type PointChange = (point: Float64Array) => boolean;

/**
 * A step from a change of datum in three dimensions. A point without a height is taken to lie at `height` on the source
 * ellipsoid, both ways, so that the inverse undoes the forward step exactly.
 */
export function datumStep(forward: PointChange, inverse: PointChange, height = 0): Step {
  const point = new Float64Array(3);
  const load = (coords: Float64Array, i: number) => {
    point[0] = coords[i];
    point[1] = coords[i + 1];
  };
  const run = (change: PointChange, backward: boolean) =>
    pointByPoint((coords, i, stride) => {
      const hasHeight = stride > 2 && !Number.isNaN(coords[i + 2]);
      load(coords, i);
      point[2] = hasHeight ? coords[i + 2] : height;
      if (!(Math.abs(point[1]) <= 90 && Number.isFinite(point[0]) && change(point))) return false;
      if (backward && !hasHeight) {
        point[2] = 2 * height - point[2];
        load(coords, i);
        if (!change(point)) return false;
      }
      coords[i] = point[0];
      coords[i + 1] = point[1];
      if (hasHeight) coords[i + 2] = point[2];
      return true;
    }, true);
  return { forward: run(forward, false), inverse: run(inverse, true) };
}
