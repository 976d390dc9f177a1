// Measures the step where one grid ends and a later one continues, and fades that step out.

import { metresPerDegree } from "@datumgrid/crs";
import { allGrids, type Grid, type GridSet, isMainRole, nearestSeeds, nodePosition } from "@datumgrid/formats";
import { groundScale } from "@datumgrid/inspect";
import { option } from "@datumgrid/messages";
import { copyOf, eachNode, type ValuesAt, valuesOfSets } from "./nodes.js";

export interface Seam {
  /** The largest step from one grid to the next, in metres where the values are lengths or shifts. */
  maxStep: number;
  at: [x: number, y: number];
}

/** As a share of a cell. */
const JUST_BEYOND = 0.01;
const MOST_ALONG_A_CELL = 16;
const DIRECTIONS = [
  [-1, 0],
  [1, 0],
  [0, -1],
  [0, 1],
];

/** Calls `visit` for each node with a value and each way from it in which its set ends and a later one has values. */
function eachSeamNode(
  root: Grid,
  own: ValuesAt,
  later: ValuesAt,
  visit: (node: number, x: number, y: number, direction: number[]) => void,
): void {
  const {
    cols,
    rows,
    dx,
    dy,
    bands: [{ values }],
  } = root;
  eachNode(root, (node, x, y) => {
    if (Number.isNaN(values[node])) return;
    for (const direction of DIRECTIONS) {
      const [col, row] = [(node % cols) + direction[0], Math.floor(node / cols) + direction[1]];
      if (col >= 0 && row >= 0 && col < cols && row < rows && !Number.isNaN(values[row * cols + col])) continue;
      const [outX, outY] = [x + direction[0] * JUST_BEYOND * dx, y + direction[1] * JUST_BEYOND * dy];
      if (!own(outX, outY) && (later(outX, outY) ?? later(x + direction[0] * dx, y + direction[1] * dy)))
        visit(node, x, y, direction);
    }
  });
}

/**
 * The later grid's value minus this grid's, at a point on its edge. If the grids only abut, this grid is extrapolated
 * by one cell.
 */
function stepAt(
  { dx, dy }: Grid,
  own: ValuesAt,
  later: ValuesAt,
  x: number,
  y: number,
  [across, up]: number[],
): Float64Array | undefined {
  const here = own(x, y)?.slice();
  const other = here && later(x, y);
  if (!here || other) return other?.map((value, band) => value - (here?.[band] ?? 0));
  const [behind, beyond] = [own(x - across * dx, y - up * dy) ?? here, later(x + across * dx, y + up * dy)];
  return beyond?.map((value, band) => value - (2 * here[band] - behind[band]));
}

/** Undefined if no grid ends on another. */
export function largestSeam(sets: readonly GridSet[]): Seam | undefined {
  const { bands } = sets[0].grids[0];
  const scales = bands.map((band) => (isMainRole(band.role) || bands.length === 1 ? groundScale(band) : () => 0));
  const finest = sets.flatMap(({ grids }) => allGrids(grids)).reduce((least, { dx }) => Math.min(least, dx), Infinity);
  let seam: Seam | undefined;
  for (const [i, set] of sets.slice(0, -1).entries()) {
    const [earlier, own, later] = [sets.slice(0, i), [set], sets.slice(i + 1)].map(valuesOfSets);
    for (const root of set.grids) {
      const parts = Math.min(Math.ceil((2 * root.dx) / finest), MOST_ALONG_A_CELL);
      eachSeamNode(root, own, later, (_node, fromX, fromY, [across, up]) => {
        for (let k = 0; k < parts; k++) {
          const [x, y] = [
            fromX + (Math.abs(up) * k * root.dx) / parts,
            fromY + (Math.abs(across) * k * root.dy) / parts,
          ];
          const step = stepAt(root, own, later, x, y, [across, up]);
          if (!step || earlier(x, y)) continue;
          const maxStep = Math.hypot(...scales.map((scale, band) => step[band] * scale(y) || 0));
          if (!seam || maxStep > seam.maxStep) seam = { maxStep, at: [x, y] };
        }
      });
    }
  }
  return seam;
}

/** Changes the grid and its children, and says what is wrong with the width, if anything is. */
function fadeRoot(
  root: Grid,
  axes: GridSet["axes"],
  own: ValuesAt,
  later: ValuesAt,
  width: number,
): string | undefined {
  const seeds = new Uint8Array(root.cols * root.rows);
  const steps = new Map<number, Float64Array | undefined>();
  eachSeamNode(root, own, later, (node, x, y, direction) => {
    seeds[node] = 1;
    steps.set(node, stepAt(root, own, later, x, y, direction));
  });
  if (steps.size === 0) return undefined;
  let kept = false;
  const metresAt = (y: number) => (axes === "geographic" ? metresPerDegree(y) : [1, 1]);
  const nearest = nearestSeeds(seeds, root.cols, (row) => {
    const [perX, perY] = metresAt(root.south + row * root.dy);
    return Math.max((root.dx * perX) / (root.dy * perY), 1e-3);
  });
  const gapAt = (x: number, y: number) => {
    const [a, b] = [own(x, y), later(x, y)];
    return a && b?.map((value, band) => value - a[band]);
  };
  for (const grid of allGrids([root])) {
    eachNode(grid, (node, x, y) => {
      const clamp = (place: number, count: number) => Math.min(Math.max(Math.round(place), 0), count - 1);
      const seed =
        nearest[clamp((y - root.south) / root.dy, root.rows) * root.cols + clamp((x - root.west) / root.dx, root.cols)];
      const [seedX, seedY] = nodePosition(root, seed);
      const [perX, perY] = metresAt(y);
      // A seed represents the seam half a cell to each side of it.
      const [east, north] = [Math.abs(x - seedX), Math.abs(y - seedY)].map((gap, axis) =>
        grid !== root &&
        gap <= [root.dx, root.dy][axis] / 2 &&
        seeds[seed + [1, root.cols][axis]] + seeds[seed - [1, root.cols][axis]] > 0
          ? 0
          : gap,
      );
      const share = 1 - Math.hypot(east * perX, north * perY) / width;
      // Where the later grid does not reach so far in, the step at the seam is what fades.
      const gap = share > 0 ? (gapAt(x, y) ?? steps.get(seed)) : undefined;
      kept ||= share <= 0;
      if (gap)
        for (const [b, { role, values }] of grid.bands.entries())
          if (isMainRole(role) || gap.length === 1) values[node] += share * gap[b];
    });
  }
  const cell = Math.min(...metresAt(root.south).map((metres, axis) => metres * [root.dx, root.dy][axis]));
  if (width < cell)
    return `${option("blend")} is narrower than one cell (${Math.round(cell)} m), so it cannot smooth the jump at the seam; give the width of several cells`;
  return kept
    ? undefined
    : `blending changes all the nodes of this grid; to keep any of its values, give a smaller ${option("blend")}`;
}

/** The sets, each of which goes over into the later ones within `width` metres of its edge. */
export function blended(
  sets: readonly GridSet[],
  width: number,
  warn: (set: number, message: string) => void,
): GridSet[] {
  const later = sets.slice(-1);
  for (const [i, set] of [...sets.slice(0, -1).entries()].reverse()) {
    const grids = copyOf(set.grids);
    const warning = grids
      .map((root) => fadeRoot(root, set.axes, valuesOfSets([set]), valuesOfSets(later), width))
      .find(Boolean);
    if (warning) warn(i, warning);
    later.unshift({ ...set, grids });
  }
  return later;
}
