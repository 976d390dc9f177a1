import { option } from "@datumgrid/messages";
import type { Writer } from "../../format.js";
import { HEIGHT_ROLES, SURFACE_ROLES } from "../../roles.js";
import {
  requireBand,
  requireBelow,
  requireGeographic,
  requireSingleGrid,
  roundingError,
  valuesIn,
  warnOfDropped,
  warnOfRounding,
} from "../../writing/conform.js";
import { encodeRows } from "../../writing/rows.js";
import { HEADER_BYTES, LARGEST, NO_DATA } from "./read.js";

const TITLE = "GTX";
/** The float32 next to the no-data value, for a true height that happens to equal it. */
const BESIDE_NO_DATA = NO_DATA + 2 ** -17;

export const gtxWriter: Writer = {
  *write(set, file) {
    requireGeographic(set, TITLE, file);
    const grid = requireSingleGrid(set, TITLE, file);
    const band = requireBand(grid, HEIGHT_ROLES, file);
    const values = valuesIn(band, "metre", file);
    requireBelow(values, LARGEST, TITLE, file);
    if (!SURFACE_ROLES.includes(band.role)) {
      const remedy = `give PROJ +multiplier=1, and read it with ${option("roles", ["vertical_offset"])}`;
      file.warn("dropped", `GTX cannot record that these offsets are added where a geoid is subtracted; ${remedy}`);
    }
    warnOfRounding([roundingError(values, "metre")], TITLE, file);
    warnOfDropped(set, { title: TITLE, bands: (each) => each === band }, file);

    const header = new DataView(new ArrayBuffer(HEADER_BYTES));
    for (const [i, value] of [grid.south, grid.west, grid.dy, grid.dx].entries()) header.setFloat64(i * 8, value);
    header.setInt32(32, grid.rows);
    header.setInt32(36, grid.cols);
    yield new Uint8Array(header.buffer);
    yield* encodeRows(grid, grid.cols * 4, file.progress, (view, start, row) => {
      for (let col = 0; col < grid.cols; col++) {
        const value = Math.fround(values[row * grid.cols + col]);
        view.setFloat32(start + col * 4, Number.isNaN(value) ? NO_DATA : value === NO_DATA ? BESIDE_NO_DATA : value);
      }
    });
  },
};
