// Options that several commands share.

import type { Bounds } from "@datumgrid/crs";
import { EPOCH_FORMS, parseEpoch } from "@datumgrid/crs";
import { baseName, type FormatName, formatByExtension, listFormats, METHODS } from "@datumgrid/formats";
import { InvalidArgumentError, Option } from "../commander.js";
import { UsageError } from "../exit.js";

export const collect = (value: string, earlier: string[] = []) => [...earlier, value];

export function examples(...lines: string[]): string {
  return `\nExample${lines.length > 1 ? "s" : ""}:\n${lines.map((line) => `  datumgrid ${line}`).join("\n")}`;
}

export function fromOption(description: string): Option {
  return new Option("--from <format>", description).choices(listFormats().map(({ name }) => name));
}

export function toOption(description: string): Option {
  return new Option("--to <format>", description).choices(
    listFormats().flatMap(({ name, writable }) => (writable ? name : [])),
  );
}

/** The items of a list stand between commas, or else between spaces: npm's wrappers for PowerShell turn the one into the other. */
export const splitList = (text: string) => text.trim().split(text.includes(",") ? /\s*,\s*/ : /\s+/);

export function parseNumbers(text: string, counts: readonly number[], shape: string): number[] {
  const numbers = splitList(text).map((part) => (part === "" ? Number.NaN : Number(part)));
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

export const orderOption = (description: string) =>
  new Option("--order <order>", description).choices(["lon-lat", "lat-lon"]);

export const methodOption = () =>
  new Option("--method <method>", "how to interpolate (default: the publisher's method, or else bilinear)").choices(
    METHODS,
  );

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

export const fillOption = () =>
  new Option("--fill <mode>", "blank nodes in a format without no-data (default: nearest)").choices([
    "nearest",
    "zero",
    "error",
  ]);

function parseEpochOption(text: string): number {
  const year = parseEpoch(text.trim());
  if (Number.isNaN(year)) throw new InvalidArgumentError(`Expected ${EPOCH_FORMS}.`);
  return year;
}

export const epochOption = (description: string, flags = "--epoch <when>") =>
  new Option(flags, description).argParser(parseEpochOption);
