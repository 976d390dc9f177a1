// The equations of a thin-plate spline at some points, and their inverse.

/** Values at points of a plane, all in metres. */
export interface Observations {
  points: readonly number[][];
  /** One or two for each point. */
  values: readonly number[][];
  /** For each point, the variance of its noise over that of the usual point. */
  variances: readonly number[];
}

export const subset = ({ points, values, variances }: Observations, kept: readonly number[]): Observations => ({
  points: kept.map((i) => points[i]),
  values: kept.map((i) => values[i]),
  variances: kept.map((i) => variances[i]),
});

/**
 * A trace of smoothing, in units of the points' spacing. It changes a value by a fraction of a percent, but averages two
 * points that nearly coincide, whose disagreement would otherwise raise waves far larger than itself.
 */
export const TRACE = 0.002;
/** Keeps the plane defined where a neighbourhood's points happen to lie on a line. */
const FLATTENING = 1e-9;
/** The terms of the plane, which follow those of the points. */
export const PLANE = 3;

/** The spline's generalised covariance, of a squared distance. */
export const kernel = (square: number) => (square > 0 ? 0.5 * square * Math.log(square) : 0);

/** Points about their middle, in units of their spacing. */
export interface Local {
  xs: Float64Array;
  ys: Float64Array;
  origin: readonly number[];
  unit: number;
}

/** The least square of a distance to one of the points that is over `least`. */
export function nearestSquare({ xs, ys }: Pick<Local, "xs" | "ys">, x: number, y: number, least = -1): number {
  let nearest = Number.POSITIVE_INFINITY;
  for (let i = 0; i < xs.length; i++) {
    const square = (x - xs[i]) * (x - xs[i]) + (y - ys[i]) * (y - ys[i]);
    if (square < nearest && square > least) nearest = square;
  }
  return nearest;
}

/** In square metres. Repeated observations of one point say nothing of the spacing. */
const SAME_PLACE = 0.25;

export function localise(points: readonly number[][]): Local {
  const origin = [0, 1].map((k) => points.reduce((sum, point) => sum + point[k], 0) / points.length);
  const [xs, ys] = [0, 1].map((k) => Float64Array.from(points, (point) => point[k] - origin[k]));
  const nearest = xs.map((x, i) => nearestSquare({ xs, ys }, x, ys[i], SAME_PLACE)).sort()[
    Math.floor(0.75 * xs.length)
  ];
  const unit = Number.isFinite(nearest) ? Math.sqrt(nearest) : 1;
  return { xs: xs.map((x) => x / unit), ys: ys.map((y) => y / unit), origin, unit };
}

/** In place, by Gauss and Jordan with row pivoting. Nearly all of a fit's time is spent here. */
function invert(rows: Float64Array[]): void {
  const size = rows.length;
  const pivots: number[] = [];
  for (let k = 0; k < size; k++) {
    let best = k;
    for (let i = k + 1; i < size; i++) if (Math.abs(rows[i][k]) > Math.abs(rows[best][k])) best = i;
    [rows[k], rows[best]] = [rows[best], rows[k]];
    pivots.push(best);
    const top = rows[k];
    const scale = 1 / top[k];
    top[k] = 1;
    for (let j = 0; j < size; j++) top[j] *= scale;
    for (let i = 0; i < size; i++) {
      if (i === k) continue;
      const row = rows[i];
      const factor = row[k];
      row[k] = 0;
      for (let j = 0; j < size; j++) row[j] -= factor * top[j];
    }
  }
  for (let k = size - 1; k >= 0; k--) for (const row of rows) [row[k], row[pivots[k]]] = [row[pivots[k]], row[k]];
}

export interface Solution extends Local {
  inverse: Float64Array[];
  /** For each band: a weight for each point, then the plane's. */
  weights: Float64Array[];
  /** The usual point's smoothing, in the local unit. */
  smoothing: number;
}

/** `ratio` is the variance of the noise over the strength of the signal, in square metres. */
export function solve({ points, values, variances }: Observations, ratio: number): Solution {
  const local = localise(points);
  const { xs, ys, unit } = local;
  const count = xs.length;
  const smoothing = Math.max(TRACE, ratio / unit ** 2);
  const rows = Array.from({ length: count + PLANE }, () => new Float64Array(count + PLANE));
  for (let i = 0; i < count; i++) {
    rows[i][i] = smoothing * variances[i];
    for (let j = 0; j < i; j++) rows[i][j] = rows[j][i] = kernel((xs[i] - xs[j]) ** 2 + (ys[i] - ys[j]) ** 2);
    for (const [k, term] of [1, xs[i], ys[i]].entries()) rows[i][count + k] = rows[count + k][i] = term;
  }
  for (const k of [1, 2]) rows[count + k][count + k] = -FLATTENING / Math.max(smoothing, 1);
  invert(rows);
  const weights = values[0].map((_, band) =>
    Float64Array.from(rows, (row) => values.reduce((sum, value, i) => sum + row[i] * value[band], 0)),
  );
  return { ...local, inverse: rows, weights, smoothing };
}
