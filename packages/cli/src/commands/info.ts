import { withGridHeaders } from "@datumgrid/datumgrid";
import { type GridInfo, headersOf, infoOf, loadGrid, type OpenGridSet, withSystemNames } from "@datumgrid/formats";
import { infoReport, particularsOf } from "@datumgrid/inspect";
import type { Listeners } from "@datumgrid/messages";
import type { Command } from "../commander.js";
import { infoLines } from "../reports/info.js";
import { reportOnEach } from "./each-file.js";
import { addGridOptions, type InputFlags, readOptionsOf } from "./input-options.js";
import { examples } from "./options.js";

interface Flags extends InputFlags {
  stats?: boolean;
  json?: boolean;
}

async function withValues(open: OpenGridSet, options: Listeners): Promise<GridInfo> {
  if (open.asides?.refusal) throw open.asides.refusal;
  return withSystemNames({ ...infoOf(open), ...(await loadGrid(open, options)) });
}

function info(files: string[], flags: Flags): Promise<void> {
  const options = readOptionsOf(flags);
  const reportOn = (file: string) =>
    withGridHeaders(file, options, async (open) => {
      const read = flags.stats && !open.asides?.triangulation ? withValues : headersOf;
      return infoReport(file, await read(open, options), await particularsOf(open));
    });
  return reportOnEach(files, flags, reportOn, infoLines);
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
