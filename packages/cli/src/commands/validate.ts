import { counted } from "@datumgrid/formats";
import { type Finding, findingOfFailure, inspectFile } from "@datumgrid/interp";
import type { Command } from "commander";
import { Exit, reportFailure } from "../exit.js";
import { withGridFile } from "../files/grid-files.js";
import { printJson, printLines } from "../terminal/print.js";
import { addGridOptions, examples, type InputFlags, readOptionsOf } from "./options.js";

interface Flags extends InputFlags {
  json?: boolean;
}

function findingLines(file: string, findings: readonly Finding[]): string[] {
  const count = (severity: string) => counted(findings.filter((each) => each.severity === severity).length, severity);
  return [
    `${file}: ${count("error")}, ${count("warning")}`,
    ...findings.flatMap(({ code, severity, message, remedy }, i) => [
      `  ${severity.padEnd(7)}  ${code}: ${message}`,
      ...(findings[i + 1]?.remedy === remedy ? [] : [`           -> ${remedy}`]),
    ]),
  ];
}

async function validate(files: string[], flags: Flags): Promise<void> {
  const options = readOptionsOf(flags);
  const reports = [];
  for (const file of files) {
    try {
      const findings = await withGridFile(file, options, (open) => inspectFile(open, options)).catch((error) => [
        findingOfFailure(error, file),
      ]);
      if (findings.some(({ severity }) => severity === "error")) process.exitCode = Exit.Failure;
      if (!flags.json) printLines(findingLines(file, findings));
      reports.push({ file, findings });
    } catch (error) {
      process.exitCode = reportFailure(error);
    }
  }
  if (flags.json && reports.length > 0) printJson(reports);
}

export function validateCommand(program: Command): void {
  const command = program
    .command("validate")
    .description("check a grid's structure and values, and whether PROJ reads it rightly; errors exit 1")
    .argument("<file...>", "the grid files")
    .option("--json", "report as JSON");
  addGridOptions(command).addHelpText("after", examples("validate ntf_r93.gsb")).action(validate);
}
