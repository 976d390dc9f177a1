import { type Bounds, type HelmertParameters, loadProjection, lonLat, metresPerDegree } from "@datumgrid/crs";
import type { GridSet, Lattice, Steps } from "@datumgrid/formats";
import { counted, createReporter, option, quote, type Reporter } from "@datumgrid/messages";
import { during, type Generated, generateFiles } from "../engine/generate.js";
import { checkOptions, type GenerateOptions, type Recipe } from "../engine/recipe.js";
import { latticeOver, roundStep } from "../engine/steps.js";
import type { Surface } from "../engine/surface.js";
import { anyShiftUsage, pathOf, usageOf } from "../engine/usage.js";
import { requireEllipsoid, resolveSide, type SideOptions } from "../sides.js";
import {
  type ControlPoint,
  checkCount,
  checkSpread,
  planeAbout,
  type ToPlane,
  toGeographic,
} from "./control-points.js";
import { fitResiduals, type Residuals } from "./residuals.js";
import { heightTrend, shiftTrend, type Trend } from "./trends.js";

export interface FitOptions extends GenerateOptions, SideOptions {
  /** The grid file's name, whose extension chooses the format. */
  name: string;
  /** What messages call the points, such as their file's name. */
  pointsName?: string;
  /** `horizontal` (the default) fits shifts. `vertical` fits source height less target height. */
  kind?: "horizontal" | "vertical";
  /** An EPSG code, a PROJ string or WKT, if that side's points are projected. A projected `sourceCrs` does the same. */
  sourceProj?: string;
  targetProj?: string;
  /** Of the Helmert transformation; the default is 7. */
  parameters?: 3 | 7;
  /** A height grid to build on. */
  geoid?: GridSet;
  /** The area to cover, in degrees. The default is that of the points, with a margin. */
  bbox?: Bounds;
  /** In degrees. The default is about a tenth of the points' spacing. */
  step?: Steps;
}

/** Lengths are in metres. */
export interface Fitted extends Generated {
  points: number;
  /** Coordinate frame, for the small-angle matrix. Null for heights. */
  helmert: HelmertParameters | null;
  standardErrors: HelmertParameters | null;
  /** The simple model under the residuals, in words, and what it alone leaves at the points. */
  trend: { title: string; rms: number };
  /** How far each point is from what the others predict; `id` is the furthest. */
  leaveOneOut: { rms: number; max: number; id: string };
  /** Likely blunders, the largest first. They are still in the fit. */
  suspects: { id: string; error: number }[];
  /** Beyond the points' convex hull, the residuals start to fade at `from`, and only the trend is left at `to`. */
  fade: { from: number; to: number };
}

/** Nodes between neighbouring points, and the most in all, for the default step. */
const NODES_PER_SPACING = 10;
const MOST_NODES = 250_000;

const rms = (values: readonly number[]) =>
  Math.sqrt(values.reduce((sum, value) => sum + value * value, 0) / values.length);

/** The points' box, with longitudes that run on over the antimeridian. */
function boxOf(points: readonly ControlPoint[]): Bounds {
  const [first] = points[0].source;
  const xs = points.map(({ source: [x] }) => x - 360 * Math.round((x - first) / 360)).sort((a, b) => a - b);
  const ys = points.map(({ source }) => source[1]).sort((a, b) => a - b);
  return { west: xs[0], south: ys[0], east: xs[xs.length - 1], north: ys[ys.length - 1] };
}

function chooseLattice(box: Bounds, spacing: number, { bbox, step }: FitOptions): Lattice {
  const [perX, perY] = metresPerDegree((box.south + box.north) / 2);
  const [marginX, marginY] = [spacing / perX, spacing / perY];
  const area = bbox ?? {
    west: box.west - marginX,
    south: box.south - marginY,
    east: box.east + marginX,
    north: box.north + marginY,
  };
  const squareMetres = ((area.east - area.west + 360) % 360) * perX * (area.north - area.south) * perY;
  const metres = Math.max(spacing / NODES_PER_SPACING, Math.sqrt(squareMetres / MOST_NODES));
  return latticeOver(area, step ?? { dx: roundStep(metres / perX), dy: roundStep(metres / perY) });
}

function surfaceOf(trend: Trend, residuals: Residuals, toPlane: ToPlane): Surface {
  const scratch = new Float64Array(2);
  return {
    bands: trend.bands,
    evaluate(x, y, out) {
      trend.evaluate(x, y, out);
      toPlane(x, y, scratch);
      residuals.evaluate(scratch[0], scratch[1], scratch);
      for (const [band, metres] of trend.metres(y).entries()) out[band] += scratch[band] / metres;
    },
  };
}

/** The points in degrees, and the two systems. Heights need no ellipsoid and no target position. */
async function prepare(given: readonly ControlPoint[], options: FitOptions, report: Reporter) {
  const vertical = options.kind === "vertical";
  const [source, target] = [await resolveSide("source", options), await resolveSide("target", options)];
  const [from, to] = await Promise.all(
    [source, target].map(({ coordinates }) => coordinates && loadProjection(coordinates)),
  );
  const points = given.map((point) => ({
    id: point.id,
    source: toGeographic(point, "source", from, report),
    target: vertical
      ? [Number.NaN, Number.NaN, point.target[2] ?? Number.NaN]
      : toGeographic(point, "target", to, report),
  }));
  if (!vertical) return { points, systems: [requireEllipsoid("source", source), requireEllipsoid("target", target)] };
  const named = source.crs.epsg ?? options.sourceCrs;
  return {
    points,
    systems: [
      named ? source.crs : options.geoid?.sourceCrs,
      options.targetCrs ? (target.heights ?? target.crs) : undefined,
    ],
  };
}

/** Makes a verified grid from control points: a least-squares trend, plus a thin-plate spline through what it leaves. */
export async function fitGrid(controlPoints: readonly ControlPoint[], options: FitOptions): Promise<Fitted> {
  const report = createReporter(options.pointsName, options);
  checkOptions(options);
  checkCount(controlPoints, report);
  if (options.geoid && options.kind !== "vertical")
    throw report.error("invalid-option", `a geoid is for heights; add ${option("kind", "vertical")}`);
  const { points, systems } = await prepare(controlPoints, options, report);
  const box = boxOf(points);
  const toPlane = planeAbout((box.west + box.east) / 2, (box.south + box.north) / 2);
  const scratch = new Float64Array(2);
  const plane = points.map(({ source }) => {
    toPlane(source[0], source[1], scratch);
    return [...scratch];
  });
  checkSpread(points, plane, report);

  const algebra = await import("ml-matrix");
  const ellipsoids = systems.flatMap((crs) => crs?.ellipsoid ?? []);
  const trend =
    options.kind === "vertical"
      ? heightTrend(points, options.geoid, report)
      : shiftTrend(points, ellipsoids, options.parameters ?? 7, algebra);
  const leftOver = points.map((point) => {
    trend.evaluate(point.source[0], point.source[1], scratch);
    const metres = trend.metres(point.source[1]);
    return trend.observe(point).map((observed, band) => (observed - scratch[band]) * metres[band]);
  });
  report.progress(0.05);
  const residuals = await fitResiduals(plane, leftOver, algebra);
  const suspects = residuals.suspects.map(({ index, error }) => ({ id: points[index].id, error }));
  for (const { id, error } of suspects.slice(0, 10)) {
    report.warn(
      "suspect",
      `point ${quote(id)} is ${error.toFixed(3)} m from what the others predict, and may be a blunder; check it, or leave it out with ${option("exclude")}`,
    );
  }

  const recipe: Recipe = {
    name: options.name,
    surface: surfaceOf(trend, residuals, toPlane),
    layout: { name: "FIT", lattice: chooseLattice(box, residuals.spacing, options) },
    sourceCrs: systems[0],
    targetCrs: systems[1],
    description: `Fitted to ${counted(points.length, "control point")}: ${trend.title} and a thin-plate spline`,
    version: "FIT",
  };
  const usage =
    options.kind === "vertical"
      ? usageOf("Lon, lat, source height to target height", [{ proj: "vgridshift", grids: pathOf(recipe, options) }])
      : await anyShiftUsage("Source lon, lat to target lon, lat", recipe, options, lonLat(ellipsoids[0]));
  const { leaveOneOut, fade } = residuals;
  const worst = leaveOneOut.reduce((most, error, i) => (error > leaveOneOut[most] ? i : most), 0);
  return {
    ...(await generateFiles([recipe], [usage], { ...options, onProgress: during(options.onProgress, 0.2, 1) })),
    points: points.length,
    helmert: trend.helmert ?? null,
    standardErrors: trend.standardErrors ?? null,
    trend: { title: trend.title, rms: rms(leftOver.map((each) => Math.hypot(...each))) },
    leaveOneOut: { rms: rms(leaveOneOut), max: leaveOneOut[worst], id: points[worst].id },
    suspects,
    fade: { from: fade[0], to: fade[1] },
  };
}
