import { Command, CommanderError } from "commander";
import { convertCommand } from "./commands/convert.js";
import { coverageCommand } from "./commands/coverage.js";
import { diffCommand } from "./commands/diff.js";
import { fitCommand } from "./commands/fit.js";
import { formatsCommand } from "./commands/formats.js";
import { generateCommand } from "./commands/generate/index.js";
import { infoCommand } from "./commands/info.js";
import { projCommand } from "./commands/proj.js";
import { sampleCommand } from "./commands/sample.js";
import { systemsCommand } from "./commands/systems.js";
import { transformCommand } from "./commands/transform.js";
import { validateCommand } from "./commands/validate.js";
import { Exit, reportFailure } from "./exit.js";
import { printError } from "./terminal/print.js";

/** Set by the build, from package.json. */
declare const DATUMGRID_VERSION: string;

const COMMANDS = [
  infoCommand,
  convertCommand,
  sampleCommand,
  transformCommand,
  validateCommand,
  diffCommand,
  coverageCommand,
  projCommand,
  generateCommand,
  fitCommand,
  formatsCommand,
  systemsCommand,
];

function createProgram(): Command {
  const program = new Command("datumgrid")
    .description("Convert, inspect, apply and generate geodetic grid files.")
    .version(DATUMGRID_VERSION)
    .exitOverride()
    .configureOutput({
      outputError: (text) =>
        printError(
          `${text
            .replace(/^error: /, "")
            .trim()
            .replace(/\.$/, "")}; see --help`,
        ),
    })
    .addHelpText("after", "\nExample:\n  datumgrid convert BETA2007.gsb BETA2007.tif");
  for (const add of COMMANDS) add(program);
  return program;
}

/** Runs the command line and gives its exit code. */
export async function main(argv: readonly string[]): Promise<number> {
  process.stdout.on("error", (error: NodeJS.ErrnoException) => {
    // The reader has all it wants, as after `| head`.
    if (error.code === "EPIPE") process.exit(Exit.Success);
    printError(`cannot write the output: ${error.message}; check where it is sent`);
    process.exit(Exit.Failure);
  });
  try {
    await createProgram().parseAsync(argv);
    return Number(process.exitCode ?? Exit.Success);
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? Exit.Success : Exit.Usage;
    return reportFailure(error);
  }
}
