// PROJ's operation for each kind of grid.
import {
  type Crs,
  crsType,
  type Ellipsoid,
  ellipsoidParameters,
  GRS80,
  gridPath,
  inGeocentric,
  lonLat,
  type ProjParameters,
  reversed,
  TO_DEGREES,
  TO_RADIANS,
  unitFactor,
} from "@datumgrid/crs";
import {
  HEIGHT_ROLES,
  isTriangulation,
  nodeCrs,
  nodesAreInTarget,
  type OpenGridSet,
  type OpenModel,
  type OpenTriangulation,
  SURFACE_ROLES,
} from "@datumgrid/formats";
import { option, type Reporter, task } from "@datumgrid/messages";
import { heightRole } from "@datumgrid/pipeline";
import { isVdatumOriginal, needsGridshift } from "./file.js";

export interface Context<Open = OpenModel> {
  set: Open;
  /** The file, and any that are fallbacks for it. */
  paths: readonly string[];
  /** The source's projection, without its ellipsoid if that is the grid's. */
  projection?: ProjParameters;
  /** Whether those are files to be made by converting it. */
  converted?: boolean;
  /** For velocities: the years to move points by, or else the epoch to move them to from their own. */
  years?: number;
  toEpoch?: number;
  notes: string[];
  report: Reporter;
}

/** The steps between radians and radians, and the CRS that does the same. */
interface Operation {
  steps: ProjParameters[];
  crs?: ProjParameters;
  /** Whether it is a plain shift, to which a CRS can be bound. */
  shifts?: boolean;
  /** What to know before relying on that CRS. */
  crsNote?: string;
}

function ellipsoidOf(crs: Crs | undefined, side: "source" | "target", { report }: Context): Ellipsoid {
  if (crs?.ellipsoid) return crs.ellipsoid;
  throw report.error(
    "ambiguous",
    `the ${side} ellipsoid is unknown; give the CRS with ${option(`${side}Crs`, "EPSG:CODE")}`,
  );
}

/** The coordinates of the source, without a datum. */
export function sourceParameters(context: Context): ProjParameters {
  const { set, projection } = context;
  if (projection && (projection.ellps ?? projection.a ?? projection.R)) return projection;
  const crs = set.kind === "vertical" ? (set.sourceCrs?.ellipsoid ? set.sourceCrs : nodeCrs(set)) : set.sourceCrs;
  // Only a projection depends on the ellipsoid.
  const ellipsoid = projection ? ellipsoidOf(crs, "source", context) : (crs?.ellipsoid ?? GRS80);
  return projection ? { ...projection, ...ellipsoidParameters(ellipsoid) } : lonLat(ellipsoid);
}

function shiftOperation(context: Context<OpenGridSet>): Operation {
  const { set, notes } = context;
  const grids = context.paths.map(gridPath).join();
  if (!needsGridshift(set)) return { steps: [{ proj: "hgridshift", grids }], shifts: true };
  notes.push(`This grid needs PROJ ${set.axes === "projected" ? "9.4" : "9.2"} or later.`);
  const step = { proj: "gridshift", grids };
  // gridshift adds a geoid, which it subtracts only from a height that is turned upside down.
  const upsideDown = { proj: "axisswap", order: "1,2,-3" };
  return { steps: SURFACE_ROLES.includes(heightRole(set)) ? [upsideDown, step, upsideDown] : [step] };
}

function heightOperation(context: Context<OpenGridSet>): Operation {
  const { set, notes } = context;
  const grids = context.paths.map(gridPath).join();
  const band = set.grids[0].bands.find(({ role }) => HEIGHT_ROLES.includes(role)) ?? set.grids[0].bands[0];
  const surface = SURFACE_ROLES.includes(band.role);
  if (needsGridshift(set)) {
    notes.push(`This grid needs PROJ ${set.axes === "projected" ? "9.4" : "9.2"} or later.`);
    // gridshift adds any band of heights, even a geoid.
    const step = { proj: "gridshift", grids };
    return { steps: [surface ? reversed(step) : step] };
  }
  if (/^(?:hydroid|ellipsoidal)/.test(band.role))
    notes.push(`The band ${band.role} needs a PROJ version later than 9.1.`);
  // An inverted geoid starts from the heights, and is no model of them.
  const isModel = surface && crsType(set.sourceCrs) !== "vertical";
  // A converted file is in metres.
  const factor = context.converted ? 1 : (unitFactor(band.unit, "metre") ?? 1);
  const subtracted = surface || (isVdatumOriginal(set) && !context.converted);
  return {
    steps: [{ proj: "vgridshift", grids, multiplier: subtracted ? -factor : factor }],
    crsNote: "+geoidgrids changes heights only to or from a 3D CRS, such as EPSG:4979.",
    crs: isModel && factor === 1 ? { ...sourceParameters(context), geoidgrids: grids, vunits: "m" } : undefined,
  };
}

function geocentricOperation(context: Context<OpenGridSet>): Operation {
  const { set, notes } = context;
  const grids = context.paths.map(gridPath).join();
  const source = ellipsoidParameters(ellipsoidOf(set.sourceCrs, "source", context));
  if (set.kind === "velocity") {
    const { years, toEpoch } = context;
    if ((years ?? toEpoch) === undefined) notes.push("+dt is the number of years to move the points by.");
    const moved =
      years === undefined && toEpoch !== undefined
        ? reversed({ proj: "deformation", grids, t_epoch: toEpoch, ...source })
        : { proj: "deformation", grids, dt: years ?? 1, ...source };
    return { steps: inGeocentric(source, moved, source) };
  }
  const target = ellipsoidParameters(ellipsoidOf(set.targetCrs, "target", context));
  const lookUp = nodesAreInTarget(set) ? { grid_ref: "output_crs", ...target } : { grid_ref: "input_crs", ...source };
  const moved = { proj: "xyzgridshift", grids, ...lookUp };
  return { steps: inGeocentric(source, moved, target) };
}

function deformationOperation({ set, paths, notes, report }: Context<OpenGridSet>): Operation {
  if (set.format !== "defmodel")
    throw report.error(
      "unsupported",
      `PROJ reads a deformation model only as JSON; convert the model to a grid for one epoch with ${task("compose")}`,
    );
  notes.push("PROJ does not look for a model's grids in the model's folder; add the folder of the grids to PROJ_DATA.");
  return {
    steps: [{ proj: "defmodel", model: gridPath(paths[0]), ...ellipsoidParameters(set.sourceCrs?.ellipsoid ?? GRS80) }],
  };
}

/** `tinshift` takes its file's own numbers, and so degrees. */
function triangleOperation({ set, paths, report }: Context<OpenTriangulation>): Operation {
  const isPart = set.target && set.heights && set.kind !== "geographic3d";
  if (paths.length > 1 || isPart)
    throw report.error(
      "unsupported",
      `PROJ can apply only one triangulation, and only as a whole; convert the triangulation to a grid with ${task("compose")}`,
    );
  const step = { proj: "tinshift", file: gridPath(paths[0]) };
  return { steps: set.axes === "geographic" ? [TO_DEGREES, step, TO_RADIANS] : [step] };
}

export function operationOf(context: Context): Operation {
  const { set } = context;
  if (isTriangulation(set)) return triangleOperation({ ...context, set });
  const { kind } = set;
  if (kind === "deformation") return deformationOperation({ ...context, set });
  return (
    kind === "vertical"
      ? heightOperation
      : kind === "geocentric" || kind === "velocity"
        ? geocentricOperation
        : shiftOperation
  )({ ...context, set });
}
