import type { Axes, Bounds } from "@datumgrid/crs";
import { option, type Reporter } from "@datumgrid/messages";
import type { InterpretedGrid } from "../format.js";
import {
  boundsOf,
  describeBounds,
  moveTree,
  NODE_TOLERANCE,
  padded,
  tidy,
  unionOf,
  valuesLike,
  type Window,
  windowGeometry,
  wrapPeriod,
} from "../geometry.js";
import type { InterpolationMethod } from "../model.js";

/** Nodes beyond the enclosing cell that a method reaches. Overhauser also gives no value on its outermost cell's edge. */
export const REACH: Record<InterpolationMethod, number> = { nearest: 0, bilinear: 0, biquadratic: 1, overhauser: 2 };

/** The first and the last node along one axis. */
type Span = [first: number, last: number];

/** The nodes that enclose `low` to `high`, which count steps from the first node; at least one cell. */
function enclosing(low: number, high: number, margin: number): Span {
  const first = Math.floor(low + NODE_TOLERANCE);
  return [first - margin, Math.max(Math.ceil(high - NODE_TOLERANCE), first + 1) + margin];
}

/** As `enclosing`, within an axis of `count` nodes; undefined if the range is outside the axis. */
function enclosingWithin(low: number, high: number, margin: number, count: number): Span | undefined {
  if (high < -NODE_TOLERANCE || low > count - 1 + NODE_TOLERANCE) return undefined;
  const [first, last] = enclosing(low, high, margin);
  return [Math.max(0, Math.min(first, count - 2)), Math.min(Math.max(last, 1), count - 1)];
}

/** The nodes from `low` to `high`; undefined if they make no cell. */
function enclosed(low: number, high: number, count: number): Span | undefined {
  const first = Math.max(0, Math.ceil(low - NODE_TOLERANCE));
  const last = Math.min(count - 1, Math.floor(high + NODE_TOLERANCE));
  return last > first ? [first, last] : undefined;
}

/** Loads a window that may run over the seam of a global grid. */
function loadWrapped(grid: InterpretedGrid, period: number): InterpretedGrid["load"] {
  return async (window, onProgress) => {
    const col = ((window.col % period) + period) % period;
    const before = Math.min(window.cols, period - col);
    const west = await grid.load({ ...window, col, cols: before }, onProgress);
    if (before === window.cols) return west;
    const after = window.cols - before;
    const east = await grid.load({ ...window, col: 0, cols: after }, () => {});
    return west.map((values, band) => {
      const joined = valuesLike(values, window.cols * window.rows);
      for (let row = 0; row < window.rows; row++) {
        joined.set(values.subarray(row * before, (row + 1) * before), row * window.cols);
        joined.set(east[band].subarray(row * after, (row + 1) * after), row * window.cols + before);
      }
      return joined;
    });
  };
}

const colsAt = (grid: InterpretedGrid, box: Bounds, turn = 0): Span => [
  (box.west + turn - grid.west) / grid.dx,
  (box.east + turn - grid.west) / grid.dx,
];
const rowsAt = (grid: InterpretedGrid, box: Bounds): Span => [
  (box.south - grid.south) / grid.dy,
  (box.north - grid.south) / grid.dy,
];

/** Cuts a grid to a window, and its children at the new edges, which keeps them inside it and on its nodes. */
function cut(grid: InterpretedGrid, cols: Span, rows: Span, turns: readonly number[]): InterpretedGrid {
  const window: Window = { col: cols[0], row: rows[0], cols: cols[1] - cols[0] + 1, rows: rows[1] - rows[0] + 1 };
  const geometry = windowGeometry(grid, window);
  const bounds = boundsOf(geometry);
  const children = grid.children.flatMap((child) =>
    turns.flatMap((turn) => {
      const childCols = enclosed(...colsAt(child, bounds, turn), child.cols);
      const childRows = enclosed(...rowsAt(child, bounds), child.rows);
      return childCols && childRows ? moveTree([cut(child, childCols, childRows, [0])], -turn) : [];
    }),
  );
  const load: InterpretedGrid["load"] = (part, onProgress) =>
    grid.load({ ...part, col: window.col + part.col, row: window.row + part.row }, onProgress);
  return { ...grid, ...geometry, west: tidy(geometry.west), south: tidy(geometry.south), children, load };
}

/**
 * How much further than a box a grid must reach, along x and y, for its children to cover the box when they are cut to
 * what lies inside it. Nothing, if they have a node on each of their parent's.
 */
function marginForChildren(grid: InterpretedGrid, margin: number): [x: number, y: number] {
  const isWhole = (steps: number) => Math.abs(steps - Math.round(steps)) <= NODE_TOLERANCE;
  let [x, y] = [0, 0];
  for (const child of grid.children) {
    const [innerX, innerY] = marginForChildren(child, margin);
    const aligned = [
      grid.dx / child.dx,
      grid.dy / child.dy,
      (child.west - grid.west) / child.dx,
      (child.south - grid.south) / child.dy,
    ].every(isWhole);
    const steps = aligned && innerX === 0 ? 0 : margin + 1;
    [x, y] = [Math.max(x, innerX + steps * child.dx), Math.max(y, innerY + steps * child.dy)];
  }
  return [x, y];
}

function cropRoot(grid: InterpretedGrid, wanted: Bounds, margin: number, axes: Axes): InterpretedGrid[] {
  const box = padded(wanted, ...marginForChildren(grid, margin));
  const rows = enclosingWithin(...rowsAt(grid, box), margin, grid.rows);
  if (!rows) return [];
  const turns = axes === "geographic" ? [0, 360, -360] : [0];
  const period = axes === "geographic" ? wrapPeriod(grid) : 0;
  if (period) {
    const cols = enclosing(...colsAt(grid, box), margin);
    if (cols[1] - cols[0] >= period) return [cut(grid, [0, grid.cols - 1], rows, [0])];
    return [cut({ ...grid, load: loadWrapped(grid, period) }, cols, rows, turns)];
  }
  // A box that meets a wide grid at both ends keeps all that lies between.
  const ends = turns.flatMap((turn) => enclosingWithin(...colsAt(grid, box, turn), margin, grid.cols) ?? []);
  return ends.length > 0 ? [cut(grid, [Math.min(...ends), Math.max(...ends)], rows, [0])] : [];
}

/** Keeps the nodes that any method needs in a box, and those of a point just beyond an edge. There may be none. */
export function cropGenerously(
  { grids, axes }: { grids: InterpretedGrid[]; axes: Axes },
  box: Bounds,
): InterpretedGrid[] {
  return grids.flatMap((grid) => cropRoot(grid, padded(box, grid.dx, grid.dy), REACH.overhauser, axes));
}

/** Keeps the nodes that `method` needs to give the same values as before everywhere in the box. */
export function crop(
  set: { grids: InterpretedGrid[]; axes: Axes; method?: InterpolationMethod },
  bbox: Bounds,
  file: Reporter,
): InterpretedGrid[] {
  const { west, south, east, north } = bbox;
  if (!Number.isFinite(west + south + east + north) || south > north || (west > east && set.axes === "projected")) {
    throw file.error(
      "invalid-option",
      `${describeBounds(bbox)} is not a box; give ${option("bbox")} as west,south,east,north`,
    );
  }
  const box = { ...bbox, east: west > east ? east + 360 : east };
  const grids = set.grids.flatMap((grid) => cropRoot(grid, box, REACH[set.method ?? "bilinear"], set.axes));
  if (grids.length > 0) return grids;
  const cause = `the box ${describeBounds(bbox)} is outside the grid, which spans ${describeBounds(unionOf(set.grids))}`;
  throw file.error(
    "invalid-option",
    `${cause}; give ${option("bbox")} as west,south,east,north in the grid's own coordinates`,
  );
}
