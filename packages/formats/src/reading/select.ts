import type { Axes } from "@datumgrid/crs";
import { option, quote, type Reporter } from "@datumgrid/messages";
import type { InterpretedGrid } from "../format.js";
import type { BandHeader, GridKind } from "../model.js";
import { HEIGHT_ROLES, inStandardOrder, kindOfGrids, shiftRoles } from "../roles.js";
import { allGrids, mapTree } from "../tree.js";

/** Keeps some bands of each grid, in the standard order. Grids that have none of them go. */
export function selectBands(roots: InterpretedGrid[], keep: (band: BandHeader) => boolean): InterpretedGrid[] {
  return mapTree(roots, (grid, children: InterpretedGrid[][]): InterpretedGrid[] => {
    const bands = inStandardOrder(grid.bands.filter(keep));
    const load: InterpretedGrid["load"] = async (window, onProgress) => {
      const values = await grid.load(window, onProgress);
      return bands.map((band) => values[grid.bands.indexOf(band)]);
    };
    return bands.length === 0 ? [] : [{ ...grid, bands, children: children.flat(), load }];
  }).flat();
}

export function selectRoles(roots: InterpretedGrid[], roles: readonly string[], file: Reporter): InterpretedGrid[] {
  const present = [...new Set(roots.flatMap((grid) => grid.bands.map((band) => band.role)))];
  const missing = roles.find((role) => !present.includes(role));
  if (missing !== undefined) {
    throw file.error(
      "invalid-option",
      `there is no band ${quote(missing)}; give ${option("bands")} one of ${present.join(", ")}`,
    );
  }
  return selectBands(roots, (band) => roles.includes(band.role));
}

/** Checks a declared kind against the bands, taking the horizontal or the vertical part of a 3D grid. */
export function selectKind(roots: InterpretedGrid[], kind: GridKind, axes: Axes, file: Reporter): InterpretedGrid[] {
  const actual = kindOfGrids(roots, axes);
  if (actual === kind) return roots;
  if (actual === "geographic3d" && kind === "vertical")
    return selectBands(roots, ({ role }) => HEIGHT_ROLES.includes(role));
  if (actual === "geographic3d" && kind === "horizontal") {
    return selectBands(roots, ({ role }) => shiftRoles(axes).some((shift) => role.startsWith(shift)));
  }
  const roles = roots[0].bands.map((band) => band.role).join(", ");
  const remedy =
    actual === "generic"
      ? `add the missing band with ${option("with")}`
      : `remove ${option("kind")}, or rename the bands with ${option("roles")}`;
  throw file.error("invalid-option", `the bands (${roles}) do not make a ${kind} grid; ${remedy}`);
}

const LISTED_NAMES = 12;

export function listGridNames(grids: readonly { name: string }[]): string {
  const names = grids.slice(0, LISTED_NAMES).map((grid) => grid.name);
  return names.join(", ") + (grids.length > LISTED_NAMES ? ", …" : "");
}

/** Keeps the named grids alone. One whose parent is left out goes to its nearest kept ancestor, or becomes a root. */
export function selectGrids(roots: InterpretedGrid[], names: readonly string[], file: Reporter): InterpretedGrid[] {
  const grids = allGrids(roots);
  const chosen = names.map((name) => {
    const exact = grids.filter((grid) => grid.name === name);
    const numbered = /^#\d+$/.test(name) ? grids[Number(name.slice(1)) - 1] : undefined;
    const found =
      exact.length > 0
        ? exact
        : numbered
          ? [numbered]
          : grids.filter((grid) => grid.name.toLowerCase() === name.toLowerCase());
    if (found.length === 1) return found[0];
    if (found.length === 0) {
      throw file.error(
        "invalid-option",
        `there is no grid ${quote(name)}; give ${option("subgrids")} one of ${listGridNames(grids)}`,
      );
    }
    const numbers = found.map((grid) => `"#${grids.indexOf(grid) + 1}"`).join(" or ");
    throw file.error(
      "ambiguous",
      `${found.length} grids are called ${quote(name)}; give ${option("subgrids")} ${numbers}`,
    );
  });
  return mapTree(roots, (grid, children: InterpretedGrid[][]) =>
    chosen.includes(grid) ? [{ ...grid, children: children.flat() }] : children.flat(),
  ).flat();
}
