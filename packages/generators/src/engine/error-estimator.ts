import { metresPerDegree } from "@datumgrid/crs";
import type { GridGeometry, GridSet } from "@datumgrid/formats";
import { createSampler } from "@datumgrid/interp";
import { jumpsBetween } from "./jumps.js";
import { distanceAt, type Surface } from "./surface.js";

/** An error below this, in metres, is counted as ordinary without asking whether a contour caused it. */
const NEGLIGIBLE_ERROR = 2e-5;
/** A close search tries this many positions each way in a cell, and then as many again around the worst. */
const SEARCH = 6;

export interface Worst {
  /** Metres. */
  error: number;
  x: number;
  y: number;
}

const noError = (): Worst => ({ error: 0, x: Number.NaN, y: Number.NaN });

/** The diagonal of a cell, in metres, where the grid's cells are widest. */
export function cellSize({ south, dx, dy, rows }: GridGeometry): number {
  const [perX, perY] = metresPerDegree(Math.max(south, Math.min(0, south + (rows - 1) * dy)));
  return Math.hypot(dx * perX, dy * perY);
}

/** Measures a grid set against its surface, cell by cell. What happens in cells on a contour is kept apart. */
export class ErrorEstimator {
  readonly worst = noError();
  readonly worstOnContour = noError();
  /** The largest cell found on a contour, in metres. */
  contourWidth = 0;
  /** The largest error on a contour since the caller last set this to 0. */
  lastOnContour = 0;
  private readonly surface: Surface;
  private readonly sample: (position: Float64Array, values: Float64Array) => number;
  private readonly position = new Float64Array(2);
  private readonly exact = new Float64Array(3);
  private readonly found: Float64Array;
  private geometry: GridGeometry | undefined;
  private sides = new Int8Array(0);
  private row = Number.NaN;
  private distance: ReturnType<typeof distanceAt>;

  constructor(surface: Surface, set: GridSet) {
    const sampler = createSampler(set, { method: "bilinear" });
    const options = { stride: 2 };
    this.surface = surface;
    this.sample = (position, values) => sampler.sample(position, values, options);
    this.found = new Float64Array(sampler.bands.length);
    this.distance = distanceAt(surface, 0);
  }

  /** The error in metres at `col`, `row`, counted in steps of `geometry`. NaN on a contour, or off the surface. */
  measure(geometry: GridGeometry, col: number, row: number): number {
    const x = geometry.west + col * geometry.dx;
    const y = geometry.south + row * geometry.dy;
    if (geometry !== this.geometry || Math.floor(row) !== this.row) {
      if (geometry !== this.geometry && this.surface.side)
        this.sides = new Int8Array(geometry.cols * geometry.rows).fill(-1);
      this.geometry = geometry;
      this.row = Math.floor(row);
      this.distance = distanceAt(this.surface, geometry.south + (this.row + 0.5) * geometry.dy);
    }
    this.surface.evaluate(x, y, this.exact);
    if (Number.isNaN(this.exact[0])) return Number.NaN;
    this.position[0] = x;
    this.position[1] = y;
    const covered = this.sample(this.position, this.found) === 0;
    // An irregular border has small areas that no cell covers. They get no result, so they have no error.
    if (!covered && this.surface.landmarks) return Number.NaN;
    const error = covered ? this.distance(this.exact, this.found) : Number.POSITIVE_INFINITY;

    const onContour = error > NEGLIGIBLE_ERROR && this.touchesContour(geometry, col, row, error);
    const worst = onContour ? this.worstOnContour : this.worst;
    if (error > worst.error && !(onContour && error === Number.POSITIVE_INFINITY))
      Object.assign(worst, { error, x, y });
    if (!onContour) return error;
    if (Number.isFinite(error)) this.lastOnContour = Math.max(this.lastOnContour, error);
    this.contourWidth = Math.max(this.contourWidth, cellSize(geometry));
    return Number.NaN;
  }

  /** Whether a corner of the cell lies on another side than the point. */
  private touchesContour(geometry: GridGeometry, col: number, row: number, error: number): boolean {
    const { side, jump = Infinity } = this.surface;
    if (!side && error <= jump) return false;
    const { west, south, dx, dy, cols, rows } = geometry;
    const [left, bottom] = [Math.min(Math.floor(col), cols - 2), Math.min(Math.floor(row), rows - 2)];
    if (!side) {
      const corner = (k: number) => [west + (left + (k & 1)) * dx, south + (bottom + (k >> 1)) * dy];
      return [0, 1, 2, 3].some((k) =>
        jumpsBetween(this.surface, [west + col * dx, south + row * dy], corner(k), jump / 2),
      );
    }
    const first = bottom * cols + left;
    for (let corner = 0; corner < 4; corner++) {
      const node = first + (corner & 1) + (corner >> 1) * cols;
      if (this.sides[node] < 0)
        this.sides[node] = side(west + (node % cols) * dx, south + Math.floor(node / cols) * dy);
      if (this.sides[node] !== this.sides[first]) return true;
    }
    // A spur of the contour may enter a cell and miss its corners. That matters only for a large error.
    return error > this.worst.error / 4 && side(west + col * dx, south + row * dy) !== this.sides[first];
  }

  /** Searches one cell closely for its largest error. */
  search(geometry: GridGeometry, col: number, row: number): number {
    // Just inside, so that a point on an edge is not taken from the neighbouring grid.
    const clamp = (share: number) => Math.min(Math.max(share, 1e-3), 1 - 1e-3);
    let [best, s, t] = [-1, 0.5, 0.5];
    for (const span of [1, 2 / SEARCH]) {
      const [fromS, fromT] = [s - span / 2, t - span / 2];
      for (let i = 0; i < (SEARCH + 1) ** 2; i++) {
        const tryS = clamp(fromS + (span * (i % (SEARCH + 1))) / SEARCH);
        const tryT = clamp(fromT + (span * Math.floor(i / (SEARCH + 1))) / SEARCH);
        const error = this.measure(geometry, col + tryS, row + tryT);
        if (error > best) [best, s, t] = [error, tryS, tryT];
      }
    }
    return best;
  }
}

/** Bilinear interpolation is worst in a cell's centre or, on a saddle, in the middle of an edge. Just inside, as above. */
export const TEST_POINTS = { centre: [0.5, 0.5], southEdge: [0.5, 1e-3], westEdge: [1e-3, 0.5] } as const;
