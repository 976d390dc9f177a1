import { checkOutput, gridOutputs, withModelFiles } from "@datumgrid/datumgrid";
import {
  allGrids,
  describePosition,
  type FillMode,
  type FormatName,
  loadGridSet,
  requireGrid,
} from "@datumgrid/formats";
import { forFormat, mergeInputs } from "@datumgrid/generators";
import { counted, fileSize, type Warning } from "@datumgrid/messages";
import type { Command } from "../commander.js";
import { UsageError } from "../exit.js";
import { setCommonOptions } from "../help.js";
import { describerOf, regionLine } from "../reports/regions.js";
import { printJson, printLines, printWarning } from "../terminal/print.js";
import { showProgress } from "../terminal/progress.js";
import { addInputOptions, type InputFlags, readOptionsOf } from "./input-options.js";
import { examples, fillOption, outputFormat, parseNumberOption, sourceDate, toOption } from "./options.js";
import { saveTogether } from "./save.js";

interface Flags extends InputFlags {
  output: string;
  to?: FormatName;
  blend?: number;
  fill?: FillMode;
  force?: boolean;
  json?: boolean;
}

async function merge(inputs: string[], flags: Flags): Promise<void> {
  const { output, blend, fill, force } = flags;
  if (inputs.length < 2) throw new UsageError("there is nothing to merge; give two grids or more");
  checkOutput(output, { force, inputs });
  const format = outputFormat(output, flags.to);
  // Warnings wait for success, so that a failure is one line.
  const warnings: Warning[] = [];
  const onWarning = (warning: Warning) => warnings.push(warning);
  const models = await withModelFiles(inputs, { ...readOptionsOf(flags), onWarning }, (opens) =>
    Promise.all(opens.map(async (open, i) => ({ name: inputs[i], model: await loadGridSet(requireGrid(open)) }))),
  );
  const { set, resampled, seam, ramp, besideNoData } = await mergeInputs(models, { format, blend, onWarning });
  const options = { format, fill, force, date: sourceDate(), onWarning, onProgress: showProgress("Writing") };
  const [bytes] = await saveTogether(await gridOutputs(output, forFormat(set, format), options, inputs));

  for (const warning of warnings) printWarning(warning);
  const grids = allGrids(set.grids).length;
  if (flags.json)
    return printJson({
      inputs,
      output,
      to: format,
      kind: set.kind,
      bytes,
      grids,
      resampled,
      seam: seam ?? null,
      ramp: ramp ?? null,
      besideNoData: besideNoData ?? null,
      warnings,
    });
  const describe = describerOf(set.kind);
  printLines([
    `${output}: ${fileSize(bytes)}, ${counted(grids, "grid")}${resampled ? ", resampled to the finest spacing" : ""}`,
    seam
      ? `  largest jump at a seam ${describe(seam.maxStep)}, at ${describePosition(seam.at)}`
      : "  no grid has an edge inside another grid, so there is no seam",
    ramp
      ? `  near the seams, in a strip up to ${Math.ceil(ramp.width)} m wide, the values were changed by up to ${describe(ramp.maxError)}, at ${describePosition(ramp.at)}`
      : `  each point has the result of the first input that covers it${besideNoData ? ", except beside no-data" : ""}`,
    ...(besideNoData ? [regionLine("no-data", besideNoData, describe)] : []),
  ]);
}

export function mergeCommand(program: Command): void {
  const command = program
    .command("merge")
    .description(
      "merge grids that have the same source and target CRSs into one file; where they overlap, the first grid is used",
    )
    .argument("<grids...>", "the grids to merge, in order of priority")
    .requiredOption("-o, --output <file>", "the file to write; its extension selects the format")
    .addOption(toOption())
    .option(
      "--blend <metres>",
      "the width of a strip inside each grid's edge, in which the values change gradually to those of the next grid",
      parseNumberOption,
    )
    .addOption(fillOption())
    .option("-f, --force", "replace an existing file")
    .option("--json", "print the report as JSON");
  setCommonOptions(command, ["--output", "--to", "--blend", "--force"]);
  addInputOptions(command)
    .addHelpText(
      "after",
      examples("merge tiles/*.gtx -o whole.gtx", "merge city.gsb country.gsb -o both.gsb --blend 2000"),
    )
    .action(merge);
}
