// How much of the values is noise, by restricted maximum likelihood over some samples of the points.
import type * as Algebra from "ml-matrix";
import { screen } from "./blunders.js";
import { kernel, localise, type Observations, PLANE, solve, subset, TRACE } from "./equations.js";

export interface Smoothing {
  /** One sigma of a coordinate of the usual point, in metres. */
  noise: number;
  /** What the kernel is multiplied by to give the signal's covariance. */
  strength: number;
  /** The variance of the noise over that. */
  ratio: number;
  /** Whether each value rests on many points, so that neighbourhoods have to be wide. */
  heavy: boolean;
}

/** Up to this many points are one sample. Of more, there are at most so many neighbourhoods, and thinned copies of the whole. */
const [WHOLE, NEIGHBOURHOOD, MOST_NEIGHBOURHOODS, MOST_THINNED] = [250, 120, 24, 6];
/** Points for each degree of freedom. */
const HEAVY = 5;
/** Of ratios that explain the data about as well, by this much of log-likelihood, the least is taken: too smooth is the costlier error. */
const ABOUT_AS_WELL = 0.1;
const MOST_ROUNDS = 4;

/** Independent combinations of a sample's values. The variance of each is its `signal` times the strength, plus the noise's. */
interface Contrast {
  signal: number;
  /** The smallest ratio that is used, as in the spline. */
  trace: number;
  /** The mean over the bands. */
  square: number;
}

function contrastsOf(
  { points, values, variances }: Observations,
  { Matrix, EigenvalueDecomposition, QrDecomposition }: typeof Algebra,
): Contrast[] {
  const { xs, ys, unit } = localise(points);
  const scales = variances.map((variance) => variance ** -0.5);
  const covariance = new Matrix(
    scales.map((a, i) => scales.map((b, j) => a * b * kernel((xs[i] - xs[j]) ** 2 + (ys[i] - ys[j]) ** 2))),
  );
  const plane = new QrDecomposition(new Matrix(scales.map((a, i) => [a, a * xs[i], a * ys[i]]))).orthogonalMatrix;
  const without = (matrix: Algebra.Matrix) => Matrix.sub(matrix, plane.mmul(plane.transpose().mmul(matrix)));
  // The plane's own directions get the eigenvalue −1, and so come first.
  const projected = without(without(covariance).transpose()).sub(plane.mmul(plane.transpose()));
  const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(projected, { assumeSymmetric: true });
  const combined = new Matrix(values[0].map((_, band) => values.map((value, i) => value[band] * scales[i]))).mmul(
    eigenvectorMatrix,
  );
  return realEigenvalues
    .map((value, k) => ({
      signal: Math.max(value, 0) * unit ** 2,
      trace: TRACE * unit ** 2,
      square: combined.getColumn(k).reduce((sum, each) => sum + each * each, 0) / combined.rows,
    }))
    .slice(PLANE);
}

function likeliest(contrasts: readonly Contrast[], bands: number, noise: number | undefined): Smoothing {
  const mean = (of: (contrast: Contrast) => number) =>
    contrasts.reduce((sum, each) => sum + of(each), 0) / contrasts.length;
  const at = (ratio: number) => {
    const total = ({ signal, trace }: Contrast) => signal + Math.max(ratio, trace);
    const best = Math.max(
      mean((each) => each.square / total(each)),
      1e-40,
    );
    const strength = noise ? noise ** 2 / ratio : best;
    const misfit =
      0.5 * bands * contrasts.length * (Math.log(strength) + best / strength + mean((each) => Math.log(total(each))));
    const heavy = HEAVY * mean((each) => each.signal / total(each)) < 1;
    return { noise: Math.sqrt(strength * ratio), strength, ratio, heavy, misfit };
  };
  if (noise === 0) return at(0);
  const least = contrasts.reduce((most, { trace }) => Math.min(most, trace), Infinity) / (noise ? 1e6 : 1);
  const most = 10 * contrasts.reduce((most, { signal, trace }) => Math.max(most, signal, trace), 0);
  const trials = Array.from({ length: Math.ceil(10 * Math.log(most / least)) + 1 }, (_, i) =>
    at(least * Math.exp(i / 10)),
  );
  const best = Math.min(...trials.map(({ misfit }) => misfit));
  const chosen = trials.find(({ misfit }) => misfit <= best + ABOUT_AS_WELL) ?? trials[0];
  return chosen === trials[0] && !noise ? at(0) : chosen;
}

/** Rows that are copies of each other would look like observations without noise. */
function distinct({ points, values }: Observations): number[] {
  return [...new Map(points.map((point, i) => [`${point} ${values[i]}`, i])).values()];
}

function neighbourhoodsOf({ points }: Observations, all: readonly number[]): number[][] {
  const count = Math.min(Math.ceil(all.length / NEIGHBOURHOOD), MOST_NEIGHBOURHOODS);
  // From west to east, so that the choice does not depend on the order of the rows.
  const sorted = all.toSorted((a, b) => points[a][0] - points[b][0]);
  return Array.from({ length: count }, (_, k) => {
    const [x, y] = points[sorted[Math.floor(((k + 0.5) * all.length) / count)]];
    const squares = points.map(([u, v]) => (u - x) ** 2 + (v - y) ** 2);
    return all.toSorted((a, b) => squares[a] - squares[b]).slice(0, NEIGHBOURHOOD);
  });
}

function thinnedOf({ points }: Observations, all: readonly number[]): number[][] {
  const every = Math.ceil(all.length / WHOLE);
  const sorted = all.toSorted((a, b) => points[a][0] - points[b][0]);
  return Array.from({ length: Math.min(every, MOST_THINNED) }, (_, k) => sorted.filter((_, i) => i % every === k));
}

/** `noise` is the user's figure, if there is one. Blunders would look like noise, so they are set aside until none is left. */
export function estimateSmoothing(
  observations: Observations,
  noise: number | undefined,
  algebra: typeof Algebra,
): Smoothing {
  const bands = observations.values[0].length;
  function estimate(samples: readonly number[][]): Smoothing {
    let parts = samples.map((members) => ({ members, contrasts: contrastsOf(subset(observations, members), algebra) }));
    for (let round = 1; ; round++) {
      const smoothing = likeliest(
        parts.flatMap(({ contrasts }) => contrasts),
        bands,
        noise,
      );
      if (round === MOST_ROUNDS) return smoothing;
      const cleaned = parts.map((part) => {
        const verdicts = screen(solve(subset(observations, part.members), smoothing.ratio), 0);
        const members = part.members.filter((_, k) => !verdicts[k].suspect);
        return members.length === verdicts.length
          ? part
          : { members, contrasts: contrastsOf(subset(observations, members), algebra) };
      });
      if (cleaned.every((part, i) => part === parts[i])) return smoothing;
      parts = cleaned;
    }
  }
  const all = distinct(observations);
  if (all.length <= WHOLE) return estimate([all]);
  const near = estimate(neighbourhoodsOf(observations, all));
  // Under much noise, the signal shows only over long distances.
  return near.heavy ? { ...estimate(thinnedOf(observations, all)), heavy: true } : near;
}
