import { counted, GET_A_NEW_COPY, type Reporter } from "../errors.js";
import type { StoredGrid } from "../format.js";
import { type Window, windowValues } from "../lattice.js";
import { LIMITS } from "../limits.js";
import type { Lattice, Values } from "../model.js";
import { type OpenFile, readRange, viewOf } from "../source.js";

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

const BLOCK_BYTES = 1 << 22;

/** Reads the rows of a window in blocks. `onRow` gets the row's place in the block and its index in the window. */
export async function readRows(
  file: OpenFile,
  { offset, rowBytes, what }: RowLayout,
  window: Window,
  onProgress: (fraction: number) => void,
  onRow: (view: DataView, start: number, row: number) => void,
): Promise<void> {
  const perBlock = Math.max(1, Math.floor(BLOCK_BYTES / rowBytes));
  for (let first = 0; first < window.rows; first += perBlock) {
    const count = Math.min(perBlock, window.rows - first);
    const view = viewOf(await readRange(file, offset + (window.row + first) * rowBytes, count * rowBytes, what));
    for (let i = 0; i < count; i++) onRow(view, i * rowBytes, first + i);
    onProgress((first + count) / window.rows);
  }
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
    const values = new (bytesPerValue === 4 ? Float32Array : Float64Array)(window.cols * window.rows);
    await readRows(
      file,
      { offset, rowBytes: cols * bytesPerValue, what: "the values" },
      window,
      onProgress,
      (view, start, row) => {
        for (let col = 0; col < window.cols; col++) {
          const at = start + (window.col + col) * bytesPerValue;
          const value = bytesPerValue === 4 ? view.getFloat32(at, littleEndian) : view.getFloat64(at, littleEndian);
          values[row * window.cols + col] = isNoData(value) ? Number.NaN : value;
        }
      },
    );
    return [values];
  };
}
