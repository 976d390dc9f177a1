// Chooses steps that meet a tolerance: a finer child for each cell of a root that needs one, or one step for all of it.

import { metresPerDegree } from "@datumgrid/crs";
import { type Grid, type GridGeometry, type GridSet, kindOf } from "@datumgrid/formats";
import { counted, DatumgridError, option } from "@datumgrid/messages";
import { ErrorEstimator, TEST_POINTS } from "./error-estimator.js";
import { divided, type Surface, sampleGrid } from "./surface.js";

/** Refinement cannot remove a jump. It stops when the cells on a contour are this small, in metres each way. */
export const CONTOUR_CELL = 200;
/** The numbers that a cell may be divided by. They keep round steps round. */
const DIVISORS = [
  1, 2, 3, 4, 5, 6, 8, 10, 12, 15, 16, 20, 24, 25, 30, 32, 40, 48, 50, 60, 64, 75, 80, 100, 120, 150, 200, 240, 300,
  400, 600,
];
/** The share of the tolerance to aim for, since a search can miss the very worst point and results get rounded. */
export const AIM = 0.9;
/** A cell whose test points show this share of the tolerance is searched closely. */
const SUSPECT = 0.6;
/** 400 MB as NTv2, the size of the largest published. */
export const MOST_NODES = 25_000_000;

const atLeast = (divisor: number) => DIVISORS.find((each) => each >= divisor - 1e-9);

export function setOf(surface: Surface, grids: Grid[]): GridSet {
  return { kind: kindOf(surface.bands, "geographic"), axes: "geographic", metadata: {}, grids };
}

export function tooFine(tolerance: number): DatumgridError {
  const cause = `a tolerance of ${tolerance} m cannot be met with at most ${counted(MOST_NODES, "node")} in single precision`;
  return new DatumgridError("too-large", `${cause}; give a larger ${option("tolerance")}`);
}

/** The divisors that make a grid's cells no larger than `metres` each way. */
function divisorsFor({ south, dx, dy }: GridGeometry, metres: number): number[] {
  const [perX, perY] = metresPerDegree(south);
  return [dx * perX, dy * perY].map((size) => atLeast(size / metres) ?? DIVISORS[DIVISORS.length - 1]);
}

/** A grid's largest error, and the part of it that comes from the step along each axis. */
function assess(grid: Grid, surface: Surface, tolerance: number): { error: number; alongX: number; alongY: number } {
  const estimator = new ErrorEstimator(surface, setOf(surface, [grid]));
  const { centre, southEdge, westEdge } = TEST_POINTS;
  const suspects: number[][] = [];
  let [alongX, alongY] = [0, 0];
  for (let row = 0; row < grid.rows - 1; row++) {
    for (let col = 0; col < grid.cols - 1; col++) {
      const at = (s: number, t: number) => estimator.measure(grid, col + s, row + t) || 0;
      const x = Math.max(
        at(southEdge[0], southEdge[1]),
        row === grid.rows - 2 ? at(southEdge[0], 1 - southEdge[1]) : 0,
      );
      const y = Math.max(at(westEdge[0], westEdge[1]), col === grid.cols - 2 ? at(1 - westEdge[0], westEdge[1]) : 0);
      if (Math.max(x, y, at(centre[0], centre[1])) > SUSPECT * tolerance) suspects.push([col, row]);
      alongX = Math.max(alongX, x);
      alongY = Math.max(alongY, y);
    }
  }
  const passes = () => estimator.worst.error <= AIM * tolerance;

  // Cells larger than the surface's features can hide one between their test points.
  const [across, up] = surface.detail ? divisorsFor(grid, surface.detail) : [1, 1];
  for (let row = 0.5 / up; row < grid.rows - 1 && across * up > 4 && passes(); row += 1 / up) {
    for (let col = 0.5 / across; col < grid.cols - 1; col += 1 / across) {
      if (estimator.measure(grid, col, row) > SUSPECT * tolerance) suspects.push([Math.floor(col), Math.floor(row)]);
    }
  }
  for (const [col, row] of new Map(suspects.map((cell) => [cell.join(), cell])).values())
    if (passes()) estimator.search(grid, col, row);
  return { error: estimator.worst.error, alongX, alongY };
}

/** Divides a grid's cells, each axis as far as it needs, until it meets the tolerance. */
function divideUntilMet(
  geometry: GridGeometry,
  name: string,
  surface: Surface,
  tolerance: number,
  least = [1, 1],
): Grid {
  let [across, up]: (number | undefined)[] = least;
  while (across && up) {
    const finer = divided(geometry, across, up);
    if (finer.cols * finer.rows > MOST_NODES) break;
    const grid = sampleGrid(surface, finer, name);
    const { error, alongX, alongY } = assess(grid, surface, tolerance);
    if (error <= AIM * tolerance) return grid;
    // The error goes with the square of the step. Growing by less than that suggests avoids overshooting.
    const grown = (divisor: number) => atLeast(Math.max(divisor + 1, divisor * Math.min(error / tolerance, 16) ** 0.3));
    const [growX, growY] = [alongX * 1.5 >= alongY, alongY * 1.5 > alongX];
    [across, up] = [growX ? grown(across) : across, growY ? grown(up) : up];
  }
  throw tooFine(tolerance);
}

function crossesContour(probes: GridGeometry, { side }: Surface): boolean {
  if (!side) return false;
  const { west, south, dx, dy, cols, rows } = probes;
  const first = side(west, south);
  for (let node = 1; node < cols * rows; node++) {
    if (side(west + (node % cols) * dx, south + Math.floor(node / cols) * dy) !== first) return true;
  }
  return false;
}

/**
 * A root with a child in each cell that needs one. Children lie on the root's nodes and never overlap. Where two meet,
 * each node of one is exact and the other is within the tolerance there, so the seam is too.
 */
export function nestAdaptively(
  root: GridGeometry,
  name: string,
  surface: Surface,
  tolerance: number,
  onProgress: (fraction: number) => void,
): Grid {
  const grid = sampleGrid(surface, root, name);
  // The same for every cell, so that neighbours on a contour share their nodes.
  const onContour = divisorsFor(root, CONTOUR_CELL);
  let nodes = 0;
  for (let row = 0; row < root.rows - 1; row++) {
    for (let col = 0; col < root.cols - 1; col++) {
      const cell = { ...root, west: root.west + col * root.dx, south: root.south + row * root.dy, cols: 2, rows: 2 };
      const least = crossesContour(divided(cell, onContour[0], onContour[1]), surface) ? onContour : undefined;
      const child = divideUntilMet(cell, `T${grid.children.length + 1}`, surface, tolerance, least);
      if (child.cols * child.rows === 4) continue;
      grid.children.push(child);
      nodes += child.cols * child.rows;
      if (nodes > MOST_NODES) throw tooFine(tolerance);
    }
    onProgress((row + 1) / (root.rows - 1));
  }
  return grid;
}

/** For formats without sub-grids. The band along a contour stays as wide as a cell. */
export function refineUniformly(geometry: GridGeometry, name: string, surface: Surface, tolerance: number): Grid {
  return divideUntilMet(geometry, name, surface, tolerance);
}
