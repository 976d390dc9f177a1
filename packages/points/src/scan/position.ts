// The coordinates in a record's fields.
import {
  type Coordinate,
  type DecimalMark,
  type Field,
  isBlankValue,
  parseCoordinate,
  parseNumber,
} from "@datumgrid/formats";
import { quote } from "@datumgrid/messages";

/** Makes the error for a cause, with its line and its remedy. */
export type Fail = (cause: string) => Error;

function notANumber({ text }: Field, mark: DecimalMark, fail: Fail): Error {
  const otherMark = mark === "." ? "," : ".";
  const other = text.includes(otherMark) && parseCoordinate(text, otherMark);
  return fail(
    `${quote(text)} ${other ? `is ambiguous, since the file's decimal mark is "${mark}"` : "is not a number"}`,
  );
}

/** x and y, whichever way round their hemisphere letters say that they stand. A blank is NaN. */
export function readPosition(fields: readonly [Field, Field], mark: DecimalMark, fail: Fail): [x: number, y: number] {
  const [first, second] = fields.map((field): Coordinate => {
    const coordinate = isBlankValue(field.text) ? { value: Number.NaN } : parseCoordinate(field.text, mark);
    if (coordinate) return coordinate;
    throw notANumber(field, mark, fail);
  });
  if (first.axis && first.axis === second.axis)
    throw fail(`${quote(fields[0].text)} and ${quote(fields[1].text)} are on the same axis`);
  return first.axis === "y" || second.axis === "x" ? [second.value, first.value] : [first.value, second.value];
}

/** A height with its unit, as ExifTool prints it. */
const IN_METRES = /^(\S+?) ?m(?: (above|below) sea level)?$/i;

/** NaN if the field is blank or missing. `metric` is whether the column is in metres, so that a field may say so. */
export function readHeight(field: Field | undefined, mark: DecimalMark, fail: Fail, metric = true): number {
  if (!field || isBlankValue(field.text)) return Number.NaN;
  const [, number = field.text, side] = (metric && IN_METRES.exec(field.text)) || [];
  const height = parseNumber(number, mark);
  if (Number.isNaN(height)) throw notANumber(field, mark, fail);
  return side?.toLowerCase() === "below" ? -Math.abs(height) : height;
}
