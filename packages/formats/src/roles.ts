import type { Axes } from "@datumgrid/crs";
import type { BandHeader, GridKind } from "./model.js";

/** The kinds that a single grid can have: all but `deformation`. */
export const GRID_KINDS: readonly GridKind[] = [
  "horizontal",
  "vertical",
  "geocentric",
  "geographic3d",
  "velocity",
  "mask",
  "generic",
];

export const UNKNOWN_ROLE = "value";

/** Heights of a surface above the ellipsoid: subtracted from an ellipsoidal height. */
export const SURFACE_ROLES: readonly string[] = ["geoid_undulation", "hydroid_height"];
/** The surfaces, and the offsets that are added to a height. */
export const HEIGHT_ROLES: readonly string[] = [...SURFACE_ROLES, "vertical_offset", "ellipsoidal_height_offset"];
export const GEOCENTRIC_ROLES: readonly string[] = ["x_translation", "y_translation", "z_translation"];
/** The bands of a deformation model. A component may have only the first two, or only the last. */
export const DISPLACEMENT_ROLES: readonly string[] = ["displacement_east", "displacement_north", "displacement_up"];
const VELOCITY_ROLES: readonly string[] = ["east_velocity", "north_velocity", "up_velocity"];

/** The roles of the shifts along x and y. */
export function shiftRoles(axes: Axes): [x: string, y: string] {
  return axes === "geographic" ? ["longitude_offset", "latitude_offset"] : ["easting_offset", "northing_offset"];
}

export function isAngularRole(role: string): boolean {
  return shiftRoles("geographic").includes(role);
}

/** The roles that bands without names get when they are declared to be of one kind, x first. */
export function rolesFor(kind: GridKind, axes: Axes): readonly string[] {
  return {
    horizontal: shiftRoles(axes),
    vertical: ["geoid_undulation"],
    geocentric: GEOCENTRIC_ROLES,
    geographic3d: [...shiftRoles(axes), "ellipsoidal_height_offset"],
    velocity: VELOCITY_ROLES,
    deformation: DISPLACEMENT_ROLES,
    mask: ["mask"],
    generic: [],
  }[kind];
}

/** The roles that make up a kind, in the order of Geodetic GeoTIFF. Accuracies and the like follow them. */
const MAIN_ROLES = [
  "latitude_offset",
  "longitude_offset",
  ...shiftRoles("projected"),
  ...HEIGHT_ROLES,
  ...GEOCENTRIC_ROLES,
  ...VELOCITY_ROLES,
  "mask",
];

export function isMainRole(role: string): boolean {
  return MAIN_ROLES.includes(role);
}

export function inStandardOrder<B extends BandHeader>(bands: readonly B[]): B[] {
  const rank = ({ role }: B) => (isMainRole(role) ? MAIN_ROLES.indexOf(role) : MAIN_ROLES.length);
  return bands.toSorted((a, b) => rank(a) - rank(b));
}

export function kindOf(bands: readonly BandHeader[], axes: Axes): GridKind {
  const has = (role: string) => bands.some((band) => band.role === role);
  const heights = HEIGHT_ROLES.some(has);
  if (shiftRoles(axes).every(has)) return heights ? "geographic3d" : "horizontal";
  if (GEOCENTRIC_ROLES.every(has)) return "geocentric";
  if (VELOCITY_ROLES.every(has)) return "velocity";
  if (has("mask")) return "mask";
  // Other offsets beside a height mean a model that we do not know how to apply.
  const others = bands.some(({ role }) => role.endsWith("_offset") && !HEIGHT_ROLES.includes(role));
  return heights && !others ? "vertical" : "generic";
}

/** The kind of a whole set. Its roots may differ: NOAA keeps shifts and heights in grids of their own. */
export function kindOfGrids(roots: readonly { bands: readonly BandHeader[] }[], axes: Axes): GridKind {
  return kindOf(
    roots.flatMap((grid) => grid.bands),
    axes,
  );
}

/** The bands without which a grid has no value: those that make up its kind, or else the first. */
export function mainBands<B extends BandHeader>(bands: readonly B[]): B[] {
  const main = bands.filter(({ role }) => isMainRole(role));
  return main.length > 0 ? main : bands.slice(0, 1);
}

/**
 * A metadata item. With it, a cell that has a no-data corner gives no height. Without it, the other corners are used.
 */
export const WHOLE_CELLS = { partly_blank_cells: "no value" };

/** Whether these bands only say how accurate some other grid is. */
export const areAccuracies = (bands: readonly BandHeader[]) => bands.every(({ role }) => role.endsWith("_accuracy"));
