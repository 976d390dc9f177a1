import { quote, type Reporter } from "@datumgrid/messages";
import type { GridSet } from "./model.js";
import { checkGeometry } from "./reading/stored.js";
import { allGrids } from "./tree.js";

/** A set may be built by hand, and an array of the wrong length would shift every row. */
export function checkSet(set: GridSet, file: Reporter): void {
  if (set.grids.length === 0) throw file.error("incompatible", "the grid set has no grids; add a grid");
  for (const grid of allGrids(set.grids)) {
    const place = `grid ${quote(grid.name)}`;
    checkGeometry(file, grid, place, "correct the grid");
    if (grid.bands.length === 0 || grid.bands.some((band) => band.values.length !== grid.cols * grid.rows)) {
      throw file.error("malformed", `${place} needs bands of ${grid.cols} × ${grid.rows} values; correct the grid`);
    }
  }
}
