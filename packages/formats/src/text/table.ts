import { parseCoordinate, startsAsNumber } from "./angles.js";
import { axisOfHeading, findNamedColumns, type NamedColumns } from "./column-names.js";
import { type Field, type Separator, splitFields } from "./fields.js";
import { splitHeadings } from "./headings.js";
import { isSkippable } from "./lines.js";
import type { DecimalMark } from "./numbers.js";
import { findUnitsRow } from "./units-row.js";

/** How a table of coordinates is laid out. Lines are counted from 0. */
export interface TableLayout {
  separator: Separator;
  /** Undefined while no number has shown a fraction. */
  decimalMark: DecimalMark | undefined;
  firstDataLine: number;
  /** Unless `aligned`, it is not clear which heading stands over which column. */
  header?: { line: number; names: string[]; aligned: boolean; units?: string[]; unitsLine?: number };
  /** The columns that hold numbers or angles in most rows. */
  numeric: number[];
  /** The number of fields in most rows. */
  width: number;
  /** The fields of the first row. */
  firstRow: Field[];
}

/** Lines that are looked at to find the layout. */
export const LAYOUT_LINES = 200;

const SEPARATORS: readonly Separator[] = [";", "\t", "|", ",", " "];

const isNumeric = ({ text }: Field) => Boolean(parseCoordinate(text, ".", "E") ?? parseCoordinate(text, ",", "E"));

/** Whether there are several commas, each in a number that has spaces around it. */
function hasOnlyDecimalCommas(line: string): boolean {
  const words = line.split(/\s+/).filter((word) => word.includes(","));
  return words.length >= 2 && words.every((word) => /^[-+]?\d+,\d+$/.test(word));
}

/** Whether a separator makes sense of a line: two coordinates, and no list of numbers left unsplit before them. */
function fits(line: string, separator: Separator): boolean {
  if (separator === "," && hasOnlyDecimalCommas(line)) return false;
  let found = 0;
  for (const field of splitFields(line, separator)) {
    if (isNumeric(field)) found++;
    else if (!field.quoted && /(?:^|\s)[-+]?\d*[.,]\d+\s+[-+]?[\d.]|^[-+]?\d+\s+[-+]?\d+(?:[\s.]|$)/.test(field.text))
      return false;
    if (found === 2) return true;
  }
  return false;
}

function chooseSeparator(rows: readonly string[]): Separator | undefined {
  const votes = SEPARATORS.map((separator) => rows.filter((row) => fits(row, separator)).length);
  const most = Math.max(...votes);
  // Spaces also split most other tables somehow, so they win only by a clear margin.
  return most === 0 ? undefined : SEPARATORS[votes.findIndex((count) => count > most / 2)];
}

/** The mark of the first decimal fraction among these fields. */
export function decimalMarkOf(fields: readonly string[]): DecimalMark | undefined {
  for (const text of fields) {
    const mark = /[.,](?=[^.,]*$)/.exec(text)?.[0] as DecimalMark | undefined;
    if (mark && parseCoordinate(text, mark, "E")) return mark;
  }
  return undefined;
}

const headings = (line: string, separator: Separator, width: number) =>
  splitHeadings(line, separator, width).map(({ text }) => text);

/** With spaces between them, "Point ID" is two headings over one column, and "Main Street" two fields under one. */
function linesUp(
  names: readonly string[],
  { x: [x], y: [y] }: NamedColumns,
  firstRow: Field[],
  numeric: number[],
): boolean {
  if (!numeric.includes(x) || !numeric.includes(y)) return false;
  if (names.length === firstRow.length) return true;
  // Then the coordinates must lead, after one label at most, and no number may be left without a heading.
  const known = names.flatMap((name, column) => (axisOfHeading(name) ? [column] : []));
  return (
    known[0] <= 1 &&
    known.every((column, i) => column === known[0] + i) &&
    numeric.every((column) => column < names.length)
  );
}

/** The nearest line above the data that names the coordinates, or failing that, that has a name for each column. */
function findHeader(
  lines: readonly string[],
  separator: Separator,
  firstRow: Field[],
  numeric: number[],
): TableLayout["header"] {
  let unnamed: TableLayout["header"];
  for (let line = lines.length - 1; line >= 0; line--) {
    const names = headings(lines[line], separator, firstRow.length);
    // "52 09 N" and "5 23 E" are not the headings of a northing and an easting.
    if (!isSkippable(lines[line]) && names.filter((text) => startsAsNumber({ text })).length >= 2) continue;
    const named = findNamedColumns(names);
    const comment = isSkippable(lines[line]);
    const sameWidth = names.length === firstRow.length;
    if (named && !comment && separator !== " " && lines[line].includes(separator))
      return { line, names, aligned: true };
    const aligned = named !== undefined && linesUp(names, named, firstRow, numeric);
    // A title or a remark may mention latitude and longitude too, but among other words.
    const mostlyHeadings = 2 * names.filter(axisOfHeading).length >= names.length;
    if (named && (mostlyHeadings || (aligned && (sameWidth || !comment)))) return { line, names, aligned };
    if (!comment && sameWidth) unnamed ??= { line, names, aligned: true };
  }
  return unnamed;
}

/** The first line of data, damaged or not: a bad first row must be refused, and not be skipped as a title. */
function findFirstRow(lines: readonly string[], separator: Separator, numeric: number[], width: number): number {
  const rows = lines.map((line) => (isSkippable(line) ? [] : splitFields(line, separator)));
  const numbersOf = (row: Field[]) => numeric.flatMap((column) => row[column] ?? []).filter(isNumeric);

  // All that lies above a header is a title, and all below it is data, but for a line of units.
  const sound = rows.flatMap((row, i) => (numbersOf(row).length === numeric.length ? [i] : []));
  const header = rows.slice(0, sound[1] ?? sound[0] ?? rows.length).findLastIndex((row, i) => {
    const worded = row.length > 0 && !fits(lines[i], separator) && row.filter(startsAsNumber).length < 2;
    const named = worded && findNamedColumns(headings(lines[i], separator, width));
    return named && numeric.includes(named.x[0]) && numeric.includes(named.y[0]);
  });
  return rows.findIndex((row, i) => {
    const numbers = numbersOf(row);
    if (header >= 0) return i > header && numbers.length > 0;
    const isFraction = (field: Field | undefined) =>
      field !== undefined && /\d[.,]\d/.test(field.text) && isNumeric(field);
    if (row.some((field, column) => isFraction(field) && isFraction(row[column + 1]))) return true;
    const fraction = numbers.some(isFraction);
    const words = row.filter(({ text }) => /\p{L}{3}/u.test(text)).length;
    return numbers.length > numeric.length / 2 || (fraction && (row.length === width || words === 0));
  });
}

/** Works out a table's layout from its first lines. Undefined if none of them holds two coordinates. */
export function detectLayout(lines: readonly string[]): TableLayout | undefined {
  const candidates = lines.filter((line) => !isSkippable(line));
  const separator = chooseSeparator(candidates);
  if (!separator) return undefined;

  // Later rows count for more, so that in a very short file a title with numbers in it loses to the data.
  const rows = candidates.filter((line) => fits(line, separator)).map((line) => splitFields(line, separator));
  const weights: number[] = [];
  for (const [i, row] of rows.entries()) {
    for (const [column, field] of row.entries())
      weights[column] = (weights[column] ?? 0) + (isNumeric(field) ? i + 1 : 0);
  }
  const numeric = weights.flatMap((weight, column) => (weight > (rows.length * (rows.length + 1)) / 4 ? [column] : []));
  if (numeric.length < 2) return undefined;

  const width = rows.map((row) => row.length).sort((a, b) => a - b)[rows.length >> 1];
  const firstDataLine = findFirstRow(lines, separator, numeric, width);
  if (firstDataLine < 0) return undefined;
  const firstRow = splitFields(lines[firstDataLine], separator);
  const above = lines.slice(0, firstDataLine);
  const header = findHeader(above, separator, firstRow, numeric);
  const below = header && findUnitsRow(above, separator, header.line);
  if (header && below && (separator !== " " || below.units.length === header.names.length))
    Object.assign(header, { units: below.units, unitsLine: below.line });
  return {
    separator,
    decimalMark: decimalMarkOf(rows.flatMap((row) => numeric.map((column) => row[column]?.text ?? ""))),
    firstDataLine,
    header,
    numeric,
    width,
    firstRow,
  };
}
