import type { Axes } from "@datumgrid/crs";
import { DatumgridError, option } from "@datumgrid/messages";
import { type BatchStep, BLOCK_POINTS, type Step } from "./steps.js";

export interface BatchOptions {
  /** Numbers for each point: 2 (the default) for x, y; 3 for x, y, z; 4 with the epoch. Any after the third are left alone. */
  stride?: number;
}

/** What a transformation takes and gives. */
export interface Signature {
  /** Longitude and latitude in degrees, or easting and northing in metres. */
  sourceAxes: Axes;
  targetAxes: Axes;
  /** Whether points must, may or need not have a height, in metres. */
  heights: "required" | "optional" | "unused";
}

/** Transforms points from a source CRS to a target CRS and back. East, north and up are positive, and longitudes come out within ±180°. */
export interface Transformer extends Signature {
  /** Works in place, and returns the number of points not covered, which become NaN. */
  forward(coords: Float64Array, options?: BatchOptions): number;
  inverse(coords: Float64Array, options?: BatchOptions): number;
  /** One point, as x, y and perhaps z. Undefined if it is not covered. */
  forwardPoint(point: readonly number[]): number[] | undefined;
  inversePoint(point: readonly number[]): number[] | undefined;
}

export function checkBatch(coords: Float64Array, options: BatchOptions, least = 2): number {
  if (typeof options !== "object" || options === null) {
    throw new DatumgridError(
      "invalid-option",
      `${options} is not a set of options; give an object such as { stride: 3 }`,
    );
  }
  const { stride = 2 } = options;
  if (!(coords instanceof Float64Array)) {
    throw new DatumgridError("invalid-option", "coordinates lose precision in other arrays; give a Float64Array");
  }
  if (!Number.isInteger(stride) || stride < least || coords.length % stride !== 0) {
    const remedy = [
      "give stride 2 for x, y or 3 for x, y, z",
      "give x, y and a height for each point, with stride 3",
      `it depends on time, so give ${option("epoch")}, or x, y, z and the epoch for each point, with stride 4`,
    ][least - 2];
    throw new DatumgridError(
      "invalid-option",
      `${coords.length} numbers with stride ${stride} do not fit this transformation; ${remedy}`,
    );
  }
  return stride;
}

/** One point as a batch. A typed array would treat null as 0. */
export function coordsOf(point: readonly number[]): Float64Array {
  if (point?.every?.((value) => typeof value === "number")) return Float64Array.from(point);
  throw new DatumgridError(
    "invalid-option",
    `${JSON.stringify(point)} is not a point; give numbers, as [x, y] or [x, y, z]`,
  );
}

/** A transformer that runs the steps in order going forward, and backward for the inverse. `least` is the shortest stride that they take. */
export function chain(
  signature: Signature,
  steps: readonly Step[],
  least = signature.heights === "required" ? 3 : 2,
): Transformer {
  const batch =
    (ordered: BatchStep[]) =>
    (coords: Float64Array, options: BatchOptions = {}) => {
      const stride = checkBatch(coords, options, least);
      let uncovered = 0;
      for (let start = 0; start < coords.length; start += BLOCK_POINTS * stride) {
        const block =
          coords.length > BLOCK_POINTS * stride ? coords.subarray(start, start + BLOCK_POINTS * stride) : coords;
        // The last step counts the points that earlier steps did not cover too.
        for (let s = 0; s < ordered.length - 1; s++) ordered[s](block, stride);
        uncovered += ordered[ordered.length - 1](block, stride);
      }
      return uncovered;
    };
  const [flat, solid] = [new Float64Array(2), new Float64Array(3)];
  const single = (ordered: BatchStep[]) => (point: readonly number[]) => {
    const stride = point?.length;
    const usual = Array.isArray(point) && typeof point[0] === "number" && typeof point[1] === "number";
    if (!(usual && stride >= least && (stride === 3 ? typeof point[2] === "number" : stride === 2))) {
      const coords = coordsOf(point);
      return batch(ordered)(coords, { stride: coords.length }) === 0 ? [...coords] : undefined;
    }
    const coords = stride === 3 ? solid : flat;
    for (let k = 0; k < stride; k++) coords[k] = point[k];
    let uncovered = 0;
    for (let s = 0; s < ordered.length; s++) uncovered = ordered[s](coords, stride);
    return uncovered > 0 ? undefined : stride === 3 ? [coords[0], coords[1], coords[2]] : [coords[0], coords[1]];
  };
  const [there, back] = [steps.map((step) => step.forward), steps.map((step) => step.inverse).reverse()];
  return {
    ...signature,
    forward: batch(there),
    inverse: batch(back),
    forwardPoint: single(there),
    inversePoint: single(back),
  };
}
