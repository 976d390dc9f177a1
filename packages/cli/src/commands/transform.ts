import { isatty } from "node:tty";
import { createSystem } from "@datumgrid/generators";
import { explainPlan } from "@datumgrid/inspect";
import { crsOfPoints, pipelineJob, samplePositions, systemJob } from "@datumgrid/points";
import { type Command, Option } from "../commander.js";
import { UsageError } from "../exit.js";
import { GROUPS, setCommonOptions } from "../help.js";
import { explanationLines } from "../reports/explanation.js";
import { openPointFile, type PointFile } from "../terminal/point-file.js";
import { printJson, printLines, printWarning } from "../terminal/print.js";
import { showProgress } from "../terminal/progress.js";
import { addInputOptions, readOptionsOf } from "./input-options.js";
import { refuseLayer } from "./layers.js";
import { addAreaOption, checkOperationFlags, usesEpsg } from "./operation-options.js";
import { examples } from "./options.js";
import {
  addPipelineOptions,
  PIPELINE_FLAGS,
  type PipelineFlags,
  pathOfGrid,
  withPipeline,
} from "./pipeline-options.js";
import { addPointOptions, outputAnglesOption, type PointCommandFlags, pointFlagsOf } from "./point-options.js";
import { runPoints } from "./run-points.js";
import { shellNotes, shellOf } from "./shell-option.js";
import { addSystemOptions, type SystemFlags, systemOptionsOf } from "./system-options.js";

interface Flags extends PipelineFlags, SystemFlags, PointCommandFlags {
  explain?: boolean;
  precision?: boolean;
}

async function explain(flags: Flags): Promise<void> {
  await withPipeline(flags, async ({ plan }) => {
    if (plan.heightUnits.unitWarning) printWarning({ message: plan.heightUnits.unitWarning });
    const explanation = await explainPlan(
      plan,
      pathOfGrid,
      { ...readOptionsOf(flags), shell: shellOf(flags) },
      flags.order === "lat-lon",
    );
    return flags.json ? printJson(explanation) : printLines([...explanationLines(explanation), ...shellNotes(flags)]);
  });
}

async function applyPipeline(points: string | undefined, flags: Flags, early?: PointFile): Promise<void> {
  let opened = early;
  await withPipeline(
    flags,
    async ({ plan, request, paths }) => {
      const job = await pipelineJob(plan, request, { onProgress: showProgress("Reading"), onWarning: printWarning });
      return runPoints(points, job, flags, [...paths, ...(flags.with ?? [])], opened);
    },
    {
      async findPositions(crs) {
        // Nobody should have to type a point only to be refused.
        if (!flags.auto && !canOpenEarly(points, flags)) return undefined;
        opened ??= await openPointFile(points, flags.sheet);
        return samplePositions(opened.input, crs, pointFlagsOf(flags));
      },
    },
  );
}

async function applySystem(points: string | undefined, name: string, flags: Flags): Promise<void> {
  const { inverse, precision } = flags;
  const system = await createSystem(name, { ...systemOptionsOf(flags), precision, onWarning: printWarning });
  await runPoints(points, systemJob(name, system, inverse), flags, []);
}

/** Whether the points can be opened before the plan is made. */
function canOpenEarly(points = "-", { grid = [], orderedGrids }: Flags): boolean {
  const grids = [...grid, ...orderedGrids.map(({ path }) => path)];
  return points !== "-" || (!isatty(0) && !grids.includes("-"));
}

async function transform(points: string | undefined, flags: Flags): Promise<void> {
  if (flags.json && !flags.explain && !flags.preview)
    throw new UsageError(
      "points are written in the format of the input, and --json goes with --explain or --preview; add one of these flags, or remove --json",
    );
  checkOperationFlags(flags);
  if (points && !flags.explain) await refuseLayer(points, flags);
  if (flags.system) return applySystem(points, flags.system, flags);
  if (flags.pipeline !== undefined) {
    if (flags.explain)
      throw new UsageError(
        "--explain prints a PROJ pipeline, and --pipeline already gives one; remove --explain or --pipeline",
      );
    return applyPipeline(points, flags);
  }
  const hasGrids = flags.grid !== undefined || flags.orderedGrids.length > 0;
  const hasSteps = hasGrids || usesEpsg(flags);
  const mayNameCrs = (hasSteps || flags.outputCrs !== undefined) && !flags.inputCrs && !flags.explain;
  const opened = mayNameCrs && canOpenEarly(points, flags) ? await openPointFile(points, flags.sheet) : undefined;
  const inputCrs = opened ? await crsOfPoints(opened.input) : flags.inputCrs;
  const lacksCrss = usesEpsg(flags) ? !inputCrs && !flags.outputCrs : !inputCrs || !flags.outputCrs;
  if (!hasGrids && lacksCrss && (flags.sourceCrs || flags.targetCrs))
    throw new UsageError(
      "--source-crs and --target-crs describe a grid file, and no grid is given; use --input-crs and --output-crs for the points",
    );
  if (hasSteps || (inputCrs && flags.outputCrs))
    return flags.explain ? explain(flags) : applyPipeline(points, { ...flags, inputCrs }, opened);
  throw new UsageError("there is nothing to apply; give --grid FILE, --system NAME, or --input-crs and --output-crs");
}

export function transformCommand(program: Command): void {
  const command = program
    .command("transform")
    .description("transform points from one CRS to another, using grids, EPSG operations or a national procedure")
    .argument(
      "[points]",
      "the point file: text with x y [z] on each line, CSV, GeoJSON or .xlsx (default: standard input)",
    );
  const orderedGrids = addPipelineOptions(command, "points");
  addAreaOption(command)
    .option(
      "--explain",
      "print the transformation steps and the equivalent PROJ pipeline; it reads no points, so leave out --layout and the other options for the point file",
    )
    .option("--json", "with --explain or --preview: print the report as JSON");
  addSystemOptions(command, ["explain"]).addOption(
    new Option("--precision", "with --system ntf: append IGN's precision class to each point")
      .helpGroup(GROUPS.system)
      .conflicts(PIPELINE_FLAGS),
  );
  setCommonOptions(command, [
    "--input-crs",
    "--output-crs",
    "--grid",
    "--auto",
    "--download",
    "--layout",
    "--output",
    "--force",
    "--preview",
    "--explain",
  ]);
  addInputOptions(addPointOptions(command).addOption(outputAnglesOption()))
    .addHelpText(
      "after",
      examples(
        "transform points.txt --grid BETA2007.gsb",
        "transform gps.csv --input-crs EPSG:4937 --output-crs EPSG:27700+5701 --grid OSTN15.gsb --grid OSGM15.tif",
        "transform field.csv --layout PNEZD --input-crs EPSG:26754 --output-crs EPSG:2232 --grid conus.tif --preview",
        "transform site.csv --input-crs EPSG:27700 --output-crs EPSG:4258 --auto --download",
        "transform track.pos --input-crs EPSG:9989 --output-crs EPSG:3006 --auto --epoch-column GPST",
        "transform rd.txt --system rdnap2018 --data rdnaptrans2018",
        "transform survey.csv --grid egm96_15.gtx --columns Long,Lat,Level -o out.csv",
      ),
    )
    .action((points, flags) => transform(points, { ...flags, orderedGrids }));
}
