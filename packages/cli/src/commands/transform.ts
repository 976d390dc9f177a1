import { absolutePath } from "@datumgrid/datumgrid";
import { createSystem } from "@datumgrid/generators";
import { explainPlan } from "@datumgrid/inspect";
import { pipelineJob, transformJob } from "@datumgrid/points";
import { type Command, Option } from "../commander.js";
import { UsageError } from "../exit.js";
import { explanationLines } from "../reports/explanation.js";
import { printJson, printLines, printWarning } from "../terminal/print.js";
import { showProgress } from "../terminal/progress.js";
import { addInputOptions, readOptionsOf } from "./input-options.js";
import { examples } from "./options.js";
import { addPipelineOptions, PIPELINE_FLAGS, type PipelineFlags, withPipeline } from "./pipeline-options.js";
import { addPointOptions, type PointCommandFlags, runPoints } from "./run-points.js";
import { addSystemOptions, type SystemFlags, systemOptionsOf } from "./system-options.js";

interface Flags extends PipelineFlags, SystemFlags, PointCommandFlags {
  explain?: boolean;
  json?: boolean;
  precision?: boolean;
}

async function applyPipeline(points: string | undefined, flags: Flags): Promise<void> {
  await withPipeline(flags, async ({ plan, request, opens, paths }) => {
    if (!flags.explain) {
      const job = await pipelineJob(plan, opens, request, {
        onProgress: showProgress("Reading"),
        onWarning: printWarning,
      });
      return runPoints(points, job, flags, [...paths, ...(flags.with ?? [])]);
    }
    if (plan.heightUnits.doubt) printWarning({ message: plan.heightUnits.doubt });
    const files = opens.map((open, i) => ({ open, path: absolutePath(paths[i], open) }));
    const explanation = await explainPlan(plan, files, readOptionsOf(flags), flags.order === "lat-lon");
    return flags.json ? printJson(explanation) : printLines(explanationLines(explanation));
  });
}

async function applySystem(points: string | undefined, name: string, flags: Flags): Promise<void> {
  const { inverse, precision } = flags;
  const system = await createSystem(name, { ...systemOptionsOf(flags), precision, onWarning: printWarning });
  const job = { ...transformJob(system, { inverse, classifier: system.classifier }), repeatable: true };
  // The original program took latitude and longitude as six bare numbers.
  if (name === "mgc2000a") job.sexagesimal = "lat-lon";
  await runPoints(points, job, flags, []);
}

function transform(points: string | undefined, flags: Flags): Promise<void> {
  if (flags.system) return applySystem(points, flags.system, flags);
  if (flags.json && !flags.explain)
    throw new UsageError("points are written as they are read; --json goes with --explain");
  if (flags.grid || flags.stages.length > 0 || (flags.inputCrs && flags.outputCrs)) return applyPipeline(points, flags);
  throw new UsageError("there is nothing to apply; give --grid FILE, --system NAME, or --input-crs and --output-crs");
}

export function transformCommand(program: Command): void {
  const command = program
    .command("transform")
    .description("take points through grids and projections, or through a national procedure")
    .argument(
      "[points]",
      "the points: text with x y [z] on each line, CSV, GeoJSON or .xlsx (default: standard input)",
    );
  const stages = addPipelineOptions(command);
  command
    .option("--explain", "print the steps and the equal PROJ pipeline, and read no points")
    .option("--json", "with --explain, report as JSON");
  addSystemOptions(command, ["explain", "json"]).addOption(
    new Option("--precision", "ntf: append IGN's precision class").conflicts(PIPELINE_FLAGS),
  );
  addInputOptions(addPointOptions(command))
    .addHelpText(
      "after",
      examples(
        "transform points.txt --grid BETA2007.gsb",
        "transform gps.csv --input-crs EPSG:4937 --output-crs EPSG:27700+5701 --grid OSTN15.gsb --grid OSGM15.tif",
        "transform rd.txt --system rdnap2018 --data rdnaptrans2018",
        "transform survey.csv --grid egm96_15.gtx --columns Long,Lat,Level -o out.csv",
      ),
    )
    .action((points, flags) => transform(points, { ...flags, stages }));
}
