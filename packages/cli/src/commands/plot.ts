import { basename } from "node:path";
import { checkOutput, type PlotOptions, plotGrid, readModelFile } from "@datumgrid/datumgrid";
import { displacementsAt, shownAs } from "@datumgrid/inspect";
import { describeEpoch } from "@datumgrid/pipeline";
import type { Command } from "../commander.js";
import { UsageError } from "../exit.js";
import { printWarning } from "../terminal/print.js";
import { crsText } from "./crs-option.js";
import { addGridOptions, type InputFlags, readOptionsOf } from "./input-options.js";
import { epochOption, examples, methodOption, parseBounds, parseNumberOption, parseNumbers } from "./options.js";
import { saveAndReport } from "./save.js";

interface Flags extends InputFlags, PlotOptions {
  output: string;
  epoch?: number;
  force?: boolean;
  json?: boolean;
}

async function plot(input: string, flags: Flags): Promise<void> {
  const { output, force, bbox, epoch } = flags;
  const title = flags.title ?? `${basename(input)}${epoch === undefined ? "" : ` at epoch ${describeEpoch(epoch)}`}`;
  if (/\.(?!png$)[a-z]+$/i.test(output))
    throw new UsageError(`${output}: a plot is a PNG file; end its name with .png`);
  checkOutput(output, { force, inputs: [input, ...(flags.with ?? [])] });
  const model = await readModelFile(input, { ...readOptionsOf(flags), bbox });
  const isTimed = model.kind === "deformation";
  if (epoch !== undefined && !isTimed)
    throw new UsageError(`${input}: --epoch is for a deformation model, and this is none; leave it out`);
  const set = isTimed ? displacementsAt(model, epoch, input) : await shownAs(model, bbox !== undefined);
  await saveAndReport(
    input,
    output,
    [await plotGrid(set, { ...flags, title, name: input, onWarning: printWarning })],
    flags,
  );
}

export function plotCommand(program: Command): void {
  const command = program
    .command("plot")
    .description("draw a map of a grid as a PNG file")
    .argument("<file>", "the grid file")
    .requiredOption("-o, --output <png>", "the file to write")
    .option(
      "--band <role>",
      'show this band in its own unit, by role or as "#2" (default: what the grid does, in metres)',
    )
    .option(
      "--remove-trend",
      "subtract the best Helmert transformation, or plane for heights, so that the distortion shows",
    )
    .option("--remove-mean", "subtract only the mean")
    .option("--zero-empty", "take areas that are filled with zeros for empty")
    .option("--bbox <w,s,e,n>", "the area to show, in the grid's degrees or metres", parseBounds)
    .addOption(epochOption("of a deformation model: the epoch whose displacements are shown"))
    .option("--range <low,high>", "the values at the ends of the colour scale", (text) =>
      parseNumbers(text, [2], "two numbers: low,high"),
    )
    .option("--title <text>", "the title (default: the file's name)")
    .option("--width <pixels>", "the width of the picture (default: 1800)", parseNumberOption)
    .option("--source-proj <crs>", "the system of a projected grid that names none, for its coastline", crsText)
    .addOption(methodOption())
    .option("-f, --force", "replace an existing file")
    .option("--json", "report as JSON");
  addGridOptions(command)
    .addHelpText(
      "after",
      examples("plot ntf_r93.gsb -o distortion.png --remove-trend", "plot egm96_15.gtx -o geoid.png"),
    )
    .action(plot);
}
