// Options that several commands share.
import {
  type Bounds,
  baseName,
  type Crs,
  DatumgridError,
  type FormatName,
  findUnit,
  formatByExtension,
  GRID_KINDS,
  listFormats,
  METHODS,
  parseCrs,
  UNIT_NAMES,
} from "@datumgrid/formats";
import { type Command, InvalidArgumentError, Option } from "commander";
import { UsageError } from "../exit.js";
import type { ReadFileOptions } from "../files/grid-files.js";
import { printWarning } from "../terminal/print.js";
import { showProgress } from "../terminal/progress.js";

export const collect = (value: string, earlier: string[] = []) => [...earlier, value];

export function examples(...lines: string[]): string {
  return `\nExample${lines.length > 1 ? "s" : ""}:\n${lines.map((line) => `  datumgrid ${line}`).join("\n")}`;
}

export function formatOption(flags: string, description: string): Option {
  return new Option(flags, description).choices(
    listFormats().flatMap(({ name, writable }) => (writable || flags.startsWith("--from") ? name : [])),
  );
}

export function parseNumbers(text: string, counts: readonly number[], shape: string): number[] {
  const numbers = text.split(",").map((part) => (part.trim() === "" ? Number.NaN : Number(part)));
  if (counts.includes(numbers.length) && numbers.every(Number.isFinite)) return numbers;
  throw new InvalidArgumentError(`Expected ${shape}.`);
}

export const parseNumberOption = (text: string) => parseNumbers(text, [1], "a number")[0];

export const dataOption = (files: string) =>
  new Option("--data <dir>", `the folder with ${files} (default: the current one)`);

export function parseBounds(text: string): Bounds {
  const [west, south, east, north] = parseNumbers(text, [4], "four numbers: west,south,east,north");
  if (south > north) throw new InvalidArgumentError("South lies north of north; the order is west,south,east,north.");
  return { west, south, east, north };
}

export function parseCrsOption(text: string): Crs {
  try {
    return parseCrs(text);
  } catch (error) {
    throw error instanceof DatumgridError
      ? new InvalidArgumentError("Expected EPSG:CODE, a datum's name or WKT.")
      : error;
  }
}

function parseUnit(text: string): string {
  const unit = findUnit(text);
  if (unit) return unit.name;
  throw new InvalidArgumentError(`Expected one of ${UNIT_NAMES.join(", ")}.`);
}

export interface InputFlags
  extends Pick<
    ReadFileOptions,
    "with" | "method" | "kind" | "roles" | "unit" | "order" | "sourceCrs" | "targetCrs" | "interpolationCrs"
  > {
  from?: FormatName;
  nodata?: number;
}

export const orderOption = (description: string) =>
  new Option("--order <order>", description).choices(["lon-lat", "lat-lon"]);

export const methodOption = () =>
  new Option("--method <method>", "how to interpolate (default: the publisher's method, or else bilinear)").choices(
    METHODS,
  );

/** The options that say what a grid file leaves open. */
export function addInputOptions(command: Command): Command {
  return command
    .optionsGroup("Where the grid file does not say:")
    .addOption(formatOption("--from <format>", "its format"))
    .option("--with <file>", "a further file with the next band, as y2c.grd to x2c.grd (repeatable)", collect)
    .addOption(new Option("--kind <kind>", "what the values are; of a 3D grid, the part to take").choices(GRID_KINDS))
    .option("--roles <list>", "the role of each band, such as latitude_offset,longitude_offset", (text) =>
      text.split(","),
    )
    .option("--unit <unit>", "the unit of the values, such as metre, millimetre, arc-second or degree", parseUnit)
    .option("--nodata <value>", "a value that stands for no data, such as -9999", parseNumberOption)
    .option(
      "--source-crs <crs>",
      "the system that the grid transforms from: EPSG:CODE, a datum's name or WKT",
      parseCrsOption,
    )
    .option("--target-crs <crs>", "the system that it transforms to", parseCrsOption)
    .option("--interpolation-crs <crs>", "the system of the nodes' positions, if not the source", parseCrsOption);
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

/** The date to record in a file. There is none by default, so that the same input gives the same bytes. */
export function sourceDate(): Date | undefined {
  const epoch = process.env.SOURCE_DATE_EPOCH;
  if (!epoch) return undefined;
  if (/^\d{1,11}$/.test(epoch)) return new Date(Number(epoch) * 1000);
  throw new UsageError(`SOURCE_DATE_EPOCH is "${epoch}"; set it to whole seconds since 1970, or unset it`);
}

/** The format that `--to` names, or else the file's extension. */
export function outputFormat(path: string, to: FormatName | undefined): FormatName {
  const format = to ?? formatByExtension(baseName(path))?.name;
  if (format) return format;
  throw new UsageError(
    `${path}: the name does not tell the format; give it with --to ("datumgrid formats" lists them)`,
  );
}

/** The flags about a grid file, as they could be typed again. */
export function inputWords(flags: InputFlags): string[] {
  const crs = (given: string | Crs | undefined) =>
    typeof given === "object" ? (given.wkt ?? `EPSG:${given.epsg}`) : given;
  const pairs = [
    ...(["from", "kind", "roles", "unit", "nodata", "order"] as const).map((key) => [key, flags[key]]),
    ...(flags.with ?? []).map((path) => ["with", path]),
    ...(["source", "target", "interpolation"] as const).map((side) => [`${side}-crs`, crs(flags[`${side}Crs`])]),
  ];
  return pairs.flatMap(([key, value]) => (value === undefined ? [] : [`--${key}`, String(value)]));
}
