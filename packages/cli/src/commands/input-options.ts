// The flags that say what a grid file leaves open.

import { findUnit, UNIT_NAMES } from "@datumgrid/crs";
import type { ReadFileOptions } from "@datumgrid/datumgrid";
import { type FormatName, GRID_KINDS } from "@datumgrid/formats";
import { type Command, InvalidArgumentError, Option } from "../commander.js";
import { printWarning } from "../terminal/print.js";
import { showProgress } from "../terminal/progress.js";
import { collectFiles } from "../wildcards.js";
import { gridCrsText } from "./crs-option.js";
import { fromOption, orderOption, parseNumberOption, splitList } from "./options.js";

function parseUnit(text: string): string {
  const unit = findUnit(text);
  if (unit) return unit.name;
  throw new InvalidArgumentError(`Expected one of ${UNIT_NAMES.join(", ")}.`);
}

export interface InputFlags
  extends Pick<
    ReadFileOptions,
    | "with"
    | "member"
    | "timeout"
    | "method"
    | "kind"
    | "roles"
    | "unit"
    | "order"
    | "sourceCrs"
    | "targetCrs"
    | "interpolationCrs"
  > {
  from?: FormatName;
  nodata?: number;
}

/** The options that say what a grid file leaves open. */
export function addInputOptions(command: Command): Command {
  return command
    .optionsGroup("A grid may be a file, a .zip or .gz, an http(s) address, or - for standard input:")
    .option("--member <name>", "the grid to take from an archive that holds several; or write ARCHIVE.zip#NAME")
    .option("--timeout <seconds>", "how long a server may stay silent (default: 15)", parseNumberOption)
    .optionsGroup("Where the grid file does not say:")
    .addOption(fromOption("its format"))
    .option("--with <file>", "a further file with the next band, as y2c.grd to x2c.grd (repeatable)", collectFiles)
    .addOption(new Option("--kind <kind>", "what the values are; of a 3D grid, the part to take").choices(GRID_KINDS))
    .option("--roles <list>", "the role of each band, such as latitude_offset,longitude_offset", splitList)
    .option("--unit <unit>", "the unit of the values, such as metre, millimetre, arc-second or degree", parseUnit)
    .option("--nodata <value>", "a value that stands for no data, such as -9999", parseNumberOption)
    .option(
      "--source-crs <crs>",
      "the system that the grid transforms from: EPSG:CODE, a datum's name, a PROJ string, WKT or a .prj file",
      gridCrsText,
    )
    .option("--target-crs <crs>", "the system that it transforms to", gridCrsText)
    .option("--interpolation-crs <crs>", "the system of the nodes' positions, if not the source", gridCrsText);
}

/** The same for a command that reads no points, so that `--order` is about the grid. */
export function addGridOptions(command: Command): Command {
  return addInputOptions(command).addOption(orderOption("the order of the coordinates in XYZ text without a header"));
}

export function readOptionsOf(flags: InputFlags): ReadFileOptions {
  const { from, method, kind, roles, unit, order, sourceCrs, targetCrs, interpolationCrs } = flags;
  const listeners = { onWarning: printWarning, onProgress: showProgress("Reading") };
  return {
    format: from,
    with: flags.with,
    member: flags.member,
    timeout: flags.timeout,
    noData: flags.nodata,
    method,
    kind,
    roles,
    unit,
    order,
    sourceCrs,
    targetCrs,
    interpolationCrs,
    ...listeners,
  };
}

/** The flags about a grid file, as they could be typed again. */
export function inputWords(flags: InputFlags): string[] {
  const pairs = [
    ...(["member", "from", "kind", "roles", "unit", "nodata", "order"] as const).map((key) => [key, flags[key]]),
    ...(flags.with ?? []).map((path) => ["with", path]),
    ...(["source", "target", "interpolation"] as const).map((side) => [`${side}-crs`, flags[`${side}Crs`]]),
  ];
  return pairs.flatMap(([key, value]) => (value === undefined ? [] : [`--${key}`, String(value)]));
}
