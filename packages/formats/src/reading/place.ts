import { type Axes, type Crs, crsType, describeCrs, fitsEllipsoid, parseCrs, relatedCode } from "@datumgrid/crs";
import { GET_A_NEW_COPY, option, quote, type Reporter } from "@datumgrid/messages";
import type { StoredGrid, StoredSet } from "../format.js";
import { boundsOf, describeBounds, moveTree } from "../lattice.js";
import { nodeCrs } from "../systems.js";
import { allGrids } from "../tree.js";
import type { ReadOptions } from "./options.js";

export type PlacedSet = StoredSet & { axes: Axes };

function couldBeDegrees(grid: StoredGrid): boolean {
  const { west, south, east, north } = boundsOf(grid);
  // Global grids overshoot the poles and the antimeridian by up to a step.
  const spare = Math.min(Math.max(grid.dx, grid.dy), 5);
  return (
    south >= -90 - spare && north <= 90 + spare && west >= -360 - spare && east <= 720 && east - west <= 360 + 2 * spare
  );
}

function axesOf(crs: Crs | undefined): Axes | undefined {
  const type = crsType(crs);
  if (type === "projected" || /^\s*PROJ/.test(crs?.wkt ?? "")) return "projected";
  return (type && type !== "vertical") || crs?.ellipsoid ? "geographic" : undefined;
}

function overrideSystems(stored: StoredSet, options: ReadOptions, file: Reporter): StoredSet {
  const set = { ...stored };
  if (set.interpolationCrs?.epsg && set.interpolationCrs.epsg === relatedCode(set.sourceCrs, "geographic")) {
    set.interpolationCrs = undefined;
  }
  for (const key of ["sourceCrs", "targetCrs", "interpolationCrs"] as const) {
    const given = options[key];
    if (given === undefined) continue;
    const crs = parseCrs(given);
    const ellipsoid = stored[key]?.ellipsoid;
    if (!fitsEllipsoid(crs, ellipsoid)) {
      const axes = `${ellipsoid?.a}, ${ellipsoid?.b}`;
      file.warn("assumed", `${describeCrs(crs)} is not on the file's ellipsoid (${axes}); check ${option(key)}`);
    }
    set[key] = crs.ellipsoid || !ellipsoid || crsType(crs) ? crs : { ...crs, ellipsoid };
  }
  return set;
}

/** Settles the reference systems and the axes, and brings longitudes of 180° and over into the western hemisphere. */
export function place(stored: StoredSet, options: ReadOptions, file: Reporter): PlacedSet {
  const set = overrideSystems(stored, options, file);
  const stray = allGrids(set.grids).find((grid) => !couldBeDegrees(grid));
  const crs = nodeCrs(set);
  const implied = axesOf(crs);
  const given = options.interpolationCrs ?? (set.interpolationCrs ? undefined : options.sourceCrs);
  if (given && set.axes && implied && implied !== set.axes) {
    const cause = `its nodes are ${set.axes}, but ${describeCrs(crs)} is ${implied}`;
    throw file.error("invalid-option", `${cause}; name the ${set.axes} CRS in which the nodes are positioned`);
  }

  const axes = set.axes ?? implied ?? (stray ? "projected" : "geographic");
  if (!set.axes && !implied && !stray) {
    file.warn(
      "assumed",
      `the file does not say whether its nodes are in degrees or metres; taking degrees (${option("sourceCrs")} settles it)`,
    );
  }
  if (axes === "projected") return { ...set, axes };
  if (stray) {
    const cause = `grid ${quote(stray.name)} spans ${describeBounds(boundsOf(stray))}, which cannot be degrees`;
    throw file.error(
      "malformed",
      `${cause}; ${set.axes ? GET_A_NEW_COPY : `check ${option("order")} and ${option("sourceCrs")}`}`,
    );
  }
  return { ...set, axes, grids: set.grids.flatMap((root) => (root.west < 180 ? root : moveTree([root], -360))) };
}
