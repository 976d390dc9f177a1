// A CRS in full: what it takes to turn its numbers into a position on a datum.
import type { Bounds, Crs, Ellipsoid } from "../model.js";
import type { ProjParameters } from "../proj/strings.js";

/** How a position is written. */
export interface CoordinateSystem {
  /** In metres and degrees from Greenwich, with `a` and `b`, and with every default spelt out. Absent for angles. */
  projection?: ProjParameters;
  /** Metres in one unit, or degrees in one unit of an angle. */
  unit: number;
  /** Of angles: the prime meridian, in degrees east of Greenwich. */
  meridian?: number;
  /** Whether a Transverse Mercator is computed as Ordnance Survey does it. */
  usesOsSeries?: boolean;
  /** Of X, Y and Z from the centre of the earth: the ellipsoid of the datum. */
  geocentric?: Ellipsoid;
}

export const DEGREES: CoordinateSystem = { unit: 1 };

export interface Heights {
  /** The vertical CRS; absent for heights above the ellipsoid. It is empty if the CRS is unknown. */
  crs?: Crs;
  /** EPSG's code for its datum, which CRSs in other units share. */
  datum?: number;
  /** Metres upward in one unit: negative for depths. */
  unit: number;
  /** Whether ellipsoidal heights may be those of another datum than the positions. */
  anyEllipsoid?: boolean;
}

/** A geodetic datum, as its geographic CRS in degrees from Greenwich. */
export interface Datum extends Crs {
  /** What its definition says of the translation to WGS 84, in metres. It is never applied. */
  offset?: number[];
}

/** A vertical CRS has only `heights`, and a geocentric one only a datum. */
export interface CrsDefinition {
  /** What it is called. */
  crs: Crs;
  /** EPSG's code for the 2D CRS that it is, or that is its horizontal part. */
  horizontalCode?: number;
  datum?: Datum;
  coordinates?: CoordinateSystem;
  /** Why there are no `coordinates`, if its projection is the reason. */
  refusal?: string;
  /** Where it is used, in degrees. */
  area?: Bounds;
  /** Whether its own name for the northing is X. */
  northingIsX?: boolean;
  heights?: Heights;
  /** Metres in the unit of heights, where that is all that is said of them. */
  heightUnit?: number;
}

export const GEOCENTRIC = "is geocentric";

/** Thrown with the cause alone, which completes a sentence about the CRS. The caller that knows the option adds the rest. */
export class Unusable extends Error {}

/** Whether two ways to write a position differ by no more than the rounding of their parameters, a few hundredths of a millimetre. */
export function sameCoordinates(one: CoordinateSystem, other: CoordinateSystem): boolean {
  const [a, b] = [one, other].map(
    ({ projection, unit, meridian = 0, geocentric }): ProjParameters => ({
      ...projection,
      ...geocentric,
      unit,
      meridian,
    }),
  );
  const spare = (key: string) => (/^(?:[xy]_0|a|b)$/.test(key) ? 2e-5 : /^(?:unit|k_0)$/.test(key) ? 1e-12 : 2e-10);
  return Object.keys({ ...a, ...b }).every(
    (key) => a[key] === b[key] || Math.abs(Number(a[key]) - Number(b[key])) <= spare(key),
  );
}
