// Steps that depend on the epoch of the points.

import { isEpoch } from "@datumgrid/crs";
import { type BatchStep, type Step, settle } from "./steps.js";

/** With this many numbers for each point, the last is its epoch. */
export const STRIDE_WITH_EPOCH = 4;

/** The epoch of all the points, or else that of each point which has none of its own, if there is one. */
export type PointEpoch = number | { otherwise?: number };

/** Runs each stretch of points that share an epoch through the step for it. Where there is no step, they are not covered. */
export function atEpoch(epoch: PointEpoch, stepAt: (epoch: number) => Step | undefined): Step {
  let [lastEpoch, lastStep]: [number, Step | undefined] = [Number.NaN, undefined];
  const [isFixed, otherwise = Number.NaN] = typeof epoch === "number" ? [true, epoch] : [false, epoch.otherwise];

  function runAt(year: number, direction: keyof Step, coords: Float64Array, stride: number): number {
    if (year !== lastEpoch) [lastEpoch, lastStep] = [year, isEpoch(year) ? stepAt(year) : undefined];
    if (lastStep) return lastStep[direction](coords, stride);
    for (let i = 0; i < coords.length; i += stride) settle(false, coords, i, stride, false);
    return coords.length / stride;
  }

  const way =
    (direction: keyof Step): BatchStep =>
    (coords, stride) => {
      if (isFixed || stride < STRIDE_WITH_EPOCH) return runAt(otherwise, direction, coords, stride);
      let uncovered = 0;
      for (let start = 0, end = stride; start < coords.length; start = end, end += stride) {
        const own = coords[start + 3];
        while (end < coords.length && Object.is(coords[end + 3], own)) end += stride;
        uncovered += runAt(Number.isNaN(own) ? otherwise : own, direction, coords.subarray(start, end), stride);
      }
      return uncovered;
    };
  return { forward: way("forward"), inverse: way("inverse") };
}
