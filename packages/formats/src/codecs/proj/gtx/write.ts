import { encodeSinglesByKernel } from "@datumgrid/kernels";
import type { Reporter } from "@datumgrid/messages";
import type { Writer } from "../../../format.js";
import type { GridGeometry, Values } from "../../../model.js";
import { HEIGHT_ROLES } from "../../../roles.js";
import {
  requireBand,
  requireBelow,
  roundingError,
  valuesIn,
  warnOfDropped,
  warnOfRounding,
} from "../../../writing/conform.js";
import { requireHeights } from "../../../writing/geoid-formats.js";
import { encodeRows, reusableBuffer } from "../../../writing/rows.js";
import { stripsFromSouth } from "../../../writing/strips.js";
import { HEADER_BYTES, LARGEST, NO_DATA } from "./read.js";

const TITLE = "GTX";
/** The float32 next to the no-data value, for a true height that happens to equal it. */
const BESIDE_NO_DATA = NO_DATA + 2 ** -17;

function headerOf({ south, west, dy, dx, rows, cols }: GridGeometry): Uint8Array {
  const header = new DataView(new ArrayBuffer(HEADER_BYTES));
  for (const [i, value] of [south, west, dy, dx].entries()) header.setFloat64(i * 8, value);
  header.setInt32(32, rows);
  header.setInt32(36, cols);
  return new Uint8Array(header.buffer);
}

function putRow(values: Values, view: DataView, start: number, file: Reporter): void {
  const rule = { noData: NO_DATA, beside: BESIDE_NO_DATA, limit: LARGEST };
  if (values instanceof Float32Array && encodeSinglesByKernel(values, rule, new Uint8Array(view.buffer, start))) return;
  requireBelow(values, LARGEST, TITLE, file);
  for (let i = 0; i < values.length; i++) {
    const value = Math.fround(values[i]);
    view.setFloat32(start + i * 4, Number.isNaN(value) ? NO_DATA : value === NO_DATA ? BESIDE_NO_DATA : value);
  }
}

export const gtxWriter: Writer = {
  async *write(set, file) {
    const { grid, band } = requireHeights(set, TITLE, file);
    const { cols, rows } = grid;
    const rounding: number[] = [];
    const piece = reusableBuffer(grid, cols * 4);
    let done = 0;
    for await (const strip of stripsFromSouth(grid)) {
      const values = valuesIn(requireBand(strip, HEIGHT_ROLES, file), "metre", file);
      rounding.push(roundingError(values, "metre"));
      if (done === 0) {
        // A wrong unit shows at once, and is then refused before any file is made.
        requireBelow(values, LARGEST, TITLE, file);
        yield headerOf(grid);
      }
      const progress = (share: number) => file.progress((done + share * strip.rows) / rows);
      yield* encodeRows(
        strip,
        cols * 4,
        progress,
        (view, start, row) => putRow(values.subarray(row * cols, (row + 1) * cols), view, start, file),
        piece,
      );
      done += strip.rows;
    }
    warnOfRounding(rounding, TITLE, file);
    warnOfDropped(set, { title: TITLE, bands: (each) => each === band }, file);
  },
};
