import type { Axes, PointChange } from "@datumgrid/crs";
import { pointByPoint, type Step } from "./steps.js";

/**
 * A change of datum for points that are taken to lie at `height` on the source ellipsoid, both ways, so that the inverse
 * undoes the forward change exactly. Their own z is left alone. Without `height`, each point lies at its own z, or at 0 if that is NaN.
 */
export function atHeight(forward: PointChange, inverse: PointChange, height?: number): [PointChange, PointChange] {
  const trial = new Float64Array(3);
  const run =
    (change: PointChange, rounds: number): PointChange =>
    (point) => {
      const sourceHeight = height ?? (Number.isNaN(point[2]) ? 0 : point[2]);
      for (let round = 0; round < rounds; round++) {
        trial[2] = round === 0 ? sourceHeight : 2 * sourceHeight - trial[2];
        trial[0] = point[0];
        trial[1] = point[1];
        if (!change(trial)) return false;
      }
      point[0] = trial[0];
      point[1] = trial[1];
      return true;
    };
  return [run(forward, 1), run(inverse, 2)];
}

/** The same change in three dimensions for points with a height, and at height 0 for those whose z is NaN. */
export function withOptionalHeight(forward: PointChange, inverse: PointChange): [PointChange, PointChange] {
  const [flatForward, flatInverse] = atHeight(forward, inverse, 0);
  return [
    (point) => (Number.isNaN(point[2]) ? flatForward : forward)(point),
    (point) => (Number.isNaN(point[2]) ? flatInverse : inverse)(point),
  ];
}

/** A step from two functions that change x, y and z in place. z is NaN for a point without a height. */
export function stepOf(source: Axes, target: Axes, forward: PointChange, inverse: PointChange): Step {
  const point = new Float64Array(3);
  const batch = (change: PointChange, from: Axes, to: Axes) =>
    pointByPoint((coords, i, stride) => {
      point[0] = coords[i];
      point[1] = coords[i + 1];
      point[2] = stride > 2 ? coords[i + 2] : Number.NaN;
      const possible = Number.isFinite(point[0] + point[1]) && (from === "projected" || Math.abs(point[1]) <= 90);
      if (!(possible && change(point) && Number.isFinite(point[0] + point[1]))) return false;
      coords[i] = point[0];
      coords[i + 1] = point[1];
      if (stride > 2) coords[i + 2] = point[2];
      return true;
    }, to === "geographic");
  return { forward: batch(forward, source, target), inverse: batch(inverse, target, source) };
}
