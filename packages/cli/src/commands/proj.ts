import { resolve } from "node:path";
import { absolutePath, pathOnDisk, withModelFile } from "@datumgrid/datumgrid";
import { plannedUsage, projUsageOf } from "@datumgrid/inspect";
import type { ShellOptions } from "@datumgrid/messages";
import type { Command } from "../commander.js";
import { UsageError } from "../exit.js";
import { setCommonOptions } from "../help.js";
import { usageLines } from "../reports/proj-usage.js";
import { printJson, printLines } from "../terminal/print.js";
import { convertLine } from "./convert-line.js";
import { crsText, inputCrsOption, outputCrsOption } from "./crs-option.js";
import { addGridOptions, type InputFlags, readOptionsOf } from "./input-options.js";
import {
  addAreaOption,
  addOperationOptions,
  checkOperationFlags,
  type OperationFlags,
  usesEpsg,
} from "./operation-options.js";
import { examples } from "./options.js";
import { pathOfGrid, withPipeline } from "./pipeline-options.js";
import { shellNotes, shellOf, shellOption } from "./shell-option.js";

interface Flags extends InputFlags, OperationFlags, ShellOptions {
  sourceProj?: string;
  inputCrs?: string;
  outputCrs?: string;
  json?: boolean;
}

/** The lines for EPSG's operations, together with a grid if one is given. */
async function projOfOperations(file: string | undefined, flags: Flags): Promise<void> {
  if (flags.sourceProj !== undefined)
    throw new UsageError("--source-proj is only for a single grid; give --input-crs and --output-crs");
  const usage = await withPipeline({ ...flags, grid: file ? [file] : [], orderedGrids: [] }, ({ plan, request }) =>
    plannedUsage(plan, request, pathOfGrid, { ...readOptionsOf(flags), shell: shellOf(flags) }),
  );
  if (flags.json) printJson({ file, ...usage });
  else printLines([...usageLines(usage, undefined), ...shellNotes(flags)]);
}

async function proj(file: string | undefined, flags: Flags): Promise<void> {
  checkOperationFlags(flags);
  if (usesEpsg(flags) || (file && flags.epoch !== undefined)) return projOfOperations(file, flags);
  if (file === undefined)
    throw new UsageError(
      "there is no grid or operation to print commands for; give a grid file, --operation CODE or --auto",
    );
  const { sourceProj, inputCrs, outputCrs } = flags;
  const [options, shell] = [readOptionsOf(flags), shellOf(flags)];
  const usage = await withModelFile(file, options, (open) =>
    projUsageOf(open, { ...options, name: absolutePath(file, open), sourceProj, inputCrs, outputCrs, shell }),
  );
  const input = pathOnDisk(file) === undefined ? file : resolve(file);
  const convert =
    usage.grid === input ? undefined : convertLine({ input, output: usage.grid, step: usage.step }, flags);
  if (flags.json) printJson({ file, convert, ...usage });
  else printLines([...usageLines(usage, convert), ...shellNotes(flags)]);
}

export function projCommand(program: Command): void {
  const command = program
    .command("proj")
    .description("print the commands and CRS definitions that make PROJ, GDAL and QGIS use a grid")
    .argument("[file]", "the grid file; optional with --operation or --auto")
    .option(
      "--source-proj <crs>",
      "the projected CRS of your data, on the grid's source datum; use this or --input-crs and --output-crs",
      crsText,
    )
    .addOption(inputCrsOption("your data").conflicts("sourceProj"))
    .addOption(outputCrsOption("the result").conflicts("sourceProj"))
    .addOption(shellOption())
    .option("--json", "print the report as JSON");
  setCommonOptions(command, ["--input-crs", "--output-crs", "--source-proj", "--operation", "--auto", "--shell"]);
  addGridOptions(addAreaOption(addOperationOptions(command)))
    .addHelpText(
      "after",
      examples("proj BETA2007.gsb", 'proj BETA2007.gsb --source-proj "+proj=tmerc +lon_0=9 +x_0=3500000"'),
    )
    .action(proj);
}
