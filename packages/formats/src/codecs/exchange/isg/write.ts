import { option, printable } from "@datumgrid/messages";
import type { WriteContext } from "../../../format.js";
import { boundsOf } from "../../../geometry.js";
import type { Grid, GridSet } from "../../../model.js";
import { HEIGHT_ROLES, SURFACE_ROLES } from "../../../roles.js";
import { encodeText } from "../../../text/encoding.js";
import { formatRows, printAngle } from "../../../text/print-rows.js";
import {
  requireBand,
  requireBelow,
  requireGeographic,
  requireSingleGrid,
  valuesIn,
  warnOfDropped,
} from "../../../writing/conform.js";
import { ABSENT, NOTES } from "./header.js";

export const TITLE = "ISG";
const NO_DATA = -9999;
/** GDAL 3.6 looks no further than this for the head. */
const HEAD_BYTES = 1024;

/**
 * The bounds are the cells' edges. GDAL from 3.8 treats the bounds of version 2.0 as nodes, so the head says 1.01,
 * which every GDAL reads alike; the keys of 2.0 stay, for the CRSs that they name.
 */
function headOf(set: GridSet, grid: Grid, date: Date | undefined): string[] {
  const note = (key: string, otherwise = ABSENT) => set.metadata[key.replaceAll(" ", "_")] ?? otherwise;
  const { west, east, south, north } = boundsOf(grid);
  const texts = {
    "model name": note("model name"),
    "model year": note("model year"),
    "model type": note("model type"),
    "data type": note("data type", "geoid"),
    "data units": "meters",
    "data format": "grid",
    "data ordering": "N-to-S, W-to-E",
    "ref ellipsoid": note("ref ellipsoid"),
    "ref frame": note("ref frame", set.sourceCrs?.name),
    "height datum": set.targetCrs?.name ?? ABSENT,
    "tide system": note("tide system"),
    "coord type": "geodetic",
    "coord units": "deg",
    "map projection": ABSENT,
    "EPSG code": String(set.sourceCrs?.epsg ?? ABSENT),
  };
  const numbers = {
    "lat min": printAngle(south - grid.dy / 2),
    "lat max": printAngle(north + grid.dy / 2),
    "lon min": printAngle(west - grid.dx / 2),
    "lon max": printAngle(east + grid.dx / 2),
    "delta lat": printAngle(grid.dy),
    "delta lon": printAngle(grid.dx),
    nrows: String(grid.rows),
    ncols: String(grid.cols),
    nodata: NO_DATA.toFixed(4),
    "creation date": note("creation date", date?.toISOString().slice(0, 10).split("-").reverse().join("/")),
    "ISG format": "1.01",
  };
  return [
    "begin_of_head ".padEnd(62, "="),
    ...Object.entries(texts).map(([key, text]) => `${key.padEnd(14)} : ${printable(text)}`),
    ...Object.entries(numbers).map(([key, text]) => `${key.padEnd(14)} = ${printable(text).padStart(11)}`),
    "end_of_head ".padEnd(62, "="),
  ];
}

export function* isgLines(set: GridSet, file: WriteContext): Generator<string> {
  requireGeographic(set, TITLE, file);
  const grid = requireSingleGrid(set, TITLE, file);
  const band = requireBand(grid, HEIGHT_ROLES, file);
  if (!SURFACE_ROLES.includes(band.role)) {
    throw file.error(
      "incompatible",
      `ISG stores a geoid, which is subtracted, but these offsets are added; use ${option("outputFormat", "geotiff")}`,
    );
  }
  const values = valuesIn(band, "metre", file);
  requireBelow(values, -NO_DATA, TITLE, file);

  const head = headOf(set, grid, file.date);
  const comment = [set.metadata.description, set.metadata.copyright]
    .flatMap((text) => text?.split("\n") ?? [])
    .map((line) => printable(line).replace(/_of_head/gi, " of head"));
  // A comment that came from an ISG file is its credit, and stays whatever its length.
  const keep = "model_name" in set.metadata || encodeText([...comment, ...head].join("\n")).length < HEAD_BYTES - 24;
  const metadata = [...NOTES.map((key) => key.replaceAll(" ", "_")), ...(keep ? ["description", "copyright"] : [])];
  const also = set.targetCrs?.epsg && !set.targetCrs.name ? [`the target CRS (EPSG:${set.targetCrs.epsg})`] : [];
  warnOfDropped(set, { title: TITLE, bands: (each) => each === band, metadata, crs: true, also }, file);
  yield* keep ? [...comment, ...head] : head;
  yield* formatRows(values, grid, { noData: NO_DATA, perLine: grid.cols }, file.progress);
}
