// PROJ's CTable2: a 160-byte header, then two float32 shifts for each node, south row first. All is in radians.
import { GET_A_NEW_COPY } from "@datumgrid/messages";
import type { Reader, StoredSet } from "../../format.js";
import { tidy } from "../../geometry.js";
import type { Values } from "../../model.js";
import { loadRaster, negate, requireRaster } from "../../reading/raster.js";
import { checkGeometry, singleGrid } from "../../reading/stored.js";
import { latin1, readRange, viewOf } from "../../source.js";

const HEADER_BYTES = 160;
const BANDS = ["longitude_offset", "latitude_offset"].map((role) => ({ role, unit: "radian" }));

const hasSignature = (bytes: Uint8Array) => latin1(bytes.subarray(0, 9)) === "CTABLE V2";

export const ctable2: Reader = {
  recognises: ({ bytes }) => hasSignature(bytes),

  async open(file): Promise<StoredSet> {
    const bytes = await readRange(file, 0, HEADER_BYTES, "the CTable2 header");
    if (!hasSignature(bytes)) {
      throw file.error(
        "unknown-format",
        `byte 0: a CTable2 file starts with CTABLE V2, but this file does not; ${GET_A_NEW_COPY}`,
      );
    }
    const view = viewOf(bytes);
    const [west, south, dx, dy] = [96, 104, 112, 120].map((at) => tidy(view.getFloat64(at, true) * (180 / Math.PI)));
    const geometry = { west, south, dx, dy, cols: view.getInt32(128, true), rows: view.getInt32(132, true) };
    checkGeometry(file, geometry, "the CTable2 header");
    // The shift of longitude is positive to the west, though the positions are not.
    const finish = (values: Values, field: number) => field === 0 && negate(values);
    const raster = { offset: HEADER_BYTES, geometry, type: Float32Array, littleEndian: true, fields: 2, finish };
    requireRaster(file, raster);
    const description = latin1(bytes.subarray(16, 96)).split("\0")[0].trim();
    return {
      axes: "geographic",
      metadata: description ? { description } : {},
      header: { description, ...geometry },
      grids: singleGrid(geometry, BANDS, loadRaster(file, raster)),
    };
  },
};
