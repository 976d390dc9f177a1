import type * as Algebra from "ml-matrix";

/**
 * A trace of smoothing, in units of the points' spacing. It changes a value by a fraction of a percent, but averages two
 * points that nearly coincide, whose disagreement would otherwise raise waves far larger than itself.
 */
const SMOOTHING = 0.002;
/** Keeps the plane defined where a neighbourhood's points happen to lie on a line. */
const FLATTENING = 1e-9;

const kernel = (square: number) => (square > 0 ? 0.5 * square * Math.log(square) : 0);

/** A thin-plate spline through values at some points of a plane. */
export class Spline {
  /** For each point and band: its value less what the others predict (Rippa's formula, which needs no refit). */
  readonly leftOut: number[][];
  /** For each point, how large that difference is expected to be, given how far away the others are. */
  readonly expected: number[];
  private readonly xs: Float64Array;
  private readonly ys: Float64Array;
  private readonly origin: readonly number[];
  private readonly unit: number;
  /** For each band: a weight for each point, then the plane's three. */
  private readonly weights: Float64Array[];

  constructor(points: readonly number[][], values: readonly number[][], algebra: typeof Algebra) {
    const count = points.length;
    const nearest = points.map(([x, y], i) =>
      points.reduce(
        (least, [u, v], j) => (i === j ? least : Math.min(least, (x - u) ** 2 + (y - v) ** 2)),
        Number.POSITIVE_INFINITY,
      ),
    );
    this.unit = Math.sqrt(nearest.sort((a, b) => a - b)[Math.floor(0.75 * count)]);
    this.origin = [0, 1].map((k) => points.reduce((sum, point) => sum + point[k], 0) / count);
    const [xs, ys] = [0, 1].map((k) => Float64Array.from(points, (point) => (point[k] - this.origin[k]) / this.unit));
    [this.xs, this.ys] = [xs, ys];

    const system = new algebra.Matrix(count + 3, count + 3);
    for (let i = 0; i < count; i++) {
      for (let j = 0; j < count; j++)
        system.set(i, j, i === j ? SMOOTHING : kernel((xs[i] - xs[j]) ** 2 + (ys[i] - ys[j]) ** 2));
      for (const [k, term] of [1, xs[i], ys[i]].entries()) system.set(i, count + k, term).set(count + k, i, term);
    }
    for (const k of [1, 2]) system.set(count + k, count + k, -FLATTENING);
    const inverse = algebra.inverse(system);
    const solved = inverse.mmul(new algebra.Matrix([...values, ...[0, 1, 2].map(() => values[0].map(() => 0))]));
    this.weights = values[0].map((_, band) => Float64Array.from(solved.getColumn(band)));
    this.leftOut = points.map((_, i) => this.weights.map((weights) => weights[i] / inverse.get(i, i)));
    this.expected = points.map((_, i) => 1 / Math.sqrt(Math.abs(inverse.get(i, i))));
  }

  /** Adds `share` times each band's value at a position to `sums`. There are one or two bands. */
  add(atX: number, atY: number, share: number, sums: Float64Array): void {
    const { xs, ys, weights } = this;
    const [first, second = first] = weights;
    const x = (atX - this.origin[0]) / this.unit;
    const y = (atY - this.origin[1]) / this.unit;
    const count = xs.length;
    let one = first[count] + first[count + 1] * x + first[count + 2] * y;
    let other = second[count] + second[count + 1] * x + second[count + 2] * y;
    for (let i = 0; i < count; i++) {
      const bend = kernel((x - xs[i]) * (x - xs[i]) + (y - ys[i]) * (y - ys[i]));
      one += first[i] * bend;
      other += second[i] * bend;
    }
    sums[0] += share * one;
    sums[1] += share * other;
  }
}
