import { describeLength } from "@datumgrid/crs";
import { checkOutput, withDem, writeDem } from "@datumgrid/datumgrid";
import { crssOfDem, NO_CHANGE, requestOfDem } from "@datumgrid/generators";
import { counted, fileSize, type ShellOptions, type Warning } from "@datumgrid/messages";
import type { Command } from "../commander.js";
import { Exit, UsageError } from "../exit.js";
import { setCommonOptions } from "../help.js";
import { printJson, printLines, printWarning } from "../terminal/print.js";
import { showProgress } from "../terminal/progress.js";
import { addInputOptions } from "./input-options.js";
import { addAreaOption, checkOperationFlags, usesEpsg } from "./operation-options.js";
import { examples, parseNumberOption } from "./options.js";
import { addPipelineOptions, type PipelineFlags, pathOfGrid, withPipeline } from "./pipeline-options.js";
import { saveTogether } from "./save.js";
import { shellOf, shellOption } from "./shell-option.js";

interface Flags extends PipelineFlags, ShellOptions {
  output: string;
  demNodata?: number;
  force?: boolean;
  json?: boolean;
}

async function dem(input: string, flags: Flags): Promise<void> {
  const { output, force, method, grid, orderedGrids, pipeline } = flags;
  checkOperationFlags(flags);
  if (!/\.tiff?$/i.test(output)) throw new UsageError(`${output}: a DEM is written as GeoTIFF; end the name with .tif`);
  if (!grid && orderedGrids.length === 0 && !usesEpsg(flags) && pipeline === undefined && flags.outputCrs === undefined)
    throw new UsageError("there is nothing to apply; give a geoid with --grid FILE, or --output-crs and --auto");
  // Warnings wait for success, so that a failure is one line.
  const warnings: Warning[] = [];
  const onWarning = (warning: Warning) => warnings.push(warning);
  const result = await withDem(input, { demNoData: flags.demNodata, onWarning }, async (dem) => {
    const crss = await crssOfDem(dem, { ...flags, onWarning });
    return withPipeline(
      flags,
      ({ plan, paths }) => {
        checkOutput(output, { force, inputs: [input, ...paths, ...(flags.with ?? [])] });
        const options = { method, shell: shellOf(flags), onWarning, onProgress: showProgress("Changing heights") };
        return writeDem(dem, output, { plan, crss, pathOf: pathOfGrid }, options, saveTogether);
      },
      { fromInput: await requestOfDem(dem, crss, flags) },
    );
  });

  for (const warning of warnings) printWarning(warning);
  if (result.uncovered > 0) process.exitCode = Exit.Uncovered;
  if (flags.json) return printJson({ input, output, ...result, warnings });
  const { bytes, changed, change, verticalCrs, unit } = result;
  const how =
    Math.max(-change.min, change.max) < NO_CHANGE
      ? "only in their unit"
      : `by ${describeLength(change.min)} to ${describeLength(change.max)}`;
  printLines([
    `${output}: ${fileSize(bytes)}, ${verticalCrs}, in the unit ${unit}`,
    `  the heights of ${counted(changed, "pixel")} changed ${how}`,
  ]);
}

export function demCommand(program: Command): void {
  const command = program
    .command("dem")
    .description(
      "transform the heights of a digital elevation model (DEM), for example from ellipsoidal to orthometric",
    )
    .argument("<dem>", "the DEM to read: a GeoTIFF with one band of heights")
    .requiredOption("-o, --output <file>", "the GeoTIFF to write");
  const orderedGrids = addPipelineOptions(command, "DEM");
  addAreaOption(command)
    .option("--dem-nodata <value>", "the DEM's no-data value, if the file does not state one", parseNumberOption)
    .option("-f, --force", "replace an existing file")
    .addOption(shellOption())
    .option("--json", "print the report as JSON");
  setCommonOptions(command, ["--output", "--grid", "--input-crs", "--output-crs", "--auto", "--download", "--force"]);
  addInputOptions(command)
    .addHelpText(
      "after",
      `\nThe horizontal CRS is read from the DEM, so --input-crs and --output-crs can be\njust a vertical CRS, or the word "ellipsoidal".\n${examples(
        "dem drone.tif -o levelled.tif --grid geoid.tif --input-crs ellipsoidal",
        "dem lidar.tif -o ellipsoidal.tif --grid g2018u0.tif --input-crs EPSG:6360 --output-crs ellipsoidal",
        "dem srtm.tif -o egm2008.tif --input-crs EPSG:5773 --output-crs EPSG:3855 --auto --download",
      )}`,
    )
    .action((input, flags) => dem(input, { ...flags, orderedGrids }));
}
