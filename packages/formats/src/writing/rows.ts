import type { Grid, GridGeometry, Values } from "../model.js";
import { isUnread } from "./strips.js";

const PIECE_BYTES = 1 << 20;

/**
 * A buffer to reuse for every piece. Only a grid that is read as it is written gets one, since its pieces go straight
 * to a file.
 */
export const reusableBuffer = (grid: Grid, rowBytes: number) =>
  isUnread(grid) ? new DataView(new ArrayBuffer(Math.max(PIECE_BYTES, rowBytes))) : undefined;

/**
 * Gives the rows of an uncompressed grid in pieces. `writeRow` puts one row at `start`. With `shared`, a piece is valid only
 * until the next is asked for.
 */
export function* encodeRows(
  { rows }: Pick<GridGeometry, "rows">,
  rowBytes: number,
  onProgress: (fraction: number) => void,
  writeRow: (view: DataView, start: number, row: number) => void,
  shared?: DataView,
): Generator<Uint8Array> {
  const perPiece = Math.max(1, Math.floor(PIECE_BYTES / rowBytes));
  for (let first = 0; first < rows; first += perPiece) {
    const count = Math.min(perPiece, rows - first);
    const view = shared ?? new DataView(new ArrayBuffer(count * rowBytes));
    for (let i = 0; i < count; i++) writeRow(view, i * rowBytes, first + i);
    yield new Uint8Array(view.buffer, 0, count * rowBytes);
    onProgress((first + count) / rows);
  }
}

/** Rows of little-endian float32. `lead` is a number of zero bytes before each. */
export function encodeSingles(
  geometry: GridGeometry,
  values: Values,
  { fromNorth = false, noData = Number.NaN, lead = 0 },
  onProgress: (fraction: number) => void,
): Generator<Uint8Array> {
  const { cols, rows } = geometry;
  return encodeRows(geometry, lead + cols * 4, onProgress, (view, start, row) => {
    const first = (fromNorth ? rows - 1 - row : row) * cols;
    for (let col = 0; col < cols; col++) {
      const value = values[first + col];
      view.setFloat32(start + lead + col * 4, Number.isNaN(value) ? noData : value, true);
    }
  });
}
