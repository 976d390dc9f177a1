// The messages that describe a mapping to the user.

import { option } from "@datumgrid/messages";
import type { Choice } from "./choose.js";
import { type Evidence, locationOf, positionIn } from "./evidence.js";
import { type ColumnMapping, columnAfter, partsOf, refusal, type Sample } from "./model.js";

const MOST_LETTERS = 8;
export const MOST_OFFERS = 6;

export const columnsFlag = ({ x, y, z }: ColumnMapping) =>
  option(
    "columns",
    [x, y, z].flatMap((column) => (column === undefined ? [] : String(column + 1))),
  );

/** The flag that asks for a mapping: surveyors' letters, unless the table is wide. */
export function flagFor(mapping: ColumnMapping, { table }: Sample): string {
  const { x, y, z } = mapping;
  const width = Math.max(table.width, columnAfter(mapping), (z ?? 0) + 1);
  const letters = Array.from({ length: width }, (_, column) => {
    if ([x, y].some((start) => column > start && column < start + partsOf(mapping))) return "";
    return column === x ? "E" : column === y ? "N" : column === z ? "Z" : column === 0 ? "P" : "D";
  }).join("");
  return letters.length > MOST_LETTERS ? columnsFlag(mapping) : option("layout", letters.replace(/D+$/, "D"));
}

export const axisNames = ({ axes }: Pick<Sample, "axes">) =>
  axes === "geographic" ? ["longitude", "latitude"] : ["easting", "northing"];

function describeColumns(mapping: ColumnMapping, sample: Sample): string {
  const [x, y] = axisNames(sample);
  const height = mapping.z === undefined ? "" : `, with the height in column ${mapping.z + 1}`;
  return `column ${mapping.x + 1} is read as the ${x} and column ${mapping.y + 1} as the ${y}${height}`;
}

function describeFirstPoint(mapping: ColumnMapping, sample: Sample, evidence: Evidence): string {
  const position = positionIn(sample.rows[0], mapping, sample, evidence);
  const at = locationOf(position, sample, evidence);
  const [x, y] = axisNames(sample);
  if (!at || Number.isNaN(at.lon)) return `${x} ${position[0]}, ${y} ${position[1]}`;
  const angle = (degrees: number, letters: string) =>
    `${Math.abs(degrees).toFixed(3)}° ${letters[Number(degrees < 0)]}`;
  return `${angle(at.lat, "NS")}, ${angle(at.lon, "EW")}`;
}

/** Says which mapping was the only one left. `confirm` is the flag that makes this warning needless. */
export function warnOfMapping(mapping: ColumnMapping, usual: ColumnMapping, sample: Sample, confirm: string): void {
  const cause =
    mapping.x === usual.y && mapping.y === usual.x
      ? "the points lie in the area only with the axes swapped, so x and y are exchanged"
      : "only one choice of columns puts the points in the area";
  sample.report.warn(
    "assumed",
    `line ${sample.table.firstDataLine + 1}: ${cause}: ${describeColumns(mapping, sample)}; if this is right, add ${confirm} to silence this warning`,
  );
}

/** The error for a choice that could not be made. `flagOf` gives the flag that asks for each mapping. */
export function unclearMapping<T extends ColumnMapping>(
  { among, isCovered }: Extract<Choice<T>, { among: T[] }>,
  sample: Sample,
  evidence: Evidence,
  flagOf: (mapping: T) => string = (mapping) => flagFor(mapping, sample),
): Error {
  // If there are too many readings, those that differ only in their height column are left out.
  const positions = among.filter(({ x, y }, i) => among.findIndex((other) => other.x === x && other.y === y) === i);
  const offers = (among.length > MOST_OFFERS ? positions : among)
    .slice(0, MOST_OFFERS)
    .map((mapping) => `${flagOf(mapping)} (first point at ${describeFirstPoint(mapping, sample, evidence)})`)
    .join(" or ");
  return isCovered
    ? refusal(sample, "the columns can be read in more than one way", `give ${offers}`)
    : refusal(
        sample,
        "the first numbers in the row do not look like coordinates, and no other choice of columns puts the points in the area",
        `check the CRS and the grids, and give ${offers}`,
      );
}
