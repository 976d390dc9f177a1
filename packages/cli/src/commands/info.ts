import { vdatumRegion, withUncheckedModel } from "@datumgrid/datumgrid";
import { infoReport } from "@datumgrid/inspect";
import type { Command } from "../commander.js";
import { setCommonOptions } from "../help.js";
import { infoLines, regionLines } from "../reports/info.js";
import { reportOnEach } from "./each-file.js";
import { addGridOptions, type InputFlags, readOptionsOf } from "./input-options.js";
import { examples } from "./options.js";
import { withRegionsListed } from "./vdatum-regions.js";

interface Flags extends InputFlags {
  stats?: boolean;
  json?: boolean;
}

async function info(files: string[], flags: Flags): Promise<void> {
  const options = readOptionsOf(flags);
  const reportOn = (file: string) =>
    withUncheckedModel(file, options, (open) => infoReport(file, open, { ...options, stats: flags.stats }));
  if (flags.json || flags.stats) return reportOnEach(await withRegionsListed(files, flags), flags, reportOn, infoLines);
  async function linesOf(file: string): Promise<string[]> {
    const region = flags.member === undefined ? await vdatumRegion(file) : undefined;
    return region ? regionLines(file, region, await reportOn(region[0].argument)) : infoLines(await reportOn(file));
  }
  return reportOnEach(files, flags, linesOf, (lines) => lines);
}

export function infoCommand(program: Command): void {
  const command = program
    .command("info")
    .description("show a grid file's format, kind, CRSs, units, sub-grids and header")
    .argument("<file...>", "the grid files to describe")
    .option("--stats", "also show each band's minimum, maximum, mean and number of no-data nodes")
    .option("--json", "print the report as JSON");
  setCommonOptions(command, ["--stats", "--json", "--from"]);
  addGridOptions(command).addHelpText("after", examples("info --stats ntf_r93.gsb")).action(info);
}
