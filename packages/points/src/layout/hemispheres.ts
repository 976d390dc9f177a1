// Hemispheres that are not plain from a coordinate's own field: in its heading, in a column apart, or as the letter O.

import { fullHeading, LETTER_O, parseColumnName } from "@datumgrid/formats";
import { option, quote } from "@datumgrid/messages";
import { textsIn } from "./columns.js";
import { partsOf, type Reading, refusal, type Sample } from "./model.js";

/** At the end of a heading, as in "Longitude (W)", "Lat [°S]" and "Lon West", but not in "Lon (E/W)" or "Lon (-W)". */
const HEMISPHERE =
  /(?:(?<=[([°]|[([]\s*deg(?:rees)?[ _.,]+)\s*[NSEW]|(?<=[ _([])(?:[Nn]orth|[Ss]outh|[Ee]ast|[Ww]est))(?=\s*[)\]]?$)/;
/** Such a letter may also stand for "seconds" or "source", so it counts only if both headings have one. */
const LAST_LETTER = /(?<=[ _])[NSEW]$/;

export const withoutHemisphere = (heading: string) => heading.replace(HEMISPHERE, "").replace(/\s*[([]\s*[)\]]$/, "");

/** For x and y: whether its heading makes its positive numbers west or south. */
function negatedBy(sample: Sample, { x, y }: Reading): Reading["negated"] {
  const headings = [x, y].map((column) => fullHeading(sample.table, column));
  const hasLastLetters = /[ _][EW]$/.test(headings[0]) && /[ _][NS]$/.test(headings[1]);
  const [west, south] = [x, y].map((column, axis) => {
    const named = (hasLastLetters ? LAST_LETTER : HEMISPHERE).exec(headings[axis])?.[0].trim() ?? "";
    // Many people write the minus sign as well.
    return named.toUpperCase().startsWith("WS"[axis]) && !textsIn(sample, column).every((text) => /^[-−–]/.test(text));
  });
  return west || south ? [west, south] : undefined;
}

const holdsLetters = (sample: Sample, column: number, letters: RegExp) =>
  sample.rows.every((row) => letters.test(row[column]?.text ?? ""));

/** The reading with what its headings, or the letters beside its columns, say of the signs. */
export function withHemispheres(sample: Sample, reading: Reading): Reading {
  if (sample.axes === "projected") return reading;
  const [afterX, afterY] = [reading.x, reading.y].map((column) => column + partsOf(reading));
  if (holdsLetters(sample, afterX, /^[EW]$/) && holdsLetters(sample, afterY, /^[NS]$/))
    return { ...reading, lettersApart: true };
  return { ...reading, negated: negatedBy(sample, reading) };
}

/** In 33.5,S,70.5,W the letters stay beside the signed results, so the user is asked first. */
export function checkLettersApart(sample: Sample): void {
  const { axes, rows } = sample;
  const [ew, ns] = [/^[EW]$/, /^[NS]$/].map((letters) =>
    rows.map((row) => row.findIndex(({ text }) => letters.test(text))),
  );
  if (axes === "projected" || [...ew, ...ns].includes(-1)) return;
  const followsNumber = [ew[0], ns[0]].every((column) => sample.table.numeric.includes(column - 1));
  throw refusal(
    sample,
    "its hemisphere letters stand in columns of their own",
    followsNumber
      ? `name the first column of each angle, as in ${option("columns", [ew[0], ns[0]].map(String))}, and the letter after it gives its sign`
      : `join each to its angle, or give signed numbers and name them with ${option("columns")}`,
  );
}

const O_IS_EAST = /^(?:lange|laenge|langengrad|lengte|lengde|længde|ost|oost|øst)$/;
const O_IS_WEST = /^(?:longitud|longitudine|ouest|oeste|ovest)$/;

/** What the letter O could stand for in a reading's angles. Empty if they have none. */
export function meaningsOfO(sample: Sample, { x, y }: Reading): ("E" | "W")[] {
  if (![x, y].some((column) => textsIn(sample, column).some((text) => LETTER_O.test(text)))) return [];
  const { words } = parseColumnName(fullHeading(sample.table, x));
  if (words.some((word) => O_IS_EAST.test(word))) return ["E"];
  return words.some((word) => O_IS_WEST.test(word)) ? ["W"] : ["E", "W"];
}

export function unclearO(sample: Sample, { x, y }: Reading): Error {
  const text = [x, y].flatMap((column) => textsIn(sample, column)).find((each) => LETTER_O.test(each)) ?? "";
  return refusal(sample, `the O in ${quote(text)} may be east (Ost) or west (ouest, oeste)`, "replace it with E or W");
}
