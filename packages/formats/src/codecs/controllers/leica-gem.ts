// Leica's geoid field files: a little-endian header in radians, then int16 millimetres above a base, south row first.

import { RADIANS_PER_DEGREE } from "@datumgrid/crs";
import { GET_A_NEW_COPY } from "@datumgrid/messages";
import type { Reader } from "../../format.js";
import { GEOID_BAND, labelAt, notOfFormat, numbersAt, unpacking } from "../../reading/header-fields.js";
import { loadRaster, requireRaster } from "../../reading/raster.js";
import { singleGrid } from "../../reading/stored.js";
import { readRange } from "../../source.js";
import { geometryOfCounts } from "../../text/counted-axis.js";

const SIGNATURE = [0x09, 0x00, 0x66, 0x00, 0x01, 0x00];
const HEADER_BYTES = 165;
/** The bytes after the values, which may be a checksum. */
const CLOSING_BYTES = 2;
const NO_DATA = 32767;
/** In degrees: Leica's π has too few digits. */
const ANGLE_ERROR = 6e-8;

const hasSignature = (bytes: Uint8Array) => SIGNATURE.every((byte, i) => bytes[i] === byte);

export const leicaGem: Reader = {
  recognises: ({ bytes }) => hasSignature(bytes),

  async open(file) {
    const bytes = await readRange(file, 0, HEADER_BYTES, "the GEM header");
    if (!hasSignature(bytes)) throw notOfFormat(file, "Leica GEM");
    if (bytes[152] !== 1)
      throw file.error(
        "unsupported",
        `byte 152 is ${bytes[152]}, but only files with 1 there are read; get the model from its publisher in another format`,
      );
    const [south, west, north, east, dy, dx] = numbersAt(bytes, "Float64", 104, 6).map(
      (radians) => radians / RADIANS_PER_DEGREE,
    );
    const [base] = numbersAt(bytes, "Float32", 153, 1);
    const [cols, count] = numbersAt(bytes, "Int32", 157, 2);
    if (!(Math.abs(base) < 1000))
      throw file.error("malformed", `byte 153: the base height is ${base} m; ${GET_A_NEW_COPY}`);
    const geometry = geometryOfCounts(
      file,
      { west, east, south, north, dx, dy },
      [cols, count / cols],
      ANGLE_ERROR,
      "the GEM header",
    );
    const raster = {
      offset: HEADER_BYTES,
      geometry,
      type: Int16Array,
      littleEndian: true,
      finish: unpacking(0.001, Number(base.toPrecision(7)), NO_DATA),
    };
    requireRaster(file, raster, CLOSING_BYTES);
    return {
      axes: "geographic",
      metadata: {},
      header: {
        ellipsoid: labelAt(bytes, 57, 31),
        south,
        west,
        north,
        east,
        dlat: dy,
        dlon: dx,
        base,
        columns: cols,
        values: count,
      },
      grids: singleGrid(geometry, [GEOID_BAND], loadRaster(file, raster)),
    };
  },
};
