// The coordinates in a record's fields.
import {
  type Coordinate,
  type DecimalMark,
  type Field,
  isNoDataValue,
  parseCoordinate,
  parseNumber,
} from "@datumgrid/formats";
import { quote } from "@datumgrid/messages";
import { type ColumnMapping, partsOf } from "../layout/model.js";

/** Makes the error for a cause, with its line and its remedy. */
export type Fail = (cause: string) => Error;

/** Trimble Access writes a question mark where it has no value. */
export const isMissing = (text: string) => text === "?" || isNoDataValue(text);

/** The field of the coordinate that starts in a column. Degrees, minutes and seconds are joined into one. */
export function coordinateField(
  fields: readonly Field[],
  column: number,
  mapping: Pick<ColumnMapping, "angles">,
): Field | undefined {
  const parts = fields.slice(column, column + partsOf(mapping));
  if (parts.length < partsOf(mapping)) return undefined;
  if (parts.length === 1) return parts[0];
  const text = parts.every((part) => isMissing(part.text)) ? "" : parts.map((part) => part.text).join(":");
  return { text, start: parts[0].start, end: parts[2].end, quoted: false };
}

function notANumber({ text }: Field, mark: DecimalMark, fail: Fail): Error {
  const otherMark = mark === "." ? "," : ".";
  const other = text.includes(otherMark) && parseCoordinate(text, otherMark);
  return fail(
    `${quote(text)} ${other ? `is ambiguous, since the file's decimal mark is "${mark}"` : "is not a number"}`,
  );
}

/** The degrees in a packed angle. NaN if its minutes or its seconds reach 60. */
function unpack(packed: number, form: "packed-dms" | "packed-dm"): number {
  // The digits are taken as text, since 48.3 is 48.2999… in binary.
  const [whole, fraction] = Math.abs(packed).toFixed(12).split(".");
  const [degrees, minutes, seconds] = (
    form === "packed-dms"
      ? [whole, fraction.slice(0, 2), `${fraction.slice(2, 4)}.${fraction.slice(4)}`]
      : [whole.slice(0, -2), `${whole.slice(-2)}.${fraction}`, 0]
  ).map(Number);
  return minutes < 60 && seconds < 60 ? Math.sign(packed) * (degrees + minutes / 60 + seconds / 3600) : Number.NaN;
}

function readCoordinate(
  fields: readonly Field[],
  axis: 0 | 1,
  mapping: ColumnMapping,
  mark: DecimalMark,
  fail: Fail,
): Coordinate {
  const { angles, letterO, lettersApart, negated } = mapping;
  const column = axis === 0 ? mapping.x : mapping.y;
  const field = coordinateField(fields, column, mapping);
  if (!field) throw fail(`the line has no column ${column + partsOf(mapping)}`);
  if (isMissing(field.text)) return { value: Number.NaN };
  const typed = parseCoordinate(field.text, mark, letterO);
  if (!typed) throw notANumber(field, mark, fail);

  let { value } = typed;
  if (angles === "packed-dms" || angles === "packed-dm") {
    value = /^[NSEW]? ?[-+]?[\d.,]+ ?[NSEW]?$/.test(field.text) ? unpack(value, angles) : Number.NaN;
    if (Number.isNaN(value))
      throw fail(
        `${quote(field.text)} is not an angle of the form ${angles === "packed-dm" ? "DDMM.mmmm" : "DD.MMSS"}`,
      );
  }
  if (typed.axis) return { ...typed, value };
  const letter = lettersApart ? fields[column + partsOf(mapping)]?.text : undefined;
  if (letter === "S" || letter === "W") return { value: -Math.abs(value) };
  if (!negated?.[axis]) return { value };
  if (value < 0)
    throw fail(`${quote(field.text)} has a minus sign, though the column name already gives the hemisphere`);
  return { value: -value };
}

/** x and y, in the order that their hemisphere letters give. An empty field is NaN. */
export function readPosition(
  fields: readonly Field[],
  mapping: ColumnMapping,
  mark: DecimalMark,
  fail: Fail,
): [x: number, y: number] {
  const [first, second] = ([0, 1] as const).map((axis) => readCoordinate(fields, axis, mapping, mark, fail));
  if (first.axis && first.axis === second.axis)
    throw fail(`${quote(fields[mapping.x].text)} and ${quote(fields[mapping.y].text)} are on the same axis`);
  return first.axis === "y" || second.axis === "x" ? [second.value, first.value] : [first.value, second.value];
}

/** A height with its unit, as ExifTool prints it. */
const IN_METRES = /^(\S+?) ?m(?: (above|below) sea level)?$/i;

/** NaN if the field is empty or missing. `metric` is whether the column is in metres, so that a field may say so. */
export function readHeight(field: Field | undefined, mark: DecimalMark, fail: Fail, metric = true): number {
  if (!field || isMissing(field.text)) return Number.NaN;
  const [, number = field.text, side] = (metric && IN_METRES.exec(field.text)) || [];
  const height = parseNumber(number, mark);
  if (Number.isNaN(height)) throw notANumber(field, mark, fail);
  return side?.toLowerCase() === "below" ? -Math.abs(height) : height;
}
