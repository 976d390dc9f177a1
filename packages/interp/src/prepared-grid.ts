import {
  type GridGeometry,
  type InterpolationMethod,
  NODE_TOLERANCE,
  type Values,
  wrapPeriod,
} from "@datumgrid/formats";

/** A band ready to be interpolated: its result is `scale × value + offset`. */
export interface Channel {
  values: Values;
  scale: number;
  offset: number;
  /** Class numbers, which are taken from the nearest node. */
  discrete: boolean;
  /** Whether the point is uncovered without it. */
  required: boolean;
  /** Whether bilinear weights are spread over the valid corners, as for heights. */
  renormalise: boolean;
}

/** PROJ's tolerance at the edges of a horizontal grid, as a share of the two steps together. */
export const SHIFT_EDGE = 1e-5;
/** For other grids, only rounding is allowed for, such as that of a point on the edge that has been there and back. */
export const EXACT_EDGE = NODE_TOLERANCE;

/** Grids side by side, such as the finer grids inside one, and the box around them. */
export interface Siblings extends Pick<PreparedGrid, "minX" | "minY" | "maxX" | "maxY"> {
  readonly preparedGrids: readonly PreparedGrid[];
  /** Interpolates at the probe's position; false if none of them has a value there. */
  sample(probe: Float64Array): boolean;
}

/** One grid, prepared for the inner loops. A class, so that all grids have one shape for the compiler. */
export class PreparedGrid {
  readonly west: number;
  readonly south: number;
  readonly perX: number;
  readonly perY: number;
  readonly cols: number;
  readonly rows: number;
  /** The number of columns after which the grid repeats; 0 unless it circles the globe. */
  readonly period: number;
  /** The furthest position, counted in steps from the first node. */
  readonly lastCol: number;
  readonly lastRow: number;
  /** The area covered, with the tolerance at the edges. */
  readonly minX: number;
  readonly maxX: number;
  readonly minY: number;
  readonly maxY: number;
  /** The largest magnitude that an x may come out with: 180 for longitudes. */
  readonly widestX: number;
  readonly channels: readonly Channel[];
  readonly method: InterpolationMethod;
  readonly children: Siblings | undefined;

  constructor(
    geometry: GridGeometry,
    parts: {
      channels: Channel[];
      method: InterpolationMethod;
      geographic: boolean;
      edge: number;
      children?: Siblings;
    },
  ) {
    const { west, south, dx, dy, cols, rows } = geometry;
    const spare = (dx + dy) * parts.edge;
    const period = parts.geographic ? wrapPeriod(geometry) : 0;
    this.widestX = parts.geographic ? 180 : Number.MAX_VALUE;
    this.west = west;
    this.south = south;
    this.perX = 1 / dx;
    this.perY = 1 / dy;
    this.cols = cols;
    this.rows = rows;
    this.period = period;
    this.lastCol = Math.max(cols - 1, period);
    this.lastRow = rows - 1;
    this.minX = west - spare;
    this.maxX = west + Math.max(this.lastCol * dx, period ? 360 : 0) + spare;
    this.minY = south - spare;
    this.maxY = south + this.lastRow * dy + spare;
    this.channels = parts.channels;
    // As in PROJ, a grid too small for the biquadratic window is bilinear.
    this.method = parts.method === "biquadratic" && Math.min(cols, rows) < 3 ? "bilinear" : parts.method;
    this.children = parts.children;
  }
}
