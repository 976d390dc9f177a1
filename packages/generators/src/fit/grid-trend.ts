// The simple model that explains most of a grid. What is left of the grid without it is the distortion.

import { GRS80, metresPerDegree, toGeocentric } from "@datumgrid/crs";
import { type GridSet, unionOf } from "@datumgrid/formats";
import type * as Algebra from "ml-matrix";
import type { Evaluate } from "../engine/surface.js";
import { shiftTrend } from "./trends.js";

/** x, y, and one value or the parts of a vector. */
type Node = readonly number[];
/** For each part of the value at a position, the factors of the unknowns. */
type Design = (x: number, y: number) => number[][];

/** A node whose residual is this many times the median, such as on an island with its own datum, is left out of the fit. */
const [OUTLIER_FACTOR, ROUNDS] = [6, 3];
const FEWEST_NODES = 4;

function leastSquares(design: Design, nodes: readonly Node[], { Matrix, solve }: typeof Algebra): Evaluate {
  const rows = new Matrix(nodes.flatMap(([x, y]) => design(x, y)));
  const unknowns = solve(rows, Matrix.columnVector(nodes.flatMap((node) => node.slice(2))), true).getColumn(0);
  return (x, y, out) => {
    for (const [part, factors] of design(x, y).entries())
      out[part] = factors.reduce((sum, factor, i) => sum + factor * unknowns[i], 0);
  };
}

/** Between the set's own ellipsoids. The values are east and north on the ground. */
function helmertOnGround(
  { sourceCrs, targetCrs, kind }: GridSet,
  nodes: readonly Node[],
  algebra: typeof Algebra,
): Evaluate {
  const [from, to] = [sourceCrs?.ellipsoid, kind === "velocity" ? undefined : targetCrs?.ellipsoid];
  const points = nodes.map(([x, y, east, north]) => {
    const [perX, perY] = metresPerDegree(y);
    return { id: "", source: [x, y, Number.NaN], target: [x + east / perX, y + north / perY, Number.NaN] };
  });
  const { evaluate } = shiftTrend(points, from && to ? [from, to] : [GRS80, GRS80], 7, algebra);
  const seconds = new Float64Array(2);
  let [lastY, metres] = [Number.NaN, [0, 0]];
  return (x, y, out) => {
    if (y !== lastY) [lastY, metres] = [y, metresPerDegree(y)];
    evaluate(x, y, seconds);
    out[0] = (seconds[1] * metres[0]) / 3600;
    out[1] = (seconds[0] * metres[1]) / 3600;
  };
}

function designOf(set: GridSet, parts: number): Design {
  const { west, south, east, north } = unionOf(set.grids);
  const size = Math.max(east - west, north - south) || 1;
  const turn = (x: number) => (set.axes === "geographic" ? x - 360 * Math.round(x / 360) : x);
  return (x, y) => {
    const [u, v] = [turn(x - (west + east) / 2) / size, (y - (south + north) / 2) / size];
    if (parts === 1) return [[1, u, v]];
    if (parts === 2)
      return [
        [1, 0, u, -v],
        [0, 1, v, u],
      ];
    const point = Float64Array.of(x, y, 0);
    toGeocentric(GRS80, point);
    const [a, b, c] = point.map((metres) => metres / GRS80.a);
    return [
      [1, 0, 0, 0, -c, b, a],
      [0, 1, 0, c, 0, -a, b],
      [0, 0, 1, -b, a, 0, c],
    ];
  };
}

/** `parts` is the number of values at a node. Undefined if there are too few nodes. */
export async function trendOfGrid(
  set: GridSet,
  parts: number,
  nodes: readonly Node[],
): Promise<{ title: string; evaluate: Evaluate } | undefined> {
  if (nodes.length < FEWEST_NODES) return undefined;
  const algebra = await import("ml-matrix");
  const fit = (some: readonly Node[]) =>
    parts === 2 && set.axes === "geographic"
      ? helmertOnGround(set, some, algebra)
      : leastSquares(designOf(set, parts), some, algebra);
  let evaluate = fit(nodes);
  const out = new Float64Array(parts);
  for (let round = 0; round < ROUNDS; round++) {
    const misses = nodes.map(([x, y, ...values]) => {
      evaluate(x, y, out);
      return Math.hypot(...values.map((value, part) => value - out[part]));
    });
    const medianMiss = misses.toSorted((a, b) => a - b)[misses.length >> 1];
    const kept = nodes.filter((_, i) => misses[i] <= OUTLIER_FACTOR * medianMiss);
    if (kept.length === nodes.length || kept.length < FEWEST_NODES) break;
    evaluate = fit(kept);
  }
  return { title: parts === 1 ? "plane" : "Helmert transformation", evaluate };
}
