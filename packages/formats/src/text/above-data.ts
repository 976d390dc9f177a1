import { quote, type Reporter } from "@datumgrid/messages";
import { startsAsNumber } from "./angles.js";
import { splitFields } from "./fields.js";
import { isSkippable } from "./lines.js";
import { parseNumber } from "./numbers.js";
import type { TableLayout } from "./table.js";

/** A number with a fraction, or an angle, that is not part of a date, a version or a name. */
const MEASURE = /(?<![\w.])\d+(?:\.\d+(?![.\d])|,\d+(?=[\s;|"]|$)|\s?(?:[°º˚]|deg\b))/g;

const hasMeasures = (line: string) => (line.match(MEASURE)?.length ?? 0) >= 2;
const DATE = /^\d{4}[-/.]\d\d?[-/.]\d|^\d\d?[-/.]\d\d?[-/.]\d{4}/;

/** Whether a line has two numbers that could be a position: side by side, or each with a fraction. */
export function mayHoldPoint(line: string): boolean {
  const numeric = line.split(/[\s,;|]+/).map((text) => startsAsNumber({ text }) && !DATE.test(text));
  return numeric.some((is, i) => is && numeric[i + 1]) || hasMeasures(line);
}

/** Above the data, what has numbers in the coordinates' columns is a row, even one that cannot be read. */
export function findUnreadRow(lines: readonly string[], table: TableLayout, columns: readonly number[]): number {
  return lines.slice(0, table.firstDataLine).findIndex((line, i) => {
    if (i === table.header?.line || isSkippable(line)) return false;
    const fields = splitFields(line, table.separator);
    const starts = columns.filter((column) => startsAsNumber(fields[column])).length;
    // A title with spaces has its year or its zone in some column.
    const alike = table.separator !== " " || fields.length === table.width || hasMeasures(line);
    const belowHeader = table.header !== undefined && i > table.header.line && fields.length === table.width;
    return (starts === columns.length && alike) || (starts > 0 && belowHeader);
  });
}

/** A column's heading, with the unit from the line below it. */
export function fullHeading({ header }: TableLayout, column: number | undefined): string {
  if (!header?.aligned || column === undefined) return "";
  const [name = "", unit] = [header.names[column], header.units?.[column]];
  return unit ? `${name} (${unit})` : name;
}

/** DD.MMSS of calculators and surveyors, DDMM.MMMM of NMEA, DDMMSS, and their German forms. */
const PACKED = /(?<![a-z])(?:(?:d{1,3}|g{2,3})[.,]?mm[.,]?(?:s{2,}|m{2,})|d\.ms|packed)(?![a-z])/i;
const SEXAGESIMAL = /(?<![a-z])(?:dms|gms|ddm|hp)(?![a-z])/i;

/** Packed degrees look like decimal ones, and are up to 44 km from them. */
export function checkPackedAngles(
  lines: readonly string[],
  table: TableLayout,
  columns: readonly number[],
  report: Reporter,
  remedy = "write them as decimal degrees, or with signs between their parts as in 52:09:18.6",
): void {
  const plain = columns.filter(
    (column) => !Number.isNaN(parseNumber(table.firstRow[column]?.text ?? "", table.decimalMark)),
  );
  for (const heading of plain.map((column) => fullHeading(table, column))) {
    if (PACKED.test(heading) || SEXAGESIMAL.test(heading)) {
      const cause = `${quote(heading)} has degrees and minutes packed into one number`;
      throw report.error("unsupported", `line ${(table.header?.line ?? 0) + 1}: ${cause}; ${remedy}`);
    }
  }
  const own = [table.header?.line, table.header?.unitsLine];
  const title = lines.slice(0, table.firstDataLine).findIndex((line, i) => !own.includes(i) && PACKED.test(line));
  if (title < 0 || plain.length === 0) return;
  report.warn(
    "assumed",
    `line ${title + 1} mentions packed angles, but the angles are read as decimal degrees; if they are packed, ${remedy}`,
  );
}
