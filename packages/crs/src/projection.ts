import { mercatorByKernel, type PartialBatch } from "@datumgrid/kernels";
import type { CoordinateSystem } from "./definitions/model.js";
import { RADIANS_PER_DEGREE, toGeocentric, toGeodetic } from "./geocentric.js";
import type { Ellipsoid, PointChange } from "./model.js";
import { osSeries } from "./os-series.js";
import { crsOfProjString } from "./proj/definition.js";
import { PROJECTIONS } from "./proj/methods.js";
import { type ProjParameters, projString, projWords } from "./proj/strings.js";
import { transverseMercator } from "./transverse-mercator.js";

/** Coordinates of one kind on their own datum, to and from longitude and latitude in degrees from Greenwich, in place. */
export interface Projection {
  project: PointChange;
  unproject: PointChange;
  /** The same for many points at once, but for some unusual ones. */
  batches?: Record<"project" | "unproject", PartialBatch>;
}

/** What we use of a proj4 projection. Its own methods work in radians and metres. */
type Proj4Projection = Record<
  "forward" | "inverse",
  (point: { x: number; y: number }) => { x: number; y: number } | null
>;

/** proj4 treats these as missing if they are 0. */
const NEVER_ZERO = ["lon_0", "lat_1", "lat_2"];
/** In degrees: a hundredth of a micrometre. */
const NEARLY_ZERO = 1e-13;

function call(projection: Proj4Projection, method: keyof Proj4Projection, before: number, after: number): PointChange {
  return (point) => {
    try {
      const result = projection[method]({ x: point[0] * before, y: point[1] * before });
      point[0] = (result?.x ?? Number.NaN) * after;
      point[1] = (result?.y ?? Number.NaN) * after;
      return Number.isFinite(point[0] + point[1]);
    } catch {
      // Some projections throw for a point that they cannot map.
      return false;
    }
  };
}

/** An inverse that is nearly right has nearly the same error at the position that it gives, which can then be taken off. */
function polished(forward: PointChange, inverse: PointChange): PointChange {
  const again = new Float64Array(2);
  return (point) => {
    if (!inverse(point)) return false;
    again[0] = point[0];
    again[1] = point[1];
    if (forward(again) && inverse(again) && Math.abs(again[0] - point[0]) + Math.abs(again[1] - point[1]) < 0.01) {
      point[0] += point[0] - again[0];
      point[1] += point[1] - again[1];
    }
    return true;
  };
}

/** Between metres east and north of the origin, and the CRS's own false origin, directions and unit. */
function withAxes(
  { project, unproject }: Projection,
  [x0, y0]: readonly number[],
  axis: string,
  unit: number,
): Projection {
  const [first, second] = [0, 1].map((k) => ("ws".includes(axis[k]) ? -unit : unit));
  const east = "ew".includes(axis[0]) ? 0 : 1;
  return {
    project(point) {
      if (!project(point)) return false;
      point[0] += x0;
      point[1] += y0;
      const other = point[1 - east];
      point[0] = point[east] / first;
      point[1] = other / second;
      return true;
    },
    unproject(point) {
      const other = point[1] * second;
      point[east] = point[0] * first;
      point[1 - east] = other;
      point[0] -= x0;
      point[1] -= y0;
      return unproject(point);
    },
  };
}

function angles({ unit, meridian = 0 }: CoordinateSystem): Projection {
  return {
    project(point) {
      const east = point[0] - meridian;
      point[0] = (east - 360 * Math.round(east / 360)) / unit;
      point[1] /= unit;
      return true;
    },
    unproject(point) {
      point[0] = point[0] * unit + meridian;
      point[1] *= unit;
      return Math.abs(point[1]) <= 90;
    },
  };
}

/** These take and give three numbers. */
function geocentric(ellipsoid: Ellipsoid): Projection {
  const by = (convert: typeof toGeocentric) => (point: Float64Array) => {
    convert(ellipsoid, point);
    return Number.isFinite(point[0] + point[1] + point[2]);
  };
  return { project: by(toGeocentric), unproject: by(toGeodetic) };
}

function ownTransverseMercator(parameters: ProjParameters, axis: string, unit: number): Projection {
  const [metres, origin] = [transverseMercator(parameters), [Number(parameters.x_0), Number(parameters.y_0)]];
  const constants = Float64Array.of(...metres.constants, ...origin, unit);
  const batches = {
    project: mercatorByKernel(constants, "project"),
    unproject: mercatorByKernel(constants, "unproject"),
  };
  return { ...withAxes(metres, origin, axis, unit), ...(axis.startsWith("en") && { batches }) };
}

export async function loadProjection(coordinates: CoordinateSystem): Promise<Projection> {
  if (coordinates.geocentric) return geocentric(coordinates.geocentric);
  if (!coordinates.projection) return angles(coordinates);
  const { axis = "enu", ...parameters } = coordinates.projection;
  if (parameters.proj === "tmerc" && !parameters.approx && !coordinates.usesOsSeries)
    return ownTransverseMercator(parameters, String(axis), coordinates.unit);
  for (const key of NEVER_ZERO) if (parameters[key] === 0) parameters[key] = NEARLY_ZERO;
  // Some of proj4's projections lose the false origin. Krovak's has signs of its own, which proj4 does keep.
  const kept = String(parameters.proj).endsWith("krovak");
  const origin = kept ? [0, 0] : [Number(parameters.x_0), Number(parameters.y_0)];
  if (!kept) parameters.x_0 = parameters.y_0 = 0;
  // somerc looks at the inverse flattening alone.
  parameters.rf = Math.min(Number(parameters.a) / (Number(parameters.a) - Number(parameters.b)), 1e18);
  const { default: proj4 } = await import("proj4");
  const own = new proj4.Proj(projString(projWords(parameters))) as unknown as Proj4Projection;
  const [project, inverse] = [
    coordinates.usesOsSeries ? osSeries(parameters) : call(own, "forward", RADIANS_PER_DEGREE, 1),
    call(own, "inverse", 1, 1 / RADIANS_PER_DEGREE),
  ];
  const metres = {
    project,
    unproject:
      coordinates.usesOsSeries || PROJECTIONS[String(parameters.proj)].rough ? polished(project, inverse) : inverse,
  };
  return withAxes(metres, origin, String(axis), coordinates.unit);
}

/** A projection of our own, from its parameters as a PROJ string has them. */
export const projectionOf = (parameters: ProjParameters) =>
  loadProjection(crsOfProjString(parameters).coordinates as CoordinateSystem);
