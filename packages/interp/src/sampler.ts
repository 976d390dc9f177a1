import type { Axes } from "@datumgrid/crs";
import {
  type BandHeader,
  type GridSet,
  type InterpolationMethod,
  mainBands,
  requireNoDeformation,
} from "@datumgrid/formats";
import { createReporter, DatumgridError } from "@datumgrid/messages";
import { type BatchOptions, checkBatch, coordsOf } from "./batch-transformer.js";
import { type ChannelPicker, channelOf, GridInterpolator } from "./interpolator.js";
import { RESULT, X, Y } from "./methods.js";
import { EXACT_EDGE, SHIFT_EDGE } from "./prepared-grid.js";

export interface InterpolationOptions {
  /** The default is the publisher's method, or else bilinear. */
  method?: InterpolationMethod;
}

/** Reads a grid's values between its nodes. */
export interface Sampler {
  axes: Axes;
  /** What each value is. Values are in their band's unit, with its constant offset added. */
  bands: BandHeader[];
  /**
   * Writes one value for each band and point to `values`, and returns the number of points not covered, whose values
   * are NaN.
   */
  sample(coords: Float64Array, values: Float64Array, options?: BatchOptions): number;
  /** The values at one position. Undefined if it is not covered. */
  samplePoint(point: readonly number[]): number[] | undefined;
}

/** Roots that contain the same quantities, as one interpolator. NOAA keeps shifts and heights in different roots. */
function interpolatorsOf(
  set: GridSet,
  { method }: InterpolationOptions,
): { interpolator: GridInterpolator; bands: BandHeader[] }[] {
  const taken = new Set<string>();
  return set.grids.flatMap((root) => {
    const required = mainBands(root.bands);
    if (required.some(({ role }) => taken.has(role))) return [];
    for (const { role } of required) taken.add(role);

    // Roles may repeat, as `value` does, so a band is matched by its place if it can be.
    const pick: ChannelPicker = ({ bands, cols, rows }) => {
      const found = root.bands.map(({ role }, i) =>
        bands[i]?.role === role ? bands[i] : bands.find((band) => band.role === role),
      );
      if (root.bands.some((band, i) => required.includes(band) && !found[i])) return undefined;
      return root.bands.map((band, i) => ({
        ...channelOf(found[i] ?? { ...band, values: new Float32Array(cols * rows).fill(Number.NaN) }, band.unit),
        required: required.includes(band),
      }));
    };
    const edge = set.kind === "vertical" ? EXACT_EDGE : SHIFT_EDGE;
    return {
      interpolator: new GridInterpolator([set], pick, { method, edge }),
      bands: root.bands.map(({ role, unit }) => ({ role, unit })),
    };
  });
}

/** Writes the values for the point at `index` from `to` on; false if it is not covered. */
type SampleOne = (coords: Float64Array, index: number, values: Float64Array, to: number) => boolean;

export function batchSampler(axes: Axes, bands: BandHeader[], sampleOne: SampleOne): Sampler {
  function sample(coords: Float64Array, values: Float64Array, batch: BatchOptions = {}): number {
    const stride = checkBatch(coords, batch);
    const needed = (coords.length / stride) * bands.length;
    if (values.length < needed) {
      throw new DatumgridError(
        "invalid-option",
        `the output array has room for only ${values.length} values; give an array of ${needed}`,
      );
    }
    let uncovered = 0;
    for (let i = 0, to = 0; i < coords.length; i += stride, to += bands.length) {
      if (!sampleOne(coords, i, values, to)) uncovered++;
    }
    return uncovered;
  }

  function samplePoint(point: readonly number[]): number[] | undefined {
    const values = new Float64Array(bands.length);
    return sample(coordsOf(point), values, { stride: Math.max(point.length, 2) }) === 0 ? [...values] : undefined;
  }
  return { axes, bands, sample, samplePoint };
}

/** Interpolates all the bands of a grid set, in the finest grid that has data. */
export function createSampler(set: GridSet, options: InterpolationOptions = {}): Sampler {
  requireNoDeformation(set, createReporter(undefined));
  const parts = interpolatorsOf(set, options);
  const interpolators = parts.map((part) => part.interpolator);
  return batchSampler(
    set.axes,
    parts.flatMap((part) => part.bands),
    (coords, i, values, first) => {
      let covered = true;
      for (let f = 0, to = first; f < interpolators.length; f++) {
        const { probe } = interpolators[f];
        probe[X] = coords[i];
        probe[Y] = coords[i + 1];
        const found = interpolators[f].sample();
        for (let k = RESULT; k < probe.length; k++) values[to++] = found ? probe[k] : Number.NaN;
        covered &&= found;
      }
      return covered;
    },
  );
}
