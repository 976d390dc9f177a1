// The flags that give information which a grid file lacks.

import { findUnit, UNIT_NAMES } from "@datumgrid/crs";
import type { ReadFileOptions } from "@datumgrid/datumgrid";
import { type FormatName, GRID_KINDS } from "@datumgrid/formats";
import { type Command, InvalidArgumentError, Option } from "../commander.js";
import { GROUPS } from "../help.js";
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

export function addInputOptions(command: Command): Command {
  return command
    .addHelpText("after", "\nA grid can be a file, a .zip or .gz, an http(s) URL, or - for standard input.")
    .optionsGroup(GROUPS.gridSource)
    .option(
      "--member <name>",
      "the grid to read from an archive that contains several; you can also write ARCHIVE.zip#NAME",
    )
    .option("--timeout <seconds>", "how long to wait for a server that sends nothing (default: 15)", parseNumberOption)
    .optionsGroup(GROUPS.gridFile)
    .addOption(fromOption())
    .option(
      "--with <file>",
      "another file that contains the next band of the grid, such as y2c.grd for x2c.grd (repeatable)",
      collectFiles,
    )
    .addOption(
      new Option(
        "--kind <kind>",
        "the kind of values in the grid; for a 3D grid, horizontal or vertical selects that part",
      ).choices(GRID_KINDS),
    )
    .option("--roles <list>", "what each band contains, in order, such as latitude_offset,longitude_offset", splitList)
    .option(
      "--unit <unit>",
      "the unit of the grid's values, such as metre, millimetre, arc-second or degree",
      parseUnit,
    )
    .option("--nodata <value>", "the grid's no-data value, such as -9999", parseNumberOption)
    .option(
      "--source-crs <crs>",
      "the CRS that the grid transforms from: EPSG:CODE, a datum name, a PROJ string, WKT or a .prj file",
      gridCrsText,
    )
    .option(
      "--target-crs <crs>",
      "the CRS that the grid transforms to, in any form that --source-crs accepts",
      gridCrsText,
    )
    .option(
      "--interpolation-crs <crs>",
      "the CRS in which the grid's nodes are positioned (default: the source CRS)",
      gridCrsText,
    )
    .optionsGroup(GROUPS.other);
}

/** Adds `--order` too. This is for a command that reads no points, where `--order` describes the grid file. */
export function addGridOptions(command: Command): Command {
  return addInputOptions(command).addOption(
    orderOption("the order of the coordinates in an XYZ text grid without a header row").helpGroup(GROUPS.gridFile),
  );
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
