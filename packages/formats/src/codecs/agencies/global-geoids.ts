// The geoids of the whole Earth: GeographicLib's pictures, and the binary files of the National Geospatial-Intelligence Agency.
import { epsgCrs } from "@datumgrid/crs";
import { quote } from "@datumgrid/messages";
import type { Reader, StoredSet } from "../../format.js";
import type { GridGeometry } from "../../model.js";
import { describedAs, GEOID_BAND, notOfFormat, numbersAt, unpacking } from "../../reading/header-fields.js";
import { loadRaster, type Raster, requireRaster, sizeMatchesRaster } from "../../reading/raster.js";
import { checkGeometry, singleGrid } from "../../reading/stored.js";
import { latin1, readRange } from "../../source.js";
import { parseNumber } from "../../text/numbers.js";

const WGS84_3D = 4979;
const HEIGHTS = { EGM84: 5798, EGM96: 5773, EGM2008: 3855 };

function crssOfModel(model: string): Pick<StoredSet, "sourceCrs" | "targetCrs"> {
  const epsg = Object.entries(HEIGHTS).find(([name]) => model.toUpperCase().includes(name))?.[1];
  return epsg ? { sourceCrs: epsgCrs(WGS84_3D), targetCrs: epsgCrs(epsg) } : {};
}

/** From pole to pole, and from 0° without repeating it. */
const globe = (cols: number): GridGeometry => ({
  west: 0,
  south: -90,
  dx: 360 / cols,
  dy: 360 / cols,
  cols,
  rows: cols / 2 + 1,
});

const PGM_HEADER = /^P5\s*?\n((?:#.*\r?\n)+)\s*(\d+)\s+(\d+)\s+65535\s/;

export const pgm: Reader = {
  recognises: ({ bytes }) =>
    /^P5\s+#.*# Offset .*# Scale |^P5\s+#.*# Scale .*# Offset /s.test(latin1(bytes.subarray(0, 4096))),

  async open(file) {
    const [head, comments, ...size] =
      PGM_HEADER.exec(latin1(await readRange(file, 0, Math.min(file.source.size, 4096), "the header"))) ?? [];
    const stated = (key: string) => new RegExp(`^# ${key} +(.*)`, "m").exec(comments)?.[1].trim() ?? "";
    const [offset, scale] = ["Offset", "Scale"].map((key) => parseNumber(stated(key)));
    if (!head || !(scale > 0 && Math.abs(offset) + scale < 1e4))
      throw notOfFormat(file, "a GeographicLib geoid, with its Offset and Scale,");
    const [cols, rows] = size.map(Number);
    const geometry = { ...globe(cols), dy: 180 / (rows - 1), rows };
    checkGeometry(file, geometry, "the header");
    if (!/^(?:90N 0E)?$/.test(stated("Origin")))
      throw file.error(
        "unsupported",
        `the header: the origin is ${quote(stated("Origin"))}, but only 90N 0E is read; get the whole model`,
      );
    const raster = {
      offset: head.length,
      geometry,
      type: Uint16Array,
      littleEndian: false,
      fromNorth: true,
      finish: unpacking(scale, offset),
    };
    requireRaster(file, raster);
    const description = stated("Description");
    return {
      axes: "geographic",
      ...crssOfModel(description),
      metadata: describedAs(description),
      header: { offset, scale, columns: cols, rows },
      grids: singleGrid(geometry, [GEOID_BAND], loadRaster(file, raster)),
    };
  },
};

/** The lengths of a row of EGM2008 at 2.5′ and at 1′. */
const KNOWN_RECORDS = [34560, 86400];

/** EGM2008 has a Fortran record for each row, and the length of one gives the step. */
function recordLayout(bytes: Uint8Array, size: number, littleEndian: boolean): Raster | undefined {
  const [length] = numbersAt(bytes, "Int32", 0, 1, littleEndian);
  const geometry = globe(length / 4);
  // The two lengths between one row and the next count as padding, so the last row lacks one.
  const raster = { offset: 4, geometry, type: Float32Array, littleEndian, pitch: geometry.cols + 2 };
  const fits = length >= 16 && length % 8 === 0 && sizeMatchesRaster(size, { ...raster, offset: 0 });
  return fits || KNOWN_RECORDS.includes(length) ? raster : undefined;
}

/** The binary form of EGM96 starts with Gravsoft's six numbers. */
function labelledLayout(bytes: Uint8Array, littleEndian: boolean): Raster | undefined {
  const [south, north, west, east, dy, dx] = numbersAt(bytes, "Float32", 0, 6, littleEndian);
  if ([south, north, west, east].join() !== "-90,90,0,360" || dx !== dy || !(dx > 0)) return undefined;
  const geometry = globe(Math.round(360 / dx));
  return { offset: 24, geometry: { ...geometry, cols: geometry.cols + 1 }, type: Float32Array, littleEndian };
}

/** WW15MGH.DAC has no header, and is known by its length. */
const CENTIMETRES: Raster = {
  offset: 0,
  geometry: globe(1440),
  type: Int16Array,
  littleEndian: false,
  finish: unpacking(0.01, 0),
};

function layoutOf(bytes: Uint8Array, size: number): Raster | undefined {
  if (bytes.length < 48) return undefined;
  const stated = [false, true]
    .map((order) => recordLayout(bytes, size, order) ?? labelledLayout(bytes, order))
    .find(Boolean);
  return stated ?? (sizeMatchesRaster(size, CENTIMETRES) ? CENTIMETRES : undefined);
}

export const nga: Reader = {
  // Other binary files may have the length of WW15MGH.DAC, but not a first row that is all one value, as the pole is.
  recognises({ bytes, size, text, matchesExtension }) {
    const layout = text ? undefined : layoutOf(bytes, size);
    return layout === CENTIMETRES
      ? matchesExtension || bytes.subarray(2, 2880).every((byte, i) => byte === bytes[i])
      : layout !== undefined;
  },

  async open(file) {
    const { size } = file.source;
    const layout = layoutOf(await readRange(file, 0, 48, "the first row"), size);
    if (!layout) throw notOfFormat(file, "one of NGA's geoids");
    const raster = { ...layout, fromNorth: true };
    const { geometry, pitch } = raster;
    checkGeometry(file, geometry, "the header");
    requireRaster(file, pitch ? { ...raster, offset: 0 } : raster);
    // NGA gives deflections in the same layout, as xi_… and eta_….
    const deflection = { xi: "deflection_north", eta: "deflection_east" }[
      /^(xi|eta)[_.]/.exec(file.fileName)?.[1] ?? ""
    ];
    return {
      axes: "geographic",
      ...crssOfModel(layout === CENTIMETRES ? "EGM96" : deflection ? "" : file.fileName),
      usualKind: "vertical",
      impliesUnitsAndOrder: true,
      metadata: {},
      header: {
        columns: geometry.cols,
        rows: geometry.rows,
        byteOrder: raster.littleEndian ? "little-endian" : "big-endian",
      },
      grids: singleGrid(
        geometry,
        [deflection ? { role: deflection, unit: "arc-second" } : { unit: "metre" }],
        loadRaster(file, raster),
      ),
    };
  },
};
