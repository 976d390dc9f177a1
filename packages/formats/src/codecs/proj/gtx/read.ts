// NOAA VDatum's GTX: a 40-byte big-endian header, then one value a node, south row first.
import { findUnit, publishedFile } from "@datumgrid/crs";
import { counted, GET_A_NEW_COPY, option } from "@datumgrid/messages";
import type { ReadContext, Reader } from "../../../format.js";
import type { Lattice, Values } from "../../../model.js";
import { loadRaster } from "../../../reading/raster.js";
import { checkLattice, singleGrid } from "../../../reading/stored.js";
import { readRange, requireLength, viewOf } from "../../../source.js";

export const HEADER_BYTES = 40;
export const NO_DATA = Math.fround(-88.8888);
/** PROJ takes anything larger, in metres, for no data; some publishers rely on that. */
export const LARGEST = 1000;

/** NOAA's .bin starts the same way, in either byte order. */
export function decodeHeader(bytes: Uint8Array, littleEndian = false): Lattice {
  const view = viewOf(bytes);
  const [south, west, dy, dx] = [0, 8, 16, 24].map((at) => view.getFloat64(at, littleEndian));
  return { west, south, dx, dy, rows: view.getInt32(32, littleEndian), cols: view.getInt32(36, littleEndian) };
}

export const isPlausible = ({ west, south, dx, dy, cols, rows }: Lattice) =>
  Math.abs(south) <= 91 &&
  Math.abs(west) <= 360 &&
  dx > 1e-9 &&
  dx <= 360 &&
  dy > 1e-9 &&
  dy <= 180 &&
  cols > 0 &&
  rows > 0;

function nextBlank(values: Values, from: number, largest: number): number {
  let i = from;
  while (i < values.length && Math.abs(values[i]) <= largest && Math.fround(values[i]) !== NO_DATA) i++;
  return i;
}

/** Blanks the no-data value, and all beyond ±`largest`. */
function blankNoData(values: Values, largest: number, file: ReadContext): void {
  // Values beyond the range: those that could be heights in another unit, and those that can only mean no data.
  let [large, huge, marker] = [0, 0, 0];
  for (let i = nextBlank(values, 0, largest); i < values.length; i = nextBlank(values, i + 1, largest)) {
    const size = Math.abs(values[i]);
    if (size >= 9 * largest && huge++ === 0) marker = values[i];
    if (size > largest && size < 9 * largest) large++;
    values[i] = Number.NaN;
  }
  if (large > 0) {
    const cause = `took ${counted(large, "value")} beyond ±${LARGEST} m for no data, as PROJ does`;
    file.warn("no-data", `${cause}; if the file is in millimetres, add ${option("unit", "millimetre")}`);
  }
  if (huge > 0) {
    const cause = `found ${marker} in place of -88.8888 at ${counted(huge, "node")}`;
    file.note("undeclared-no-data", `${cause}, which is no data to PROJ but data to GDAL and QGIS`);
  }
}

export const gtxReader: Reader = {
  // There is no signature: the header must make sense and account for the file's size.
  recognises({ bytes, size }) {
    if (bytes.length < HEADER_BYTES) return false;
    const lattice = decodeHeader(bytes);
    return isPlausible(lattice) && [4, 8].includes((size - HEADER_BYTES) / (lattice.cols * lattice.rows));
  },

  async open(file) {
    const lattice = decodeHeader(await readRange(file, 0, HEADER_BYTES, "the GTX header"));
    const { west, south, dx, dy, cols, rows } = lattice;
    if (
      !(Math.abs(south) <= 91 && Math.abs(west) <= 360) ||
      (dx > 0 && dy > 0 && !isPlausible({ ...lattice, cols: 1, rows: 1 }))
    ) {
      throw file.error(
        "unknown-format",
        `bytes 0 to 40 are not a GTX header; name the format with ${option("inputFormat")}, or ${GET_A_NEW_COPY}`,
      );
    }
    checkLattice(file, lattice, "the GTX header");
    requireLength(file, HEADER_BYTES + cols * rows * 4, `its ${cols} × ${rows} nodes`);
    // Files from before 2009 hold float64.
    const bytesPerValue = (file.source.size - HEADER_BYTES) / (cols * rows);
    if (bytesPerValue !== 4 && bytesPerValue !== 8) {
      const cause = `${counted(file.source.size, "byte")} do not match ${cols} × ${rows} nodes of 4 or 8 bytes`;
      throw file.error("malformed", `the GTX header: ${cause}; ${GET_A_NEW_COPY}`);
    }

    const unit = /^vertcon[cew]\.gtx$/.test(file.fileName) && !file.hints.unit ? "millimetre" : undefined;
    if (bytesPerValue === 8) file.note("proj-misreads", "the values are float64, which PROJ reads as float32");
    const load = loadRaster(file, {
      offset: HEADER_BYTES,
      lattice,
      type: bytesPerValue === 4 ? Float32Array : Float64Array,
      littleEndian: false,
      finish: (values) =>
        blankNoData(values, LARGEST / (findUnit(unit ?? file.hints.unit ?? "metre")?.size ?? 1), file),
    });
    const published = publishedFile(file.fileName);
    return {
      axes: "geographic",
      sourceCrs: published?.source,
      targetCrs: published?.target,
      interpolationCrs: published?.nodes,
      usualKind: "vertical",
      conventional: true,
      metadata: {},
      header: { south, west, dlat: dy, dlon: dx, rows, columns: cols, bytesPerValue },
      grids: singleGrid(lattice, [{ unit }], load),
    };
  },
};
