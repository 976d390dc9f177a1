// Hands the forward shift to its kernel, once that is worth a copy of the grids.

import { LONGEST_SHIFT_STRIDE, shiftsByKernel } from "@datumgrid/kernels";
import type { GridTable } from "./grid-table.js";
import type { BlockLoop } from "./plain-loops.js";
import type { PreparedGrid } from "./prepared-grid.js";

/** The copy takes 8 bytes for each node. */
const MOST_NODES = 8e6;
/** The kernel starts after this many points, and one more for every `NODES_PER_POINT` nodes that it has to copy. */
const [POINTS_BEFORE_START, NODES_PER_POINT] = [20_000, 8];
/** In a smaller block, the copying of the points costs more than the kernel saves. */
const FEWEST_POINTS = 16;

/** Gives the same results as `loop`, which adds the shifts of the grids in the table, or else of `first` alone. */
export function withShiftKernel(loop: BlockLoop, first: PreparedGrid, table: GridTable | undefined): BlockLoop {
  const grids = table?.preparedGrids ?? [first];
  const nodes = grids.reduce((sum, { cols, rows }) => sum + cols * rows, 0);
  const areSingles = grids.every(({ channels }) => channels.every(({ values }) => values instanceof Float32Array));
  if (!areSingles || nodes > MOST_NODES) return loop;
  let pointsToGo = POINTS_BEFORE_START + nodes / NODES_PER_POINT;
  let quick: BlockLoop | undefined;
  return (coords, stride, rest) => {
    if (coords.length < FEWEST_POINTS * stride || stride > LONGEST_SHIFT_STRIDE) return loop(coords, stride, rest);
    pointsToGo -= coords.length / stride;
    if (pointsToGo < 0) quick ??= shiftsByKernel(grids, table) ?? loop;
    return (quick ?? loop)(coords, stride, rest);
  };
}
