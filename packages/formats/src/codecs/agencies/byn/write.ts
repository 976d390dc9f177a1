// Writing BYN: little-endian throughout, with int32 values.

import { option, short } from "@datumgrid/messages";
import type { WriteContext } from "../../../format.js";
import { boundsOf, wrapPeriod } from "../../../geometry.js";
import type { GridGeometry, GridSet } from "../../../model.js";
import { ROUNDING_TOLERANCE, roundingError } from "../../../writing/conform.js";
import { prepareGeoid } from "../../../writing/geoid-formats.js";
import { encodeRows } from "../../../writing/rows.js";
import { BYN_HEADER_BYTES } from "./read.js";

const TITLE = "BYN";
const NO_DATA = 9999;
const [GEOID, NAD83_CSRS_FRAME] = [1, 1];

function wholeSeconds(geometry: GridGeometry, file: WriteContext): number[] {
  const { west, east, south, north } = boundsOf(geometry);
  const seconds = [south, north, west, east, geometry.dy, geometry.dx].map((degrees) => degrees * 3600);
  if (seconds.every((value) => Math.abs(value - Math.round(value)) < 1e-4) && Math.max(...seconds.slice(4)) < 2 ** 15)
    return seconds.map(Math.round);
  const [y, , x, , dy, dx] = seconds.map((value) => `${short(value, 4)}"`);
  const cause = `${TITLE} needs its extent and spacing in whole arc-seconds, but this grid has a spacing of ${dx} by ${dy}, from ${x}, ${y}`;
  throw file.error(
    "incompatible",
    `${cause}; resample with ${option("resample")}, or use ${option("outputFormat", "geotiff")}`,
  );
}

export function* writeByn(set: GridSet, file: WriteContext): Generator<Uint8Array> {
  if (set.kind !== "vertical")
    throw file.error(
      "incompatible",
      `${TITLE} is written only for geoids; say what the values are with ${option("kind")}, or use ${option("outputFormat", "geotiff")}`,
    );
  const { geometry, values } = prepareGeoid(set, { title: TITLE, noData: NO_DATA }, file);
  const { cols, rows } = geometry;
  // Longitudes are from −180°, and must not pass 360°.
  const seconds = wholeSeconds({ ...geometry, west: set.grids[0].west }, file);
  // Millimetres are the custom, and tenths of them keep what has more.
  const factor =
    roundingError(values, "metre", (value) => Math.round(value * 1000) / 1000) > ROUNDING_TOLERANCE ? 10_000 : 1000;
  const header = new DataView(new ArrayBuffer(BYN_HEADER_BYTES));
  for (let i = 0; i < 4; i++) header.setInt32(4 * i, seconds[i], true);
  const frame = /CSRS/.test(set.sourceCrs?.name ?? "") ? NAD83_CSRS_FRAME : 0;
  const shorts = {
    16: seconds[4],
    18: seconds[5],
    20: Number(wrapPeriod(geometry) > 0),
    22: GEOID,
    32: 4,
    44: frame,
    48: 1,
  };
  for (const [at, value] of Object.entries(shorts)) header.setInt16(Number(at), value, true);
  header.setFloat64(24, factor, true);
  yield new Uint8Array(header.buffer);
  yield* encodeRows(geometry, 4 * cols, file.progress, (view, start, row) => {
    for (let col = 0; col < cols; col++) {
      const value = values[(rows - 1 - row) * cols + col];
      view.setInt32(start + 4 * col, Math.round((Number.isNaN(value) ? NO_DATA : value) * factor), true);
    }
  });
}
