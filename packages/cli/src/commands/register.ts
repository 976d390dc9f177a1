import { resolve } from "node:path";
import { absolutePath, withModelFile, withRegistration } from "@datumgrid/datumgrid";
import { registrationOf } from "@datumgrid/inspect";
import { type Command, InvalidArgumentError } from "../commander.js";
import { settingLines, settingsFor } from "../reports/registered.js";
import { printJson, printLines } from "../terminal/print.js";
import { addGridOptions, type InputFlags, readOptionsOf } from "./input-options.js";
import { examples, parseNumberOption } from "./options.js";
import { save } from "./save.js";

interface Flags extends InputFlags {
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
  const { output, accuracy } = flags;
  const options = readOptionsOf(flags);
  const [registration, format] = await withModelFile(
    file,
    options,
    async (open) => [await registrationOf(open, { ...options, name: absolutePath(file, open) }), open.format] as const,
  );
  const { bytes, codes } = await withRegistration(output, registration, accuracy);
  await save(output, [bytes]);
  const operations = registration.entries.map(({ source, target }, i) => ({
    code: codes[i],
    sourceCrs: `EPSG:${source}`,
    targetCrs: `EPSG:${target}`,
  }));
  const settings = settingsFor(registration, resolve(output), format === "ntv2");
  const notes = [...registration.notes, "If the grid is moved, PROJ falls back on another operation without a word."];
  if (flags.json) return printJson({ file, output, accuracy, operations, ...settings, notes });
  printLines([
    ...operations.map(
      ({ code, sourceCrs, targetCrs }) =>
        `${output}: ${code} leads from ${sourceCrs} to ${targetCrs}, to ${accuracy} m`,
    ),
    "",
    ...settingLines(settings),
    "",
    ...notes.map((note) => `Note: ${note}`),
  ]);
}

export function registerCommand(program: Command): void {
  const command = program
    .command("register")
    .description("make PROJ, GDAL and QGIS choose a grid from EPSG codes alone")
    .argument("<grid>", "the grid file, in the place where it will stay")
    .requiredOption("-o, --output <file>", "the database for PROJ_AUX_DB: a new one, or one that this command made")
    .requiredOption(
      "--accuracy <metres>",
      "the grid's accuracy; PROJ chooses the operation with the best",
      parseAccuracy,
    )
    .option("--json", "report as JSON");
  addGridOptions(command)
    .addHelpText("after", examples("register city.gsb -o grids.db --accuracy 0.02"))
    .action(register);
}
