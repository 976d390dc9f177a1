// Finds the largest error in the narrow regions where a derived grid cannot follow its original: beside no-data and at seams.

import type { Axes } from "@datumgrid/crs";
import { allGrids, type Grid } from "@datumgrid/formats";
import { cellSize } from "./error-estimator.js";
import type { Cells } from "./surface.js";

/** The largest error in one region of a grid. */
export interface RegionError {
  /** In metres. */
  maxError: number;
  at: [x: number, y: number];
  /** How wide the region is, in metres: the diagonal of the largest cell in it. */
  width: number;
}

/** The error at a position. It is NaN outside the region. */
export type ErrorAt = (x: number, y: number) => number;

/** In metres. Less than this is the rounding of single precision. */
const ROUNDING = 5e-5;
/** The number of worst cells that are searched closely. */
const SEARCHED = 400;
/** Intervals each way in a cell: to rank it, and in the rounds of a close search. */
const [ROUGH, CLOSE] = [4, [16, 6, 6]];
/** Just inside a cell, so that a point on its edge is not taken from the next one. */
const inside = (share: number) => Math.min(Math.max(share, 1e-4), 1 - 1e-4);

function cellsOf(
  roots: readonly Grid[],
  axes: Axes,
  isWanted: (grid: Grid, col: number, row: number) => boolean,
): Cells[] {
  return allGrids(roots).map((grid) => {
    const nodes: number[] = [];
    for (let row = 0; row < grid.rows - 1; row++)
      for (let col = 0; col < grid.cols - 1; col++) if (isWanted(grid, col, row)) nodes.push(row * grid.cols + col);
    return { geometry: grid, axes, nodes };
  });
}

/** The cells with a value at a corner, and with no-data at a corner or at a node next to one. */
export function cellsBesideNoData(roots: readonly Grid[], axes: Axes): Cells[] {
  if (!allGrids(roots).some(({ bands }) => bands[0].values.includes(Number.NaN))) return [];
  return cellsOf(roots, axes, ({ cols, rows, bands: [{ values }] }, col, row) => {
    let [hasValue, hasNoData] = [false, false];
    for (let y = Math.max(row - 1, 0); y < Math.min(row + 3, rows); y++) {
      for (let x = Math.max(col - 1, 0); x < Math.min(col + 3, cols); x++) {
        if (Number.isNaN(values[y * cols + x])) hasNoData = true;
        else hasValue ||= x >= col && x <= col + 1 && y >= row && y <= row + 1;
      }
    }
    return hasValue && hasNoData;
  });
}

/** The cells along the outer edges of the roots. */
export function cellsOnRim(roots: readonly Grid[], axes: Axes): Cells[] {
  const alone = roots.map((root) => ({ ...root, children: [] }));
  return cellsOf(alone, axes, ({ cols, rows }, col, row) => col * row === 0 || col === cols - 2 || row === rows - 2);
}

/** The cells with an error in their centre. */
export function cellsWithError(roots: readonly Grid[], axes: Axes, errorAt: ErrorAt): Cells[] {
  return cellsOf(
    roots,
    axes,
    ({ west, south, dx, dy }, col, row) => errorAt(west + (col + 0.5) * dx, south + (row + 0.5) * dy) > ROUNDING,
  );
}

/** Each round tries a square of points, and the next searches around the worst of them. */
function searchCell({ geometry, toPosition }: Cells, node: number, rounds: readonly number[], errorAt: ErrorAt) {
  const { west, south, dx, dy, cols } = geometry;
  const [col, row] = [node % cols, Math.floor(node / cols)];
  const point = new Float64Array(3);
  let worst = { error: 0, s: 0.5, t: 0.5, x: Number.NaN, y: Number.NaN };
  let span = 1;
  for (const intervals of rounds) {
    const [fromS, fromT] = [worst.s - span / 2, worst.t - span / 2];
    for (let i = 0; i < (intervals + 1) ** 2; i++) {
      const s = inside(fromS + (span * (i % (intervals + 1))) / intervals);
      const t = inside(fromT + (span * Math.floor(i / (intervals + 1))) / intervals);
      point[0] = west + (col + s) * dx;
      point[1] = south + (row + t) * dy;
      point[2] = 0;
      toPosition?.(point);
      const error = errorAt(point[0], point[1]);
      if (error > worst.error) worst = { error, s, t, x: point[0], y: point[1] };
    }
    span *= 2 / intervals;
  }
  return worst;
}

/** Undefined if none of the cells has an error. */
export function largestErrorIn(groups: readonly Cells[], errorAt: ErrorAt): RegionError | undefined {
  const worst = groups
    .flatMap((cells) => cells.nodes.map((node) => ({ cells, node, ...searchCell(cells, node, [ROUGH], errorAt) })))
    .sort((a, b) => b.error - a.error)
    .slice(0, SEARCHED)
    .map(({ cells, node }) => ({ cells, ...searchCell(cells, node, CLOSE, errorAt) }))
    .filter(({ error }) => error > ROUNDING)
    .sort((a, b) => b.error - a.error);
  if (worst.length === 0) return undefined;
  const widths = worst.map(({ cells: { geometry, axes } }) =>
    axes === "geographic" ? cellSize(geometry) : Math.hypot(geometry.dx, geometry.dy),
  );
  return { maxError: worst[0].error, at: [worst[0].x, worst[0].y], width: Math.max(...widths) };
}
