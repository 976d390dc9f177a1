import { bandStatistics, type GridSet, type InterpolationMethod, shiftRoles } from "@datumgrid/formats";
import { GridInterpolator, pickRoles } from "./interpolator.js";
import { extrapolate, RESULT, X, Y } from "./methods.js";
import { addShifts, removeShifts } from "./plain-loops.js";
import { type PreparedGrid, SHIFT_EDGE } from "./prepared-grid.js";
import { withShiftKernel } from "./shift-kernel.js";
import { type BatchStep, type PointStep, type Step, wrapLongitude } from "./steps.js";

/** The inverse stops when it moves less than PROJ's 1e-12 rad, in degrees or as metres on the ground. */
const CONVERGED = { geographic: 1e-12 * (180 / Math.PI), projected: 6e-6 };
/** A seam may leave a gap that nothing maps to. A point in one narrower than a metre is put at its edge. */
const WIDEST_GAP = { geographic: 9e-6, projected: 1 };
const MOST_ITERATIONS = 100;

/** Horizontal shifts over one or more grid sets, and their inverse. */
export class Shift implements Step {
  readonly interpolator: GridInterpolator;
  readonly forward: BatchStep;
  readonly inverse: BatchStep;
  private readonly tolerance: number;
  private readonly widestGap: number;
  /** For each root, the box that its area is shifted into; found when first needed. */
  private reach: Float64Array | undefined;

  constructor(sets: readonly GridSet[], method?: InterpolationMethod) {
    const { axes } = sets[0];
    this.interpolator = new GridInterpolator(
      sets,
      pickRoles(shiftRoles(axes), axes === "geographic" ? "degree" : "metre"),
      {
        method,
        edge: SHIFT_EDGE,
      },
    );
    this.tolerance = CONVERGED[axes];
    this.widestGap = WIDEST_GAP[axes];
    this.forward = this.interpolator.step(addShifts, this.shiftPoint, { withKernel: withShiftKernel });
    this.inverse = this.interpolator.step(
      (prepared, coords, stride, rest, first, next) =>
        removeShifts(prepared, coords, stride, rest, first, next, this.tolerance),
      (coords, i) => this.unshiftPoint(coords, i, false),
      { isIterative: true },
    );
  }

  private readonly shiftPoint: PointStep = (coords, i) => {
    const { probe } = this.interpolator;
    probe[X] = coords[i];
    probe[Y] = coords[i + 1];
    if (!this.interpolator.sample()) return false;
    coords[i] += probe[RESULT];
    coords[i + 1] += probe[RESULT + 1];
    return true;
  };

  /** Replaces the point at `i` by the one that shifts onto it. With `beyond`, that may lie just outside the data. */
  unshiftPoint(coords: Float64Array, i: number, beyond: boolean): boolean {
    const { roots, geographic } = this.interpolator;
    if (geographic) wrapLongitude(coords, i);
    if (this.iterate(coords, i, -1, false)) return true;

    // The point or an estimate lies outside the data, though the answer may not. Try from each grid that reaches it.
    this.reach ??= Float64Array.from(roots.flatMap(reachOf));
    const { reach } = this;
    for (let r = 0; r < roots.length; r++) {
      const reached =
        coords[i] >= reach[4 * r] &&
        coords[i] <= reach[4 * r + 1] &&
        coords[i + 1] >= reach[4 * r + 2] &&
        coords[i + 1] <= reach[4 * r + 3];
      if (reached && (this.iterate(coords, i, r, beyond) || this.iterate(coords, i, r, beyond, reach))) return true;
    }
    return false;
  }

  /**
   * Fixed-point iteration. Where the interpolator has no value, root `r` is extrapolated instead, unless that is −1. With `reach`
   * it starts from that root's mid-range shift, for a point that lies among no-data nodes itself.
   */
  private iterate(coords: Float64Array, i: number, r: number, beyond: boolean, reach?: Float64Array): boolean {
    const { interpolator, tolerance } = this;
    const { probe } = interpolator;
    const guide = r < 0 ? undefined : interpolator.roots[r];
    const start = guide ?? interpolator.roots[0];
    let x =
      coords[i] - (reach ? (reach[4 * r] + reach[4 * r + 1] - start.minX - start.maxX) / 2 : start.channels[0].offset);
    let y =
      coords[i + 1] -
      (reach ? (reach[4 * r + 2] + reach[4 * r + 3] - start.minY - start.maxY) / 2 : start.channels[1].offset);
    let firstX = 0;
    let firstY = 0;
    for (let n = 0; n < MOST_ITERATIONS; n++) {
      probe[X] = x;
      probe[Y] = y;
      const covered = interpolator.sample();
      probe[X] = x;
      if (!covered && !(guide && extrapolate(guide, probe))) return false;
      const moved = Math.abs(coords[i] - probe[RESULT] - x) + Math.abs(coords[i + 1] - probe[RESULT + 1] - y);
      x = coords[i] - probe[RESULT];
      y = coords[i + 1] - probe[RESULT + 1];
      if (n === 0) {
        firstX = x;
        firstY = y;
      }
      const stuck = n === MOST_ITERATIONS - 1 && moved < this.widestGap;
      if (moved < tolerance || stuck) {
        if (!covered && !beyond && !stuck) return false;
        // The biquadratic surface jumps halfway between nodes. There, NOAA and PROJ subtract just once.
        const once = stuck && start.method === "biquadratic";
        coords[i] = once ? firstX : x;
        coords[i + 1] = once ? firstY : y;
        return true;
      }
    }
    return false;
  }
}

function reachOf(prepared: PreparedGrid): number[] {
  const [x, y] = prepared.channels.map((channel) => {
    const { min, max } = bandStatistics(channel);
    return [min, max].map((value) => value * channel.scale + channel.offset);
  });
  // A step to spare, for children and for the nodes of an inverted grid.
  const [spareX, spareY] = [1 / prepared.perX, 1 / prepared.perY];
  return [
    prepared.minX + x[0] - spareX,
    prepared.maxX + x[1] + spareX,
    prepared.minY + y[0] - spareY,
    prepared.maxY + y[1] + spareY,
  ];
}
