// A transformation that is given at the corners of triangles, and not on a regular grid.
import { type Bounds, crsType, usualUnit } from "@datumgrid/crs";
import type { Reporter } from "@datumgrid/messages";
import { unionOf } from "./geometry.js";
import { LIMITS } from "./limits.js";
import type { BandHeader, GridSet } from "./model.js";
import { inStandardOrder, shiftRoles } from "./roles.js";

export const FALLBACKS = ["nearest_side", "nearest_centroid"] as const;

/** The content of one of PROJ's triangulation files. */
export interface Triangulation
  extends Pick<GridSet, "axes" | "sourceCrs" | "targetCrs" | "interpolationCrs" | "metadata"> {
  /** `geographic3d` stands for positions and heights together, on any axes. */
  kind: "horizontal" | "vertical" | "geographic3d";
  /** x and y of each vertex, in degrees or metres. */
  source: Float64Array;
  /** x and y of each vertex in the target CRS; absent if positions do not change. */
  target?: Float64Array;
  /** What is added to a height at each vertex, in metres; absent if heights do not change. */
  heights?: Float64Array;
  /** Three vertices for each triangle, counted from 0. */
  triangles: Uint32Array;
  /** The triangle that is extended to a point outside them all. Without it, such a point is not covered. */
  fallback?: (typeof FALLBACKS)[number];
}

/** What a file holds. */
export type Model = GridSet | Triangulation;

/** A model whose grids may be without their values. */
export type ModelHeader = GridSet<BandHeader> | Triangulation;

export const isTriangulation = <M extends object>(model: M): model is Extract<M, { triangles: Uint32Array }> =>
  "triangles" in model;

/** The box around points that are given as x, y. */
export function boundsOfPoints(points: ArrayLike<number>): Bounds {
  const box = { west: Infinity, south: Infinity, east: -Infinity, north: -Infinity };
  for (let i = 0; i < points.length; i += 2) {
    if (points[i] < box.west) box.west = points[i];
    if (points[i] > box.east) box.east = points[i];
    if (points[i + 1] < box.south) box.south = points[i + 1];
    if (points[i + 1] > box.north) box.north = points[i + 1];
  }
  return box;
}

/** Twice the area of triangle `t`, which is negative if it runs clockwise. */
export function twiceTheArea(points: Float64Array, triangles: Uint32Array, t: number): number {
  const [a, b, c] = [2 * triangles[3 * t], 2 * triangles[3 * t + 1], 2 * triangles[3 * t + 2]];
  return (
    (points[b] - points[a]) * (points[c + 1] - points[a + 1]) -
    (points[c] - points[a]) * (points[b + 1] - points[a + 1])
  );
}

/** A triangulation between ellipsoidal heights and a vertical CRS is a geoid, whose values are subtracted. */
function heightRoleOf({ kind, sourceCrs, targetCrs }: Triangulation): string {
  const orthometric = [sourceCrs, targetCrs].map((crs) => crsType(crs) === "vertical");
  return kind === "vertical" && sourceCrs && targetCrs && orthometric[0] !== orthometric[1]
    ? "geoid_undulation"
    : "vertical_offset";
}

/** The bands of all root grids. For a triangulation, those that a grid in its place would have. */
export function bandsOf(model: ModelHeader): BandHeader[] {
  if (!isTriangulation(model)) return model.grids.flatMap(({ bands }) => bands);
  const { kind, axes } = model;
  const roles = [
    ...(kind === "vertical" ? [] : shiftRoles(axes)),
    ...(kind === "horizontal" ? [] : [heightRoleOf(model)]),
  ];
  return inStandardOrder(roles.map((role) => ({ role, unit: usualUnit(role) })));
}

export const extentOf = (model: ModelHeader): Bounds =>
  isTriangulation(model) ? boundsOfPoints(model.source) : (model.deformation?.extent ?? unionOf(model.grids));

/** Checks that a triangulation is consistent, since a caller may have built it by hand. */
export function checkTriangulation(
  { kind, source, target, heights, triangles }: Triangulation,
  file: Reporter,
  remedy: string,
): void {
  const count = source.length / 2;
  const stray = triangles.findIndex((vertex) => vertex >= count);
  const { west, south, east, north } = boundsOfPoints(source);
  const fault = [
    (triangles.length === 0 || triangles.length % 3 !== 0) && "the list of triangles is empty or incomplete",
    stray >= 0 &&
      `triangle ${Math.floor(stray / 3)} refers to vertex ${triangles[stray]}, but there are only ${count} vertices`,
    ((kind !== "vertical" && target?.length !== source.length) ||
      (kind !== "horizontal" && heights?.length !== count)) &&
      "target coordinates are missing for the vertices",
    [source, target, heights].some((numbers) => numbers?.some((value) => !(Math.abs(value) < LIMITS.coordinate))) &&
      "a vertex has invalid coordinates",
    !(Math.min(east - west, north - south) >= LIMITS.step) && "all the vertices lie on one line",
  ].find(Boolean);
  if (fault) throw file.error("malformed", `${fault}; ${remedy}`);
}
