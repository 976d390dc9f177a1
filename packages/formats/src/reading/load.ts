// From an open file to its values.

import type { Bounds } from "@datumgrid/crs";
import type { Listeners, Reporter } from "@datumgrid/messages";
import type { InterpretedGrid } from "../format.js";
import { geometryOf, wholeWindow } from "../geometry.js";
import type { BandHeader, Grid, GridSet } from "../model.js";
import { countNodes, mapTree } from "../tree.js";
import { isTriangulation, type Model, type Triangulation } from "../triangulation.js";
import { crop, cropGenerously } from "./crop.js";
import type { OpenGridSet, OpenModel, OpenTriangulation } from "./open.js";
import { loadFromMemory, noDataValues } from "./stored.js";

export function plainGrid<B extends BandHeader>(grid: InterpretedGrid, bands: B[], children: Grid<B>[]): Grid<B> {
  return { name: grid.name, ...geometryOf(grid), bands, children, ...(grid.metadata && { metadata: grid.metadata }) };
}

/** The set that an open file describes, with these grids. */
export function setOf<B extends BandHeader>(set: Omit<GridSet, "grids">, grids: Grid<B>[]): GridSet<B> {
  const { kind, axes, sourceCrs, targetCrs, interpolationCrs, method, metadata, deformation } = set;
  return {
    kind,
    axes,
    sourceCrs,
    targetCrs,
    interpolationCrs,
    method,
    metadata,
    grids,
    ...(deformation && { deformation }),
  };
}

export async function loadGridSet(
  open: Omit<GridSet, "grids"> & { grids: InterpretedGrid[] },
  { onProgress }: Listeners = {},
): Promise<GridSet> {
  const total = countNodes(open.grids);
  let done = 0;
  const loadAll = async (grids: InterpretedGrid[]): Promise<Grid[]> => {
    const loaded: Grid[] = [];
    for (const grid of grids) {
      const nodes = grid.cols * grid.rows;
      const values = await grid.load(wholeWindow(grid), (fraction) => onProgress?.((done + fraction * nodes) / total));
      done += nodes;
      const bands = grid.bands.map((band, i) => ({ ...band, values: values[i] }));
      loaded.push(plainGrid(grid, bands, await loadAll(grid.children)));
    }
    return loaded;
  };
  return setOf(open, await loadAll(open.grids));
}

/**
 * Loads what it takes to interpolate in a box, which may miss the grid. A small no-data grid for each kind of root goes
 * first, so that the set has the bands of the whole, in the same order.
 */
export function loadNear(open: OpenGridSet, box: Bounds | undefined): Promise<GridSet> {
  const kinds = new Map(open.grids.toReversed().map((grid) => [grid.bands.map(({ role }) => role).join(), grid]));
  const placeholders = open.grids
    .filter((grid) => [...kinds.values()].includes(grid))
    .map((grid) => ({
      ...grid,
      cols: 3,
      rows: 3,
      children: [],
      load: async () => grid.bands.map(() => noDataValues(9)),
    }));
  const near = box && Number.isFinite(box.west + box.south) ? cropGenerously(open, box) : [];
  return loadGridSet({ ...open, grids: [...placeholders, ...near] });
}

/** The part of a set in memory that is needed inside a box. */
export function cropSet(set: GridSet, bbox: Bounds, report: Reporter): Promise<GridSet> {
  const grids = mapTree(set.grids, (grid, children: InterpretedGrid[]) => {
    const bands = grid.bands.map(({ values }) => values);
    return { ...grid, children, load: loadFromMemory(grid.cols, bands) };
  });
  return loadGridSet({ ...set, grids: crop({ ...set, grids }, bbox, report) });
}

export function triangulationOf({
  format: _format,
  header: _header,
  files: _files,
  fileFindings: _fileFindings,
  ...triangulation
}: OpenTriangulation): Triangulation {
  return triangulation;
}

export async function loadModel(open: OpenModel, listeners: Listeners = {}): Promise<Model> {
  return isTriangulation(open) ? triangulationOf(open) : loadGridSet(open, listeners);
}
