// What the trend leaves over at the control points, as a surface: its accuracy, its blunders, and its end beyond the hull.
import type * as Algebra from "ml-matrix";
import type { Verdict } from "./blunders.js";
import { countPlaces } from "./control-points.js";
import { type Observations, subset } from "./equations.js";
import { merged } from "./merging.js";
import { Patchwork } from "./patchwork.js";
import { estimateSmoothing } from "./smoothing.js";
import { meanSquare } from "./statistics.js";

/** Beyond the hull, the surface applies in full for this many spacings of the points, and is gone at the second number. */
const FADE = [1, 3];

const FEWEST_MEANS = 12;

export interface Residuals {
  /** Writes the residuals at a position on the plane. */
  evaluate(x: number, y: number, out: Float64Array): void;
  /** One sigma of each there, in metres. */
  sigma(x: number, y: number): number;
  verdicts: Verdict[];
  /** One sigma of a coordinate of the usual point, in metres. */
  noise: number;
  /** The side of the square that each point has to itself, in metres. */
  spacing: number;
  /** The distances beyond the hull at which the surface starts to fade and is gone, in metres. */
  fade: number[];
}

/** How far a position lies outside a convex ring; 0 inside it. */
function distanceBeyond(hull: readonly number[][], x: number, y: number): number {
  let least = Number.POSITIVE_INFINITY;
  let sides = 0;
  for (let i = 0, j = hull.length - 1; i < hull.length; j = i++) {
    const edgeX = hull[i][0] - hull[j][0];
    const edgeY = hull[i][1] - hull[j][1];
    const toX = x - hull[j][0];
    const toY = y - hull[j][1];
    sides |= edgeX * toY > edgeY * toX ? 1 : 2;
    const along = Math.min(Math.max((toX * edgeX + toY * edgeY) / (edgeX * edgeX + edgeY * edgeY), 0), 1);
    least = Math.min(least, (toX - along * edgeX) ** 2 + (toY - along * edgeY) ** 2);
  }
  return sides === 3 ? Math.sqrt(least) : 0;
}

/** The points lie about the plane's origin. `noise` is estimated unless it is given. */
export async function fitResiduals(
  observations: Observations,
  noise: number | undefined,
  algebra: typeof Algebra,
): Promise<Residuals> {
  const { points, values } = observations;
  const [{ default: Flatbush }, { polygonArea, polygonHull }] = await Promise.all([
    import("flatbush"),
    import("d3-polygon"),
  ]);
  const hull = polygonHull(points as [number, number][]) ?? [];
  const spacing = Math.sqrt(Math.abs(polygonArea(hull)) / countPlaces(points));
  const [full, gone] = FADE.map((spacings) => spacings * spacing);
  const extent = hull.reduce((most, [x, y]) => Math.max(most, Math.abs(x), Math.abs(y)), 0) + gone;
  let smoothing = estimateSmoothing(observations, noise, algebra);
  let surface = new Patchwork(observations, { ...smoothing, heavy: false }, extent, Flatbush);
  const { verdicts } = surface;
  const good = verdicts.flatMap(({ suspect }, i) => (suspect ? [] : i));
  const sigma = noise ?? smoothing.noise;
  if (smoothing.heavy && surface.neighbourhoods.length > 1) {
    // The noise is known by now. The means of the good points give a better estimate of the signal than any sample.
    const means = merged(subset(observations, good), smoothing.ratio, extent);
    if (means.points.length >= FEWEST_MEANS) smoothing = estimateSmoothing(means, sigma, algebra);
    surface = new Patchwork(
      merged(observations, smoothing.ratio, extent),
      { ...smoothing, heavy: true },
      extent,
      Flatbush,
    );
  }
  // Clustered points show only the short distances. The error between clusters is estimated from one point per spacing.
  const spaced = [
    ...new Map(good.map((i) => [points[i].map((each) => Math.floor(each / spacing)).join(), i])).values(),
  ];
  const clustered = spaced.length < good.length / 2 && spaced.length >= FEWEST_MEANS && !smoothing.heavy;
  const strength = Math.max(
    smoothing.strength,
    clustered ? estimateSmoothing(subset(observations, spaced), sigma, algebra).strength : 0,
  );
  const spread = meanSquare(values.flat());
  /** From 0 within the hull to 1 where only the trend is left. */
  function faded(x: number, y: number): number {
    const t = Math.min(Math.max((distanceBeyond(hull, x, y) - full) / (gone - full), 0), 1);
    return t * t * (3 - 2 * t);
  }

  return {
    evaluate(x, y, out) {
      const lost = faded(x, y);
      if (lost === 1) out.fill(0);
      else surface.evaluate(x, y, out);
      for (let band = 0; band < 2 && lost > 0; band++) out[band] *= 1 - lost;
    },
    sigma(x, y) {
      // The surface ends at its extent, and its error goes on growing as it did.
      const beyond = Math.max(Math.abs(x) / extent, Math.abs(y) / extent, 1);
      const variance = strength * surface.variance(x / beyond, y / beyond) * beyond ** 2;
      return Math.sqrt(variance + faded(x, y) ** 2 * spread);
    },
    verdicts,
    noise: sigma,
    spacing,
    fade: [full, gone],
  };
}
