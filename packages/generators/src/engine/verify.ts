import { metresPerDegree } from "@datumgrid/crs";
import { allGrids, boundsOf, countNodes, type Grid, type GridSet } from "@datumgrid/formats";
import { cellSize, ErrorEstimator, TEST_POINTS } from "./error-estimator.js";
import { eachLandmark, landmarksIn } from "./landmarks.js";
import { checkOutline, type OutlineAccuracy } from "./outline.js";
import type { RegionError } from "./regions.js";
import { type Surface, spreadPoint } from "./surface.js";

/** How far a grid is from the exact transformation, in metres. */
export interface Accuracy extends OutlineAccuracy {
  /** The largest error found, apart from the cells on a contour and beside no-data. */
  maxError: number;
  /** Its longitude and latitude. */
  at: [x: number, y: number];
  /** The root mean square over the grid's area, apart from the cells on a contour. */
  rmsError: number;
  /** The number of points measured, not counting the close searches. */
  points: number;
  /** Present if the transformation itself jumps along some line. `width` is how far from it the larger errors reach. */
  contour?: RegionError;
}

/** The number of worst cells that are searched closely. */
const SEARCHED = 400;
/** Points spread evenly over the area for the root mean square: one in each cell, or more to make up this many. */
const FEWEST_SPREAD = 100_000;
/** The most points in one cell that is larger than the surface's detail. */
const MOST_IN_A_CELL = 64;

/** 1 for each cell that a child replaces. */
function replacedCells(grid: Grid): Uint8Array {
  const replaced = new Uint8Array(grid.cols * grid.rows);
  for (const { west, south, east, north } of grid.children.map(boundsOf)) {
    const [from, to] = [west, east].map((x) => Math.round((x - grid.west) / grid.dx));
    for (
      let row = Math.round((south - grid.south) / grid.dy);
      row < Math.round((north - grid.south) / grid.dy);
      row++
    ) {
      replaced.fill(1, row * grid.cols + from, row * grid.cols + to);
    }
  }
  return replaced;
}

interface Suspect {
  grid: Grid;
  col: number;
  row: number;
  error: number;
}

/** Compares a set, as read back from its file, with the surface: in every cell, and closely in the worst ones. */
export function verify(set: GridSet, surface: Surface, onProgress: (fraction: number) => void): Accuracy {
  const estimator = new ErrorEstimator(surface, set);
  const total = countNodes(set.grids);
  const testPoints = Object.values(TEST_POINTS);
  let suspects: Suspect[] = [];
  const onContour: Suspect[] = [];
  const worstOf = (cells: Suspect[]) => cells.sort((a, b) => b.error - a.error).slice(0, SEARCHED);
  let [done, points, squares, area, floor] = [0, 0, 0, 0, 0];

  for (const grid of allGrids(set.grids)) {
    const replaced = replacedCells(grid);
    const rough = Math.min(
      Math.floor((cellSize(grid) / (6 * (surface.detail ?? Number.POSITIVE_INFINITY))) ** 2),
      MOST_IN_A_CELL,
    );
    const spread = Math.max(FEWEST_SPREAD / total, rough);
    // In a large grid, only every so many cells need a point for the mean.
    const [every, each] = [Math.max(1, Math.floor(1 / spread)), Math.ceil(spread)];
    for (let row = 0; row < grid.rows - 1; row++) {
      const weight = (grid.dx * grid.dy * metresPerDegree(grid.south + row * grid.dy)[0] * every) / each;
      for (let col = 0; col < grid.cols - 1; col++) {
        if (replaced[row * grid.cols + col]) continue;
        const before = estimator.worstOnContour.error;
        let most = 0;
        for (let k = 0; k < testPoints.length + ((col + row) % every === 0 ? each : 0); k++, points++) {
          const forMean = k >= testPoints.length;
          const s = forMean ? spreadPoint(points, 0) : testPoints[k][0];
          const t = forMean ? spreadPoint(points, 1) : testPoints[k][1];
          const error = estimator.measure(grid, col + s, row + t);
          if (error > most) most = error;
          if (!forMean || Number.isNaN(error)) continue;
          squares += weight * error * error;
          area += weight;
        }
        if (estimator.lastOnContour > before / 3) onContour.push({ grid, col, row, error: estimator.lastOnContour });
        estimator.lastOnContour = 0;
        if (most > floor && suspects.push({ grid, col, row, error: most }) > 2 * SEARCHED) {
          suspects = worstOf(suspects);
          floor = suspects[SEARCHED - 1].error;
        }
      }
      done += grid.cols;
      onProgress(done / total);
    }
  }
  const atLandmarks = (grid: Grid, landmarks: Float64Array) => {
    const replaced = replacedCells(grid);
    eachLandmark(grid, landmarks, (col, row) => {
      if (replaced[Math.floor(row) * grid.cols + Math.floor(col)]) return;
      estimator.measure(grid, col, row);
      points++;
    });
    for (const child of grid.children) atLandmarks(child, landmarksIn(child, landmarks));
  };
  if (surface.landmarks) for (const root of set.grids) atLandmarks(root, surface.landmarks);
  for (const { grid, col, row } of [...worstOf(suspects), ...worstOf(onContour)]) estimator.search(grid, col, row);

  const { worst, worstOnContour: jump, contourWidth } = estimator;
  return {
    maxError: worst.error,
    at: [worst.x, worst.y],
    rmsError: Math.sqrt(squares / area),
    points,
    ...(jump.error > 0 && { contour: { maxError: jump.error, at: [jump.x, jump.y], width: contourWidth } }),
    ...(surface.outline && checkOutline(set, surface, surface.outline)),
  };
}
