import {
  type Bounds,
  type CoordinateSystem,
  crsParameters,
  type HelmertParameters,
  lonLat,
  metresPerDegree,
  projectedWkt,
  projectionSteps,
  reversedSteps,
  WGS84,
  wkt1Of,
} from "@datumgrid/crs";
import type { GridGeometry, GridSet, Steps } from "@datumgrid/formats";
import { counted, createReporter, option, quote, type Reporter } from "@datumgrid/messages";
import { during, type Generated, generateFiles } from "../engine/generate.js";
import { checkOptions, type GenerateOptions, type Recipe } from "../engine/recipe.js";
import { setOf } from "../engine/refine.js";
import { geometryOver, roundStep } from "../engine/steps.js";
import { type Evaluate, type Surface, sampleGrid } from "../engine/surface.js";
import { anyShiftUsage, pathOf, type Usage, usageOf } from "../engine/usage.js";
import type { SideOptions } from "../sides.js";
import { type ControlPoint, checkCount } from "./control-points.js";
import { type FitModel, fitModel, leftBy } from "./model.js";
import { type PointResidual, residualOf } from "./point-residuals.js";
import { prepare } from "./sides.js";
import { rms } from "./statistics.js";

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
  /** Of the Helmert transformation; the default is 7, and 3 for a site. */
  parameters?: 3 | 7;
  /** One sigma of a coordinate, in metres; with sigmas, of the median point. It is estimated by default, and 0 passes through every point. */
  noise?: number;
  /** Leaves the suspects out. */
  reject?: boolean;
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
  /** One sigma of a coordinate, as given or as estimated. */
  noise: number;
  /** For each point that was given. */
  residuals: PointResidual[];
  /** Coordinate frame, for the small-angle matrix. Null for heights. */
  helmert: HelmertParameters | null;
  standardErrors: HelmertParameters | null;
  /** The simple model under the residuals, in words, and what it alone leaves at the points. */
  trend: { title: string; rms: number };
  /** How far each point is from what the others predict; `id` is the furthest. */
  leaveOneOut: { rms: number; max: number; id: string };
  /** Likely blunders, the largest first. They are still in the fit, unless rejected. */
  suspects: { id: string; error: number }[];
  /** Beyond the points' convex hull, the residuals start to fade at `from`, and only the trend is left at `to`. */
  fade: { from: number; to: number };
  /** For a site: the CRS of its plane coordinates, as the WKT of a .prj file. */
  prj?: string;
}

/** Nodes between neighbouring points, and the most in all, for the default step. */
const NODES_PER_SPACING = 10;
const MOST_NODES = 250_000;

function chooseGeometry(box: Bounds, spacing: number, { bbox, step }: FitOptions): GridGeometry {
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
  return geometryOver(area, step ?? { dx: roundStep(metres / perX), dy: roundStep(metres / perY) });
}

function surfaceOf({ trend, residuals, toPlane }: FitModel): Surface {
  const scratch = new Float64Array(2);
  return {
    bands: trend.bands,
    evaluate(x, y, out) {
      trend.evaluate(x, y, out);
      toPlane(x, y, scratch);
      residuals.evaluate(scratch[0], scratch[1], scratch);
      for (const [band, metres] of trend.metres(y).entries()) out[band] += scratch[band] / metres;
    },
    sigma(x, y) {
      toPlane(x, y, scratch);
      return residuals.sigma(scratch[0], scratch[1]);
    },
  };
}

/** Nodes along the longer side of the map of what the spline adds. */
const MAP_NODES = 200;

/** What the spline adds to the trend, in the units of the grid. */
function distortionOf(
  { trend }: FitModel,
  surface: Surface,
  { west, south, dx, dy, cols, rows }: GridGeometry,
): GridSet {
  const under = new Float64Array(2);
  const evaluate: Evaluate = (x, y, out) => {
    surface.evaluate(x, y, out);
    trend.evaluate(x, y, under);
    for (const band of trend.bands.keys()) out[band] -= under[band];
  };
  const every = Math.ceil(Math.max(cols, rows) / MAP_NODES);
  const [across, up] = [cols, rows].map((count) => Math.ceil((count - 1) / every) + 1);
  const added = { bands: trend.bands, evaluate };
  return setOf(added, [
    sampleGrid(added, { west, south, dx: dx * every, dy: dy * every, cols: across, rows: up }, "FIT"),
  ]);
}

const MOST_WARNINGS = 10;

function warnOfSuspects(suspects: Fitted["suspects"], rejected: boolean, report: Reporter): void {
  const outcome = rejected
    ? "and is left out"
    : `and may be a blunder; check it, or leave it out with ${option("exclude")} or ${option("reject")}`;
  for (const { id, error } of suspects.slice(0, MOST_WARNINGS))
    report.warn(
      "suspect",
      `point ${quote(id)} is ${error.toFixed(3)} m from what the other points predict, ${outcome}`,
    );
}

async function usagesOf(recipe: Recipe, options: FitOptions, site?: CoordinateSystem[]): Promise<Usage[]> {
  const grids = pathOf(recipe, options);
  if (options.kind === "vertical")
    return [usageOf("Lon, lat, source height to target height", [{ proj: "vgridshift", grids }])];
  const { ellipsoid = WGS84 } = recipe.sourceCrs ?? {};
  if (!site) return [await anyShiftUsage("Source lon, lat to target lon, lat", recipe, options, lonLat(ellipsoid))];
  const steps = [
    ...reversedSteps(projectionSteps(site[0])),
    { proj: "hgridshift", grids },
    ...projectionSteps(site[1]),
  ];
  const { crs } = await anyShiftUsage("", recipe, options, crsParameters(site[0], ellipsoid));
  return [{ title: "Site x, y to the target's coordinates", steps, crs }];
}

function prjOfSite(
  { sourceCrs: { name, ellipsoid = WGS84 } = {} }: Recipe,
  { projection = {}, unit }: CoordinateSystem,
) {
  return wkt1Of({ wkt: projectedWkt({ name, ellipsoid }, projection, unit, name) }, "projected");
}

/** `fitGrid`, and a way to get what the spline adds to the trend. */
export async function fitWithDistortion(
  controlPoints: readonly ControlPoint[],
  options: FitOptions,
): Promise<{ fitted: Fitted; distortion(): GridSet }> {
  const report = createReporter(options.pointsName, options);
  checkOptions(options, { noise: options.noise });
  if ((options.noise ?? 0) < 0)
    throw report.error("invalid-option", `the noise cannot be ${options.noise} m; give ${option("noise")} 0 or more`);
  checkCount(controlPoints, report);
  if (options.geoid && options.kind !== "vertical")
    throw report.error("invalid-option", `a geoid is for heights; add ${option("kind", "vertical")}`);
  const { points: all, crss, site } = await prepare(controlPoints, options, report);
  const ellipsoids = crss.flatMap((crs) => crs?.ellipsoid ?? []);
  // The projection of a site already includes its rotation and its scale.
  const modelling = { ...options, parameters: options.parameters ?? (site && 3) } as const;
  const first = await fitModel(all, ellipsoids, modelling, report);
  const verdicts = new Map(all.map((point, i) => [point, first.residuals.verdicts[i]]));
  const suspects = [...verdicts]
    .flatMap(([{ id }, { suspect, error }]) => (suspect ? { id, error } : []))
    .sort((a, b) => b.error - a.error);
  const points = options.reject ? all.filter((point) => !verdicts.get(point)?.suspect) : all;
  const model = points.length < all.length ? await fitModel(points, ellipsoids, modelling, report) : first;
  // Those that stay were judged once, and are not judged again.
  for (const [i, point] of model === first ? [] : points.entries())
    verdicts.set(point, { ...model.residuals.verdicts[i], suspect: false });
  warnOfSuspects(suspects, options.reject === true, report);

  const {
    trend,
    residuals: { noise, fade, spacing },
  } = model;
  const surface = surfaceOf(model);
  const residuals = [...verdicts].map(([point, verdict]) =>
    residualOf(point, leftBy(surface.evaluate, trend, point), verdict, verdict.suspect && options.reject === true),
  );
  const used = residuals.filter(({ status }) => status !== "rejected");
  const worst = used.reduce((most, each) => (Math.abs(each.leaveOneOut) > Math.abs(most.leaveOneOut) ? each : most));
  const leaveOneOut = {
    rms: rms(used.map((each) => each.leaveOneOut)),
    max: Math.abs(worst.leaveOneOut),
    id: worst.id,
  };
  const recipe: Recipe = {
    name: options.name,
    surface,
    layout: { name: "FIT", geometry: chooseGeometry(model.box, spacing, options) },
    sourceCrs: crss[0],
    targetCrs: crss[1],
    description: `Fitted to ${counted(points.length, "control point")}: ${trend.title} and a thin-plate spline`,
    metadata: {
      model_noise: `${noise.toPrecision(3)} m`,
      model_leave_one_out_rms: `${leaveOneOut.rms.toPrecision(3)} m`,
      accuracy_note:
        "The accuracy bands are the model's predicted error, at one sigma. max_error and rms_error are only those of sampling it on this grid",
    },
    version: "FIT",
  };
  // A site has no EPSG code to give.
  const onWarning: FitOptions["onWarning"] = (warning) =>
    !(site && warning.code === "unknown-crs") && options.onWarning?.(warning);
  const fitted = {
    ...(await generateFiles([recipe], await usagesOf(recipe, options, site), {
      ...options,
      onWarning,
      onProgress: during(options.onProgress, 0.2, 1),
    })),
    points: points.length,
    helmert: trend.helmert ?? null,
    standardErrors: trend.standardErrors ?? null,
    trend: { title: trend.title, rms: rms(points.map((point) => Math.hypot(...leftBy(trend.evaluate, trend, point)))) },
    noise,
    leaveOneOut,
    suspects,
    residuals,
    fade: { from: fade[0], to: fade[1] },
    ...(site && { prj: await prjOfSite(recipe, site[0]) }),
  };
  return { fitted, distortion: () => distortionOf(model, surface, recipe.layout.geometry) };
}

/** Makes a verified grid from control points: a least-squares trend, plus a smoothing spline for what it leaves. */
export async function fitGrid(controlPoints: readonly ControlPoint[], options: FitOptions): Promise<Fitted> {
  return (await fitWithDistortion(controlPoints, options)).fitted;
}
