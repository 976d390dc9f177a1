// A grid that is too large to hold is written some rows at a time, as they are read.

import type { FormatName, InterpretedGrid } from "../format.js";
import { wholeWindow, windowGeometry } from "../geometry.js";
import type { Grid, GridSet, Values } from "../model.js";
import { loadGridSet } from "../reading/load.js";
import type { OpenGridSet } from "../reading/open.js";
import { allGrids, countValues, mapTree } from "../tree.js";
import { needsVdatumSign } from "./vdatum-sign.js";

/** A row of GeoTIFF's tiles. */
export const STRIP_ROWS = 256;
/** Fewer values than this are simply read whole. */
const MANY_VALUES = 4e6;
const STREAMING_FORMATS: readonly FormatName[] = ["gtx", "ntv2", "geotiff"];

/** A grid whose bands have no values yet. Only the writers of `STREAMING_FORMATS` can take one. */
interface UnreadGrid extends Grid {
  load?: InterpretedGrid["load"];
}

export const isUnread = (grid: UnreadGrid) => grid.load !== undefined;

/** What a writer throws if it turns out to need all the values at once. */
export class WholeGridNeeded extends Error {}

export function canStream(open: OpenGridSet, format: FormatName): boolean {
  const { grids, sequential, kind, files } = open;
  if (needsVdatumSign(open, format)) return false;
  const suits = STREAMING_FORMATS.includes(format) && !(format === "ntv2" && kind === "vertical");
  return suits && countValues(grids) >= MANY_VALUES && !sequential && !files[0].location.remote;
}

/** The set for a writer that reads it as it goes. Its file has to stay open. */
export async function lazyGridSet(open: OpenGridSet): Promise<GridSet> {
  const empty = mapTree(open.grids, (grid, children: InterpretedGrid[]) => ({
    ...grid,
    children,
    load: async () => grid.bands.map(() => new Float32Array()),
  }));
  const set = await loadGridSet({ ...open, grids: empty });
  const sources = allGrids(open.grids);
  for (const [i, grid] of allGrids<UnreadGrid>(set.grids).entries()) grid.load = sources[i].load;
  return set;
}

/** Strips that start at every 256th row from the north, as tiles do. The next is read while one is in use, and after that its arrays may be filled again. */
export async function* stripsOf(grid: UnreadGrid, fromNorth: boolean): AsyncGenerator<Grid> {
  const { cols, rows, load } = grid;
  const count = Math.ceil(rows / STRIP_ROWS);
  let spare: Values[] = [];
  async function stripAt(k: number): Promise<Grid> {
    const top = rows - STRIP_ROWS * (fromNorth ? k : count - 1 - k);
    const window = { ...wholeWindow(grid), row: Math.max(top - STRIP_ROWS, 0), rows: Math.min(top, STRIP_ROWS), spare };
    const values =
      (await load?.(window, () => {})) ??
      grid.bands.map(({ values }) => values.subarray(window.row * cols, top * cols));
    return {
      name: grid.name,
      ...windowGeometry(grid, window),
      bands: grid.bands.map((band, b) => ({ ...band, values: values[b] })),
      children: [],
    };
  }
  let next: Promise<Grid> | undefined = stripAt(0);
  try {
    for (let k = 1; next; k++) {
      const strip: Grid = await next;
      next = k < count ? stripAt(k) : undefined;
      // Its failure is reported when its turn comes.
      next?.catch(() => {});
      yield strip;
      spare = strip.bands.map(({ values }) => values);
    }
  } finally {
    await next?.catch(() => {});
  }
}

/** From the south, for formats that hold one row after another. A grid that is in memory is one strip. */
export const stripsFromSouth = (grid: Grid): AsyncIterable<Grid> | Grid[] =>
  isUnread(grid) ? stripsOf(grid, false) : [grid];
