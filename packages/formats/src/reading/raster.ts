// Binary formats that hold their nodes row after row, without compression.

import { counted, GET_A_NEW_COPY } from "@datumgrid/messages";
import type { StoredGrid } from "../format.js";
import { valuesFor } from "../geometry.js";
import { LIMITS } from "../limits.js";
import type { GridGeometry, Values } from "../model.js";
import { type OpenFile, readRange, requireLength, swapBytes } from "../source.js";

export interface SampleType {
  BYTES_PER_ELEMENT: number;
  new (buffer: ArrayBuffer, offset: number, length: number): Samples;
}
type Samples = ArrayLike<number>;

export interface Raster {
  /** Where the first node lies in the file. */
  offset: number;
  geometry: GridGeometry;
  type: SampleType;
  littleEndian: boolean;
  /** Numbers for each node, which become as many bands. The default is one. */
  fields?: number;
  /** Nodes from the start of one row to the next, where rows are padded. */
  pitch?: number;
  /** Whether the first row is the northern one, and whether a row starts in the east. */
  fromNorth?: boolean;
  fromEast?: boolean;
  /** Turns the numbers of one field, as they are in the file, into the model's, in place. */
  finish?(values: Values, field: number): void;
}

const BLOCK_BYTES = 1 << 20;
/**
 * Rows are read one by one only if that skips more bytes of each row than this. On a server, the limit is sixteen times
 * as high.
 */
const WORTH_SKIPPING = 4096;

/** Bytes as numbers, without changing any but `scratch`. They are copied there only if their order or their alignment needs it. */
function samplesOf(bytes: Uint8Array, { type, littleEndian }: Raster, scratch: Uint8Array): Samples {
  const size = type.BYTES_PER_ELEMENT;
  const asIs = bytes.buffer === scratch.buffer || (littleEndian && bytes.byteOffset % size === 0);
  const usable = asIs ? bytes : scratch.subarray(0, bytes.length);
  if (!asIs) usable.set(bytes);
  if (!littleEndian) swapBytes(usable, size);
  return new type(usable.buffer as ArrayBuffer, usable.byteOffset, usable.length / size);
}

function gather(from: Samples, first: number, stride: number, to: Values, start: number, count: number): void {
  if (stride === 1) to.set((from as Values).subarray(first, first + count), start);
  else for (let i = 0; i < count; i++) to[start + i] = from[first + i * stride];
}

/** The fields that determine the length of a raster. */
type RasterSize = Pick<Raster, "offset" | "type" | "fields" | "pitch"> & {
  geometry: Pick<GridGeometry, "cols" | "rows">;
};

export const endOfRaster = ({ offset, geometry, type, fields = 1, pitch = geometry.cols }: RasterSize) =>
  offset + pitch * geometry.rows * fields * type.BYTES_PER_ELEMENT;

/**
 * Whether a file of this size holds the raster, and after it no more than a short trailer. A surplus that could be a further
 * row or column is no trailer, since the header may then be wrong. `footer` is the bytes that the format itself puts there.
 */
export function sizeMatchesRaster(size: number, raster: RasterSize, footer = 0): boolean {
  const { geometry, type, fields = 1 } = raster;
  const shortestLine = Math.min(geometry.cols, geometry.rows) * fields * type.BYTES_PER_ELEMENT;
  const surplus = size - endOfRaster(raster);
  return surplus >= 0 && surplus - footer < Math.min(shortestLine, LIMITS.trailer);
}

export function requireRaster(file: OpenFile, raster: Raster, footer = 0): void {
  const nodes = `${raster.geometry.cols} × ${raster.geometry.rows} nodes`;
  const end = endOfRaster(raster);
  requireLength(file, end, `the ${nodes}`);
  if (sizeMatchesRaster(file.source.size, raster, footer)) return;
  const cause = `${counted(file.source.size - end, "byte")} follow the header's ${nodes}, so the header may be wrong`;
  throw file.error("malformed", `byte ${end}: ${cause}; ${GET_A_NEW_COPY}`);
}

/** Makes `load`, which reads only the window. Single precision stays so, and all else becomes double. */
export function loadRaster(file: OpenFile, raster: Raster): StoredGrid["load"] {
  const { offset, geometry, type, fields = 1, pitch = geometry.cols, fromNorth, fromEast } = raster;
  const nodeBytes = fields * type.BYTES_PER_ELEMENT;
  const rowBytes = pitch * nodeBytes;
  return async (window, onProgress) => {
    const Floats = type === Float32Array ? Float32Array : Float64Array;
    const bands = Array.from({ length: fields }, () => valuesFor(window, Floats));
    const firstRow = fromNorth ? geometry.rows - window.row - window.rows : window.row;
    const firstCol = fromEast ? geometry.cols - window.col - window.cols : window.col;
    const narrow =
      rowBytes - window.cols * nodeBytes > (file.source.location.remote ? BLOCK_BYTES / 16 : WORTH_SKIPPING);
    const perBlock = narrow ? 1 : Math.max(1, Math.floor(BLOCK_BYTES / rowBytes));
    let scratch = new Uint8Array();
    for (let done = 0; done < window.rows; done += perBlock) {
      const count = Math.min(perBlock, window.rows - done);
      const start = offset + (firstRow + done) * rowBytes + firstCol * nodeBytes;
      const length = (count - 1) * rowBytes + window.cols * nodeBytes;
      if (scratch.length < length) scratch = new Uint8Array(length);
      const samples = samplesOf(await readRange(file, start, length, "the nodes", scratch), raster, scratch);
      for (let i = 0; i < count; i++) {
        const row = fromNorth ? window.rows - 1 - done - i : done + i;
        const first = (i * pitch + (fromEast ? window.cols - 1 : 0)) * fields;
        for (let f = 0; f < fields; f++)
          gather(samples, first + f, fromEast ? -fields : fields, bands[f], row * window.cols, window.cols);
      }
      onProgress((done + count) / window.rows);
    }
    for (const [field, values] of bands.entries()) raster.finish?.(values, field);
    return bands;
  };
}

export function negate(values: Values): void {
  for (let i = 0; i < values.length; i++) values[i] = -values[i];
}

export function markNoDataWhere(values: Values, isNoData: (value: number) => boolean): void {
  for (let i = 0; i < values.length; i++) if (isNoData(values[i])) values[i] = Number.NaN;
}
