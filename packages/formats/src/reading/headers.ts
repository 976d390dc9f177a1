// What an open file says about itself.

import { loadEpsg } from "@datumgrid/crs";
import type { Listeners } from "@datumgrid/messages";
import type { BandHeader, Grid, GridSet } from "../model.js";
import { mapTree } from "../tree.js";
import { bandsOf, extentOf, isTriangulation, type Triangulation } from "../triangulation.js";
import { plainGrid, setOf } from "./load.js";
import type { GridInfo, OpenModel } from "./open.js";

/** `GridInfo` has room only for grids, and so describes a triangulation by one cell around it. */
function cellAround(triangulation: Triangulation): Grid<BandHeader> {
  const { west, south, east, north } = extentOf(triangulation);
  const cell = { west, south, dx: east - west, dy: north - south, cols: 2, rows: 2 };
  return { name: "triangulation", ...cell, bands: bandsOf(triangulation), children: [] };
}

/** A copy of the set, with EPSG's name for each CRS that has only a code. */
export async function withCrsNames<S extends GridSet<BandHeader>>(set: S): Promise<S> {
  const named = { ...set };
  for (const side of ["sourceCrs", "targetCrs", "interpolationCrs"] as const) {
    const crs = set[side];
    const name = crs?.epsg && !crs.name && (await loadEpsg()).definition(crs.epsg)?.crs.name;
    if (name) named[side] = { ...crs, name };
  }
  return named;
}

/** What an open file says about itself. An error that would prevent using the file is given as a warning. */
export async function headersOf(open: OpenModel, { onWarning }: Listeners = {}): Promise<GridInfo> {
  if (!isTriangulation(open) && open.refusal) onWarning?.({ code: "irregular-file", message: open.refusal.message });
  const grids = isTriangulation(open)
    ? [cellAround(open)]
    : mapTree(open.grids, (grid, children: Grid<BandHeader>[]) => plainGrid(grid, grid.bands, children));
  return withCrsNames({ format: open.format, ...setOf(open, grids), header: open.header });
}
