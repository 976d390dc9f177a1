// What the trend leaves over at the control points, as a surface: its accuracy, its blunders, and its end beyond the hull.
import { type Libraries, Patchwork } from "./patchwork.js";

/** Beyond the hull, the surface holds in full for this many spacings of the points, and is gone at the second number. */
const FADE = [1, 3];
/**
 * A point is suspect if it is this many times as surprising as the median point, and this many times as far off. The
 * first spares a lonely point, the second the noise between two close ones.
 */
const SUSPICIOUS = 8;
const FAR_OFF = 5;
/** Metres. */
const SMALLEST_BLUNDER = 0.01;
const MOST_ROUNDS = 5;
/** With fewer points, one blunder shifts the median itself. */
const FEWEST_TO_JUDGE = 8;

export interface Residuals {
  /** Writes the residuals at a position on the plane. */
  evaluate(x: number, y: number, out: Float64Array): void;
  /** For each point, how far the others miss it, in metres. */
  leaveOneOut: number[];
  suspects: { index: number; error: number }[];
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

const median = (values: readonly number[]) => values.toSorted((a, b) => a - b)[values.length >> 1];

const farOff = ({ leftOut }: Patchwork) =>
  Math.max(FAR_OFF * median(leftOut.map((each) => Math.hypot(...each))), SMALLEST_BLUNDER);

/** A blunder makes its neighbours look wrong too, so only the worst of each neighbourhood is picked. */
function worstOffenders(surface: Patchwork): Set<number> {
  const { surprise, leftOut, neighbourhoods } = surface;
  const [surprising, far] = [SUSPICIOUS * median(surprise), farOff(surface)];
  const score = surprise.map((each, i) => (Math.hypot(...leftOut[i]) > far ? each : 0));
  const worst = neighbourhoods.map((members) => members.reduce((a, b) => (score[b] > score[a] ? b : a)));
  const outdone = new Set(neighbourhoods.flatMap((members, n) => members.filter((i) => i !== worst[n])));
  return new Set(worst.filter((i) => !outdone.has(i) && score[i] > surprising));
}

/** Sets offenders aside and fits again until none is left. That clears a good point that lay between two blunders. */
function findSuspects(
  points: readonly number[][],
  values: readonly number[][],
  first: Patchwork,
  refit: (kept: number[]) => Patchwork,
): Residuals["suspects"] {
  const aside: number[] = [];
  let [surface, kept] = [first, points.map((_, i) => i)];
  for (let round = 0; round < MOST_ROUNDS && kept.length >= FEWEST_TO_JUDGE; round++) {
    const found = worstOffenders(surface);
    if (found.size === 0) break;
    aside.push(...kept.filter((_, i) => found.has(i)));
    kept = kept.filter((_, i) => !found.has(i));
    surface = refit(kept);
  }
  const [predicted, far] = [new Float64Array(2), farOff(surface)];
  const judged = aside.map((index) => {
    surface.evaluate(points[index][0], points[index][1], predicted);
    return { index, error: Math.hypot(...values[index].map((value, band) => value - predicted[band])) };
  });
  return judged.filter(({ error }) => error > far).sort((a, b) => b.error - a.error);
}

/** `points` lie on a plane about their middle, and `values` are one or two numbers for each, all in metres. */
export async function fitResiduals(
  points: readonly number[][],
  values: readonly number[][],
  algebra: Libraries["algebra"],
): Promise<Residuals> {
  const [{ default: Flatbush }, { polygonArea, polygonHull }] = await Promise.all([
    import("flatbush"),
    import("d3-polygon"),
  ]);
  const hull = polygonHull(points as [number, number][]) ?? [];
  const spacing = Math.sqrt(Math.abs(polygonArea(hull)) / points.length);
  const [full, gone] = FADE.map((spacings) => spacings * spacing);
  const extent = hull.reduce((most, [x, y]) => Math.max(most, Math.abs(x), Math.abs(y)), 0) + gone;
  const fit = (kept: number[]) =>
    new Patchwork(
      kept.map((i) => points[i]),
      kept.map((i) => values[i]),
      extent,
      { algebra, Flatbush },
    );
  const surface = fit(points.map((_, i) => i));

  return {
    evaluate(x, y, out) {
      const t = Math.max((distanceBeyond(hull, x, y) - full) / (gone - full), 0);
      if (t >= 1) out.fill(0);
      else surface.evaluate(x, y, out);
      for (let band = 0; band < 2 && t > 0; band++) out[band] *= 1 - t * t * (3 - 2 * t);
    },
    leaveOneOut: surface.leftOut.map((differences) => Math.hypot(...differences)),
    suspects: findSuspects(points, values, surface, fit),
    spacing,
    fade: [full, gone],
  };
}
