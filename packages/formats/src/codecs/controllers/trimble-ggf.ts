// Trimble's geoid grid files: a little-endian header of 146 bytes, then float32.

import { option } from "@datumgrid/messages";
import type { Reader, Writer } from "../../format.js";
import { boundsOf, tidy } from "../../geometry.js";
import type { Values } from "../../model.js";
import { describedAs, labelAt, notOfFormat, numbersAt } from "../../reading/header-fields.js";
import { loadRaster, markNoDataWhere, requireRaster } from "../../reading/raster.js";
import { singleGrid } from "../../reading/stored.js";
import { readRange, viewOf } from "../../source.js";
import { bandStatistics } from "../../stats.js";
import { geometryOfCounts } from "../../text/counted-axis.js";
import { encodeText } from "../../text/encoding.js";
import { asciiLabel, prepareGeoid } from "../../writing/geoid-formats.js";
import { encodeSingles } from "../../writing/rows.js";

const TITLE = "Trimble GGF";
const SIGNATURE = "TNL GRID FILE";
const [HEADER_BYTES, FOOTER_BYTES] = [146, 16];
const NO_DATA = 9999;

/** The bits of byte 138. */
const Flag = { Scaled: 0x02, HasNoData: 0x04, Projected: 0x20, Swapped: 0x40, OnWgs84: 0x80 };
const UNITS = new Map([
  [0, "metre"],
  [1, "millimetre"],
  [2, "centimetre"],
  [4, "metre"],
]);
const [BILINEAR, BIQUADRATIC] = [2, 8];
const FLOAT32 = 8;
const [SOUTH_FIRST, NORTH_FIRST, WEST_FIRST] = [1, 2, 1];

export const trimbleGgf: Reader & Writer = {
  recognises: ({ bytes }) => labelAt(bytes, 2, 14) === SIGNATURE,

  async open(file) {
    const bytes = await readRange(file, 0, HEADER_BYTES, "the GGF header");
    if (labelAt(bytes, 2, 14) !== SIGNATURE) throw notOfFormat(file, TITLE);
    const version = viewOf(bytes).getUint16(0, true);
    const [south, north, west, east, dy, dx] = numbersAt(bytes, "Float64", 48, 6);
    const [rows, cols] = numbersAt(bytes, "Int32", 96, 2);
    const [noData, scale] = numbersAt(bytes, "Float64", 120, 2);
    const [flags, units, interpolation, type, rowOrder, columnOrder] = bytes.subarray(138, 144);
    const unit = UNITS.get(units);
    // Open readers disagree on these, and we have no such file to check against.
    const unverified = [
      version > 1 && `is of version ${version}`,
      flags & Flag.Scaled && scale !== 1 && "is scaled",
      flags & Flag.Projected && "is projected",
      flags & Flag.Swapped && "has its axes swapped",
      !unit && "is in inches or feet",
      type !== FLOAT32 && "contains numbers other than float32",
      (columnOrder !== WEST_FIRST || ![SOUTH_FIRST, NORTH_FIRST].includes(rowOrder)) &&
        "has its nodes in an unusual order",
    ].find(Boolean);
    if (unverified)
      throw file.error(
        "unsupported",
        `the GGF header: the grid ${unverified}, which is not read; get the model from its publisher in another format`,
      );

    const geometry = geometryOfCounts(file, { west, east, south, north, dx, dy }, [cols, rows], 1e-8, "the GGF header");
    const noDataValue = flags & Flag.HasNoData ? Math.fround(noData) : undefined;
    const raster = {
      offset: HEADER_BYTES,
      geometry,
      type: Float32Array,
      littleEndian: true,
      fromNorth: rowOrder === NORTH_FIRST,
      finish: (values: Values) => markNoDataWhere(values, (value) => value === noDataValue),
    };
    requireRaster(file, raster, FOOTER_BYTES);
    if (interpolation > BILINEAR && interpolation !== BIQUADRATIC && !file.hints.method)
      file.warn(
        "inexact",
        `Trimble's spline is not known, so the grid is interpolated bilinearly (${option("method", "overhauser")} gives a spline)`,
      );
    const name = labelAt(bytes, 16, 32);
    return {
      axes: "geographic",
      method: interpolation === BIQUADRATIC ? "biquadratic" : undefined,
      usualKind: "vertical",
      impliesUnitsAndOrder: true,
      mayHaveUndeclaredNoData: noDataValue === undefined,
      metadata: describedAs(name),
      header: { version, name, south, north, west, east, dlat: dy, dlon: dx, rows, columns: cols, noData, flags },
      grids: singleGrid(geometry, [{ unit }], loadRaster(file, raster)),
    };
  },

  *write(set, file) {
    const { geometry, values } = prepareGeoid(
      set,
      { title: TITLE, noData: NO_DATA, metadata: ["description"], single: true },
      file,
    );
    const { west, east, south, north } = boundsOf(geometry);
    const { min, max, noDataCount } = bandStatistics({ values });
    const header = new Uint8Array(HEADER_BYTES);
    const view = viewOf(header);
    view.setUint16(0, 1, true);
    header.set(encodeText(SIGNATURE), 2);
    // Controllers list their geoids by this name.
    const name = set.metadata.description ?? file.fileName.replace(/\.ggf$/, "");
    header.set(encodeText(asciiLabel(name).slice(0, 31).trim()), 16);
    for (const [i, value] of [south, north, west, east, geometry.dy, geometry.dx].entries())
      view.setFloat64(48 + 8 * i, tidy(value), true);
    view.setInt32(96, geometry.rows, true);
    view.setInt32(100, geometry.cols, true);
    if (noDataCount > 0) view.setFloat64(120, NO_DATA, true);
    view.setUint16(136, 2, true);
    header.set(
      [Flag.OnWgs84 | (noDataCount > 0 ? Flag.HasNoData : 0), 0, BILINEAR, FLOAT32, NORTH_FIRST, WEST_FIRST],
      138,
    );
    yield header;
    yield* encodeSingles(geometry, values, { fromNorth: true, noData: NO_DATA }, file.progress);
    yield new Uint8Array(Float64Array.from([min, max], Math.fround).buffer);
  },
};
