import type { InterpretedGrid } from "../format.js";
import type { Values } from "../model.js";
import { mapTree } from "../tree.js";
import { markNoDataWhere } from "./raster.js";

/** Runs `use` on the values of each grid as they are loaded. */
export function onLoad(
  roots: InterpretedGrid[],
  use: (bands: Values[], grid: InterpretedGrid, cols: number) => void,
): InterpretedGrid[] {
  return mapTree(roots, (grid, children: InterpretedGrid[]) => ({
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
export const withNoData = (roots: InterpretedGrid[], noData: number) =>
  onLoad(roots, (bands) => {
    for (const values of bands) markNoDataWhere(values, (value) => Math.fround(value) === Math.fround(noData));
  });
