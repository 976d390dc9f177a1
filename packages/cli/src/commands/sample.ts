import { withOpener } from "@datumgrid/datumgrid";
import { type NamedGrid, planLookUp, resolvePointCrss } from "@datumgrid/pipeline";
import { pipelineJob, sampleJob, samplePositions, samplingAfter, windowedGridJob } from "@datumgrid/points";
import type { Command } from "../commander.js";
import { UsageError } from "../exit.js";
import { setCommonOptions } from "../help.js";
import { openPointFile } from "../terminal/point-file.js";
import { printWarning } from "../terminal/print.js";
import { showProgress } from "../terminal/progress.js";
import { collectFiles } from "../wildcards.js";
import { inputCrsOption } from "./crs-option.js";
import { addInputOptions, type InputFlags, readOptionsOf } from "./input-options.js";
import {
  addAreaOption,
  addOperationOptions,
  checkOperationFlags,
  type OperationFlags,
  requestOfOperations,
  usesEpsg,
} from "./operation-options.js";
import { collect, examples, methodOption } from "./options.js";
import { addPointOptions, type PointCommandFlags, pointFlagsOf } from "./point-options.js";
import { runPoints } from "./run-points.js";

interface Flags extends InputFlags, PointCommandFlags, OperationFlags {
  band?: string[];
  deflection?: boolean;
  inputCrs?: string;
  grid?: string[];
}

async function sample(grid: string, points: string | undefined, flags: Flags): Promise<void> {
  if (flags.json && !flags.preview)
    throw new UsageError(
      "points are written in the format of the input, and --json goes with --preview; add --preview, or remove --json",
    );
  const { input } = await resolvePointCrss(flags);
  const { grid: shifts = [] } = flags;
  checkOperationFlags(flags);
  if (!input && (shifts.length > 0 || usesEpsg(flags)))
    throw new UsageError(
      `${shifts.length > 0 ? "--grid" : "an operation"} shifts points from their own CRS; give the CRS of the points with --input-crs`,
    );
  if (!input && (flags.epoch ?? flags.epochColumn) !== undefined)
    throw new UsageError(
      "an epoch is for the operations that transform the points to the grid's datum; name the CRS of the points with --input-crs",
    );
  const listeners = { onProgress: showProgress("Reading") };
  await withOpener(async (open) => {
    const set = await open(grid, { ...readOptionsOf(flags), order: undefined, bands: flags.band });
    const grids: NamedGrid[] = [];
    for (const name of shifts) grids.push({ name, set: await open(name, readOptionsOf({})) });
    const paths = [grid, ...shifts, ...(flags.with ?? [])];
    let job = await windowedGridJob([set], ([model]) => sampleJob(model, flags), false, listeners);
    const opened = flags.auto ? await openPointFile(points, flags.sheet) : undefined;
    if (input) {
      const request = {
        grids,
        input,
        onWarning: printWarning,
        ...requestOfOperations(flags, open, readOptionsOf({}), paths),
      };
      if (opened) request.findPositions ??= () => samplePositions(opened.input, input, pointFlagsOf(flags));
      const move = await pipelineJob(await planLookUp({ set, name: grid }, request), request, listeners);
      job = samplingAfter(move, job);
    }
    await runPoints(points, job, flags, paths, opened);
  });
}

export function sampleCommand(program: Command): void {
  const command = program
    .command("sample")
    .description("interpolate a grid at each point, and append the values as new columns")
    .argument("<grid>", "the grid to interpolate, such as a geoid")
    .argument(
      "[points]",
      "the point file: text with x y [z] on each line, CSV, GeoJSON or .xlsx (default: standard input)",
    )
    .addOption(inputCrsOption())
    .option(
      "--grid <file>",
      "a datum shift grid that transforms the points to the datum of the interpolated grid (repeatable)",
      collectFiles,
    )
    .addOption(methodOption())
    .option(
      "--deflection",
      "for a geoid: also append the deflection of the vertical, xi (north) and eta (east), in arc-seconds",
    )
    .option("--band <role>", "append only this band, such as latitude_offset (repeatable)", collect);
  setCommonOptions(command, ["--input-crs", "--layout", "--band", "--method", "--output", "--force", "--preview"]);
  addInputOptions(
    addPointOptions(addAreaOption(addOperationOptions(command))).option(
      "--json",
      "with --preview: print the report as JSON",
    ),
  )
    .addHelpText("after", examples("sample nlgeo2018.gtx points.csv --method overhauser"))
    .action(sample);
}
