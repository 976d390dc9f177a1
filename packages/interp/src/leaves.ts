// A flat table of which grid serves each place, so that points in nested grids can be sorted by grid and then take the plain loops.

import type { Patch, Siblings } from "./patch.js";
import type { PlainLoop } from "./plain-loops.js";
import { BLOCK_POINTS } from "./steps.js";

/** Cells a side, for one grid and at most. More leave fewer points to the general path, and fewer stay in the cache. */
const [CELLS_FOR_ONE, MOST_CELLS] = [96, 1024];
const MOST_PATCHES = 0xffff;

export class Leaves {
  /** By their numbers in the table, which start at 1. */
  readonly patches: Patch[] = [];
  /** 0 where it is not one bilinear grid throughout the cell. */
  private readonly table: Uint16Array;
  private readonly side: number;
  private readonly minX: number;
  private readonly minY: number;
  private readonly perX: number;
  private readonly perY: number;

  constructor({ patches: roots, minX, minY, maxX, maxY }: Siblings) {
    const countOf = (patches: readonly Patch[] = []): number =>
      patches.reduce((sum, { children }) => sum + 1 + countOf(children?.patches), 0);
    const side = Math.min(Math.ceil(CELLS_FOR_ONE * Math.sqrt(countOf(roots))), MOST_CELLS);
    this.side = side;
    this.minX = minX;
    this.minY = minY;
    this.perX = side / (maxX - minX);
    this.perY = side / (maxY - minY);
    this.table = new Uint16Array(side * side);
    this.paint(roots, [0, 0, side, side]);
  }

  /** The first goes on top. `limits` are the parent's edges, in cells: a child counts only inside them. */
  private paint(patches: readonly Patch[], limits: number[]): void {
    const { table, side, minX, minY, perX, perY } = this;
    for (const patch of patches.toReversed()) {
      const own = [
        (patch.minX - minX) * perX,
        (patch.minY - minY) * perY,
        (patch.maxX - minX) * perX,
        (patch.maxY - minY) * perY,
      ];
      const edges = own.map((edge, i) => (i < 2 ? Math.max : Math.min)(edge, limits[i]));
      const number = patch.method === "bilinear" && this.patches.length < MOST_PATCHES ? this.patches.push(patch) : 0;
      const [left, bottom, right, top] = edges.map(Math.floor);
      for (let row = bottom; row <= top && row < side; row++) {
        table.fill(0, row * side + left, row * side + Math.min(right + 1, side));
        if (row > bottom && row < top) table.fill(number, row * side + left + 1, row * side + right);
      }
      if (patch.children) this.paint(patch.children.patches, edges);
    }
  }

  numberAt(x: number, y: number): number {
    const col = (x - this.minX) * this.perX;
    const row = (y - this.minY) * this.perY;
    const { side } = this;
    return col >= 0 && row >= 0 && col < side && row < side ? this.table[Math.imul(row | 0, side) + (col | 0)] : 0;
  }
}

/**
 * Sorts a block by grid into a copy, and runs `loop` on each grid's part. It lists in `rest` the points that are left as they
 * were. With `searches`, an answer counts only if it lies where the same grid serves.
 */
export function byLeaves(
  leaves: Leaves,
  loop: PlainLoop,
  searches: boolean,
): (coords: Float64Array, stride: number, rest: Int32Array) => number {
  const [numbers, places, failed] = [0, 1, 2].map(() => new Int32Array(BLOCK_POINTS));
  /** For each grid its count of points, and then where the next of them goes; and the grids that have any. */
  const [ends, met] = [0, 1].map(() => new Int32Array(leaves.patches.length + 1));
  const sorted = new Float64Array(3 * BLOCK_POINTS);
  return (coords, stride, rest) => {
    const count = coords.length / stride;
    let grids = 0;
    for (let point = 0, i = 0; point < count; point++, i += stride) {
      const number = leaves.numberAt(coords[i], coords[i + 1]);
      numbers[point] = number;
      if (ends[number]++ === 0) met[grids++] = number;
    }
    for (let k = 0, start = 0; k < grids; k++) {
      start += ends[met[k]];
      ends[met[k]] = start - ends[met[k]];
    }
    for (let point = 0, i = 0; point < count; point++, i += stride) {
      const place = ends[numbers[point]]++;
      places[place] = i;
      for (let k = 0; k < 3 && k < stride; k++) sorted[3 * place + k] = coords[i + k];
    }
    let left = 0;
    for (let k = 0, place = 0; k < grids; k++) {
      const number = met[k];
      const end = ends[number];
      ends[number] = 0;
      const missed = number > 0 ? loop(leaves.patches[number - 1], sorted, 3, failed, 3 * place, 3 * end) : 0;
      for (let m = 0; m < missed; m++) sorted[failed[m]] = Number.NaN;
      for (; place < end; place++) {
        const x = sorted[3 * place];
        if (number === 0 || Number.isNaN(x) || (searches && leaves.numberAt(x, sorted[3 * place + 1]) !== number))
          rest[left++] = places[place];
        else for (let n = 0; n < 3 && n < stride; n++) coords[places[place] + n] = sorted[3 * place + n];
      }
    }
    return left;
  };
}
