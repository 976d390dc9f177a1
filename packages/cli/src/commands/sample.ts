import { withOpener } from "@datumgrid/datumgrid";
import { type NamedGrid, planLookUp, resolvePointCrss } from "@datumgrid/pipeline";
import { jobNearPoints, pipelineJob, placesOfPoints, sampleJob, samplingAfter } from "@datumgrid/points";
import type { Command } from "../commander.js";
import { UsageError } from "../exit.js";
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
    throw new UsageError("points are written as they are read; --json goes with --preview");
  const { input } = await resolvePointCrss(flags);
  const { grid: shifts = [] } = flags;
  checkOperationFlags(flags);
  if (!input && (shifts.length > 0 || usesEpsg(flags)))
    throw new UsageError(
      `${shifts.length > 0 ? "--grid" : "an operation"} shifts points from their own system; name that with --input-crs`,
    );
  if (!input && (flags.epoch ?? flags.epochColumn) !== undefined)
    throw new UsageError(
      "an epoch is for the operations that lead to the grid's datum; name the CRS of the points with --input-crs",
    );
  const listeners = { onProgress: showProgress("Reading") };
  await withOpener(async (open) => {
    const set = await open(grid, { ...readOptionsOf(flags), order: undefined, bands: flags.band });
    const grids: NamedGrid[] = [];
    for (const name of shifts) grids.push({ name, set: await open(name, readOptionsOf({})) });
    const paths = [grid, ...shifts, ...(flags.with ?? [])];
    let job = await jobNearPoints([set], ([model]) => sampleJob(model, flags), false, listeners);
    const opened = flags.auto ? await openPointFile(points, flags.sheet) : undefined;
    if (input) {
      const request = {
        grids,
        input,
        onWarning: printWarning,
        ...requestOfOperations(flags, open, readOptionsOf({}), paths),
      };
      if (opened) request.findPlaces ??= () => placesOfPoints(opened.input, input, pointFlagsOf(flags));
      const move = await pipelineJob(await planLookUp({ set, name: grid }, request), request, listeners);
      job = samplingAfter(move, job);
    }
    await runPoints(points, job, flags, paths, opened);
  });
}

export function sampleCommand(program: Command): void {
  const command = program
    .command("sample")
    .description("append a grid's interpolated values to each point")
    .argument("<grid>", "the grid file")
    .argument("[points]", "the point file (default: standard input)")
    .addOption(inputCrsOption())
    .option("--grid <file>", "a shift from the datum of the points to that of the grid (repeatable)", collectFiles)
    .addOption(methodOption())
    .option(
      "--deflection",
      "of a geoid, also append the deflection of the vertical: xi (north) and eta (east), in arc-seconds",
    )
    .option("--band <role>", "append this band alone (repeatable)", collect);
  addInputOptions(
    addPointOptions(addAreaOption(addOperationOptions(command))).option("--json", "with --preview, report as JSON"),
  )
    .addHelpText("after", examples("sample nlgeo2018.gtx points.csv --method overhauser"))
    .action(sample);
}
