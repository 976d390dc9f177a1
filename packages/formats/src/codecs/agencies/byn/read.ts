// The BYN format of Natural Resources Canada: an 80-byte header, then integers, north row first.
import { epsgCrs } from "@datumgrid/crs";
import { GET_A_NEW_COPY, option } from "@datumgrid/messages";
import type { Reader, StoredBand } from "../../../format.js";
import type { GridGeometry, Values } from "../../../model.js";
import { loadRaster, type Raster, requireRaster, sizeMatchesRaster } from "../../../reading/raster.js";
import { assumeGeoid, checkGeometry, singleGrid } from "../../../reading/stored.js";
import { UNKNOWN_ROLE } from "../../../roles.js";
import { readRange, viewOf } from "../../../source.js";

export const BYN_HEADER_BYTES = 80;
const NAD83_CSRS = 4955;

/** By the header's type. Type 0 does not state the quantity. */
const QUANTITIES = new Map<number, StoredBand>([
  [1, { role: "geoid_undulation", unit: "metre" }],
  [2, { role: "deflection_north", unit: "arc-second" }],
  [3, { role: "deflection_east", unit: "arc-second" }],
]);

/** The byte order in the header is that of the data. The header's own shows in the size of a sample. */
function decodeHeader(bytes: Uint8Array) {
  const view = viewOf(bytes);
  const little = [true, false].find((order) => [2, 4].includes(view.getInt16(32, order)));
  if (little === undefined) return undefined;
  const [south, north, west, east] = [0, 4, 8, 12].map((at) => view.getInt32(at, little));
  const [dlat, dlon, type, size, description, frame, byteOrder, scale] = [16, 18, 22, 32, 40, 44, 48, 50].map((at) =>
    view.getInt16(at, little),
  );
  if (![byteOrder, scale].every((flag) => flag === 0 || flag === 1)) return undefined;
  return {
    south,
    north,
    west,
    east,
    dlat,
    dlon,
    type,
    factor: view.getFloat64(24, little),
    size,
    description,
    frame,
    byteOrder,
    scale,
  };
}

function rasterOf(header: NonNullable<ReturnType<typeof decodeHeader>>): Raster {
  const { south, north, west, east, dlat, dlon, size, factor } = header;
  // With the scale flag, the bounds and steps are in thousandths of a second.
  const perDegree = header.scale ? 3600e3 : 3600;
  const [cols, rows] = [Math.round((east - west) / dlon) + 1, Math.round((north - south) / dlat) + 1];
  // GDAL cuts a step down to whole seconds, so the span is the better measure.
  const step = (span: number, count: number, stated: number) =>
    (count > 1 && stated > 0 ? span / (count - 1) : stated) / perDegree;
  const geometry: GridGeometry = {
    west: west / perDegree,
    south: south / perDegree,
    dx: step(east - west, cols, dlon),
    dy: step(north - south, rows, dlat),
    cols,
    rows,
  };
  const noData = size === 2 ? 32767 : factor ? Math.round(9999 * factor) : Number.NaN;
  const finish = (values: Values) => {
    for (let i = 0; i < values.length; i++) values[i] = values[i] === noData ? Number.NaN : values[i] / (factor || 1);
  };
  const type = size === 2 ? Int16Array : Int32Array;
  return { offset: BYN_HEADER_BYTES, geometry, type, littleEndian: header.byteOrder === 1, fromNorth: true, finish };
}

export const byn: Reader = {
  recognises({ bytes, size }) {
    const header = bytes.length >= BYN_HEADER_BYTES && decodeHeader(bytes);
    return Boolean(header && header.dlat > 0 && header.dlon > 0 && sizeMatchesRaster(size, rasterOf(header)));
  },

  async open(file) {
    const header = decodeHeader(await readRange(file, 0, BYN_HEADER_BYTES, "the BYN header"));
    if (!header || !(header.factor === 0 || (header.factor > 1e-9 && header.factor < 1e12))) {
      throw file.error(
        "unknown-format",
        `bytes 0 to 80 are not a BYN header; name the format with ${option("inputFormat")}, or ${GET_A_NEW_COPY}`,
      );
    }
    const raster = rasterOf(header);
    checkGeometry(file, raster.geometry, "the BYN header");
    requireRaster(file, raster);

    const { type, description, factor, frame } = header;
    const unsaid = type === 0 && description === 0;
    const quantity = QUANTITIES.get(type);
    // Descriptions 1 and 2 are error estimates and velocities.
    const band = unsaid
      ? {}
      : description === 0 && quantity
        ? quantity
        : description === 1 && quantity
          ? { ...quantity, role: `${quantity.role}_accuracy` }
          : { role: UNKNOWN_ROLE };
    if (factor === 0 && !file.hints.unit) {
      file.warn(
        "assumed",
        `the header has no factor, so the stored integers are used unscaled; give their unit with ${option("unit")}`,
      );
    }
    return {
      axes: "geographic",
      sourceCrs: frame === 1 ? epsgCrs(NAD83_CSRS) : undefined,
      ...(unsaid && assumeGeoid(file)),
      mayHaveUndeclaredNoData: factor === 0,
      metadata: {},
      header,
      grids: singleGrid(raster.geometry, [factor === 0 ? { role: band.role } : band], loadRaster(file, raster)),
    };
  },
};
