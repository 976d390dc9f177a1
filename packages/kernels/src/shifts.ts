import { BASE64 } from "../built/shifts.js";
import { startKernel } from "./start.js";

/** As `assembly/shifts.ts` describes it. */
interface ShiftsKernel extends Record<"COORDS" | "LEFT" | "GRIDS" | "GRID_BYTES", { value: number }> {
  addShifts(count: number, stride: number, nested: boolean): number;
}

/** A grid of shifts. Its two channels, east and north, each give `scale × value + offset`. */
export interface ShiftGrid extends Record<"west" | "south" | "perX" | "perY" | "cols" | "rows" | "widestX", number> {
  channels: readonly { values: ArrayLike<number>; scale: number; offset: number }[];
}

/** A square of cells, each with the number of the grid that serves it, counted from 1. */
export interface GridNumbers extends Record<"minX" | "minY" | "perX" | "perY" | "side", number> {
  numbers: Uint16Array;
}

/** Shifts up to 4,096 points in place. It lists in `rest` the indexes of those that it leaves, and returns their number. */
export type ShiftBatch = (coords: Float64Array, stride: number, rest: Int32Array) => number;

export const LONGEST_SHIFT_STRIDE = 4;
const PAGE_BYTES = 1 << 16;
const NODE_BYTES = 8;
/** The pairs of doubles that describe a grid. The memory address of its values follows them. */
const PAIRS = 6;

/** Starts a kernel with a copy of the grids, whose values are single-precision. Without a table, there is one grid. */
export function shiftsByKernel(grids: readonly ShiftGrid[], table?: GridNumbers): ShiftBatch | undefined {
  const kernel = startKernel<ShiftsKernel>(BASE64);
  if (!kernel) return undefined;
  const placeOf = (number: number) => kernel.GRIDS.value + number * kernel.GRID_BYTES.value;
  let free = placeOf(grids.length + 1);
  const nodes = grids.reduce((sum, { cols, rows }) => sum + cols * rows, 0);
  kernel.memory.grow(Math.ceil((free + NODE_BYTES * nodes + (table?.numbers.byteLength ?? 0)) / PAGE_BYTES));
  const { buffer } = kernel.memory;
  function describe(number: number, pairs: number[][], rowBytes: number): void {
    new Float64Array(buffer, placeOf(number)).set(pairs.flat());
    new Uint32Array(buffer, placeOf(number) + 16 * PAIRS).set([free, rowBytes]);
  }

  for (const [i, { west, south, perX, perY, cols, rows, widestX, channels }] of grids.entries()) {
    const [east, north] = channels;
    const pairs = [
      [west, south],
      [perX, perY],
      [cols - 1, rows - 1],
      [east.scale, north.scale],
      [east.offset, north.offset],
      [widestX, Infinity],
    ];
    describe(i + 1, pairs, NODE_BYTES * cols);
    interleave(east.values, north.values, new Float32Array(buffer, free, 2 * cols * rows));
    free += NODE_BYTES * cols * rows;
  }
  if (table) {
    const { minX, minY, perX, perY, side, numbers } = table;
    describe(
      0,
      [
        [minX, minY],
        [perX, perY],
        [side, side],
      ],
      2 * side,
    );
    new Uint16Array(buffer, free).set(numbers);
  }

  const own = new Float64Array(buffer, kernel.COORDS.value);
  const left = new Int32Array(buffer, kernel.LEFT.value);
  return (coords, stride, rest) => {
    own.set(coords);
    const count = kernel.addShifts(coords.length / stride, stride, table !== undefined);
    coords.set(own.subarray(0, coords.length));
    rest.set(left.subarray(0, count));
    return count;
  };
}

function interleave(east: ArrayLike<number>, north: ArrayLike<number>, pairs: Float32Array): void {
  for (let node = 0; node < east.length; node++) {
    pairs[2 * node] = east[node];
    pairs[2 * node + 1] = north[node];
  }
}
