import { type Axes, type Crs, crsType, describeCrs, findUnit, fitsEllipsoid, relatedCode } from "@datumgrid/crs";
import { GET_A_NEW_COPY, option, quote, type Reporter } from "@datumgrid/messages";
import type { FormatRegistry, StoredGrid, StoredModel, StoredSet, StoredTriangulation } from "../format.js";
import { boundsOf, describeBounds, moveTree, unionOf } from "../geometry.js";
import { nodeCrs } from "../grid-crs.js";
import type { Deformation } from "../model.js";
import { allGrids } from "../tree.js";
import { bandsOf } from "../triangulation.js";
import { MEAN_SEA_LEVEL, surfaceOfCrs, vdatumSurfaceOf } from "../vdatum.js";
import type { ReadOptions } from "./options.js";

export type GeoreferencedSet = StoredSet & { axes: Axes };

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

const SIDES = ["sourceCrs", "targetCrs", "interpolationCrs"] as const;

/** Of a compound CRS, a grid takes the horizontal part. The target of a vertical grid is the vertical part. */
export type GivenCrss = Partial<Record<(typeof SIDES)[number] | "sourceHeights" | "targetHeights", Crs>>;

/** The CRSs that the options name. */
export async function givenCrss(options: ReadOptions, registry: FormatRegistry): Promise<GivenCrss> {
  const crss: GivenCrss = {};
  for (const side of SIDES) {
    const given = options[side];
    if (given === undefined) continue;
    const { crs, heights } = await registry.crs.ofOption(given, side);
    crss[side] = crs;
    if (side === "sourceCrs") crss.sourceHeights = heights;
    if (side === "targetCrs") crss.targetHeights = heights;
  }
  return crss;
}

/**
 * A grid of VDatum always starts from mean sea level. So a vertical CRS in either option names the surface at the other end
 * of `tss`, and any other CRS is that of the nodes. The options apply to all the grids of a command, so a tidal datum keeps its CRS.
 */
export function forVdatum(stored: StoredModel, given: GivenCrss, file: Reporter): GivenCrss {
  const surface = vdatumSurfaceOf(stored);
  if (!surface) return given;
  const named = [given.targetHeights, given.targetCrs, given.sourceHeights, given.sourceCrs].flatMap(
    (crs) => crs ?? [],
  );
  const isHorizontal = (crs: Crs) => axesOf(crs) !== undefined;
  const vertical = named.find((crs) => !isHorizontal(crs) && crs.epsg !== MEAN_SEA_LEVEL.epsg);
  const interpolationCrs = given.interpolationCrs ?? named.findLast((crs) => axesOf(crs) === "geographic");
  if (surface === "tss") return { interpolationCrs, targetCrs: vertical };
  if (surfaceOfCrs(vertical) && surfaceOfCrs(vertical) !== surface)
    throw file.error(
      "invalid-option",
      `the file's name means VDatum's ${surface}, not ${describeCrs(vertical)}; correct the CRS, or the file's name`,
    );
  return { interpolationCrs };
}

function overrideCrss<S extends StoredModel>(stored: S, options: GivenCrss, file: Reporter): S {
  const set = { ...stored };
  if (set.interpolationCrs?.epsg && set.interpolationCrs.epsg === relatedCode(set.sourceCrs, "geographic")) {
    set.interpolationCrs = undefined;
  }
  for (const key of SIDES) {
    const crs = options[key];
    if (crs === undefined) continue;
    const ellipsoid = stored[key]?.ellipsoid;
    if (!fitsEllipsoid(crs, ellipsoid)) {
      const axes = `${ellipsoid?.a}, ${ellipsoid?.b}`;
      file.warn("assumed", `${describeCrs(crs)} is not on the file's ellipsoid (${axes}); check ${option(key)}`);
    }
    set[key] = crs.ellipsoid || !ellipsoid || crsType(crs) ? crs : { ...crs, ellipsoid };
  }
  const crs = nodeCrs(set);
  const implied = axesOf(crs);
  const given = options.interpolationCrs ?? (set.interpolationCrs ? undefined : options.sourceCrs);
  if (given && set.axes && implied && implied !== set.axes) {
    const cause = `the nodes are ${set.axes}, but ${describeCrs(crs)} is ${implied}`;
    throw file.error(
      "invalid-option",
      `${cause}; for the CRS of points use ${option("inputCrs")}, and for the grid name a ${set.axes} CRS`,
    );
  }
  return set;
}

/** Determines the CRSs and the axes, and brings longitudes of 180° and over into the western hemisphere. */
export function georeference(stored: StoredSet, options: GivenCrss, file: Reporter): GeoreferencedSet {
  const set = overrideCrss(stored, options, file);
  const stray = allGrids(set.grids).find((grid) => !couldBeDegrees(grid));
  const implied = axesOf(nodeCrs(set));

  const axes = set.axes ?? implied ?? (stray ? "projected" : "geographic");
  if (!set.axes && !implied && !stray) {
    file.warn(
      "assumed",
      `the file does not say whether its nodes are in degrees or metres; assuming degrees (${option("sourceCrs")} changes this)`,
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

/** Determines the CRSs of a triangulation. Of one that changes positions and heights, `part` takes either alone. */
export function placeTriangulation(
  stored: StoredTriangulation,
  given: GivenCrss,
  { kind: part, unit }: ReadOptions,
  file: Reporter,
): StoredTriangulation {
  const kind = stored.kind === "geographic3d" && (part === "horizontal" || part === "vertical") ? part : stored.kind;
  if (part && part !== kind)
    throw file.error("invalid-option", `the triangulation is ${kind}, not ${part}; remove ${option("kind")}`);
  if (unit !== undefined && !bandsOf(stored).some((band) => band.unit === findUnit(unit)?.name))
    throw file.error("invalid-option", `a triangulation is in the units of its CRSs; remove ${option("unit")}`);
  const placed = overrideCrss(stored, given, file);
  return { ...placed, kind, targetCrs: (kind === "vertical" && given.targetHeights) || placed.targetCrs };
}

/** A deformation model is of use only as a whole. So a box narrows the area that it covers, and cuts none of its grids. */
export function placeDeformation(
  { deformation, grids, axes }: GeoreferencedSet,
  options: ReadOptions,
  file: Reporter,
): Deformation | undefined {
  if (!deformation) return undefined;
  const stray = (["kind", "roles", "unit", "bands", "subgrids", "method"] as const).find((key) => options[key]?.length);
  if (stray)
    throw file.error("invalid-option", `a deformation model defines how its grids are used; remove ${option(stray)}`);
  const { bbox } = options;
  if (!bbox) return deformation;
  const whole = deformation.extent ?? unionOf(grids);
  const east = axes === "geographic" && bbox.east < bbox.west ? bbox.east + 360 : bbox.east;
  const turn = axes === "geographic" ? 360 * Math.round((whole.west + whole.east - bbox.west - east) / 720) : 0;
  const extent = {
    west: Math.max(whole.west, bbox.west + turn),
    south: Math.max(whole.south, bbox.south),
    east: Math.min(whole.east, east + turn),
    north: Math.min(whole.north, bbox.north),
  };
  if (extent.west < extent.east && extent.south < extent.north) return { ...deformation, extent };
  throw file.error(
    "incompatible",
    `the model spans ${describeBounds(whole)}, outside the box; correct ${option("bbox")}`,
  );
}
