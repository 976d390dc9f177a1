import { BASE64 } from "../built/mercator.js";
import { startKernel } from "./start.js";

type Direction = "project" | "unproject";

/** As `assembly/mercator.ts` describes it. */
type MercatorKernel = Record<Direction, (count: number, stride: number) => number> &
  Record<"CONSTANTS" | "COORDS" | "LEFT" | "MOST_POINTS", { value: number }>;

/** Changes x and y of the points that it can, in place, and calls `onLeft` with the index of each other one. */
export type PartialBatch = (coords: Float64Array, stride: number, onLeft: (index: number) => void) => void;

const LONGEST_STRIDE = 4;

function start() {
  const kernel = startKernel<MercatorKernel>(BASE64);
  if (!kernel) return {};
  const { buffer } = kernel.memory;
  const [constants, coords] = [kernel.CONSTANTS, kernel.COORDS].map(({ value }) => new Float64Array(buffer, value));
  const left = new Int32Array(buffer, kernel.LEFT.value);
  return { running: { kernel, constants, coords, left, mostPoints: kernel.MOST_POINTS.value } };
}

let started: ReturnType<typeof start> | undefined;

/** `constants` are in the order that `assembly/mercator.ts` lists. */
export function mercatorByKernel(constants: Float64Array, direction: Direction): PartialBatch {
  return (all, stride, onLeft) => {
    started ??= start();
    const { running } = started;
    if (!running || stride > LONGEST_STRIDE) {
      for (let i = 0; i < all.length; i += stride) onLeft(i);
      return;
    }
    const { kernel, coords, left, mostPoints } = running;
    running.constants.set(constants);
    for (let first = 0; first < all.length; first += mostPoints * stride) {
      const part = all.subarray(first, first + mostPoints * stride);
      coords.set(part);
      const count = kernel[direction](part.length / stride, stride);
      part.set(coords.subarray(0, part.length));
      for (let k = 0; k < count; k++) onLeft(first + left[k]);
    }
  };
}
