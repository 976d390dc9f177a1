import type { GridSet, InterpolationMethod } from "@datumgrid/formats";
import { createSampler } from "@datumgrid/interp";

/** The first band of a grid as a function of position, which is NaN where there is no value. */
export function lookup(set: GridSet, method: InterpolationMethod): (x: number, y: number) => number {
  const { sample, bands } = createSampler(set, { method });
  const [position, values, options] = [new Float64Array(2), new Float64Array(bands.length), { stride: 2 }];
  return (x, y) => {
    position[0] = x;
    position[1] = y;
    sample(position, values, options);
    return values[0];
  };
}
