// A flat table of which grid serves each place, so that points in nested grids can be sorted by grid and then take the plain loops.

import type { BlockLoop, PlainLoop } from "./plain-loops.js";
import type { PreparedGrid, Siblings } from "./prepared-grid.js";
import { BLOCK_POINTS } from "./steps.js";

/** Cells a side, for one grid and at most. More leave fewer points to the general path, and fewer stay in the cache. */
const [CELLS_FOR_ONE, MOST_CELLS] = [96, 1024];
const MOST_GRIDS = 0xffff;

export class GridTable {
  /** By their numbers in the table, which start at 1. */
  readonly preparedGrids: PreparedGrid[] = [];
  /** 0 where it is not one bilinear grid throughout the cell. */
  readonly numbers: Uint16Array;
  readonly side: number;
  readonly minX: number;
  readonly minY: number;
  readonly perX: number;
  readonly perY: number;

  constructor({ preparedGrids: roots, minX, minY, maxX, maxY }: Siblings) {
    const countOf = (preparedGrids: readonly PreparedGrid[] = []): number =>
      preparedGrids.reduce((sum, { children }) => sum + 1 + countOf(children?.preparedGrids), 0);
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
  private paint(preparedGrids: readonly PreparedGrid[], limits: number[]): void {
    const { numbers, side, minX, minY, perX, perY } = this;
    for (const prepared of preparedGrids.toReversed()) {
      const own = [
        (prepared.minX - minX) * perX,
        (prepared.minY - minY) * perY,
        (prepared.maxX - minX) * perX,
        (prepared.maxY - minY) * perY,
      ];
      const edges = own.map((edge, i) => (i < 2 ? Math.max : Math.min)(edge, limits[i]));
      const number =
        prepared.method === "bilinear" && this.preparedGrids.length < MOST_GRIDS
          ? this.preparedGrids.push(prepared)
          : 0;
      const [left, bottom, right, top] = edges.map(Math.floor);
      for (let row = bottom; row <= top && row < side; row++) {
        numbers.fill(0, row * side + left, row * side + Math.min(right + 1, side));
        if (row > bottom && row < top) numbers.fill(number, row * side + left + 1, row * side + right);
      }
      if (prepared.children) this.paint(prepared.children.preparedGrids, edges);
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
export function gridByGrid(table: GridTable, loop: PlainLoop, isIterative: boolean): BlockLoop {
  const [next, numbers, missed] = [0, 1, 2].map(() => new Int32Array(BLOCK_POINTS));
  const before = new Float64Array(isIterative ? 2 * BLOCK_POINTS : 0);
  /** The first point of each grid, and the grids that have any. */
  const [heads, met] = [0, 1].map(() => new Int32Array(table.preparedGrids.length + 1).fill(BLOCK_POINTS));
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
      if (!isIterative) continue;
      before[2 * point] = coords[i];
      before[2 * point + 1] = coords[i + 1];
    }
    for (let k = 0; k < grids; k++) {
      const misses = loop(table.preparedGrids[met[k] - 1], coords, stride, missed, heads[met[k]], next);
      for (let m = 0; m < misses; m++) rest[left++] = missed[m];
      heads[met[k]] = BLOCK_POINTS;
    }
    for (let point = 0, i = 0; isIterative && point < count; point++, i += stride) {
      if (table.numberAt(coords[i], coords[i + 1]) === numbers[point]) continue;
      coords[i] = before[2 * point];
      coords[i + 1] = before[2 * point + 1];
      rest[left++] = i;
    }
    return left;
  };
}
