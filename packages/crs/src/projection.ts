import { DatumgridError, quote } from "@datumgrid/messages";
import { RADIANS_PER_DEGREE } from "./geocentric.js";
import type { Ellipsoid, PointChange } from "./model.js";
import { parseProjString } from "./proj/strings.js";

/** A map projection on its own ellipsoid, without any change of datum. */
export interface Projection {
  ellipsoid: Ellipsoid;
  /** Longitude and latitude in degrees from Greenwich to easting and northing, in place. */
  project: PointChange;
  unproject: PointChange;
}

/** What we use of a proj4 projection. Its own methods work in radians and metres. */
interface Proj4Projection extends Ellipsoid {
  to_meter?: number;
  from_greenwich?: number;
  axis?: string;
  projName?: string;
  forward(point: { x: number; y: number }): { x: number; y: number } | null;
  inverse(point: { x: number; y: number }): { x: number; y: number } | null;
}

export async function loadProjection(definition: string): Promise<Projection> {
  const { default: proj4 } = await import("proj4");
  const refuse = (cause: string) =>
    new DatumgridError(
      "invalid-option",
      `${quote(definition)} ${cause}; give a projection such as "+proj=utm +zone=31 +ellps=intl"`,
    );
  let projection: Proj4Projection;
  try {
    projection = new proj4.Proj(definition) as unknown as Proj4Projection;
  } catch {
    throw refuse("is not a PROJ string that we can use");
  }
  const { a, b, to_meter: unit = 1, from_greenwich: meridian = 0, axis = "enu", projName } = projection;
  if (/^(?:longlat|latlong|identity|geocent)$/.test(projName ?? "") || axis !== "enu")
    throw refuse("does not give easting and northing");
  // proj4 takes an ellipsoid that it does not know for WGS 84, without a word.
  const name = parseProjString(definition)?.ellps?.toString();
  if (name && a === 6378137 && !/^(?:WGS84|GRS80|MERIT)$/i.test(name))
    throw refuse(`names an unknown ellipsoid, ${quote(name)}`);

  const apply =
    (method: "forward" | "inverse", before: (value: number, k: number) => number, after: typeof before): PointChange =>
    (point) => {
      const result = projection[method]({ x: before(point[0], 0), y: before(point[1], 1) });
      point[0] = after(result?.x ?? Number.NaN, 0);
      point[1] = after(result?.y ?? Number.NaN, 1);
      return Number.isFinite(point[0] + point[1]);
    };
  return {
    ellipsoid: { a, b },
    project: apply(
      "forward",
      (degrees, k) => degrees * RADIANS_PER_DEGREE - (k ? 0 : meridian),
      (metres) => metres / unit,
    ),
    unproject: apply(
      "inverse",
      (length) => length * unit,
      (radians, k) => (radians + (k ? 0 : meridian)) / RADIANS_PER_DEGREE,
    ),
  };
}
