import type { Bounds } from "@datumgrid/crs";
import { checkOutput, encodeGridFile, withGridFile } from "@datumgrid/datumgrid";
import { type FillMode, type FormatName, loadGrid } from "@datumgrid/formats";
import type { Warning } from "@datumgrid/messages";
import { type Command, Option } from "../commander.js";
import { fileSize } from "../reports/text.js";
import { printJson, printLines, printWarning } from "../terminal/print.js";
import { showProgress } from "../terminal/progress.js";
import { addGridOptions, type InputFlags, readOptionsOf } from "./input-options.js";
import { collect, examples, methodOption, outputFormat, parseBounds, sourceDate, toOption } from "./options.js";
import { save } from "./save.js";
import { parseSteps, resolveSteps, type TypedStep } from "./step-option.js";

interface Flags extends InputFlags {
  to?: FormatName;
  bbox?: Bounds;
  subgrid?: string[];
  band?: string[];
  step?: TypedStep[];
  invert?: boolean;
  fill?: FillMode;
  copyright?: string;
  force?: boolean;
  json?: boolean;
}

async function convert(input: string, output: string, flags: Flags): Promise<void> {
  const date = sourceDate();
  checkOutput(output, { force: flags.force, inputs: [input, ...(flags.with ?? [])] });
  const named = outputFormat(output, flags.to);

  // Warnings wait for success, so that a failure is one line.
  const warnings: Warning[] = [];
  const onWarning = (warning: Warning) => warnings.push(warning);
  const options = { ...readOptionsOf(flags), bbox: flags.bbox, subgrids: flags.subgrid, bands: flags.band, onWarning };
  const [from, read] = await withGridFile(
    input,
    options,
    async (open) => [open.format, await loadGrid(open, options)] as const,
  );
  let set = read;
  if (flags.step) {
    const { resampleGrid } = await import("./derive.js");
    set = resampleGrid(set, {
      step: resolveSteps(flags.step, set.axes),
      bbox: flags.bbox,
      name: input,
      onWarning,
      onProgress: showProgress("Resampling"),
    });
  }
  if (flags.invert) {
    const { invertGrid } = await import("./derive.js");
    set = invertGrid(set, { name: input, onWarning, onProgress: showProgress("Inverting") });
  }
  if (flags.copyright !== undefined) set.metadata.copyright = flags.copyright;

  const onProgress = showProgress("Writing");
  const bytes = await save(
    output,
    encodeGridFile(output, set, { format: named, fill: flags.fill, date, onWarning, onProgress }),
  );
  for (const warning of warnings) printWarning(warning);
  if (flags.json) printJson({ input, output, from, to: named, kind: set.kind, bytes, warnings });
  else printLines([`${input} (${from}) -> ${output} (${named}, ${set.kind}, ${fileSize(bytes)})`]);
}

export function convertCommand(program: Command): void {
  const command = program
    .command("convert")
    .description("convert a grid file to another format; crop, resample or invert it")
    .argument("<in>", "the grid to read")
    .argument("<out>", "the file to write; its extension chooses the format")
    .addOption(toOption("the format to write, where the extension does not tell"))
    .option("--bbox <w,s,e,n>", "keep the nodes needed inside this box, in the grid's degrees or metres", parseBounds)
    .option("--subgrid <name>", 'keep this grid alone, by name or as "#3" from info (repeatable)', collect)
    .option("--band <role>", "keep this band alone (repeatable)", collect)
    .option("--step <dx[,dy]>", "resample to one grid with this step, such as 0.05, 30s, 45s,30s or 500m", parseSteps)
    .addOption(methodOption())
    .option("--invert", "write the grid that goes the other way")
    .addOption(
      new Option("--fill <mode>", "blank nodes in a format without no-data (default: nearest)").choices([
        "nearest",
        "zero",
        "error",
      ]),
    )
    .option("--copyright <text>", "the copyright and licence to record")
    .option("-f, --force", "replace an existing file")
    .option("--json", "report as JSON");
  addGridOptions(command)
    .addHelpText(
      "after",
      examples(
        "convert BETA2007.gsb BETA2007.tif",
        "convert x2c.grd rd-correction.tif --with y2c.grd",
        "convert geoid.xyz geoid.gtx --kind vertical --bbox 3,50,8,54",
      ),
    )
    .action(convert);
}
