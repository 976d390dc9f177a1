// What the numbers in each column look like.

import { axisOfHeading, isDerivedHeading, isLabelHeading, parseCoordinate, parseNumber } from "@datumgrid/formats";
import type { AngleForm } from "../job/job.js";
import { isMissing } from "../scan/position.js";
import type { Sample } from "./model.js";

export interface Column {
  /** From 0. */
  index: number;
  /**
   * `angle` has the signs or the letter of an angle. The other two could be an angle, but are mostly something else:
   * `time` is like 09:15:00, and `name` is like N12.
   */
  kind: "number" | "angle" | "time" | "name";
  /** The axis that the hemisphere letter in its first row names. */
  axis?: "x" | "y";
  hasFractions: boolean;
  /** Whether it has the decimals that a surveyed angle needs, and that a height has not. */
  isPrecise: boolean;
  /** The size of its median value. */
  size: number;
  /** Whether it contains rising whole numbers, as point numbers do. */
  isCounting: boolean;
  /** Whether many of its values repeat, as those of a profile or a raster do and point numbers do not. */
  repeats: boolean;
}

/** No height on land is greater, in metres or in feet. */
export const HIGHEST = 30_000;
/** The fifth decimal of a degree is a metre. */
const PRECISE_DECIMALS = 5;

const TIME = /^(?:[01]?\d|2[0-3]):[0-5]\d(?::[0-6]\d(?:[.,]\d+)?)?$/;
const NAME = /^(?:[NSEW] ?\d+|\d+ ?[NSEWnewd])$/;
const WITH_UNIT = /^[-+]?[\d.,]+ ?(?:m|ft|feet)\b/i;

const coordinateIn = (text: string) => parseCoordinate(text, ".", "E") ?? parseCoordinate(text, ",", "E");
export const isNumber = (text: string) =>
  !Number.isNaN(parseNumber(text, ".")) || !Number.isNaN(parseNumber(text, ","));
const decimalsIn = (text: string) => /[.,](\d*)\D*$/.exec(text)?.[1].length ?? 0;

/** The values in a column that are not empty. */
export function textsIn({ rows }: Sample, index: number): string[] {
  return rows.map((row) => row[index]?.text ?? "").filter((text) => !isMissing(text) && !text.startsWith("#"));
}

/** Heights may be missing from many lines, but a column of names with only a few numbers is not a height column. */
export function containsHeights(sample: Sample, index: number): boolean {
  const texts = textsIn(sample, index);
  // One with a unit is a height too, to be read or refused.
  const heights = texts.filter((text) => isNumber(text) || WITH_UNIT.test(text));
  return heights.length > 0 && heights.length >= texts.length / 2;
}

function kindOf(texts: readonly string[]): Column["kind"] {
  if (texts.filter(isNumber).length > texts.length / 2) return "number";
  if (texts.every((text) => TIME.test(text))) return "time";
  return texts.every((text) => NAME.test(text) || isNumber(text)) ? "name" : "angle";
}

/** Two rows are too few to tell, unless they count from 0 or 1. */
function isCounting(texts: readonly string[]): boolean {
  const numbers = texts.map((text) => (/^\d+$/.test(text) ? Number(text) : Number.NaN));
  const isRising = numbers.every((number, i) => number > (numbers[i - 1] ?? -1));
  return isRising && (numbers.length > 2 || (numbers[0] <= 1 && numbers[1] === numbers[0] + 1));
}

export function describeColumn(sample: Sample, index: number, angles?: AngleForm): Column {
  const texts = textsIn(sample, index).filter(coordinateIn);
  const kind = kindOf(texts);
  const decimals = Math.max(0, ...texts.map(decimalsIn));
  const sizes = texts.map((text) => Math.abs(coordinateIn(text)?.value ?? 0)).sort((a, b) => a - b);
  return {
    index,
    kind,
    axis: coordinateIn(texts[0] ?? "")?.axis,
    hasFractions: decimals > 0,
    // NMEA's angles have their minutes before the decimal mark.
    isPrecise: kind !== "number" || decimals + (angles === "packed-dm" ? 2 : 0) >= PRECISE_DECIMALS,
    size: sizes[sizes.length >> 1] ?? 0,
    isCounting: isCounting(texts),
    repeats: new Set(texts).size < 0.7 * texts.length,
  };
}

/** Whether a heading says that its column contains something other than a position. */
export function isHeadedOtherwise({ table: { header } }: Sample, index: number): boolean {
  const name = header?.aligned ? header.names[index] : undefined;
  if (!name) return name === "" && index === 0;
  return isLabelHeading(name) || isDerivedHeading(name) || axisOfHeading(name) === "z";
}

/**
 * The columns that could contain a coordinate. If there are fewer than two, all numeric columns, so that a bad row is
 * reported.
 */
export function coordinateColumns(sample: Sample, angles?: AngleForm): Column[] {
  const all = sample.table.numeric.map((index) => describeColumn(sample, index, angles));
  const fitting = all.filter(
    ({ index, kind }) => !isHeadedOtherwise(sample, index) && (kind === "number" || sample.axes === "geographic"),
  );
  return fitting.length >= 2 ? fitting : all;
}
