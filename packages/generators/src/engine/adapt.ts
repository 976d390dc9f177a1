// Meets a tolerance on a surface with creases, jumps and a ragged edge, by finer grids in rectangles over the worst cells.

import { type Grid, type Lattice, windowLattice, windowsOver } from "@datumgrid/formats";
import { extendBorder } from "./border.js";
import { cellSize, Gauge, TELLING_POINTS } from "./gauge.js";
import { eachLandmark, landmarksIn } from "./landmarks.js";
import { AIM, CONTOUR_CELL, MOST_NODES, setOf, tooFine } from "./refine.js";
import { divided, type Surface, sampleGrid } from "./surface.js";

/** Up to this many nodes, one grid is worth more than the room that sub-grids would save. */
const PLAIN_NODES = 250_000;
/** A grid is divided as a whole if its children would cover this share of it. */
const MOSTLY = 0.6;
/** A crease can be three times as far from a cell as its telling points show. */
const [DOUBTFUL, SUSPECT] = [0.3, 0.6];
const QUARTERS = [0.25, 0.75].flatMap((s) => [
  [s, 0.25],
  [s, 0.75],
  [s, 1e-3],
  [1e-3, s],
  [s, 1 - 1e-3],
  [1 - 1e-3, s],
]);
/** In metres. What cells of this size cannot follow is left to the report. */
const SMALLEST_CELL = 1;

export function sampleRough(surface: Surface, lattice: Lattice, name: string): Grid {
  const grid = sampleGrid(surface, lattice, name);
  extendBorder(grid, surface, surface.landmarks ?? new Float64Array());
  return grid;
}

/** The error of each cell, at the index of its south-west node. With `hasty`, one cell over the aim is enough to know. */
function survey(grid: Grid, surface: Surface, aim: number, hasty: boolean): { errors: Float32Array; worst: number } {
  const { cols, rows } = grid;
  const { values } = grid.bands[0];
  const gauge = new Gauge(surface, setOf(surface, [grid]));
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
  const { centre, southEdge, westEdge } = TELLING_POINTS;
  eachCell((col, row, node) => {
    const middle = gauge.measure(grid, col + centre[0], row + centre[1]);
    const south = gauge.measure(grid, col + southEdge[0], row + southEdge[1]);
    const west = gauge.measure(grid, col + westEdge[0], row + westEdge[1]);
    // On the surface's edge, and on the grid's, the telling points are not all there.
    const partly = Number.isNaN(middle + south + west) || col === cols - 2 || row === rows - 2;
    raise(node, Math.max(middle || 0, south || 0, west || 0, partly ? 1.01 * DOUBTFUL * aim : 0));
    if (row > 0) raise(node - cols, Math.min(south, aim));
    if (col > 0) raise(node - 1, Math.min(west, aim));
  });
  eachLandmark(grid, surface.landmarks ?? new Float64Array(), (col, row) =>
    raise(Math.floor(row) * cols + Math.floor(col), gauge.measure(grid, col, row)),
  );
  eachCell((col, row, node) => {
    if (errors[node] < DOUBTFUL * aim || errors[node] > 1.001 * aim || (hasty && gauge.worst.error > aim)) return;
    errors[node] = Math.min(errors[node], 0.99 * aim);
    for (const [s, t] of QUARTERS) raise(node, gauge.measure(grid, col + s, row + t));
    if (errors[node] > SUSPECT * aim && errors[node] <= aim) raise(node, gauge.search(grid, col, row));
  });
  return { errors, worst: gauge.worst.error };
}

/** One grid, for formats that hold no more. The band along a jump stays as wide as a cell. */
export function adaptUniformly(lattice: Lattice, name: string, surface: Surface, tolerance: number): Grid {
  const aim = AIM * tolerance;
  for (let divisor = 1; ; ) {
    const finer = divided(lattice, divisor, divisor);
    if (finer.cols * finer.rows > MOST_NODES) throw tooFine(tolerance);
    const grid = sampleRough(surface, finer, name);
    const { worst } = survey(grid, { ...surface, jump: aim }, aim, true);
    if (worst <= aim) return grid;
    // At a crease the error goes with the step, and elsewhere with its square.
    divisor = Math.ceil(divisor * Math.max(1.1, Math.min(worst / aim, 64) ** 0.7));
  }
}

/** Children lie on their parent's nodes and never overlap. Along a jump they get down to `CONTOUR_CELL`. */
export function adaptByNesting(
  root: Lattice,
  name: string,
  whole: Surface,
  tolerance: number,
  onProgress: (fraction: number) => void,
): Grid {
  const aim = AIM * tolerance;
  let [nodes, count] = [0, 0];

  function refine(lattice: Lattice, own: string, landmarks: Float64Array, isRoot: boolean): Grid {
    const size = cellSize(lattice) / Math.SQRT2;
    const cells = lattice.cols * lattice.rows;
    if (nodes + cells > MOST_NODES) throw tooFine(tolerance);
    const surface = { ...whole, landmarks, jump: size <= CONTOUR_CELL ? aim : undefined };
    const grid = sampleRough(surface, lattice, own);
    const { errors, worst } = survey(grid, surface, aim, false);
    const finer = worst > 4 * aim ? 4 : 2;
    const isBad = (col: number, row: number) => Number(errors[row * grid.cols + col] > aim);
    const windows = worst > aim && size > SMALLEST_CELL ? windowsOver(grid, isBad, finer) : [];
    const covered = windows.reduce((sum, { cols, rows }) => sum + cols * rows, 0);
    if (covered > MOSTLY * cells || (isRoot && covered > 0 && 4 * cells <= PLAIN_NODES))
      return refine(divided(lattice, 2, 2), own, landmarks, isRoot);
    nodes += cells;
    for (const [i, window] of windows.entries()) {
      const child = divided(windowLattice(lattice, window), finer, finer);
      grid.children.push(refine(child, `T${++count}`, landmarksIn(child, landmarks), false));
      if (isRoot) onProgress((i + 1) / windows.length);
    }
    return grid;
  }
  return refine(root, name, whole.landmarks ?? new Float64Array(), true);
}
