// The flags that say how a table of points is read and written.

import type { ShellOptions } from "@datumgrid/messages";
import { ANGLE_FORMS, OUTPUT_ANGLE_FORMS, type PointFlags } from "@datumgrid/points";
import { type Command, InvalidArgumentError, Option } from "../commander.js";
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
  throw new InvalidArgumentError("Expected two or three headings or numbers, such as 3,2 or East,North,Level.");
}

/** Those that control points take too. `example` is a layout. */
export function addTableOptions(command: Command, example: string): Command {
  const layout = `a letter for each column, such as ${example}: Point, Northing or latitude, Easting or longitude, Z for the height, Description`;
  const angles =
    "how angles are written: dms is three numbers, packed-dms is DD.MMSS, packed-dm is NMEA's DDMM.mmmm (default: decimal, or with their signs)";
  return command
    .addOption(new Option("--layout <letters>", layout).conflicts(["columns", "explain"]))
    .addOption(orderOption("the order of the coordinates where no header names them (default: lon-lat)"))
    .addOption(new Option("--angles <form>", angles).choices(ANGLE_FORMS).conflicts("explain"))
    .addOption(
      new Option("--sheet <name>", "of a workbook (default: the first visible one that holds points)").conflicts(
        "explain",
      ),
    );
}

export function addPointOptions(command: Command): Command {
  const preview = "show how the file is read, and its first points before and after";
  return addTableOptions(command.optionsGroup("Points:"), "PNEZD")
    .option(
      "--columns <x,y[,z]>",
      "the columns of longitude or easting, latitude or northing, and height, by heading or from 1",
      parseColumns,
    )
    .option("--epoch-column <column>", "the column with the epoch of each point, by heading or from 1")
    .addOption(new Option("--dms", "the same as --angles dms").conflicts("angles"))
    .addOption(new Option("--preview", preview).conflicts(["output", "explain"]))
    .option(
      "--decimals <n>",
      "the decimals to print (default: 9 for degrees, 5 for seconds, 4 for lengths)",
      parseDecimals,
    )
    .option("-o, --output <file>", "write to a file, and not to standard output")
    .option("-f, --force", "replace an existing file")
    .addOption(shellOption());
}

export const outputAnglesOption = () =>
  new Option("--output-angles <form>", "how to write angles (default: decimal)")
    .choices(OUTPUT_ANGLE_FORMS)
    .conflicts("explain");

export const pointFlagsOf = (flags: PointCommandFlags): PointCommandFlags => ({
  ...flags,
  angles: flags.dms ? "dms" : flags.angles,
});
