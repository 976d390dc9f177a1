// The messages that describe a reading to the user.

import { option } from "@datumgrid/messages";
import type { Choice } from "./choose.js";
import { type Evidence, locationOf, positionIn } from "./evidence.js";
import { columnAfter, partsOf, type Reading, refusal, type Sample } from "./model.js";

const MOST_LETTERS = 8;
export const MOST_OFFERS = 6;

export const columnsFlag = ({ x, y, z }: Reading) =>
  option(
    "columns",
    [x, y, z].flatMap((column) => (column === undefined ? [] : String(column + 1))),
  );

/** The flag that asks for a reading: surveyors' letters, unless the table is wide. */
export function flagFor(reading: Reading, { table }: Sample): string {
  const { x, y, z } = reading;
  const width = Math.max(table.width, columnAfter(reading), (z ?? 0) + 1);
  const letters = Array.from({ length: width }, (_, column) => {
    if ([x, y].some((start) => column > start && column < start + partsOf(reading))) return "";
    return column === x ? "E" : column === y ? "N" : column === z ? "Z" : column === 0 ? "P" : "D";
  }).join("");
  return letters.length > MOST_LETTERS ? columnsFlag(reading) : option("layout", letters.replace(/D+$/, "D"));
}

export const axisNames = ({ axes }: Pick<Sample, "axes">) =>
  axes === "geographic" ? ["longitude", "latitude"] : ["easting", "northing"];

function describeColumns(reading: Reading, sample: Sample): string {
  const [x, y] = axisNames(sample);
  const height = reading.z === undefined ? "" : `, with the height in column ${reading.z + 1}`;
  return `column ${reading.x + 1} is read as the ${x} and column ${reading.y + 1} as the ${y}${height}`;
}

function describeFirstPoint(reading: Reading, sample: Sample, evidence: Evidence): string {
  const position = positionIn(sample.rows[0], reading, sample, evidence);
  const at = locationOf(position, sample, evidence);
  const [x, y] = axisNames(sample);
  if (!at || Number.isNaN(at.lon)) return `${x} ${position[0]}, ${y} ${position[1]}`;
  const angle = (degrees: number, letters: string) =>
    `${Math.abs(degrees).toFixed(3)}° ${letters[Number(degrees < 0)]}`;
  return `${angle(at.lat, "NS")}, ${angle(at.lon, "EW")}`;
}

/** Says which reading was the only one left. `confirm` is the flag that makes this warning needless. */
export function warnOfReading(reading: Reading, usual: Reading, sample: Sample, confirm: string): void {
  const cause =
    reading.x === usual.y && reading.y === usual.x
      ? "the points lie in the area only with the axes swapped, so x and y are exchanged"
      : "only one choice of columns puts the points in the area";
  sample.report.warn(
    "assumed",
    `line ${sample.table.firstDataLine + 1}: ${cause}: ${describeColumns(reading, sample)}; ${confirm} confirms this`,
  );
}

/** The error for a choice that could not be made. `flagOf` gives the flag that asks for each reading. */
export function unclearReading<T extends Reading>(
  { among, isCovered }: Extract<Choice<T>, { among: T[] }>,
  sample: Sample,
  evidence: Evidence,
  flagOf: (reading: T) => string = (reading) => flagFor(reading, sample),
): Error {
  // If there are too many readings, those that differ only in their height column are left out.
  const positions = among.filter(({ x, y }, i) => among.findIndex((other) => other.x === x && other.y === y) === i);
  const offers = (among.length > MOST_OFFERS ? positions : among)
    .slice(0, MOST_OFFERS)
    .map((reading) => `${flagOf(reading)} (first point at ${describeFirstPoint(reading, sample, evidence)})`)
    .join(" or ");
  return isCovered
    ? refusal(sample, "the columns can be read in more than one way", `give ${offers}`)
    : refusal(
        sample,
        "the first numbers in the row do not look like coordinates, and no other choice of columns puts the points in the area",
        `check the CRS and the grids, and give ${offers}`,
      );
}
