import { interpolate, X, Y } from "./methods.js";
import type { PreparedGrid } from "./prepared-grid.js";

/** Up to this many grids are simply tried in turn. */
const FEW = 4;
const BUCKETS_PER_GRID = 16;
const MOST_BUCKETS_A_SIDE = 1024;
/** Entries for each grid beyond which the buckets are made coarser, as when many grids lie on top of each other. */
const MOST_ENTRIES_PER_GRID = 256;

/** Sibling grids, in order, with a table of buckets that lists those near any position. */
export class GridIndex {
  readonly preparedGrids: readonly PreparedGrid[];
  readonly minX: number;
  readonly minY: number;
  readonly maxX: number;
  readonly maxY: number;
  private readonly perX: number;
  private readonly perY: number;
  private readonly side: number;
  /** Bucket b lists the grids `entries[starts[b]]` up to `entries[starts[b + 1]]`. */
  private readonly starts: Int32Array;
  private readonly entries: Int32Array;

  constructor(preparedGrids: readonly PreparedGrid[]) {
    this.preparedGrids = preparedGrids;
    const least = (of: (prepared: PreparedGrid) => number) =>
      preparedGrids.reduce((low, prepared) => Math.min(low, of(prepared)), Number.POSITIVE_INFINITY);
    this.minX = least((prepared) => prepared.minX);
    this.minY = least((prepared) => prepared.minY);
    this.maxX = -least((prepared) => -prepared.maxX);
    this.maxY = -least((prepared) => -prepared.maxY);
    const [width, height] = [this.maxX - this.minX, this.maxY - this.minY];

    const layers = preparedGrids.reduce(
      (sum, { minX, maxX, minY, maxY }) => sum + ((maxX - minX) / width) * ((maxY - minY) / height),
      0,
    );
    const wanted = Math.sqrt(preparedGrids.length * Math.min(BUCKETS_PER_GRID, MOST_ENTRIES_PER_GRID / layers));
    const side = preparedGrids.length <= FEW ? 1 : Math.min(Math.ceil(wanted), MOST_BUCKETS_A_SIDE);
    this.side = side;
    // Slightly small, so that the far edge still falls in the last bucket.
    this.perX = (side * (1 - 1e-12)) / width;
    this.perY = (side * (1 - 1e-12)) / height;

    const buckets: number[][] = Array.from({ length: side * side }, () => []);
    for (const [i, { minX, maxX, minY, maxY }] of preparedGrids.entries()) {
      for (let row = ((minY - this.minY) * this.perY) | 0; row <= (maxY - this.minY) * this.perY; row++) {
        for (let col = ((minX - this.minX) * this.perX) | 0; col <= (maxX - this.minX) * this.perX; col++) {
          buckets[row * side + col].push(i);
        }
      }
    }
    this.entries = Int32Array.from(buckets.flat());
    this.starts = new Int32Array(buckets.length + 1);
    for (const [b, bucket] of buckets.entries()) this.starts[b + 1] = this.starts[b] + bucket.length;
  }

  /**
   * Interpolates in the first grid that contains the probe's position, or in its first child that does, and so on down.
   * Where that has no data, its parent is tried, and then the next grid.
   */
  sample(probe: Float64Array): boolean {
    const x = probe[X];
    const y = probe[Y];
    if (!(x >= this.minX && x <= this.maxX && y >= this.minY && y <= this.maxY)) return false;
    const bucket = (((y - this.minY) * this.perY) | 0) * this.side + (((x - this.minX) * this.perX) | 0);
    for (let entry = this.starts[bucket], end = this.starts[bucket + 1]; entry < end; entry++) {
      const prepared = this.preparedGrids[this.entries[entry]];
      if (x < prepared.minX || x > prepared.maxX || y < prepared.minY || y > prepared.maxY) continue;
      if (prepared.children?.sample(probe) || interpolate(prepared, probe)) return true;
    }
    return false;
  }
}
