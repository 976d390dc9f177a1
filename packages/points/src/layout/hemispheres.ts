// Hemispheres that are not plain from a coordinate's own field: in its heading, in a column apart, or as the letter O.

import { fullHeading, LETTER_O, parseColumnName } from "@datumgrid/formats";
import { option, quote } from "@datumgrid/messages";
import { textsIn } from "./columns.js";
import { type ColumnMapping, partsOf, refusal, type Sample } from "./model.js";

/** The words for each hemisphere in the main European languages. A capital letter alone counts too. */
const HEMISPHERES = {
  W: /^(?:west(?:ern)?|oeste|ouest|ovest)$/i,
  E: /^(?:east(?:ern)?|este?|leste|ost|oost)$/i,
  S: /^(?:south(?:ern)?|sur|sud|sul|süd|zuid)$/i,
  N: /^(?:north(?:ern)?|norte|nord|noord)$/i,
};
const O_IS_EAST = /^(?:lange|laenge|langengrad|lengte|lengde|længde|ost|oost|øst)$/;
const O_IS_WEST = /^(?:longitud|longitudine|ouest|oeste|ovest)$/;
/** At the end, a letter may also mean "seconds" or "source". */
const LAST_LETTER = /^[^([]*(?<!deg)[ _][NSEWO]$/;

const hemisphereOfWord = (word: string) =>
  /^[NSEWO]$/.test(word) ? word : Object.entries(HEMISPHERES).find(([, pattern]) => pattern.test(word))?.[0];

/** The one hemisphere that a heading names, as "Longitude (W)" and "Latitud Sur" do, but not "Lon (E/W)" or "Lon (-W)". */
function hemisphereOf(heading: string): string | undefined {
  const named = (heading.match(/\p{L}+/gu) ?? []).flatMap((word) => hemisphereOfWord(word) ?? []);
  return new Set(named).size === 1 && !/[([ ]-|neg|minus/i.test(heading) ? named[0] : undefined;
}

export const withoutHemisphere = (heading: string) =>
  heading.replace(/\p{L}+/gu, (word) => (hemisphereOfWord(word) ? "" : word)).replace(/\s*[([]\s*[)\]]$/, "");

/** What the letter O means in the language of a column name. */
function meaningsOfOIn(heading: string): ("E" | "W")[] {
  const { words } = parseColumnName(heading);
  if (words.some((word) => O_IS_EAST.test(word))) return ["E"];
  return words.some((word) => O_IS_WEST.test(word)) ? ["W"] : ["E", "W"];
}

/** For x and y: whether its heading makes its positive numbers west or south. */
function negatedBy(sample: Sample, { x, y }: ColumnMapping): ColumnMapping["negated"] {
  const headings = [x, y].map((column) => fullHeading(sample.table, column));
  const named = headings.map(hemisphereOf);
  if (named[0] === "O") {
    const [meaning, other] = meaningsOfOIn(headings[0]);
    if (other) throw unclearOIn(sample, headings[0]);
    named[0] = meaning;
  }
  const areBothNamed = /[EW]/.test(named[0] ?? "") && /[NS]/.test(named[1] ?? "");
  const [west, south] = [x, y].map((column, axis) => {
    const isSaid = named[axis] === "WS"[axis] && (areBothNamed || axis === 0 || !LAST_LETTER.test(headings[axis]));
    // Many people write the minus sign as well.
    return isSaid && !textsIn(sample, column).every((text) => /^[-−–]/.test(text));
  });
  return west || south ? [west, south] : undefined;
}

const containsLetters = (sample: Sample, column: number, letters: RegExp) =>
  sample.rows.every((row) => letters.test(row[column]?.text ?? ""));

/** The mapping with what its headings, or the letters beside its columns, say of the signs. */
export function withHemispheres(sample: Sample, mapping: ColumnMapping): ColumnMapping {
  if (sample.axes === "projected") return mapping;
  const [afterX, afterY] = [mapping.x, mapping.y].map((column) => column + partsOf(mapping));
  if (containsLetters(sample, afterX, /^[EW]$/) && containsLetters(sample, afterY, /^[NS]$/))
    return { ...mapping, lettersApart: true };
  return { ...mapping, negated: negatedBy(sample, mapping) };
}

/** In 33.5,S,70.5,W the letters would stay beside the signed results, so the user must name the columns. */
export function checkLettersApart(sample: Sample): void {
  const { axes, rows } = sample;
  const [ew, ns] = [/^[EW]$/, /^[NS]$/].map((letters) =>
    rows.map((row) => row.findIndex(({ text }) => letters.test(text))),
  );
  if (axes === "projected" || [...ew, ...ns].includes(-1)) return;
  const followsNumber = [ew[0], ns[0]].every((column) => sample.table.numeric.includes(column - 1));
  throw refusal(
    sample,
    "the hemisphere letters are in separate columns",
    followsNumber
      ? `name the first column of each angle, as in ${option("columns", [ew[0], ns[0]].map(String))}, and the letter after it gives its sign`
      : `join each letter to its angle, or give signed numbers and name their columns with ${option("columns")}`,
  );
}

/** What the letter O could mean in a mapping's angles. Empty if they have none. */
export function meaningsOfO(sample: Sample, { x, y }: ColumnMapping): ("E" | "W")[] {
  const hasO = [x, y].some((column) => textsIn(sample, column).some((text) => LETTER_O.test(text)));
  return hasO ? meaningsOfOIn(fullHeading(sample.table, x)) : [];
}

const unclearOIn = (sample: Sample, text: string) =>
  refusal(sample, `the O in ${quote(text)} may be east (Ost) or west (ouest, oeste)`, "replace it with E or W");

export function unclearO(sample: Sample, { x, y }: ColumnMapping): Error {
  return unclearOIn(
    sample,
    [x, y].flatMap((column) => textsIn(sample, column)).find((each) => LETTER_O.test(each)) ?? "",
  );
}
