import { AS_COMMANDS, useSpelling } from "@datumgrid/messages";
import { AnyShellCommand } from "./any-shell-command.js";
import { type Command, CommanderError } from "./commander.js";
import { type AddCommand, loadCommands } from "./commands/index.js";
import { Exit, reportFailure } from "./exit.js";
import { forgetWarnings, printError } from "./terminal/print.js";
import { formatCommanderError } from "./usage-errors.js";

/** Set by the build, from package.json. */
declare const DATUMGRID_VERSION: string;

function createProgram(commands: readonly AddCommand[]): Command {
  const program = new AnyShellCommand("datumgrid")
    .description("Convert, inspect, apply and generate geodetic grid files.")
    .version(DATUMGRID_VERSION, undefined, "show the version number")
    .helpOption("-h, --help", "show this help")
    .helpCommand("help [command]", "show the help of a command")
    .exitOverride()
    .configureOutput({ outputError: (text) => printError(formatCommanderError(text)) })
    .addHelpText(
      "after",
      '\nRun "datumgrid COMMAND --help" for the options of a command.\n\nExample:\n  datumgrid convert BETA2007.gsb BETA2007.tif',
    );
  for (const add of commands) add(program);
  return program;
}

/** Runs the command line and sets the exit code. */
export async function main(): Promise<void> {
  useSpelling(AS_COMMANDS);
  forgetWarnings();
  const commands = await loadCommands(process.argv[2]);
  process.stdout.on("error", (error: NodeJS.ErrnoException) => {
    // The reading program has closed the pipe, as after `| head`.
    if (error.code === "EPIPE") process.exit(Exit.Success);
    printError(`cannot write the output: ${error.message}; check where standard output is sent`);
    process.exit(Exit.Failure);
  });
  try {
    await createProgram(commands).parseAsync();
  } catch (error) {
    process.exitCode =
      error instanceof CommanderError ? (error.exitCode === 0 ? Exit.Success : Exit.Usage) : reportFailure(error);
  }
}
