import { CODE_UNIT, decimalsFor } from "@datumgrid/crs";
import { withGridFile } from "@datumgrid/datumgrid";
import type { GridSet } from "@datumgrid/formats";
import { createDeflectionSampler, createSampler, type Sampler } from "@datumgrid/interp";
import { BATCH_POINTS, jobNearPoints, type PointJob } from "@datumgrid/points";
import type { Command } from "../commander.js";
import { showProgress } from "../terminal/progress.js";
import { addInputOptions, type InputFlags, readOptionsOf } from "./input-options.js";
import { collect, examples, methodOption } from "./options.js";
import { addPointOptions, type PointCommandFlags, runPoints } from "./run-points.js";

interface Flags extends InputFlags, PointCommandFlags {
  band?: string[];
  deflection?: boolean;
}

/** Runs samplers side by side. A point counts as not covered if the strictest of them has nothing for it. */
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

function sampleJob(set: GridSet, flags: Flags): PointJob {
  const samplers = [createSampler(set), ...(flags.deflection ? [createDeflectionSampler(set)] : [])];
  const added = samplers
    .flatMap((sampler) => sampler.bands)
    .map((band) => ({
      name: band.role,
      decimals: band.unit === CODE_UNIT ? 0 : (flags.decimals ?? decimalsFor(band.unit)),
    }));
  return { inputAxes: set.axes, heights: "unused", added, run: sideBySide(samplers) };
}

function sample(grid: string, points: string | undefined, flags: Flags): Promise<void> {
  return withGridFile(grid, { ...readOptionsOf(flags), order: undefined, bands: flags.band }, async (open) => {
    const job = await jobNearPoints([open], ([set]) => sampleJob(set, flags), false, {
      onProgress: showProgress("Reading"),
    });
    await runPoints(points, job, flags, [grid, ...(flags.with ?? [])]);
  });
}

export function sampleCommand(program: Command): void {
  const command = program
    .command("sample")
    .description("append a grid's interpolated values to each point")
    .argument("<grid>", "the grid file")
    .argument("[points]", "the point file (default: standard input)")
    .addOption(methodOption())
    .option(
      "--deflection",
      "of a geoid, also append the deflection of the vertical: xi (north) and eta (east), in arc-seconds",
    )
    .option("--band <role>", "append this band alone (repeatable)", collect);
  addInputOptions(addPointOptions(command))
    .addHelpText("after", examples("sample nlgeo2018.gtx points.csv --method overhauser"))
    .action(sample);
}
