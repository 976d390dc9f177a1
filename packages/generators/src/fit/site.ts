// A building site has plane coordinates with an origin and a rotation of its own. An oblique Mercator projection with a fitted
// rotation, scale and origin makes a CRS of them, so that a grid in degrees can model the rest.

import {
  type CoordinateSystem,
  type Ellipsoid,
  loadProjection,
  localName,
  projectedCoordinates,
  RADIANS_PER_DEGREE,
} from "@datumgrid/crs";
import { option, type Reporter, short } from "@datumgrid/messages";
import { HEIGHT_UNITS } from "@datumgrid/pipeline";
import type { SideOptions } from "../sides.js";
import { mean, median } from "./statistics.js";

/** Whether the source is a plane of its own: it has a local name, and neither an ellipsoid nor a projection. */
export function isSite({
  kind,
  sourceCrs,
  sourceEllipsoid,
  sourceProj,
}: SideOptions & { kind?: string; sourceProj?: string }) {
  const isLocal = typeof sourceCrs === "string" && localName(sourceCrs.trim()) !== undefined;
  return isLocal && kind !== "vertical" && sourceEllipsoid === undefined && sourceProj === undefined;
}

/** A position on the map, and the same point on the site. */
type Pair = readonly [map: readonly number[], site: readonly number[]];

/** site = (a + ib) × map + origin, as complex numbers. */
interface Similarity {
  a: number;
  b: number;
  origin: number[];
}

function fitSimilarity(pairs: readonly Pair[]): Similarity {
  const [[u0, v0], [x0, y0]] = [0, 1].map((side) => [0, 1].map((axis) => mean(pairs.map((pair) => pair[side][axis]))));
  const centred = pairs.map(([[u, v], [x, y]]) => [u - u0, v - v0, x - x0, y - y0]);
  const spread = mean(centred.map(([u, v]) => u * u + v * v));
  const a = mean(centred.map(([u, v, x, y]) => u * x + v * y)) / spread;
  const b = mean(centred.map(([u, v, x, y]) => u * y - v * x)) / spread;
  return { a, b, origin: [x0 - a * u0 + b * v0, y0 - b * u0 - a * v0] };
}

const missesOf = (pairs: readonly Pair[], { a, b, origin }: Similarity) =>
  pairs.map(([[u, v], [x, y]]) => Math.hypot(a * u - b * v + origin[0] - x, b * u + a * v + origin[1] - y));

/** A point that is missed by this many times the usual amount is treated as a blunder. */
const BLUNDER = 4;
const FEWEST = 4;

/** Without the blunders, the worst first, since they would turn the whole site. */
function robustSimilarity(all: readonly Pair[]): Similarity & { usualMiss: number } {
  for (let pairs = all; ; ) {
    const similarity = fitSimilarity(pairs);
    const misses = missesOf(pairs, similarity);
    const usualMiss = median(misses);
    const limit = Math.max(BLUNDER * usualMiss, misses.reduce((most, miss) => Math.max(most, miss)) / 2);
    const kept = pairs.filter((_, i) => !(misses[i] > limit));
    if (kept.length === pairs.length || kept.length < FEWEST) return { ...similarity, usualMiss };
    pairs = kept;
  }
}

/** The azimuth of the projection's centre line. On a site any will do, and some programs fail on 0 and 90. */
const AZIMUTH = 45;
/** How far a site's scale may be from that of its unit. */
const LARGEST_SCALE_ERROR = 0.01;

/** `onSite` are the control points as the site has them, and `inDegrees` the same points on the target's datum. */
export async function siteCoordinates(
  onSite: readonly (readonly number[])[],
  inDegrees: readonly (readonly number[])[],
  { ellipsoid, targetUnit }: { ellipsoid: Ellipsoid; targetUnit?: number },
  report: Reporter,
): Promise<CoordinateSystem> {
  const [lonc, lat_0] = [0, 1].map((axis) => Number(median(inDegrees.map((point) => point[axis])).toFixed(6)));
  const centred = { proj: "omerc", lonc, lat_0, alpha: AZIMUTH };
  const { project } = await loadProjection(projectedCoordinates(centred, ellipsoid, 0, 1));
  const pairs = inDegrees.map(([lon, lat], i): Pair => {
    const point = Float64Array.of(lon, lat, 0);
    project(point);
    return [[...point], onSite[i]];
  });
  const { a, b, origin, usualMiss } = robustSimilarity(pairs);
  if (robustSimilarity(pairs.map(([map, [x, y]]) => [map, [y, x]])).usualMiss < usualMiss / 10)
    throw report.error(
      "incompatible",
      `the site is a mirror image of the target, so the site's x and y seem to be exchanged; name the site's two columns in the other order with ${option("columns")}`,
    );
  const perMetre = Math.hypot(a, b);
  // The points cannot show which foot is meant, and the fitted scale compensates for the wrong one.
  const foot = targetUnit === HEIGHT_UNITS["us-foot"] ? targetUnit : HEIGHT_UNITS.foot;
  const unit = [HEIGHT_UNITS.metre, foot].find((metres) => Math.abs(perMetre * metres - 1) < LARGEST_SCALE_ERROR);
  if (!unit)
    throw report.error(
      "incompatible",
      `a metre on the ground is ${short(perMetre || 0)} units of the site, so the site's unit is neither the metre nor the foot; check the columns and ${option("targetCrs")}. If the source is in degrees, give ${option("sourceEllipsoid")}`,
    );
  const gamma = (AZIMUTH - Math.atan2(b, a) / RADIANS_PER_DEGREE + 360) % 360;
  const [x_0, y_0] = origin.map((value) => Number(value.toFixed(4)) * unit);
  const fitted = { gamma: Number(gamma.toFixed(8)), k_0: Number((perMetre * unit).toFixed(10)), x_0, y_0 };
  return projectedCoordinates({ ...centred, ...fitted }, ellipsoid, 0, unit);
}
