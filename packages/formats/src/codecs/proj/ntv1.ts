// Canada's first National Transformation: twelve big-endian records of 16 bytes, then two float64 shifts for each node,
// from the south-east. Longitudes and their shifts are positive to the west.
import { crsByLabel, ellipsoidOfAxes } from "@datumgrid/crs";
import { GET_A_NEW_COPY, option, quote } from "@datumgrid/messages";
import type { Reader } from "../../format.js";
import type { Values } from "../../model.js";
import { loadRaster, negate, requireRaster } from "../../reading/raster.js";
import { checkGeometry, singleGrid } from "../../reading/stored.js";
import { latin1, readRange, viewOf } from "../../source.js";

const RECORD_BYTES = 16;
const HEADER_BYTES = 12 * RECORD_BYTES;
const BANDS = ["latitude_offset", "longitude_offset"].map((role) => ({ role, unit: "arc-second" }));

const hasSignature = (bytes: Uint8Array) => /^HEADER {2}.{88}W GRID/s.test(latin1(bytes.subarray(0, 104)));

export const ntv1: Reader = {
  recognises: ({ bytes }) => hasSignature(bytes),

  async open(file) {
    const bytes = await readRange(file, 0, HEADER_BYTES, "the NTv1 header");
    if (!hasSignature(bytes)) {
      throw file.error(
        "unknown-format",
        `bytes 0 to 192 are not an NTv1 header; name the format with ${option("inputFormat")}, or ${GET_A_NEW_COPY}`,
      );
    }
    const real = (at: number) => viewOf(bytes).getFloat64(at);
    const [south, north, east, west, dy, dx] = [1, 2, 3, 4, 5, 6].map((record) => real(record * RECORD_BYTES + 8));
    const [type, from, to] = [120, 136, 152].map((at) => latin1(bytes.subarray(at, at + 8)).replace(/[^!-~].*/s, ""));
    if (type !== "SECONDS")
      throw file.error("malformed", `byte 120: TYPE is ${quote(type)}, not SECONDS; ${GET_A_NEW_COPY}`);
    const geometry = {
      west: 0 - west,
      south,
      dx,
      dy,
      cols: Math.round((west - east) / dx) + 1,
      rows: Math.round((north - south) / dy) + 1,
    };
    checkGeometry(file, geometry, "the NTv1 header");
    const finish = (values: Values, field: number) => field === 1 && negate(values);
    const raster = {
      offset: HEADER_BYTES,
      geometry,
      type: Float64Array,
      littleEndian: false,
      fields: 2,
      fromEast: true,
      finish,
    };
    // An END record may follow.
    requireRaster(file, raster, RECORD_BYTES);
    const ellipsoid = (at: number) => ellipsoidOfAxes(real(at), real(at + 8));
    return {
      axes: "geographic",
      sourceCrs: crsByLabel(from, ellipsoid(160)),
      targetCrs: crsByLabel(to, ellipsoid(176)),
      metadata: {},
      header: {
        "S LAT": south,
        "N LAT": north,
        "E LONG": east,
        "W LONG": west,
        "N GRID": dy,
        "W GRID": dx,
        TYPE: type,
        FROM: from,
        TO: to,
      },
      grids: singleGrid(geometry, BANDS, loadRaster(file, raster)),
    };
  },
};
