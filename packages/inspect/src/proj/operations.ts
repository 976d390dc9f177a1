// PROJ's operation for each kind of grid.
import {
  type Crs,
  crsType,
  describeCrs,
  type Ellipsoid,
  ellipsoidParameters,
  GRS80,
  gridPath,
  inGeocentric,
  lonLat,
  type ProjParameters,
  reversed,
  suitsNadgrids,
  unitFactor,
} from "@datumgrid/crs";
import { HEIGHT_ROLES, nodeCrs, nodesAreInTarget, type OpenGridSet, SURFACE_ROLES } from "@datumgrid/formats";
import { option, type Reporter } from "@datumgrid/messages";

export interface Context {
  set: OpenGridSet;
  /** The file, and any that are fallbacks for it. */
  paths: readonly string[];
  /** The source's projection, without its ellipsoid if that is the grid's. */
  projection?: ProjParameters;
  notes: string[];
  report: Reporter;
}

/** The steps between radians and radians, and the CRS that does the same. */
interface Operation {
  steps: ProjParameters[];
  crs?: ProjParameters;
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

function shiftOperation(context: Context): Operation {
  const { set, notes } = context;
  const grids = context.paths.map(gridPath).join();
  const constant = set.grids.some(({ bands }) => bands.some((band) => band.constantOffset));
  if (set.axes === "projected" || set.kind === "geographic3d" || set.method === "biquadratic" || constant) {
    notes.push(`This grid needs PROJ ${set.axes === "projected" || constant ? "9.4" : "9.2"} or later.`);
    return { steps: [{ proj: "gridshift", grids }] };
  }
  return {
    steps: [{ proj: "hgridshift", grids }],
    crs: { ...sourceParameters(context), nadgrids: grids },
    crsNote: suitsNadgrids(set.targetCrs)
      ? undefined
      : `+nadgrids takes the grid's target for WGS 84, but it is ${describeCrs(set.targetCrs)}. Transform that CRS only to one with +nadgrids=@null; the other lines are exact.`,
  };
}

function heightOperation(context: Context): Operation {
  const { set, notes } = context;
  const grids = context.paths.map(gridPath).join();
  const band = set.grids[0].bands.find(({ role }) => HEIGHT_ROLES.includes(role)) ?? set.grids[0].bands[0];
  const surface = SURFACE_ROLES.includes(band.role);
  if (set.axes === "projected") {
    notes.push("This grid needs PROJ 9.4 or later.");
    // gridshift adds any band of heights, even a geoid.
    const step = { proj: "gridshift", grids };
    return { steps: [surface ? reversed(step) : step] };
  }
  if (set.method === "biquadratic") notes.push("The publisher's method is biquadratic, and vgridshift's is bilinear.");
  if (/^(?:hydroid|ellipsoidal)/.test(band.role)) notes.push(`The band ${band.role} needs a later PROJ than 9.1.`);
  // An inverted geoid starts from the heights, and is no model of them.
  const isModel = surface && crsType(set.sourceCrs) !== "vertical";
  const factor = unitFactor(band.unit, "metre") ?? 1;
  return {
    steps: [{ proj: "vgridshift", grids, multiplier: surface ? -factor : factor }],
    crsNote: "+geoidgrids changes heights only to or from a 3D CRS, such as EPSG:4979.",
    crs: isModel && factor === 1 ? { ...sourceParameters(context), geoidgrids: grids, vunits: "m" } : undefined,
  };
}

function geocentricOperation(context: Context): Operation {
  const { set, notes } = context;
  const grids = context.paths.map(gridPath).join();
  const source = ellipsoidParameters(ellipsoidOf(set.sourceCrs, "source", context));
  if (set.kind === "velocity") {
    notes.push("+dt is the number of years to move the points by.");
    const moved = { proj: "deformation", grids, dt: 1, ...source };
    return { steps: inGeocentric(source, moved, source) };
  }
  const target = ellipsoidParameters(ellipsoidOf(set.targetCrs, "target", context));
  const lookUp = nodesAreInTarget(set) ? { grid_ref: "output_crs", ...target } : { grid_ref: "input_crs", ...source };
  const moved = { proj: "xyzgridshift", grids, ...lookUp };
  return { steps: inGeocentric(source, moved, target) };
}

export function operationOf(context: Context): Operation {
  const { kind } = context.set;
  return (
    kind === "vertical"
      ? heightOperation
      : kind === "geocentric" || kind === "velocity"
        ? geocentricOperation
        : shiftOperation
  )(context);
}
