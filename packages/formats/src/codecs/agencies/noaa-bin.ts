// The binary grids of NOAA's National Geodetic Survey: GTX's header and a kind, in either byte order, then float32.
import { GET_A_NEW_COPY, option } from "@datumgrid/messages";
import type { Reader, Writer } from "../../format.js";
import { tidy } from "../../geometry.js";
import { orderOfMark } from "../../reading/header-fields.js";
import { loadRaster, requireRaster } from "../../reading/raster.js";
import { checkGeometry, singleGrid } from "../../reading/stored.js";
import { readRange } from "../../source.js";
import { unroundAngle } from "../../text/printed-steps.js";
import { prepareGeoid } from "../../writing/geoid-formats.js";
import { encodeSingles } from "../../writing/rows.js";
import { decodeHeader, isPlausible } from "../proj/gtx/read.js";

const HEADER_BYTES = 44;
/** The only kind in use, which stands for float32. */
const REAL = 1;

/** Whether the file is little-endian; undefined if its kind is in neither order. */
const orderOf = (bytes: Uint8Array) => orderOfMark(bytes, 40, REAL);

export const noaaBin: Reader & Writer = {
  recognises: ({ bytes }) => orderOf(bytes) !== undefined && isPlausible(decodeHeader(bytes, orderOf(bytes))),

  async open(file) {
    const bytes = await readRange(file, 0, HEADER_BYTES, "the header");
    const littleEndian = orderOf(bytes);
    if (littleEndian === undefined) {
      throw file.error(
        "unknown-format",
        `byte 40: NOAA's .bin has the kind 1 here, but this file does not; name the format with ${option("inputFormat")}, or ${GET_A_NEW_COPY}`,
      );
    }
    const stated = decodeHeader(bytes, littleEndian);
    const { west, south, dx, dy, cols, rows } = stated;
    // The steps were typed, as 0.016666666667.
    const geometry = { ...stated, dx: unroundAngle(dx), dy: unroundAngle(dy) };
    checkGeometry(file, geometry, "the header");
    const raster = { offset: HEADER_BYTES, geometry, type: Float32Array, littleEndian };
    requireRaster(file, raster);
    return {
      axes: "geographic",
      usualKind: "vertical",
      impliesUnitsAndOrder: true,
      mayHaveUndeclaredNoData: true,
      metadata: {},
      header: {
        south,
        west,
        dlat: dy,
        dlon: dx,
        rows,
        columns: cols,
        byteOrder: littleEndian ? "little-endian" : "big-endian",
      },
      grids: singleGrid(geometry, [{}], loadRaster(file, raster)),
    };
  },

  *write(set, file) {
    const { geometry, values } = prepareGeoid(set, { title: "NOAA .bin", single: true }, file);
    const { south, dy, dx, rows, cols } = geometry;
    // GDAL accepts no grid that extends beyond 360°.
    const west = geometry.west + cols * dx > 360 && geometry.west >= 180 ? tidy(geometry.west - 360) : geometry.west;
    yield new Uint8Array(Float64Array.of(south, west, dy, dx).buffer);
    yield new Uint8Array(Int32Array.of(rows, cols, REAL).buffer);
    yield* encodeSingles(geometry, values, {}, file.progress);
  },
};
