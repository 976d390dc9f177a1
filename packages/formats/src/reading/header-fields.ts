// The fields of binary headers.

import { type DatumgridError, GET_A_NEW_COPY, option, type Reporter } from "@datumgrid/messages";
import type { Metadata, Values } from "../model.js";
import { latin1, viewOf } from "../source.js";

/** `count` numbers of one type that follow each other from `offset`. */
export function numbersAt(
  bytes: Uint8Array,
  type: "Int32" | "Float32" | "Float64",
  offset: number,
  count: number,
  littleEndian = true,
): number[] {
  const view = viewOf(bytes);
  return Array.from({ length: count }, (_, i) =>
    view[`get${type}`](offset + i * (type === "Float64" ? 8 : 4), littleEndian),
  );
}

/** The text of a field, up to the first zero or other unprintable byte. */
export const labelAt = (bytes: Uint8Array, offset: number, length: number) =>
  latin1(bytes.subarray(offset, offset + length))
    .replace(/[^ -~\xa0-\xff].*/s, "")
    .trim();

/** Whether a file is little-endian, from an int32 that must be `expected`. Undefined if it is that in neither order. */
export function orderOfMark(bytes: Uint8Array, offset: number, expected: number): boolean | undefined {
  return bytes.length < offset + 4
    ? undefined
    : [true, false].find((order) => viewOf(bytes).getInt32(offset, order) === expected);
}

/** For a file that was said to be in a format, and lacks its signature. */
export function notOfFormat(file: Reporter, title: string): DatumgridError {
  return file.error(
    "unknown-format",
    `the file does not start as ${title} does; name the format with ${option("inputFormat")}, or ${GET_A_NEW_COPY}`,
  );
}

/** Turns each stored number into `scale` × number + `offset`, or into NaN if it is `noData`. */
export const unpacking = (scale: number, offset: number, noData?: number) => (values: Values) => {
  for (let i = 0; i < values.length; i++) values[i] = values[i] === noData ? Number.NaN : values[i] * scale + offset;
};

export const GEOID_BAND = { role: "geoid_undulation", unit: "metre" };

export const describedAs = (description: string): Metadata => (description ? { description } : {});
