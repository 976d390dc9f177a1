import { type BandHeader, CODE_UNIT } from "@datumgrid/formats";
import { createSampler } from "@datumgrid/interp";
import type { Command } from "commander";
import { readGridFile } from "../files/grid-files.js";
import { DEGREE_DECIMALS, METRE_DECIMALS } from "../points/plan.js";
import { addInputOptions, collect, examples, type InputFlags, methodOption, readOptionsOf } from "./options.js";
import { addPointOptions, type PointCommandFlags, runPoints } from "./run-points.js";

interface Flags extends InputFlags, PointCommandFlags {
  band?: string[];
}

/** Enough for a tenth of a millimetre in each unit. */
function decimalsFor({ unit }: BandHeader): number {
  const byUnit = new Map([
    ["degree", DEGREE_DECIMALS],
    ["radian", 11],
    ["arc-minute", 8],
    ["metre", METRE_DECIMALS],
  ]);
  return byUnit.get(unit) ?? 6;
}

async function sample(grid: string, points: string | undefined, flags: Flags): Promise<void> {
  const sampler = createSampler(
    await readGridFile(grid, { ...readOptionsOf(flags), order: undefined, bands: flags.band }),
  );
  const added = sampler.bands.map((band) => ({
    name: band.role,
    decimals: band.unit === CODE_UNIT ? 0 : (flags.decimals ?? decimalsFor(band)),
  }));
  const run = (coords: Float64Array, values: Float64Array) => sampler.sample(coords, values, { stride: 3 });
  await runPoints(points, { inputAxes: sampler.axes, heights: "unused", added, run }, flags, [
    grid,
    ...(flags.with ?? []),
  ]);
}

export function sampleCommand(program: Command): void {
  const command = program
    .command("sample")
    .description("append a grid's interpolated values to each point")
    .argument("<grid>", "the grid file")
    .argument("[points]", "the point file (default: standard input)")
    .addOption(methodOption())
    .option("--band <role>", "append this band alone (repeatable)", collect);
  addInputOptions(addPointOptions(command))
    .addHelpText("after", examples("sample nlgeo2018.gtx points.csv --method overhauser"))
    .action(sample);
}
