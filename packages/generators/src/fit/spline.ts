import type { Bounds } from "@datumgrid/crs";
import { kernel, type Local, nearestSquare, PLANE, type Solution } from "./equations.js";

/** The variance of the spline's error at a local position, by kriging, for a signal of strength 1 in the local unit. */
function krigingVariance({ xs, ys, inverse }: Solution, x: number, y: number, terms: Float64Array): number {
  for (let i = 0; i < xs.length; i++) terms[i] = kernel((x - xs[i]) * (x - xs[i]) + (y - ys[i]) * (y - ys[i]));
  terms.set([1, x, y], xs.length);
  let sum = 0;
  for (let i = 0; i < terms.length; i++) {
    const row = inverse[i];
    let inner = row[i] * terms[i] * 0.5;
    for (let j = 0; j < i; j++) inner += row[j] * terms[j];
    sum += inner * terms[i];
  }
  return Math.max(-2 * sum, 0);
}

/** A thin-plate spline near values at some points of a plane. */
export class Spline {
  private readonly local: Local;
  private readonly weights: Float64Array[];
  private readonly smoothing: number;
  private readonly box: Bounds;
  private readonly cells: number;
  /**
   * The variance at nodes over the box, since the inverse is too large to keep. It dips at each point, so what is kept is its
   * ratio to `rough`, which is smooth.
   */
  private readonly ratios: Float32Array;

  /** `box` is where its variance will be asked for. */
  constructor(solution: Solution, box: Bounds) {
    const { xs, ys, origin, unit } = solution;
    this.local = { xs, ys, origin, unit };
    this.weights = solution.weights;
    this.smoothing = solution.smoothing;
    this.box = box;
    this.cells = Math.ceil(2 * Math.sqrt(xs.length));
    const terms = new Float64Array(xs.length + PLANE);
    this.ratios = Float32Array.from({ length: (this.cells + 1) ** 2 }, (_, i) => {
      const [across, up] = [i % (this.cells + 1), Math.floor(i / (this.cells + 1))].map((index) => index / this.cells);
      const x = (box.west + across * (box.east - box.west) - origin[0]) / unit;
      const y = (box.south + up * (box.north - box.south) - origin[1]) / unit;
      return krigingVariance(solution, x, y, terms) / this.rough(x, y);
    });
  }

  private rough(x: number, y: number): number {
    return this.smoothing + nearestSquare(this.local, x, y);
  }

  /** For a signal of strength 1. Beyond the box, it grows with the square of the distance. */
  variance(atX: number, atY: number): number {
    const { box, cells, ratios, local } = this;
    const place = (at: number, from: number, to: number) =>
      Math.min(Math.max((at - from) / (to - from), 0), 1 - 1e-9) * cells;
    const [u, v] = [place(atX, box.west, box.east), place(atY, box.south, box.north)];
    const node = Math.floor(v) * (cells + 1) + Math.floor(u);
    const along = (i: number) => ratios[i] + (u % 1) * (ratios[i + 1] - ratios[i]);
    const ratio = along(node) + (v % 1) * (along(node + cells + 1) - along(node));
    return (
      ratio * local.unit ** 2 * this.rough((atX - local.origin[0]) / local.unit, (atY - local.origin[1]) / local.unit)
    );
  }

  /** Adds `share` times each band's value at a position to `sums`. There are one or two bands. */
  add(atX: number, atY: number, share: number, sums: Float64Array): void {
    const { xs, ys, origin, unit } = this.local;
    const [first, second = first] = this.weights;
    const x = (atX - origin[0]) / unit;
    const y = (atY - origin[1]) / unit;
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
