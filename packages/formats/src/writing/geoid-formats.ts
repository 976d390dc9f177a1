// What the formats that hold one geoid and nothing else ask of a set.

import { option } from "@datumgrid/messages";
import type { WriteContext } from "../format.js";
import { geometryOf, tidy } from "../geometry.js";
import type { Band, Grid, GridGeometry, GridSet, Values } from "../model.js";
import { HEIGHT_ROLES, SURFACE_ROLES } from "../roles.js";
import {
  requireBand,
  requireBelow,
  requireGeographic,
  requireSingleGrid,
  roundingError,
  valuesIn,
  warnOfDropped,
  warnOfInvertedGeoid,
  warnOfRounding,
} from "./conform.js";
import { fillNoData } from "./fill.js";

export interface GeoidFormat {
  title: string;
  /**
   * The magnitude from which its readers treat a value as no data. For a format without one, no-data nodes are filled.
   */
  noData?: number;
  /** The keys of the metadata that it keeps. */
  metadata?: readonly string[];
  /** Whether it holds single precision. */
  single?: boolean;
}

/** The one grid of a set, and its band of heights. */
export function requireHeights(set: GridSet, title: string, file: WriteContext): { grid: Grid; band: Band } {
  requireGeographic(set, title, file);
  const grid = requireSingleGrid(set, title, file);
  const band = requireBand(grid, HEIGHT_ROLES, file);
  if (!SURFACE_ROLES.includes(band.role)) {
    const cause = `${title} cannot record that these offsets are added, and other programs will subtract them as a geoid`;
    file.warn("dropped", `${cause}; read the file with ${option("roles", [band.role])}, or in PROJ with +multiplier=1`);
  }
  warnOfInvertedGeoid(set, band, title, file);
  return { grid, band };
}

/** The grid, with its western edge from 0° to 360°, and its heights in metres. */
export function prepareGeoid(
  original: GridSet,
  format: GeoidFormat,
  file: WriteContext,
): { geometry: GridGeometry; values: Values } {
  const { title, noData, metadata, single } = format;
  const { grid: whole, band: chosen } = requireHeights(original, title, file);
  warnOfDropped(original, { title, bands: (band) => band === chosen, metadata }, file);
  const oneBand = { ...original, grids: [{ ...whole, bands: [chosen] }] };
  const [grid] = (noData ? oneBand : fillNoData(oneBand, title, file, { split: false })).grids;
  const values = valuesIn(grid.bands[0], "metre", file);
  if (noData) requireBelow(values, noData, title, file);
  if (single) warnOfRounding([roundingError(values, "metre")], title, file);
  return { geometry: { ...geometryOf(grid), west: tidy(grid.west - 360 * Math.floor(grid.west / 360)) }, values };
}

/** Printable ASCII, for a label in a header. */
export const asciiLabel = (text: string) =>
  text
    .normalize("NFD")
    .replace(/\p{M}/gu, "")
    .replace(/\s+/g, " ")
    .replace(/[^ -~]/g, "_");
