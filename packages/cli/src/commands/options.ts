// Options that several commands share.

import type { Bounds } from "@datumgrid/crs";
import { EPOCH_FORMS, parseEpoch } from "@datumgrid/crs";
import { baseName, type FormatName, formatByExtension, listFormats, METHODS } from "@datumgrid/formats";
import { quote } from "@datumgrid/messages";
import { InvalidArgumentError, Option } from "../commander.js";
import { UsageError } from "../exit.js";

export const collect = (value: string, earlier: string[] = []) => [...earlier, value];

export function examples(...lines: string[]): string {
  return `\nExample${lines.length > 1 ? "s" : ""}:\n${lines.map((line) => `  datumgrid ${line}`).join("\n")}`;
}

/** The error for a name that is not in a long list. `list` is the command that prints the list. */
export function unknownName(cause: string, similar: readonly string[], list: "formats" | "systems"): UsageError {
  const remedy = `run "datumgrid ${list}" for the list`;
  return new UsageError(
    `${cause}; ${similar.length > 0 ? `use ${similar.slice(0, 3).join(" or ")}, or ` : ""}${remedy}`,
  );
}

/** For a wrong name, this suggests the formats that have it as their extension, or in another letter case. */
function parseFormat(flag: "--from" | "--to", text: string): string {
  const formats = listFormats().filter(({ writable }) => writable || flag === "--from");
  if (formats.some(({ name }) => name === text)) return text;
  if (listFormats().some(({ name }) => name === text))
    throw unknownName(`${flag}: the format ${text} can be read but not written`, [], "formats");
  // GTiff is GDAL's name for GeoTIFF.
  const word = text.toLowerCase().replace(/^\.|^g(?=tiff$)/, "");
  const similar = formats.filter(({ name, extensions }) => name === word || extensions.includes(`.${word}`));
  const names = similar.map(({ name }) => name);
  throw unknownName(`${flag}: there is no format ${quote(text)}`, names, "formats");
}

const FORMAT_EXAMPLES = 'such as ntv2, gtx or geotiff; "datumgrid formats" lists all formats';

export const fromOption = () =>
  new Option("--from <format>", `the format of the grid file, ${FORMAT_EXAMPLES} (default: detected)`).argParser(
    (text) => parseFormat("--from", text),
  );

export const toOption = () =>
  new Option(
    "--to <format>",
    `the format to write, ${FORMAT_EXAMPLES} (default: from the output file's extension)`,
  ).argParser((text) => parseFormat("--to", text));

/** The items of a list are separated by commas, or else by spaces: npm's wrappers for PowerShell turn commas into spaces. */
export const splitList = (text: string) => text.trim().split(text.includes(",") ? /\s*,\s*/ : /\s+/);

export function parseNumbers(text: string, counts: readonly number[], shape: string): number[] {
  const numbers = splitList(text).map((part) => (part === "" ? Number.NaN : Number(part)));
  if (counts.includes(numbers.length) && numbers.every(Number.isFinite)) return numbers;
  throw new InvalidArgumentError(`Expected ${shape}.`);
}

export const parseNumberOption = (text: string) => parseNumbers(text, [1], "a number")[0];

export const dataOption = (files: string) =>
  new Option("--data <dir>", `the folder that contains ${files} (default: the current folder)`);

export function parseBounds(text: string): Bounds {
  const [west, south, east, north] = parseNumbers(text, [4], "four numbers: west,south,east,north");
  if (south > north) throw new InvalidArgumentError("South is greater than north; the order is west,south,east,north.");
  return { west, south, east, north };
}

export const orderOption = (description: string) =>
  new Option("--order <order>", description).choices(["lon-lat", "lat-lon"]);

export const methodOption = () =>
  new Option(
    "--method <method>",
    "the interpolation method (default: the method that the grid's publisher prescribes, or else bilinear)",
  ).choices(METHODS);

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
    `${path}: the file name does not show the format; give the format with --to ("datumgrid formats" lists them)`,
  );
}

export const fillOption = () =>
  new Option(
    "--fill <mode>",
    "what to write at no-data nodes if the output format has no no-data value: the nearest valid value, zero, or stop with an error (default: nearest)",
  ).choices(["nearest", "zero", "error"]);

function parseEpochOption(text: string): number {
  const year = parseEpoch(text.trim());
  if (Number.isNaN(year)) throw new InvalidArgumentError(`Expected ${EPOCH_FORMS}.`);
  return year;
}

export const epochOption = (description: string, flags = "--epoch <when>") =>
  new Option(flags, description).argParser(parseEpochOption);
