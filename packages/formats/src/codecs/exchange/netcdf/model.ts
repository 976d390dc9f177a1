// What netCDF 3 and 4 have in common, and how a variable becomes a band.

import { counted, GET_A_NEW_COPY } from "@datumgrid/messages";
import type { ReadContext } from "../../../format.js";
import type { Window } from "../../../geometry.js";
import { LIMITS } from "../../../limits.js";
import type { GridGeometry, Values } from "../../../model.js";
import { latin1 } from "../../../source.js";
import { formatValue } from "../../../text/numbers.js";

export type Attributes = Record<string, string | number | (string | number)[]>;

/** The first index, and the one after the last. */
export type IndexRange = [start: number, end: number];

export interface Variable {
  name: string;
  attributes: Attributes;
  shape: number[];
  /** The name of each dimension; empty if it has none. */
  dimensions: string[];
  /** The kind of its numbers and their size in bytes, such as "f4", "i2" or "u1". */
  code: string;
  /** The last index runs fastest. */
  read(ranges: IndexRange[]): Promise<ArrayLike<number>>;
}

export interface NetcdfGroup {
  name: string;
  attributes: Attributes;
  variables: Variable[];
  /** The attributes of each variable, including variables without numbers, such as the one for the CRS. */
  notes: Record<string, Attributes>;
  groups: NetcdfGroup[];
}

export const isHdf5 = (bytes: Uint8Array) => latin1(bytes.subarray(0, 8)) === "\x89HDF\r\n\x1a\n";

/** What stands where nothing was written, unless the attributes say otherwise. */
const DEFAULT_FILLS: Record<string, number> = {
  i2: -32767,
  i4: -2147483647,
  u2: 65535,
  u4: 4294967295,
  f4: Math.fround(9.969209968386869e36),
  f8: 9.969209968386869e36,
};

export const numbersOf = (value: Attributes[string] | undefined) =>
  [value ?? []].flat().filter((each) => typeof each === "number");

/** How the two indices of an array run over a grid. */
export interface Orientation {
  geometry: GridGeometry;
  /** Whether the first index runs along x. */
  xFirst: boolean;
  fromEast: boolean;
  fromNorth: boolean;
}

/** Gives the numbers for two ranges of indices, the second running fastest. */
export type Plane = (first: IndexRange, second: IndexRange) => Promise<ArrayLike<number>>;

/** Values that are read at once. */
const SLAB = 1 << 22;

/** A window of a plane, in the model's order. `finish` makes a value of each stored number. */
export async function readPlane(
  plane: Plane,
  orientation: Orientation,
  window: Window,
  single: boolean,
  finish: (stored: number) => number,
): Promise<Values> {
  const { geometry, xFirst, fromEast, fromNorth } = orientation;
  const values = new (single ? Float32Array : Float64Array)(window.cols * window.rows);
  const x = {
    start: fromEast ? geometry.cols - window.col - window.cols : window.col,
    count: window.cols,
    stride: fromEast ? -1 : 1,
  };
  const y = {
    start: fromNorth ? geometry.rows - window.row - window.rows : window.row,
    count: window.rows,
    stride: fromNorth ? -window.cols : window.cols,
  };
  const origin = (fromEast ? window.cols - 1 : 0) + (fromNorth ? (window.rows - 1) * window.cols : 0);
  const [slow, fast] = xFirst ? [x, y] : [y, x];
  const perSlab = Math.ceil(SLAB / fast.count);
  for (let done = 0; done < slow.count; done += perSlab) {
    const count = Math.min(perSlab, slow.count - done);
    const stored = await plane([slow.start + done, slow.start + done + count], [fast.start, fast.start + fast.count]);
    for (let i = 0, from = 0; i < count; i++) {
      const first = origin + (done + i) * slow.stride;
      for (let j = 0; j < fast.count; j++) values[first + j * fast.stride] = finish(stored[from++]);
    }
  }
  return values;
}

/** How a variable is packed. No-data is tested for before the scale and then the offset apply. */
export function packingOfVariable({ attributes, code }: Variable): {
  single: boolean;
  finish: (stored: number) => number;
} {
  const [single, fill] = [code === "f4", DEFAULT_FILLS[code]];
  // netCDF 3 has no unsigned numbers, except through this attribute.
  const wrap = code[0] === "i" && /true/i.test(String(attributes._Unsigned)) ? 256 ** Number(code[1]) : 0;
  const unsigned = (value: number) => (value < 0 ? value + wrap : value);
  // An attribute in single precision was meant as it prints.
  const meant = (value: number) =>
    Math.fround(value) === value ? Number(formatValue(Float32Array.of(value), 0)) : value;
  const [[scale = 1], [offset = 0]] = [attributes.scale_factor, attributes.add_offset].map((each) =>
    numbersOf(each).map(meant),
  );
  const noDataMarkers = numbersOf([attributes._FillValue ?? fill ?? [], attributes.missing_value ?? []].flat()).map(
    (value) => (single ? Math.fround(value) : unsigned(value)),
  );
  const [
    least = numbersOf(attributes.valid_min)[0] ?? -Infinity,
    most = numbersOf(attributes.valid_max)[0] ?? Infinity,
  ] = numbersOf(attributes.valid_range).map(unsigned);
  return {
    single: single && scale === 1 && offset === 0,
    finish(stored) {
      const value = unsigned(stored);
      return noDataMarkers.includes(value) || value < least || value > most ? Number.NaN : value * scale + offset;
    },
  };
}

/** Unwritten and packed parts take no room, so only this bounds what a small file may declare. */
export function checkDeclaredSize(file: ReadContext, values: number): void {
  if (4 * values <= LIMITS.unpackedBytes + LIMITS.unpackedRatio * file.source.size) return;
  throw file.error(
    "too-large",
    `${counted(values, "value")} are too many for a file of ${counted(file.source.size, "byte")}; ${GET_A_NEW_COPY}`,
  );
}
