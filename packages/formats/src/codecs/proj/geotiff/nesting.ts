import { counted, GET_A_NEW_COPY, quote } from "@datumgrid/messages";
import type { ReadContext, StoredGrid } from "../../../format.js";
import { contains } from "../../../geometry.js";
import { LIMITS } from "../../../limits.js";
import { isMainRole } from "../../../roles.js";
import { findItem } from "./gdal-metadata.js";
import type { StoredImage } from "./proj-notes.js";

export const mainRoles = (grid: StoredGrid) =>
  grid.bands
    .flatMap(({ role }) => (role && isMainRole(role) ? role : []))
    .sort()
    .join();

/**
 * PROJ's rule: a named parent decides if it contains the grid; a grid with a name and no parent is a root; the rest
 * nest by their bounds.
 */
export function linkTree(images: readonly StoredImage[], file: ReadContext): StoredGrid[] {
  const roots: StoredGrid[] = [];
  const byName = new Map<string | undefined, StoredGrid>();
  const depths = new Map<StoredGrid | undefined, number>([[undefined, 0]]);
  const innermost = (grids: StoredGrid[], grid: StoredGrid): StoredGrid | undefined => {
    const holder = grids.find((each) => contains(each, grid) && mainRoles(each) === mainRoles(grid));
    return holder && (innermost(holder.children, grid) ?? holder);
  };
  for (const { grid, items } of images) {
    const [name, parentName] = [findItem(items, "grid_name"), findItem(items, "parent_grid_name")];
    const named = byName.get(parentName);
    const parent = name && !parentName ? undefined : named && contains(named, grid) ? named : innermost(roots, grid);
    if (parentName && !(named && parent === named)) {
      const [code, cause] = named
        ? (["outside-parent", "is not inside its parent"] as const)
        : (["missing-parent", "does not come after its parent"] as const);
      file.recordFinding(code, `grid ${quote(grid.name)} ${cause} ${quote(parentName)}`);
    }
    const depth = (depths.get(parent) ?? 0) + 1;
    if (depth > LIMITS.depth) {
      throw file.error(
        "too-large",
        `grid ${quote(grid.name)} nests deeper than ${counted(LIMITS.depth, "level")}; ${GET_A_NEW_COPY}`,
      );
    }
    depths.set(grid, depth);
    (parent?.children ?? roots).push(grid);
    if (name) byName.set(name, grid);
  }
  return roots;
}
