import { basename } from "node:path";
import { checkOutput, type PlotOptions, plotGrid, readModelFile } from "@datumgrid/datumgrid";
import { displacementsAt, shownAs } from "@datumgrid/inspect";
import { describeEpoch } from "@datumgrid/pipeline";
import type { Command } from "../commander.js";
import { UsageError } from "../exit.js";
import { GROUPS, setCommonOptions } from "../help.js";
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
  const isDeformation = model.kind === "deformation";
  if (epoch !== undefined && !isDeformation)
    throw new UsageError(`${input}: --epoch is for a deformation model, and this file is not one; remove --epoch`);
  const set = isDeformation ? displacementsAt(model, epoch, input) : await shownAs(model, bbox !== undefined);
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
    .argument("<file>", "the grid to draw")
    .requiredOption("-o, --output <png>", "the PNG file to write")
    .optionsGroup(GROUPS.map)
    .option(
      "--band <role>",
      'the band to show in its own unit, by role or by number, such as latitude_offset or "#2" (default: the shift or height, in metres)',
    )
    .option(
      "--remove-trend",
      "subtract the best-fitting Helmert transformation (for heights, the best-fitting plane) to show the local distortion",
    )
    .option("--remove-mean", "subtract the mean value of the grid")
    .option("--zero-empty", "treat areas that are filled with zeros as no-data")
    .option("--bbox <w,s,e,n>", "the area to show: west,south,east,north in the grid's degrees or metres", parseBounds)
    .addOption(epochOption("for a deformation model: the epoch at which to show the displacements"))
    .option("--range <low,high>", "the values at the ends of the colour scale", (text) =>
      parseNumbers(text, [2], "two numbers: low,high"),
    )
    .option("--title <text>", "the title of the map (default: the grid's file name)")
    .option("--width <pixels>", "the width of the image (default: 1800)", parseNumberOption)
    .option("--source-proj <crs>", "the CRS of a projected grid that states no CRS; needed to draw coastlines", crsText)
    .optionsGroup(GROUPS.other)
    .addOption(methodOption())
    .option("-f, --force", "replace an existing file")
    .option("--json", "print the report as JSON");
  setCommonOptions(command, ["--output", "--band", "--bbox", "--remove-trend", "--title", "--force"]);
  addGridOptions(command)
    .addHelpText(
      "after",
      examples("plot ntf_r93.gsb -o distortion.png --remove-trend", "plot egm96_15.gtx -o geoid.png"),
    )
    .action(plot);
}
