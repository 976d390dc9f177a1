import { infoOf, loadGrid } from "@datumgrid/formats";
import type { Command } from "commander";
import { reportFailure } from "../exit.js";
import { withGridFile } from "../files/grid-files.js";
import { infoLines, infoReport } from "../reports/info.js";
import { printJson, printLines } from "../terminal/print.js";
import { addGridOptions, examples, type InputFlags, readOptionsOf } from "./options.js";

interface Flags extends InputFlags {
  stats?: boolean;
  json?: boolean;
}

async function info(files: string[], flags: Flags): Promise<void> {
  const options = readOptionsOf(flags);
  const reports = [];
  for (const file of files) {
    try {
      const report = await withGridFile(file, options, async (open) =>
        infoReport(file, { ...infoOf(open), ...(flags.stats && (await loadGrid(open, options))) }),
      );
      if (!flags.json) printLines([...(reports.length > 0 ? [""] : []), ...infoLines(report)]);
      reports.push(report);
    } catch (error) {
      // One bad file does not hide the others.
      process.exitCode = reportFailure(error);
    }
  }
  if (flags.json && reports.length > 0) printJson(reports);
}

export function infoCommand(program: Command): void {
  const command = program
    .command("info")
    .description("show a grid file's format, kind, systems, units, sub-grids and header")
    .argument("<file...>", "the grid files")
    .option("--stats", "add each band's range and its number of blank nodes")
    .option("--json", "report as JSON");
  addGridOptions(command).addHelpText("after", examples("info --stats ntf_r93.gsb")).action(info);
}
