import { counted, GET_A_NEW_COPY, type Reporter } from "../errors.js";
import type { StoredGrid } from "../format.js";
import { type Window, windowValues } from "../lattice.js";
import { LIMITS } from "../limits.js";
import type { Lattice, Values } from "../model.js";
import { type OpenFile, readRange, swapBytes } from "../source.js";

/** The name of a grid that has none in its file; `index` counts from 0. */
export function defaultGridName(index = 0): string {
  return `grid${index + 1}`;
}

/** Refuses a header whose lattice is impossible or past the limits. Call it before allocating anything. */
export function checkLattice(file: Reporter, lattice: Lattice, place: string, remedy = GET_A_NEW_COPY): void {
  const { west, south, dx, dy, cols, rows } = lattice;
  const fail = (cause: string) => file.error("malformed", `${place}: ${cause}; ${remedy}`);
  if (!(dx > 0 && dy > 0 && Number.isFinite(dx + dy)))
    throw fail(`the steps are ${dx} and ${dy}, but must be positive`);
  if (!Number.isFinite(west + south)) throw fail(`the origin ${west}, ${south} is not a position`);
  if (!(Number.isInteger(cols) && Number.isInteger(rows) && cols >= 1 && rows >= 1)) {
    throw fail(`${cols} columns and ${rows} rows are impossible`);
  }
  if (cols * rows > LIMITS.nodes) {
    const limit = counted(LIMITS.nodes, "node");
    throw file.error("too-large", `${place}: ${cols} × ${rows} is over the limit of ${limit}; ${remedy}`);
  }
}

/** `load` for a format that is parsed whole on opening. */
export function loadFromMemory(cols: number, bands: Values[]): StoredGrid["load"] {
  return async (window) => bands.map((values) => windowValues(values, cols, window));
}

export function blankValues(length: number): Float64Array {
  return new Float64Array(length).fill(Number.NaN);
}

/** Where the rows of an uncompressed grid lie, south row first. */
export interface RowLayout {
  offset: number;
  rowBytes: number;
  what: string;
}

const BLOCK_BYTES = 1 << 20;

/** Reads the rows of a window in blocks. `onRow` gets the whole row and its index in the window. */
export async function readRows(
  file: OpenFile,
  { offset, rowBytes, what }: RowLayout,
  window: Window,
  onProgress: (fraction: number) => void,
  onRow: (bytes: Uint8Array, row: number) => void,
): Promise<void> {
  const perBlock = Math.max(1, Math.floor(BLOCK_BYTES / rowBytes));
  for (let first = 0; first < window.rows; first += perBlock) {
    const count = Math.min(perBlock, window.rows - first);
    const block = await readRange(file, offset + (window.row + first) * rowBytes, count * rowBytes, what);
    for (let i = 0; i < count; i++) onRow(block.subarray(i * rowBytes, (i + 1) * rowBytes), first + i);
    onProgress((first + count) / window.rows);
  }
}

/** Bytes as numbers, without changing them. They are copied only if their order or their alignment needs it. */
export function floatsOf(
  bytes: Uint8Array,
  Floats: typeof Float32Array | typeof Float64Array,
  littleEndian: boolean,
): Values {
  const size = Floats.BYTES_PER_ELEMENT;
  const usable = littleEndian && bytes.byteOffset % size === 0 ? bytes : new Uint8Array(bytes);
  if (!littleEndian) swapBytes(usable, size);
  return new Floats(usable.buffer as ArrayBuffer, usable.byteOffset, usable.length / size);
}

/** A single band of floating-point numbers, row after row from the south. */
export interface FloatRaster {
  offset: number;
  cols: number;
  bytesPerValue: 4 | 8;
  littleEndian: boolean;
  isNoData(value: number): boolean;
}

export function loadFloatRaster(file: OpenFile, raster: FloatRaster): StoredGrid["load"] {
  const { offset, cols, bytesPerValue, littleEndian, isNoData } = raster;
  return async (window, onProgress) => {
    const Floats = bytesPerValue === 4 ? Float32Array : Float64Array;
    const values = new Floats(window.cols * window.rows);
    await readRows(
      file,
      { offset, rowBytes: cols * bytesPerValue, what: "the values" },
      window,
      onProgress,
      (bytes, row) => {
        const wanted = bytes.subarray(window.col * bytesPerValue, (window.col + window.cols) * bytesPerValue);
        const floats = floatsOf(wanted, Floats, littleEndian);
        for (let col = 0; col < floats.length; col++)
          values[row * window.cols + col] = isNoData(floats[col]) ? Number.NaN : floats[col];
      },
    );
    return [values];
  };
}
