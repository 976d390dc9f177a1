import { type Projection, RADIANS_PER_DEGREE } from "@datumgrid/crs";
import { counted, option, quote, type Reporter } from "@datumgrid/messages";
import { median } from "./statistics.js";

/** A point that is known in both CRSs: longitude and latitude in degrees, or easting and northing in the unit of its projection; then perhaps a height in metres. */
export interface ControlPoint {
  id: string;
  source: readonly number[];
  target: readonly number[];
  /** One sigma of a coordinate, in metres, by which it is weighted against the other points. */
  sigma?: number;
}

/** With fewer, no point could be left out and predicted from the others. */
const FEWEST = 4;
/** Points lie on a line if their spread across it is less than this share of that along it. */
const THIN = 1e-3;
const EARTH_RADIUS = 6371000;

/** A side's coordinates as longitude, latitude and height; the height is NaN if there is none. */
export function toGeographic(
  point: ControlPoint,
  side: "source" | "target",
  projection: Projection | undefined,
  report: Reporter,
): number[] {
  const [x, y, z = Number.NaN] = point[side];
  const position = Float64Array.of(x, y, z);
  if ((projection?.unproject(position) ?? true) && Math.abs(position[0]) <= 360 && Math.abs(position[1]) < 89)
    return [...position];
  const cause = `point ${quote(point.id)}: its ${side} position ${x}, ${y} is ${projection ? "outside the valid area of the projection" : "not a longitude and a latitude"}`;
  const forSite =
    side === "source" && !projection ? `. For a site, give only ${option("sourceCrs", "LOCAL:NAME")}` : "";
  throw report.error(
    "malformed",
    `${cause}; correct the position, or give the projection with ${option(`${side}Proj`)}${forSite}`,
  );
}

/** Puts a longitude and latitude on a plane, in metres. */
export type ToPlane = (lon: number, lat: number, out: Float64Array) => void;

/** A stereographic map about a place, on which shapes keep their angles. */
export function planeAbout(lon0: number, lat0: number): ToPlane {
  const [sin0, cos0] = [Math.sin(lat0 * RADIANS_PER_DEGREE), Math.cos(lat0 * RADIANS_PER_DEGREE)];
  return (lon, lat, out) => {
    const east = (lon - lon0) * RADIANS_PER_DEGREE;
    const sin = Math.sin(lat * RADIANS_PER_DEGREE);
    const cos = Math.cos(lat * RADIANS_PER_DEGREE);
    const along = cos * Math.cos(east);
    const scale = (2 * EARTH_RADIUS) / (1 + sin0 * sin + cos0 * along);
    out[0] = scale * cos * Math.sin(east);
    out[1] = scale * (cos0 * sin - sin0 * along);
  };
}

function isLine(points: readonly (readonly number[])[]): boolean {
  const mean = (of: (point: readonly number[]) => number) =>
    points.reduce((sum, point) => sum + of(point), 0) / points.length;
  const [x0, y0] = [mean(([x]) => x), mean(([, y]) => y)];
  const [xx, yy, xy] = [
    mean(([x]) => (x - x0) ** 2),
    mean(([, y]) => (y - y0) ** 2),
    mean(([x, y]) => (x - x0) * (y - y0)),
  ];
  // The product of the two principal variances, over the square of their sum.
  return !((xx * yy - xy * xy) / (xx + yy) ** 2 > THIN * THIN);
}

export function checkCount(points: readonly ControlPoint[], report: Reporter): void {
  if (points.length < FEWEST)
    throw report.error(
      "incompatible",
      `${counted(points.length, "control point")} are too few for a fit; give at least ${FEWEST}`,
    );
}

/** Observations that round to the same metre on the map are of one place. */
export const countPlaces = (plane: readonly number[][]) =>
  new Set(plane.map((point) => point.map(Math.round).join())).size;

/** `plane` contains each point's source position on the map. */
export function checkSpread(points: readonly ControlPoint[], plane: readonly number[][], report: Reporter): void {
  const places = countPlaces(plane);
  if (places < FEWEST)
    throw report.error(
      "incompatible",
      `the control points are at only ${counted(places, "place")}; give at least ${FEWEST}`,
    );
  // A parallel is a curve on the map, but no less a line.
  if (isLine(plane) || isLine(points.map(({ source }) => source))) {
    throw report.error(
      "incompatible",
      "the control points are collinear, so nothing is known to either side of their line; add points away from the line",
    );
  }
}

/** For each point, its variance over the median point's. */
export function relativeVariances(points: readonly ControlPoint[], report: Reporter): number[] {
  if (points.every(({ sigma }) => sigma === undefined)) return points.map(() => 1);
  const sigmas = points.map(({ id, sigma }) => {
    if (sigma !== undefined && sigma > 0 && Number.isFinite(sigma)) return sigma;
    throw report.error("malformed", `point ${quote(id)} has no sigma above 0; give one for every point, or for none`);
  });
  const usual = median(sigmas);
  return sigmas.map((sigma) => (sigma / usual) ** 2);
}
