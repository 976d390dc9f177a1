import { withModelFile, withModelFiles } from "@datumgrid/datumgrid";
import { planLookUp, pointSystems } from "@datumgrid/interp";
import { jobNearPoints, pipelineJob, sampleJob, samplingAfter } from "@datumgrid/points";
import type { Command } from "../commander.js";
import { UsageError } from "../exit.js";
import { printWarning } from "../terminal/print.js";
import { showProgress } from "../terminal/progress.js";
import { inputCrsOption } from "./crs-option.js";
import { addInputOptions, type InputFlags, readOptionsOf } from "./input-options.js";
import { collect, examples, methodOption } from "./options.js";
import { addPointOptions, type PointCommandFlags } from "./point-options.js";
import { runPoints } from "./run-points.js";

interface Flags extends InputFlags, PointCommandFlags {
  band?: string[];
  deflection?: boolean;
  inputCrs?: string;
  grid?: string[];
}

async function sample(grid: string, points: string | undefined, flags: Flags): Promise<void> {
  if (flags.json && !flags.preview)
    throw new UsageError("points are written as they are read; --json goes with --preview");
  const { input } = await pointSystems(flags);
  const { grid: shifts = [] } = flags;
  if (!input && shifts.length > 0)
    throw new UsageError("--grid shifts points from their own system; name that with --input-crs");
  const listeners = { onProgress: showProgress("Reading") };
  await withModelFile(grid, { ...readOptionsOf(flags), order: undefined, bands: flags.band }, (open) =>
    withModelFiles(shifts, readOptionsOf({}), async (opens) => {
      let job = await jobNearPoints([open], ([set]) => sampleJob(set, flags), false, listeners);
      if (input) {
        const grids = opens.map((set, i) => ({ set, name: shifts[i] }));
        const plan = await planLookUp({ set: open, name: grid }, { grids, input, onWarning: printWarning });
        job = samplingAfter(await pipelineJob(plan, opens, { input }, listeners), job);
      }
      await runPoints(points, job, flags, [grid, ...shifts, ...(flags.with ?? [])]);
    }),
  );
}

export function sampleCommand(program: Command): void {
  const command = program
    .command("sample")
    .description("append a grid's interpolated values to each point")
    .argument("<grid>", "the grid file")
    .argument("[points]", "the point file (default: standard input)")
    .addOption(inputCrsOption())
    .option("--grid <file>", "a shift from the datum of the points to that of the grid (repeatable)", collect)
    .addOption(methodOption())
    .option(
      "--deflection",
      "of a geoid, also append the deflection of the vertical: xi (north) and eta (east), in arc-seconds",
    )
    .option("--band <role>", "append this band alone (repeatable)", collect);
  addInputOptions(addPointOptions(command).option("--json", "with --preview, report as JSON"))
    .addHelpText("after", examples("sample nlgeo2018.gtx points.csv --method overhauser"))
    .action(sample);
}
