// A flat table of which grid serves each place, so that points in nested grids can be sorted by grid and then take the plain loops.

import type { Patch, Siblings } from "./patch.js";
import type { BlockLoop, PlainLoop } from "./plain-loops.js";
import { BLOCK_POINTS } from "./steps.js";

/** Cells a side, for one grid and at most. More leave fewer points to the general path, and fewer stay in the cache. */
const [CELLS_FOR_ONE, MOST_CELLS] = [96, 1024];
const MOST_PATCHES = 0xffff;

export class GridTable {
  /** By their numbers in the table, which start at 1. */
  readonly patches: Patch[] = [];
  /** 0 where it is not one bilinear grid throughout the cell. */
  readonly numbers: Uint16Array;
  readonly side: number;
  readonly minX: number;
  readonly minY: number;
  readonly perX: number;
  readonly perY: number;

  constructor({ patches: roots, minX, minY, maxX, maxY }: Siblings) {
    const countOf = (patches: readonly Patch[] = []): number =>
      patches.reduce((sum, { children }) => sum + 1 + countOf(children?.patches), 0);
    const side = Math.min(Math.ceil(CELLS_FOR_ONE * Math.sqrt(countOf(roots))), MOST_CELLS);
    this.side = side;
    this.minX = minX;
    this.minY = minY;
    this.perX = side / (maxX - minX);
    this.perY = side / (maxY - minY);
    this.numbers = new Uint16Array(side * side);
    this.paint(roots, [0, 0, side, side]);
  }

  /** The first goes on top. `limits` are the parent's edges, in cells: a child counts only inside them. */
  private paint(patches: readonly Patch[], limits: number[]): void {
    const { numbers, side, minX, minY, perX, perY } = this;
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
        numbers.fill(0, row * side + left, row * side + Math.min(right + 1, side));
        if (row > bottom && row < top) numbers.fill(number, row * side + left + 1, row * side + right);
      }
      if (patch.children) this.paint(patch.children.patches, edges);
    }
  }

  numberAt(x: number, y: number): number {
    const col = (x - this.minX) * this.perX;
    const row = (y - this.minY) * this.perY;
    const { side } = this;
    return col >= 0 && row >= 0 && col < side && row < side ? this.numbers[Math.imul(row | 0, side) + (col | 0)] : 0;
  }
}

/**
 * Links the points of a block in a list for each grid, and runs `loop` on each list. It lists in `rest` the points that are left
 * as they were. With `searches`, an answer counts only if it lies where the same grid serves.
 */
export function gridByGrid(table: GridTable, loop: PlainLoop, searches: boolean): BlockLoop {
  const [next, numbers, missed] = [0, 1, 2].map(() => new Int32Array(BLOCK_POINTS));
  const before = new Float64Array(searches ? 2 * BLOCK_POINTS : 0);
  /** The first point of each grid, and the grids that have any. */
  const [heads, met] = [0, 1].map(() => new Int32Array(table.patches.length + 1).fill(BLOCK_POINTS));
  return (coords, stride, rest) => {
    const count = (coords.length / stride) | 0;
    let grids = 0;
    let left = 0;
    for (let point = 0, i = 0; point < count; point++, i += stride) {
      const number = table.numberAt(coords[i], coords[i + 1]);
      numbers[point] = number;
      if (number === 0) {
        rest[left++] = i;
        continue;
      }
      if (heads[number] === BLOCK_POINTS) met[grids++] = number;
      next[point] = heads[number];
      heads[number] = point;
      if (!searches) continue;
      before[2 * point] = coords[i];
      before[2 * point + 1] = coords[i + 1];
    }
    for (let k = 0; k < grids; k++) {
      const misses = loop(table.patches[met[k] - 1], coords, stride, missed, heads[met[k]], next);
      for (let m = 0; m < misses; m++) rest[left++] = missed[m];
      heads[met[k]] = BLOCK_POINTS;
    }
    for (let point = 0, i = 0; searches && point < count; point++, i += stride) {
      if (table.numberAt(coords[i], coords[i + 1]) === numbers[point]) continue;
      coords[i] = before[2 * point];
      coords[i + 1] = before[2 * point + 1];
      rest[left++] = i;
    }
    return left;
  };
}
