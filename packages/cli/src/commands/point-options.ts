// The flags that say how a table of points is read and written.

import type { ShellOptions } from "@datumgrid/messages";
import { ANGLE_FORMS, OUTPUT_ANGLE_FORMS, type PointFlags } from "@datumgrid/points";
import { type Command, InvalidArgumentError, Option } from "../commander.js";
import { GROUPS } from "../help.js";
import { orderOption, splitList } from "./options.js";
import { shellOption } from "./shell-option.js";

export interface PointCommandFlags extends PointFlags, ShellOptions {
  dms?: boolean;
  preview?: boolean;
  json?: boolean;
  output?: string;
  force?: boolean;
}

function parseDecimals(text: string): number {
  if (/^\d+$/.test(text) && Number(text) <= 17) return Number(text);
  throw new InvalidArgumentError("Expected a whole number from 0 to 17.");
}

function parseColumns(text: string): string[] {
  const columns = splitList(text);
  if (columns.length >= 2 && columns.length <= 3 && !columns.includes("")) return columns;
  throw new InvalidArgumentError("Expected two or three column names or numbers, such as 3,2 or East,North,Level.");
}

/** The options that also apply to a table of control points. `example` is a value for `--layout`. */
export function addTableOptions(command: Command, example: string): Command {
  const layout = `the columns of the point file, one letter each, such as ${example}: P is the point name, N northing or latitude, E easting or longitude, Z height, D description`;
  const angles =
    "how angles are written in the input: dms is degrees, minutes and seconds in three columns, packed-dms is DD.MMSS, packed-dm is NMEA's DDMM.mmmm (default: decimal degrees, or angles with degree, minute and second symbols)";
  return command
    .optionsGroup(GROUPS.points)
    .addOption(new Option("--layout <letters>", layout).conflicts(["columns", "explain"]))
    .addOption(
      orderOption("the order of the coordinates in the point file, if no header row names them (default: lon-lat)"),
    )
    .addOption(new Option("--angles <form>", angles).choices(ANGLE_FORMS).conflicts("explain"))
    .addOption(
      new Option(
        "--sheet <name>",
        "the sheet to read from an .xlsx workbook (default: the first visible sheet that contains points)",
      ).conflicts("explain"),
    )
    .optionsGroup(GROUPS.other);
}

export function addPointOptions(command: Command): Command {
  const preview = "show how the columns are read and the results for the first few points, and write no file";
  return addTableOptions(command, "PNEZD")
    .optionsGroup(GROUPS.points)
    .option(
      "--columns <x,y[,z]>",
      "the columns of longitude or easting, latitude or northing, and height, by column name or by number (the first column is 1)",
      parseColumns,
    )
    .addOption(
      new Option(
        "--epoch-column <column>",
        "the column that contains the epoch of each point, by name or by number (the first column is 1)",
      ).helpGroup(GROUPS.epochs),
    )
    .addOption(
      new Option(
        "--dms",
        "read angles as degrees, minutes and seconds in three columns; short for --angles dms",
      ).conflicts("angles"),
    )
    .addOption(new Option("--preview", preview).conflicts(["output", "explain"]))
    .option(
      "--decimals <n>",
      "the number of decimals to write (default: 9 for degrees, 5 for seconds, 4 for lengths)",
      parseDecimals,
    )
    .optionsGroup(GROUPS.other)
    .option("-o, --output <file>", "the file to write (default: standard output)")
    .option("-f, --force", "replace an existing file")
    .addOption(shellOption());
}

export const outputAnglesOption = () =>
  new Option("--output-angles <form>", "how angles are written in the output (default: decimal degrees)")
    .helpGroup(GROUPS.points)
    .choices(OUTPUT_ANGLE_FORMS)
    .conflicts("explain");

export const pointFlagsOf = (flags: PointCommandFlags): PointCommandFlags => ({
  ...flags,
  angles: flags.dms ? "dms" : flags.angles,
});
