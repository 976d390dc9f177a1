import { counted, option, type Reporter } from "@datumgrid/messages";
import { mapTree } from "../tree.js";
import { blankWhere } from "./raster.js";
import type { ReadyGrid } from "./select.js";

const LARGE_MARKERS = new Set(
  [999, 999.9, 999.99, 999.999, 9999, 9999.9, 9999.99, 9999.999, 99999, 999999, 9999999, 32767, 32768].map(Math.fround),
);

/** Whether a value is one that programs write for no data. */
export function isUsualNoData(value: number): boolean {
  const size = Math.abs(value);
  return size >= 999
    ? size > 2e9 || LARGE_MARKERS.has(Math.fround(size))
    : value === -99 || (size > 88 && [88.8888, 99.99, 99.999, 99.9999].some((usual) => Math.abs(size - usual) < 1e-5));
}

/** Blanks the value that the user has named. Without one, `suspicious` asks for a warning if there is a usual one. */
export function withNoData(
  roots: ReadyGrid[],
  noData: number | undefined,
  suspicious: boolean,
  file: Reporter,
): ReadyGrid[] {
  if (noData === undefined && !suspicious) return roots;
  return mapTree(roots, (grid, children: ReadyGrid[]) => ({
    ...grid,
    children,
    async load(window, onProgress) {
      const bands = await grid.load(window, onProgress);
      if (noData !== undefined) {
        for (const values of bands) blankWhere(values, (value) => Math.fround(value) === Math.fround(noData));
        return bands;
      }
      const found = bands[0].find(isUsualNoData);
      let count = 0;
      for (let i = 0; found !== undefined && i < bands[0].length; i++) if (bands[0][i] === found) count++;
      if (count > 0)
        file.warn(
          "no-data",
          `${counted(count, "node")} hold ${found}, which is taken as data; if it means no data, add ${option("noData", found)}`,
        );
      return bands;
    },
  }));
}
