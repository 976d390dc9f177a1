// GRAVSOFT's binary grids, in which Norway and Denmark publish: a header of 64 bytes, then float32 rows from the north.

import type { Reader } from "../../format.js";
import type { Values } from "../../model.js";
import { notOfFormat, numbersAt, orderOfMark } from "../../reading/header-fields.js";
import { endOfRaster, loadRaster, markNoDataWhere, requireRaster, sizeMatchesRaster } from "../../reading/raster.js";
import { assumeGeoid, singleGrid } from "../../reading/stored.js";
import { readRange } from "../../source.js";
import { geometryOfCounts } from "../../text/counted-axis.js";

const MARK = 777;
const HEADER_BYTES = 64;
/** Each row is padded to a multiple of this many values. */
const RECORD = 16;
/** This value and any above it mean no data. */
const NO_DATA = 9999;

export const gravsoftBin: Reader = {
  recognises: ({ bytes }) => orderOfMark(bytes, 0, MARK) !== undefined,

  async open(file) {
    const bytes = await readRange(file, 0, HEADER_BYTES, "the header");
    const littleEndian = orderOfMark(bytes, 0, MARK);
    if (littleEndian === undefined) throw notOfFormat(file, "a Gravsoft binary grid");
    const [south, north, west, east, dy, dx] = numbersAt(bytes, "Float64", 4, 6, littleEndian);
    const [datum, projection, mode] = numbersAt(bytes, "Int32", 52, 3, littleEndian);
    const counts = [(east - west) / dx, (north - south) / dy].map((cells) => Math.round(cells) + 1);
    const geometry = geometryOfCounts(file, { west, east, south, north, dx, dy }, counts, 1e-8, "the header");
    const raster = {
      offset: HEADER_BYTES,
      geometry,
      type: Float32Array,
      littleEndian,
      fromNorth: true,
      pitch: RECORD * Math.ceil(geometry.cols / RECORD),
      finish: (values: Values) => markNoDataWhere(values, (value) => value >= NO_DATA),
    };
    if (
      !sizeMatchesRaster(file.source.size, raster) &&
      file.source.size > endOfRaster(raster) &&
      file.source.size >= HEADER_BYTES + 8 * geometry.rows * geometry.cols
    )
      throw file.error(
        "unsupported",
        "the file's length shows that it has several values for each node, in an order that is not known; get the model from its publisher in another format",
      );
    requireRaster(file, raster);
    return {
      axes: projection === 0 ? "geographic" : "projected",
      ...assumeGeoid(file),
      mayHaveUndeclaredNoData: true,
      metadata: {},
      header: { south, north, west, east, dy, dx, datum, projection, mode },
      grids: singleGrid(geometry, [{}], loadRaster(file, raster)),
    };
  },
};
