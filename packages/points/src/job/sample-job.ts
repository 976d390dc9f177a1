import { CODE_UNIT, decimalsFor } from "@datumgrid/crs";
import { isTriangulation, type Model } from "@datumgrid/formats";
import { createDeflectionSampler, type Sampler, samplerOf } from "@datumgrid/interp";
import { DatumgridError } from "@datumgrid/messages";
import { BATCH_POINTS } from "../scan/batch.js";
import type { PointJob } from "./job.js";
import { diagnoseAxes } from "./pipeline-job.js";

/** Runs samplers side by side. The number of uncovered points is the largest that any sampler reports. */
function sideBySide(samplers: readonly Sampler[]): PointJob["run"] {
  if (samplers.length === 1) return (coords, values) => samplers[0].sample(coords, values, { stride: 3 });
  const width = samplers.reduce((sum, { bands }) => sum + bands.length, 0);
  const own = new Float64Array(BATCH_POINTS * width);
  return (coords, values) => {
    let [uncovered, first] = [0, 0];
    for (const { sample, bands } of samplers) {
      uncovered = Math.max(uncovered, sample(coords, own, { stride: 3 }));
      for (let i = 0; i < (coords.length / 3) * bands.length; i++)
        values[Math.floor(i / bands.length) * width + first + (i % bands.length)] = own[i];
      first += bands.length;
    }
    return uncovered;
  };
}

export function sampleJob(set: Model, flags: { deflection?: boolean; decimals?: number }): PointJob {
  const samplers = [samplerOf(set)];
  if (flags.deflection) {
    if (isTriangulation(set))
      throw new DatumgridError(
        "incompatible",
        "deflections come from a grid, and this is a triangulation; give a geoid",
      );
    samplers.push(createDeflectionSampler(set));
  }
  const added = samplers
    .flatMap((sampler) => sampler.bands)
    .map((band) => ({
      name: band.role,
      decimals: band.unit === CODE_UNIT ? 0 : (flags.decimals ?? decimalsFor(band.unit)),
    }));
  return {
    inputAxes: set.axes,
    heights: "unused",
    added,
    run: sideBySide(samplers),
    diagnose: (x, y) => diagnoseAxes(set.axes, x, y),
  };
}

/** Samples at the positions that another job gives. The printed coordinates stay as they were typed. */
export function samplingAfter(move: PointJob, sample: PointJob): PointJob {
  return {
    ...sample,
    inputAxes: move.inputAxes,
    crss: move.crss,
    diagnose: move.diagnose,
    async run(coords, added, isTrial, epochs) {
      const moved = coords.slice();
      await move.run(moved, added, isTrial, epochs);
      return sample.run(moved, added);
    },
  };
}
