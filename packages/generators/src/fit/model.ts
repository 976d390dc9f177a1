// A trend, and a spline for what it leaves.
import type { Bounds, Ellipsoid } from "@datumgrid/crs";
import type { GridSet } from "@datumgrid/formats";
import type { Reporter } from "@datumgrid/messages";
import type { Evaluate } from "../engine/surface.js";
import { type ControlPoint, checkSpread, planeAbout, relativeVariances, type ToPlane } from "./control-points.js";
import { fitResiduals, type Residuals } from "./residuals.js";
import { heightTrend, shiftTrend, type Trend } from "./trends.js";

export interface FitModel {
  trend: Trend;
  residuals: Residuals;
  toPlane: ToPlane;
  box: Bounds;
}

/** The points' box, with longitudes that run on over the antimeridian. */
function boxOf(points: readonly ControlPoint[]): Bounds {
  const [first] = points[0].source;
  const xs = points.map(({ source: [x] }) => x - 360 * Math.round((x - first) / 360)).sort((a, b) => a - b);
  const ys = points.map(({ source }) => source[1]).sort((a, b) => a - b);
  return { west: xs[0], south: ys[0], east: xs[xs.length - 1], north: ys[ys.length - 1] };
}

/** What a surface with the trend's bands leaves of a point, in metres. */
export function leftBy(evaluate: Evaluate, trend: Trend, point: ControlPoint): number[] {
  const values = new Float64Array(2);
  evaluate(point.source[0], point.source[1], values);
  const metres = trend.metres(point.source[1]);
  return trend.observe(point).map((observed, band) => (observed - values[band]) * metres[band]);
}

/** The points are in degrees. */
export async function fitModel(
  points: readonly ControlPoint[],
  ellipsoids: readonly Ellipsoid[],
  options: { kind?: string; geoid?: GridSet; parameters?: 3 | 7; noise?: number },
  report: Reporter,
): Promise<FitModel> {
  const box = boxOf(points);
  const toPlane = planeAbout((box.west + box.east) / 2, (box.south + box.north) / 2);
  const scratch = new Float64Array(2);
  const plane = points.map(({ source }) => {
    toPlane(source[0], source[1], scratch);
    return [...scratch];
  });
  checkSpread(points, plane, report);
  const variances = relativeVariances(points, report);

  const algebra = await import("ml-matrix");
  const trend =
    options.kind === "vertical"
      ? heightTrend(points, options.geoid, report)
      : shiftTrend(points, ellipsoids, options.parameters ?? 7, algebra);
  const values = points.map((point) => leftBy(trend.evaluate, trend, point));
  report.progress(0.05);
  return {
    trend,
    residuals: await fitResiduals({ points: plane, values, variances }, options.noise, algebra),
    toPlane,
    box,
  };
}
