// Meets a tolerance on a surface with cell edges, jumps and an irregular border, by adding sub-grids over the worst
// cells.

import { type Grid, type GridGeometry, windowGeometry } from "@datumgrid/formats";
import { extendBorder } from "./border.js";
import { atLeast, divisorsOfCell } from "./divisors.js";
import { cellSize, ErrorEstimator, TEST_POINTS } from "./error-estimator.js";
import { eachLandmark, landmarksIn } from "./landmarks.js";
import { AIM, CONTOUR_CELL, MOST_NODES, setOf, tooFine } from "./refine.js";
import { type CellToDivide, nodesOf, type SubGrid, subGridsOver } from "./sub-grids.js";
import { divided, type Surface, sampleGrid } from "./surface.js";

/** Up to this many nodes, a single grid is preferred, even if sub-grids would make the file smaller. */
const PLAIN_NODES = 250_000;
/** A grid is divided as a whole if its children would cover this share of it. */
const MOSTLY = 0.6;
/**
 * Shares of the aim above which a cell is tested at more points, and then searched. The error on an input's cell edge
 * can be three times what the test points show.
 */
const [RETEST_SHARE, SEARCH_SHARE] = [0.3, 0.6];
const QUARTERS = [0.25, 0.75].flatMap((s) => [
  [s, 0.25],
  [s, 0.75],
  [s, 1e-3],
  [1e-3, s],
  [s, 1 - 1e-3],
  [1 - 1e-3, s],
]);
/** In metres. Cells are not divided further than this, and any remaining error is reported. */
const SMALLEST_CELL = 1;

/** How the refinement reports back. */
export interface Refinement {
  onProgress(fraction: number): void;
  /** Called with the number of nodes that the result is likely to have, whenever that changes. It may throw, to stop there. */
  onEstimate(nodes: number): void;
  /** The most nodes that the result may have, if its size is limited. */
  mostNodes?: number;
}

export function sampleWithBorder(surface: Surface, geometry: GridGeometry, name: string): Grid {
  const grid = sampleGrid(surface, geometry, name);
  extendBorder(grid, surface, surface.landmarks ?? new Float64Array());
  return grid;
}

/**
 * The error of each cell, at the index of its south-west node. With `stopsEarly`, close testing ends once any cell
 * exceeds the aim.
 */
function measureCells(
  grid: Grid,
  surface: Surface,
  aim: number,
  stopsEarly: boolean,
): { errors: Float32Array; worst: number } {
  const { cols, rows } = grid;
  const { values } = grid.bands[0];
  const estimator = new ErrorEstimator(surface, setOf(surface, [grid]));
  const errors = new Float32Array(cols * rows);
  const raise = (node: number, error: number) => {
    if (error > errors[node]) errors[node] = error;
  };
  const eachCell = (visit: (col: number, row: number, node: number) => void) => {
    for (let row = 0; row < rows - 1; row++)
      for (let col = 0, node = row * cols; col < cols - 1; col++, node++)
        if (!Number.isNaN(values[node] + values[node + 1] + values[node + cols] + values[node + cols + 1]))
          visit(col, row, node);
  };
  const { centre, southEdge, westEdge } = TEST_POINTS;
  eachCell((col, row, node) => {
    const middle = estimator.measure(grid, col + centre[0], row + centre[1]);
    const south = estimator.measure(grid, col + southEdge[0], row + southEdge[1]);
    const west = estimator.measure(grid, col + westEdge[0], row + westEdge[1]);
    // On the surface's edge, and on the grid's, some test points have no value.
    const partly = Number.isNaN(middle + south + west) || col === cols - 2 || row === rows - 2;
    raise(node, Math.max(middle || 0, south || 0, west || 0, partly ? 1.01 * RETEST_SHARE * aim : 0));
    if (row > 0) raise(node - cols, Math.min(south, aim));
    if (col > 0) raise(node - 1, Math.min(west, aim));
  });
  eachLandmark(grid, surface.landmarks ?? new Float64Array(), (col, row) =>
    raise(Math.floor(row) * cols + Math.floor(col), estimator.measure(grid, col, row)),
  );
  eachCell((col, row, node) => {
    if (errors[node] < RETEST_SHARE * aim || errors[node] > 1.001 * aim || (stopsEarly && estimator.worst.error > aim))
      return;
    errors[node] = Math.min(errors[node], 0.99 * aim);
    for (const [s, t] of QUARTERS) raise(node, estimator.measure(grid, col + s, row + t));
    if (errors[node] > SEARCH_SHARE * aim && errors[node] <= aim) raise(node, estimator.search(grid, col, row));
  });
  return { errors, worst: estimator.worst.error };
}

/** One grid, for formats without sub-grids. The band along a jump stays as wide as a cell. */
export function adaptUniformly(
  geometry: GridGeometry,
  name: string,
  surface: Surface,
  tolerance: number,
  work: Refinement,
): Grid {
  const aim = AIM * tolerance;
  for (let divisor = 1; ; ) {
    const finer = divided(geometry, divisor, divisor);
    work.onEstimate(finer.cols * finer.rows);
    if (finer.cols * finer.rows > MOST_NODES) throw tooFine(tolerance);
    const grid = sampleWithBorder(surface, finer, name);
    const { worst } = measureCells(grid, { ...surface, jump: aim }, aim, true);
    if (worst <= aim) return grid;
    // On an input's cell edge the error is proportional to the step, and elsewhere to its square.
    divisor = Math.ceil(divisor * Math.max(1.1, Math.min(worst / aim, 64) ** 0.7));
  }
}

/** The sub-grids that a grid needs, to meet the aim or to come much nearer to it. */
function subGridsFor(grid: Grid, surface: Surface, aim: number): { subGrids: SubGrid[]; alongBends: boolean } {
  const { errors, worst } = measureCells(grid, surface, aim, false);
  if (worst <= aim || cellSize(grid) / Math.SQRT2 <= SMALLEST_CELL) return { subGrids: [], alongBends: false };
  const usual = atLeast(worst > 4 * aim ? 4 : 2);
  const cells: CellToDivide[] = [];
  for (const [node, error] of errors.entries()) {
    if (!(error > aim)) continue;
    const cell = { col: node % grid.cols, row: Math.floor(node / grid.cols), error };
    cells.push({ ...cell, divisors: divisorsOfCell(surface, grid, cell, aim) ?? usual });
  }
  const others = cells.filter(({ divisors }) => divisors === usual);
  return { subGrids: subGridsOver(cells, grid), alongBends: others.length < cells.length / 2 };
}

const sumOf = (subGrids: readonly SubGrid[], count: (subGrid: SubGrid) => number) =>
  subGrids.reduce((sum, subGrid) => sum + count(subGrid), 0);

/** Children lie on their parent's nodes and never overlap. Along a jump they get down to `CONTOUR_CELL`. */
export function adaptByNesting(
  root: GridGeometry,
  name: string,
  whole: Surface,
  tolerance: number,
  work: Refinement,
): Grid {
  const aim = AIM * tolerance;
  const plainNodes = Math.min(PLAIN_NODES, (work.mostNodes ?? Infinity) / 2);
  // The nodes of the grids that are made, and of those that are planned.
  let [nodes, planned, count] = [0, 0, 0];

  function refine(geometry: GridGeometry, own: string, landmarks: Float64Array, isRoot: boolean): Grid {
    const size = cellSize(geometry) / Math.SQRT2;
    const cells = geometry.cols * geometry.rows;
    work.onEstimate(nodes + planned + cells);
    if (nodes + cells > MOST_NODES) throw tooFine(tolerance);
    const surface = { ...whole, landmarks, jump: size <= CONTOUR_CELL ? aim : undefined };
    const grid = sampleWithBorder(surface, geometry, own);
    const { subGrids, alongBends } = subGridsFor(grid, surface, aim);
    const covered = sumOf(subGrids, ({ window }) => window.cols * window.rows);
    if ((!alongBends && covered > MOSTLY * cells) || (isRoot && covered > 0 && 4 * cells <= plainNodes))
      return refine(divided(geometry, 2, 2), own, landmarks, isRoot);
    nodes += cells;
    const total = sumOf(subGrids, nodesOf);
    planned += total;
    for (const subGrid of subGrids) {
      planned -= nodesOf(subGrid);
      const child = divided(windowGeometry(geometry, subGrid.window), subGrid.across, subGrid.up);
      grid.children.push(refine(child, `T${++count}`, landmarksIn(child, landmarks), false));
      if (isRoot) work.onProgress(1 - planned / total);
    }
    return grid;
  }
  return refine(root, name, whole.landmarks ?? new Float64Array(), true);
}
