import { option, type Reporter } from "@datumgrid/messages";
import type { StoredGrid, StoredSet } from "../format.js";
import { boundsOf, describeBounds, sameGeometry } from "../geometry.js";

const describe = (grids: StoredGrid[]) =>
  grids.map((grid) => `${grid.cols} × ${grid.rows} nodes over ${describeBounds(boundsOf(grid))}`).join(" and ") ||
  "no grid";

/** Adds the bands of `extra` to those of `main`. `file` reports on `extra`. */
export function combine(main: StoredSet, extra: StoredSet, file: Reporter): StoredSet {
  const pair = (ours: StoredGrid[], theirs: StoredGrid[]): StoredGrid[] => {
    if (ours.length !== theirs.length || ours.some((grid, i) => !sameGeometry(grid, theirs[i]))) {
      const cause = `the file has ${describe(theirs.slice(0, 3))}, but the first file has ${describe(ours.slice(0, 3))}`;
      throw file.error("incompatible", `${cause}; ${option("with")} needs files with the same nodes`);
    }
    return ours.map((grid, i) => {
      const repeated = theirs[i].bands.find(({ role }) => role && grid.bands.some((band) => band.role === role));
      if (repeated) {
        throw file.error(
          "incompatible",
          `the first file already has ${repeated.role}; give ${option("with")} the other band's file`,
        );
      }
      return {
        ...grid,
        bands: [...grid.bands, ...theirs[i].bands],
        children: pair(grid.children, theirs[i].children),
        load: async (window, onProgress) => [
          ...(await grid.load(window, (done) => onProgress(done / 2))),
          ...(await theirs[i].load(window, (done) => onProgress((1 + done) / 2))),
        ],
      };
    });
  };
  // A format's convention is about one of its files, not about two side by side.
  return {
    ...main,
    usualKind: undefined,
    impliesUnitsAndOrder: false,
    northFirst: false,
    grids: pair(main.grids, extra.grids),
  };
}
