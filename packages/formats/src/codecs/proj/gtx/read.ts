// NOAA VDatum's GTX: a 40-byte big-endian header, then one value a node, south row first.

import { findUnit, publishedFile } from "@datumgrid/crs";
import { counted, GET_A_NEW_COPY, option } from "@datumgrid/messages";
import type { ReadContext, Reader, StoredSet } from "../../../format.js";
import type { GridGeometry, Values } from "../../../model.js";
import { orderOfMark } from "../../../reading/header-fields.js";
import { endOfRaster, loadRaster, type Raster, requireRaster, sizeMatchesRaster } from "../../../reading/raster.js";
import { checkGeometry, singleGrid } from "../../../reading/stored.js";
import { isUsualNoData } from "../../../reading/undeclared-no-data.js";
import { readRange, viewOf } from "../../../source.js";
import { asVdatum } from "./vdatum.js";

export const HEADER_BYTES = 40;
export const NO_DATA = Math.fround(-88.8888);
/** PROJ treats anything larger, in metres, as no data; some publishers rely on that. */
export const LARGEST = 1000;

/** NOAA's .bin starts the same way, in either byte order. */
export function decodeHeader(bytes: Uint8Array, littleEndian = false): GridGeometry {
  const view = viewOf(bytes);
  const [south, west, dy, dx] = [0, 8, 16, 24].map((at) => view.getFloat64(at, littleEndian));
  return { west, south, dx, dy, rows: view.getInt32(32, littleEndian), cols: view.getInt32(36, littleEndian) };
}

export const isPlausible = ({ west, south, dx, dy, cols, rows }: GridGeometry) =>
  Math.abs(south) <= 91 &&
  Math.abs(west) <= 360 &&
  dx > 1e-9 &&
  dx <= 360 &&
  dy > 1e-9 &&
  dy <= 180 &&
  cols > 0 &&
  rows > 0;

function nextNoData(values: Values, from: number, largest: number): number {
  let i = from;
  while (i < values.length && Math.abs(values[i]) <= largest && Math.fround(values[i]) !== NO_DATA) i++;
  return i;
}

/** Turns the no-data value, and all values beyond ±`largest`, into NaN. */
function noDataToNaN(values: Values, largest: number, file: ReadContext): void {
  // Values beyond the range: those that could be heights in another unit, and those that can only mean no data.
  let [large, huge, marker] = [0, 0, 0];
  for (let i = nextNoData(values, 0, largest); i < values.length; i = nextNoData(values, i + 1, largest)) {
    const size = Math.abs(values[i]);
    if (size > largest && size < 200 * largest && !isUsualNoData(values[i])) large++;
    else if (size > largest && huge++ === 0) marker = values[i];
    values[i] = Number.NaN;
  }
  if (large > 0) {
    const cause = `treated ${counted(large, "value")} beyond ±${LARGEST} m as no data, as PROJ does`;
    file.warn("no-data", `${cause}; if the file is in millimetres, add ${option("unit", "millimetre")}`);
    if (large > values.length / 10)
      file.recordFinding(
        "implausible",
        `${counted(large, "value")} lie beyond ±${LARGEST} m, so the unit seems to be centimetres or millimetres, or this is terrain`,
      );
  }
  if (huge > 0) {
    const cause = `found ${marker} in place of -88.8888 at ${counted(huge, "node")}`;
    file.recordFinding("undeclared-no-data", `${cause}, which is no data to PROJ but data to GDAL and QGIS`);
  }
}

/** Files from before 2009 hold float64. */
function rasterOf(geometry: GridGeometry, size: number): Raster {
  const doubles = { offset: HEADER_BYTES, geometry, type: Float64Array, littleEndian: false };
  return sizeMatchesRaster(size, doubles) ? doubles : { ...doubles, type: Float32Array };
}

/** NOAA's .bin has the number 1 between this header and its nodes, and so has the length of a GTX with a trailer. */
const isNoaaBin = (start: Uint8Array) => orderOfMark(start, HEADER_BYTES, 1) === false;

export const gtxReader: Reader = {
  // There is no signature: the header must make sense and account for the file's size.
  recognises({ bytes, size }) {
    if (bytes.length < HEADER_BYTES) return false;
    const geometry = decodeHeader(bytes);
    return isPlausible(geometry) && sizeMatchesRaster(size, rasterOf(geometry, size)) && !isNoaaBin(bytes);
  },

  async open(file) {
    const geometry = decodeHeader(await readRange(file, 0, HEADER_BYTES, "the GTX header"));
    const { west, south, dx, dy, cols, rows } = geometry;
    const { size } = file.source;
    if (
      isNoaaBin(await readRange(file, 0, Math.min(size, HEADER_BYTES + 4), "the GTX header")) ||
      !(Math.abs(south) <= 91 && Math.abs(west) <= 360) ||
      (dx > 0 && dy > 0 && !isPlausible({ ...geometry, cols: 1, rows: 1 }))
    ) {
      throw file.error(
        "unknown-format",
        `bytes 0 to 40 are not a GTX header; name the format with ${option("inputFormat")}, or ${GET_A_NEW_COPY}`,
      );
    }
    checkGeometry(file, geometry, "the GTX header");
    const raster = rasterOf(geometry, size);
    requireRaster(file, raster);
    const bytesPerValue = raster.type.BYTES_PER_ELEMENT;

    const unit = /^vertcon[cew]\.gtx$/.test(file.fileName) && !file.hints.unit ? "millimetre" : undefined;
    if (bytesPerValue === 8) file.recordFinding("proj-misreads", "the values are float64, which PROJ reads as float32");
    const load = loadRaster(file, {
      ...raster,
      finish: (values) =>
        noDataToNaN(values, LARGEST / (findUnit(unit ?? file.hints.unit ?? "metre")?.size ?? 1), file),
    });
    const published = publishedFile(file.fileName);
    const set: StoredSet = {
      axes: "geographic",
      sourceCrs: published?.source,
      targetCrs: published?.target,
      interpolationCrs: published?.nodes,
      usualKind: "vertical",
      impliesUnitsAndOrder: true,
      metadata: {},
      header: { south, west, dlat: dy, dlon: dx, rows, columns: cols, bytesPerValue },
      grids: singleGrid(geometry, [{ unit }], load),
    };
    return asVdatum(set, size === endOfRaster(raster) + 4, file);
  },
};
