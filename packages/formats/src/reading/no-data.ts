import type { ReadyGrid } from "../format.js";
import type { Values } from "../model.js";
import { mapTree } from "../tree.js";
import { markNoDataWhere } from "./raster.js";

/** Runs `use` on the values of each grid as they are loaded. */
export function onLoad(roots: ReadyGrid[], use: (bands: Values[], grid: ReadyGrid, cols: number) => void): ReadyGrid[] {
  return mapTree(roots, (grid, children: ReadyGrid[]) => ({
    ...grid,
    children,
    async load(window, onProgress) {
      const bands = await grid.load(window, onProgress);
      use(bands, grid, window.cols);
      return bands;
    },
  }));
}

/** Turns the value that the user has named into no-data. */
export const withNoData = (roots: ReadyGrid[], noData: number) =>
  onLoad(roots, (bands) => {
    for (const values of bands) markNoDataWhere(values, (value) => Math.fround(value) === Math.fround(noData));
  });
