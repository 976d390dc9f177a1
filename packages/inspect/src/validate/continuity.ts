// Whether the surface is continuous: no jumps between grids, and no slopes that defeat the inverse.

import { describeAmount, unitFactor } from "@datumgrid/crs";
import {
  allGrids,
  boundsOf,
  describePosition,
  type Grid,
  type GridSet,
  nodePosition,
  shiftRoles,
  tidy,
} from "@datumgrid/formats";
import { counted } from "@datumgrid/messages";
import { createGroundSampler } from "../ground.js";
import type { Observation } from "./findings.js";
import { describeGrid } from "./structure.js";

/** Jumps in metres that are worth a mention, and a warning. */
const [NOTABLE_JUMP, LARGE_JUMP] = [0.001, 0.01];
/** How far to step to either side of an edge, as a share of the two steps: past the tolerance that edges have. */
const ASIDE = 1e-3;

/** Each node on a grid's edge, and each point halfway between two, with the direction that leads out. */
function* edgePoints(grid: Grid): Generator<[x: number, y: number, outX: number, outY: number]> {
  const { west, south, east, north } = boundsOf(grid);
  for (let col = 0.5; col < grid.cols - 1; col += 0.5) {
    yield [west + col * grid.dx, south, 0, -1];
    yield [west + col * grid.dx, north, 0, 1];
  }
  for (let row = 0.5; row < grid.rows - 1; row += 0.5) {
    yield [west, south + row * grid.dy, -1, 0];
    yield [east, south + row * grid.dy, 1, 0];
  }
}

/** The largest jump of the whole surface at the edge of each grid. */
export function* checkSeams(set: GridSet): Generator<Observation> {
  const grids = allGrids(set.grids);
  if (grids.length === 1 || set.kind === "mask") return;
  const { sample, bands } = createGroundSampler(set, { method: "bilinear" });
  const coords = new Float64Array(8);
  const values = new Float64Array(4 * bands.length);
  const reported = new Set<string>();
  for (const grid of grids) {
    const aside = ASIDE * (grid.dx + grid.dy);
    let worst: { size: number; at: [number, number] } = { size: 0, at: [0, 0] };
    for (const [x, y, outX, outY] of edgePoints(grid)) {
      for (const [k, steps] of [-2, -1, 1, 2].entries())
        coords.set([x + steps * aside * outX, y + steps * aside * outY], 2 * k);
      if (sample(coords, values) > 0) continue;
      // Each side is carried on to the edge itself, so that a slope is no jump.
      const side = (b: number, near: number, far: number) =>
        2 * values[near * bands.length + b] - values[far * bands.length + b];
      const size = Math.hypot(...bands.map((_, b) => side(b, 1, 0) - side(b, 2, 3)));
      if (size > worst.size) worst = { size, at: [tidy(x), tidy(y)] };
    }
    // Two neighbours find the same jump.
    if (worst.size < NOTABLE_JUMP || reported.has(describePosition(worst.at))) continue;
    reported.add(describePosition(worst.at));
    const message = `the values jump by up to ${describeAmount(worst.size, bands[0].unit)} at the edge of ${describeGrid(grid)}, at ${describePosition(worst.at)}`;
    yield { code: "seam", grid: grid.name, ...worst, message, ...(worst.size < LARGE_JUMP && { severity: "info" }) };
  }
}

/**
 * Each round of the inverse multiplies its error by the slope of the shift. From 1 on, it fails. From this slope on, the
 * ten rounds that PROJ allows may not be enough.
 */
const SLOW_SLOPE = 0.25;

export function* checkSlopes(grid: Grid, { axes }: GridSet): Generator<Observation> {
  const [x, y] = shiftRoles(axes).map((role) => grid.bands.find((band) => band.role === role));
  if (!x || !y) return;
  const [toX, toY] = [x, y].map(({ unit }) => unitFactor(unit, axes === "geographic" ? "degree" : "metre") ?? 0);
  const { cols, dx, dy } = grid;
  let [steepest, node, cells, folds] = [0, 0, 0, false];
  for (let i = 0; i < x.values.length - cols; i++) {
    if ((i + 1) % cols === 0) continue;
    let slope = 0;
    // The larger eigenvalue of the shift's derivative, at the south-west corner and at the north-east.
    for (let far = 0; far < 2; far++) {
      const [along, up] = [i + far * cols, i + far];
      const xx = ((x.values[along + 1] - x.values[along]) * toX) / dx;
      const yx = ((y.values[along + 1] - y.values[along]) * toY) / dx;
      const xy = ((x.values[up + cols] - x.values[up]) * toX) / dy;
      const yy = ((y.values[up + cols] - y.values[up]) * toY) / dy;
      const half = (xx + yy) / 2;
      const determinant = xx * yy - xy * yx;
      if (1 + 2 * half + determinant <= 0 || half <= -1) folds = true;
      const spread = half * half - determinant;
      slope = Math.max(slope, spread < 0 ? Math.sqrt(determinant) : Math.abs(half) + Math.sqrt(spread));
    }
    if (slope >= SLOW_SLOPE) cells++;
    if (slope > steepest) [steepest, node] = [slope, i];
  }
  if (cells === 0) return;
  const at = nodePosition(grid, node);
  const outcome = folds
    ? "the map folds over, and has no inverse"
    : steepest < 1
      ? "PROJ's inverse may not converge"
      : "the inverse does not converge";
  const message = `${describeGrid(grid)} is steep in ${counted(cells, "cell")}: in the cell at ${describePosition(at)} the shift changes by ${steepest.toPrecision(2)} m in each metre, so ${outcome}`;
  yield {
    code: "too-steep",
    grid: grid.name,
    at,
    size: steepest,
    message,
    ...(!folds && { severity: "warning" }),
  };
}
