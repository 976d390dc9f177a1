import { withModelFile } from "@datumgrid/datumgrid";
import { findingOfFailure, inspectFile } from "@datumgrid/inspect";
import type { Command } from "../commander.js";
import { Exit } from "../exit.js";
import { setCommonOptions } from "../help.js";
import { findingLines } from "../reports/findings.js";
import { reportOnEach } from "./each-file.js";
import { addGridOptions, type InputFlags, readOptionsOf } from "./input-options.js";
import { examples } from "./options.js";
import { withRegionsListed } from "./vdatum-regions.js";

interface Flags extends InputFlags {
  json?: boolean;
}

async function validate(files: string[], flags: Flags): Promise<void> {
  const options = readOptionsOf(flags);
  async function reportOn(file: string) {
    const findings = await withModelFile(file, options, (open) => inspectFile(open, options)).catch((error) => [
      findingOfFailure(error, file),
    ]);
    if (findings.some(({ severity }) => severity === "error")) process.exitCode = Exit.Failure;
    return { file, findings };
  }
  return reportOnEach(await withRegionsListed(files, flags), flags, reportOn, findingLines);
}

export function validateCommand(program: Command): void {
  const command = program
    .command("validate")
    .description(
      "check a grid's structure and values, and whether PROJ reads the file correctly; the exit code is 1 if there are errors",
    )
    .argument("<file...>", "the grid files to check")
    .option("--json", "print the report as JSON");
  setCommonOptions(command, ["--json", "--from", "--kind"]);
  addGridOptions(command).addHelpText("after", examples("validate ntf_r93.gsb")).action(validate);
}
