/** The most points that a step gets at once: few enough to stay in the cache from one step to the next. */
export const BLOCK_POINTS = 4096;

/** Changes the points of a block in place, and returns the number not covered, which it makes NaN. NaN is not covered. */
export type BatchStep = (coords: Float64Array, stride: number) => number;

/** Changes the point that starts at `index`; false if it is not covered. */
export type PointStep = (coords: Float64Array, index: number, stride: number) => boolean;

export interface Step {
  forward: BatchStep;
  inverse: BatchStep;
}

/** Brings the longitude at `index` within ±180°. */
export function wrapLongitude(coords: Float64Array, index: number): void {
  const x = coords[index];
  if (x > 180 || x < -180) coords[index] = x - 360 * Math.round(x / 360);
}

/** Finishes a point after a `PointStep`, and returns 1 if it was not covered. */
export function settle(
  covered: boolean,
  coords: Float64Array,
  index: number,
  stride: number,
  geographic: boolean,
): number {
  if (covered) {
    if (geographic) wrapLongitude(coords, index);
    return 0;
  }
  for (let k = 0; k < stride && k < 3; k++) coords[index + k] = Number.NaN;
  return 1;
}

/** `geographic` says that the results are longitudes and latitudes. */
export function pointByPoint(each: PointStep, geographic: boolean): BatchStep {
  return (coords, stride) => {
    let uncovered = 0;
    for (let i = 0; i < coords.length; i += stride)
      uncovered += settle(each(coords, i, stride), coords, i, stride, geographic);
    return uncovered;
  };
}
