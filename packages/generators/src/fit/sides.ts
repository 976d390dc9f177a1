// The control points in degrees, once it is clear that their two sides belong together.

import {
  type CoordinateSystem,
  type Crs,
  DEGREES,
  loadProjection,
  metresPerDegree,
  type Projection,
} from "@datumgrid/crs";
import { grouped, option, type Reporter } from "@datumgrid/messages";
import { distanceOutside, FAR } from "@datumgrid/pipeline";
import { requireEllipsoid, resolveSide, type Side, type SideOptions } from "../sides.js";
import { type ControlPoint, checkSpread, toGeographic } from "./control-points.js";
import { isSite, siteCoordinates } from "./site.js";
import { median } from "./statistics.js";

/** In metres. No two datums are further apart, even an island's. */
const LARGEST_SHIFT = 10_000;

type Reading = (point: ControlPoint) => (readonly number[])[];
const swapped = ([x, y]: readonly number[]) => [y, x];

/** The ways in which a table may have been misread. */
const MISREADINGS: readonly [cause: string, reading: Reading][] = [
  ["the source and the target are exchanged", ({ source, target }) => [target, source]],
  ["x and y are exchanged on both sides", ({ source, target }) => [swapped(source), swapped(target)]],
  ["the source's x and y are exchanged", ({ source, target }) => [swapped(source), target]],
  ["the target's x and y are exchanged", ({ source, target }) => [source, swapped(target)]],
];

/** Refuses a shift that no datum could have, and names the misreading that would explain it. */
function checkShift(
  points: readonly ControlPoint[],
  projections: readonly (Projection | undefined)[],
  report: Reporter,
): void {
  const shiftOf = (reading: Reading) =>
    median(
      points.map((point) => {
        const [from, to] = reading(point).map(([x, y], side) => {
          const position = Float64Array.of(x, y);
          return (projections[side]?.unproject(position) ?? true) && Math.abs(position[1]) <= 90 ? position : [];
        });
        const [east, north] = metresPerDegree(from[1]);
        const across = to[0] - from[0];
        const metres = Math.hypot((across - 360 * Math.round(across / 360)) * east, (to[1] - from[1]) * north);
        return Number.isNaN(metres) ? Infinity : metres;
      }),
    );
  const shift = shiftOf(({ source, target }) => [source, target]);
  if (shift <= LARGEST_SHIFT) return;
  const [cause] = MISREADINGS.find(([, reading]) => shiftOf(reading) <= LARGEST_SHIFT) ?? [];
  // A position that is off its projection has a message of its own.
  if (!cause && shift === Infinity) return;
  const size =
    shift < Infinity ? `by ${grouped(Math.round(shift / 1000))} km` : "outside the valid area of their projection";
  throw report.error(
    "incompatible",
    cause
      ? `the points would move ${size}, as if ${cause}; name the columns with ${option("columns")}, or correct the CRSs`
      : `the points would move ${size}, which is more than any datum shift; check ${option("sourceCrs")}, ${option("targetCrs")} and the columns`,
  );
}

interface Options extends SideOptions, Partial<Record<`${"source" | "target"}Proj`, string>> {
  kind?: "horizontal" | "vertical";
  geoid?: { sourceCrs?: Crs };
}

interface Prepared {
  /** In degrees. */
  points: ControlPoint[];
  crss: (Crs | undefined)[];
  /** For a site: the coordinates that are fitted for it, and those of the target. */
  site?: [source: CoordinateSystem, target: CoordinateSystem];
}

/** A site gets its own datum on the target's ellipsoid. Its heights have their own vertical datum too, and so are left out. */
async function prepareSite(
  given: readonly ControlPoint[],
  source: Side,
  target: Side,
  report: Reporter,
): Promise<Prepared> {
  const targetCrs = requireEllipsoid("target", target);
  const { ellipsoid } = targetCrs;
  const to = target.coordinates && (await loadProjection(target.coordinates));
  const flat = given.map((point) => ({ ...point, source: point.source.slice(0, 2), target: point.target.slice(0, 2) }));
  const targets = flat.map((point) => toGeographic(point, "target", to, report));
  const { area } = target;
  // The site's own numbers give no clue to where it is, so only this shows that the sides are exchanged.
  if (area && median(targets.map(([lon, lat]) => distanceOutside(area, lon, lat))) > FAR)
    throw report.error(
      "incompatible",
      `the target's points lie far outside the area of its CRS; name the site's columns first with ${option("columns")}, or correct ${option("targetCrs")}`,
    );
  const onSite = flat.map((point) => point.source);
  checkSpread(flat, onSite, report);
  const coordinates = await siteCoordinates(
    onSite,
    targets,
    { ellipsoid, targetUnit: target.coordinates?.unit },
    report,
  );
  const from = await loadProjection(coordinates);
  return {
    points: flat.map((point, i) => ({
      ...point,
      source: toGeographic(point, "source", from, report),
      target: targets[i],
    })),
    crss: [{ ...source.crs, ellipsoid }, targetCrs],
    site: [coordinates, target.coordinates ?? DEGREES],
  };
}

/** Heights need no ellipsoid and no target position. */
export async function prepare(given: readonly ControlPoint[], options: Options, report: Reporter): Promise<Prepared> {
  const vertical = options.kind === "vertical";
  const [source, target] = [await resolveSide("source", options), await resolveSide("target", options)];
  if (isSite(options)) return prepareSite(given, source, target, report);
  const [from, to] = await Promise.all(
    [source, target].map(({ coordinates }) => coordinates && loadProjection(coordinates)),
  );
  if (!vertical) checkShift(given, [from, to], report);
  const points = given.map((point) => ({
    ...point,
    source: toGeographic(point, "source", from, report),
    target: vertical
      ? [Number.NaN, Number.NaN, point.target[2] ?? Number.NaN]
      : toGeographic(point, "target", to, report),
  }));
  if (!vertical) return { points, crss: [requireEllipsoid("source", source), requireEllipsoid("target", target)] };
  const named = source.crs.epsg ?? options.sourceCrs;
  return {
    points,
    crss: [
      named ? source.crs : options.geoid?.sourceCrs,
      options.targetCrs ? (target.heights ?? target.crs) : undefined,
    ],
  };
}
