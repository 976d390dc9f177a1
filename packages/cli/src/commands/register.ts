import { registerAndSave } from "@datumgrid/datumgrid";
import type { ShellOptions } from "@datumgrid/messages";
import { type Command, InvalidArgumentError } from "../commander.js";
import { setCommonOptions } from "../help.js";
import { settingLines } from "../reports/registered.js";
import { printJson, printLines } from "../terminal/print.js";
import { crsText } from "./crs-option.js";
import { addGridOptions, type InputFlags, readOptionsOf } from "./input-options.js";
import { examples, parseNumberOption } from "./options.js";
import { saveTogether } from "./save.js";
import { shellNotes, shellOf, shellOption } from "./shell-option.js";

interface Flags extends InputFlags, ShellOptions {
  inputCrs?: string;
  outputCrs?: string;
  output: string;
  accuracy: number;
  json?: boolean;
}

function parseAccuracy(text: string): number {
  const metres = parseNumberOption(text);
  if (metres > 0) return metres;
  throw new InvalidArgumentError("Expected metres, more than 0.");
}

async function register(file: string, flags: Flags): Promise<void> {
  const { output, accuracy, inputCrs, outputCrs } = flags;
  const options = { ...readOptionsOf(flags), accuracy, inputCrs, outputCrs, shell: shellOf(flags) };
  const registered = await registerAndSave(file, output, options, saveTogether);
  if (flags.json) return printJson({ file, output, accuracy, ...registered });
  const { operations, notes } = registered;
  printLines([
    ...operations.map(
      ({ code, sourceCrs, targetCrs }) =>
        `${output}: ${code} transforms ${sourceCrs} to ${targetCrs}, with an accuracy of ${accuracy} m`,
    ),
    "",
    ...settingLines(registered),
    "",
    ...notes.map((note) => `Note: ${note}`),
    ...shellNotes(flags),
  ]);
}

export function registerCommand(program: Command): void {
  const command = program
    .command("register")
    .description(
      "register a grid in a PROJ database, so that PROJ, GDAL and QGIS select it automatically from EPSG codes",
    )
    .argument("<grid>", "the grid file; its path is recorded, so do not move the file afterwards")
    .requiredOption(
      "-o, --output <file>",
      "the database to write, for use in PROJ_AUX_DB: a new file, or a database that this command made earlier",
    )
    .requiredOption(
      "--accuracy <metres>",
      "the accuracy of the grid; PROJ selects the most accurate operation that it knows",
      parseAccuracy,
    )
    .option(
      "--input-crs <crs>",
      "the EPSG code of your QGIS layer, if the layer is projected; QGIS needs settings for that exact CRS",
      crsText,
    )
    .option("--output-crs <crs>", "the EPSG code of your QGIS project", crsText)
    .addOption(shellOption())
    .option("--json", "print the report as JSON");
  setCommonOptions(command, ["--output", "--accuracy", "--input-crs", "--output-crs"]);
  addGridOptions(command)
    .addHelpText(
      "after",
      examples(
        "register city.gsb -o grids.db --accuracy 0.02",
        "register city.gsb -o grids.db --accuracy 0.02 --input-crs EPSG:31467 --output-crs EPSG:25832",
      ),
    )
    .action(register);
}
