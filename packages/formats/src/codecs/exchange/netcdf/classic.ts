// netCDF 3. The library reads the header, and the values are read in place.
import { GET_A_NEW_COPY, quote } from "@datumgrid/messages";
import type { ReadContext } from "../../../format.js";
import type { Values } from "../../../model.js";
import { loadRaster, type SampleType } from "../../../reading/raster.js";
import { latin1, readRange, requireLength, viewOf } from "../../../source.js";
import { type Attributes, type IndexRange, type NetcdfGroup, numbersOf, type Variable } from "./model.js";

const TYPES: Record<string, [type: SampleType, code: string] | undefined> = {
  byte: [Int8Array, "i1"],
  short: [Int16Array, "i2"],
  int: [Int32Array, "i4"],
  float: [Float32Array, "f4"],
  double: [Float64Array, "f8"],
};
/** In bytes: a usual header, and the longest. */
const HEADER_LENGTHS = [1 << 16, 1 << 22];

export const isClassic = (bytes: Uint8Array) => latin1(bytes.subarray(0, 3)) === "CDF" && [1, 2].includes(bytes[3]);

/** Throws unless all that the header counts lies within it. The library makes room for a list before it reads it. */
function checkCounts(bytes: Uint8Array): void {
  let at = 8;
  const skip = (length: number) => {
    at += 4 * Math.ceil(length / 4);
  };
  const next = () => {
    skip(4);
    return viewOf(bytes).getUint32(at - 4);
  };
  /** A tag, a count, and items that each start with a name. */
  const list = (rest: () => void) => {
    skip(4);
    for (let left = next(); left > 0; left--) {
      skip(next());
      rest();
    }
  };
  // By the number of its type, the size of an attribute's value.
  const attributes = () => list(() => skip(([1, 1, 1, 2, 4, 4][next()] ?? 8) * next()));
  list(next);
  attributes();
  list(() => {
    skip(4 * next());
    attributes();
    skip(4 + 4 * bytes[3]);
    next();
  });
}

async function readHeader(file: ReadContext) {
  const { NetCDFReader } = await import("netcdfjs");
  for (const length of HEADER_LENGTHS) {
    const bytes = await readRange(file, 0, Math.min(length, file.source.size), "the header");
    try {
      checkCounts(bytes);
      return new NetCDFReader(new Uint8Array(bytes)).header;
    } catch {
      if (length >= file.source.size) break;
    }
  }
  throw file.error("malformed", `the netCDF header is truncated or damaged; ${GET_A_NEW_COPY}`);
}

const attributesOf = (list: readonly { name: string; type: string; value: string | number }[]): Attributes =>
  Object.fromEntries(
    // The library gives bytes without their sign.
    list.map(({ name, type, value }) => [name, type === "byte" ? [...Int8Array.from(numbersOf(value))] : value]),
  );

export async function openClassic(file: ReadContext): Promise<NetcdfGroup> {
  const { dimensions = [], variables = [], globalAttributes, recordDimension } = await readHeader(file);
  const readable = variables.flatMap(({ name, attributes, offset, record, ...stored }): Variable[] => {
    const [type, code] = TYPES[stored.type] ?? [];
    const own = stored.dimensions.map((id) => dimensions[id]);
    if (!type || !code || own.length === 0 || own.some((each) => !each)) return [];
    const shape = own.map(({ size }) => size || recordDimension.length);
    const size = type.BYTES_PER_ELEMENT;
    const [cols, rows = 1] = shape.toReversed();
    // Along the dimension that may grow, the variables are interleaved.
    const step = (recordDimension.recordStep ?? 0) / size;
    const pitch = record && shape.length <= 2 ? step : cols;
    const geometry = { west: 0, south: 0, dx: 1, dy: 1, cols, rows };
    const load = loadRaster(file, { offset, geometry, type, littleEndian: false, pitch });
    const count = shape.reduce((product, each) => product * each);
    if (!record) requireLength(file, offset + count * size, `the variable ${quote(name)}`);
    else requireLength(file, offset + ((shape[0] - 1) * step + count / shape[0]) * size, `the variable ${quote(name)}`);
    /** Any dimension before the last two has size 1. */
    async function read(ranges: IndexRange[]): Promise<Values> {
      const [[col, endCol], [row, endRow] = [0, 1]] = ranges.toReversed();
      const window =
        record && shape.length === 1
          ? { col: 0, row: col, cols: 1, rows: endCol - col }
          : { col, row, cols: endCol - col, rows: endRow - row };
      return (await load(window, () => {}))[0];
    }
    return [
      {
        name,
        attributes: attributesOf(attributes),
        shape,
        dimensions: own.map((each) => each.name),
        code,
        read,
      },
    ];
  });
  return {
    name: "",
    attributes: attributesOf(globalAttributes),
    variables: readable,
    notes: Object.fromEntries(variables.map(({ name, attributes }) => [name, attributesOf(attributes)])),
    groups: [],
  };
}
