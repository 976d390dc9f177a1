import { checkOutput, readModelFile } from "@datumgrid/datumgrid";
import { encodeText } from "@datumgrid/formats";
import { gridCoverage, reprojectCoverage } from "@datumgrid/inspect";
import { counted, fileSize } from "@datumgrid/messages";
import type { Command } from "../commander.js";
import { setCommonOptions } from "../help.js";
import { printJson, printLines, printWarning } from "../terminal/print.js";
import { crsText } from "./crs-option.js";
import { addGridOptions, type InputFlags, readOptionsOf } from "./input-options.js";
import { examples, methodOption } from "./options.js";
import { save } from "./save.js";

interface Flags extends InputFlags {
  output?: string;
  zeroEmpty?: boolean;
  outputCrs?: string;
  force?: boolean;
  json?: boolean;
}

async function coverage(input: string, flags: Flags): Promise<void> {
  const output = flags.output === "-" ? undefined : flags.output;
  if (output) checkOutput(output, { force: flags.force, inputs: [input, ...(flags.with ?? [])] });
  const set = await readModelFile(input, readOptionsOf(flags));
  const options = { name: input, zeroEmpty: flags.zeroEmpty, onWarning: printWarning };
  const own = gridCoverage(set, options);
  const outline = flags.outputCrs === undefined ? own : await reprojectCoverage(own, set, flags.outputCrs, options);
  const text = `${JSON.stringify(outline)}\n`;
  if (!output) return void process.stdout.write(text);

  const bytes = await save(output, [encodeText(text)]);
  const all = outline.features.flatMap(({ geometry }) => geometry.coordinates);
  const [grids, polygons] = [outline.features.length, all.length];
  const holes = all.reduce((sum, rings) => sum + rings.length - 1, 0);
  if (flags.json) printJson({ input, output, bytes, grids, polygons, holes });
  else
    printLines([
      `${output}: ${counted(grids, "grid")}, ${counted(polygons, "polygon")}, ${counted(holes, "hole")}, ${fileSize(bytes)}`,
    ]);
}

export function coverageCommand(program: Command): void {
  const command = program
    .command("coverage")
    .description("write the outline of the area where a grid has data, as GeoJSON")
    .argument("<file>", "the grid file")
    .option("-o, --output <geojson>", "the GeoJSON file to write (default: standard output)")
    .option("--zero-empty", "treat areas that are filled with zeros as no-data")
    .option(
      "--output-crs <crs>",
      "the CRS of the outline, such as EPSG:4326 for degrees (default: the CRS of the grid)",
      crsText,
    )
    .addOption(methodOption())
    .option("-f, --force", "replace an existing file")
    .option("--json", "with --output: print the report as JSON");
  setCommonOptions(command, ["--output", "--output-crs", "--zero-empty", "--force"]);
  addGridOptions(command).addHelpText("after", examples("coverage TKY2JGD.par -o japan.geojson")).action(coverage);
}
