import { metresPerDegree } from "@datumgrid/crs";
import {
  allGrids,
  boundsOf,
  createGeometryLookup,
  describeBounds,
  type Grid,
  type GridSet,
  HEIGHT_ROLES,
  NODE_TOLERANCE,
  nodePosition,
  SURFACE_ROLES,
  unionOf,
  warnOfOtherCrss,
} from "@datumgrid/formats";
import { isSampled, rowOfNodes } from "@datumgrid/interp";
import { createReporter, type Reporter } from "@datumgrid/messages";
import { pointsOnEdges } from "../triangles/as-grid.js";
import { type DiffOptions, Pair } from "./pair.js";

/** The second grid minus the first, in `unit`. */
export interface Difference {
  /** `metre`, unless the grids contain velocities or unknown values. */
  unit: string;
  /** The largest distance between the two results. */
  max: number;
  /** Where that is, in the grids' degrees or metres. */
  at: [x: number, y: number];
  /** The root mean square of the distance, each node weighted by its cell's area. */
  rms: number;
  /** Each direction by itself, such as `east`, `north` or `up`, signed. */
  components: { name: string; min: number; max: number; mean: number }[];
  /** The number of points compared: mostly the nodes, of either grid, at which both have a value. */
  points: number;
  /** The numbers of nodes at which only the first or only the second has one. */
  onlyInFirst: number;
  onlyInSecond: number;
}

/** The comparison is of numbers. It is meaningless if they measure different things. */
function warnOfMismatch(a: GridSet, b: GridSet, report: Reporter): void {
  warnOfOtherCrss(a, b, report);
  const roles = [a, b].map(
    ({ grids }) => grids.flatMap(({ bands }) => bands).find(({ role }) => HEIGHT_ROLES.includes(role))?.role,
  );
  if (roles[0] && roles[1] && SURFACE_ROLES.includes(roles[0]) !== SURFACE_ROLES.includes(roles[1])) {
    report.warn(
      "assumed",
      `comparing the values of ${roles.join(" and ")}, though one is added to heights and the other subtracted`,
    );
  }
}

/** As shares of the spacing. */
const INSIDE_A_CELL = [0.25, 0.5, 0.75];

/** 1 for each node that a child makes redundant. */
function nodesUnderChildren(grid: Grid): Uint8Array | undefined {
  if (grid.children.length === 0) return undefined;
  const under = new Uint8Array(grid.cols * grid.rows);
  const first = (at: number) => Math.max(Math.ceil(at - NODE_TOLERANCE), 0);
  const end = (at: number, count: number) => Math.min(Math.floor(at + NODE_TOLERANCE) + 1, count);
  for (const { west, south, east, north } of grid.children.map(boundsOf)) {
    const [from, to] = [first((west - grid.west) / grid.dx), end((east - grid.west) / grid.dx, grid.cols)];
    for (let row = first((south - grid.south) / grid.dy); row < end((north - grid.south) / grid.dy, grid.rows); row++) {
      under.fill(1, row * grid.cols + from, row * grid.cols + Math.max(to, from));
    }
  }
  return under;
}

/**
 * Compares two grid sets at every node of either, whatever their formats, steps and sub-grids. A geocentric grid can be
 * compared with a shift grid, at height 0.
 */
export function diffGrids(first: GridSet, second: GridSet, options: DiffOptions = {}): Difference {
  const report = createReporter(options.name, options);
  const pair = new Pair([first, second], options, report);
  warnOfMismatch(first, second, report);
  const ours = allGrids(first.grids);
  const isOurs = createGeometryLookup(ours);
  const grids = [...ours, ...allGrids(second.grids).filter((grid) => !isOurs(grid))];

  const headers = pair.shared.map(([i]) => pair.samplers[0].bands[i]);
  const components = headers.map(({ role }) => ({ name: role, min: Infinity, max: -Infinity, mean: 0 }));
  const alone = [0, 0];
  const total = grids.reduce((sum, grid) => sum + grid.cols * grid.rows, 0);
  let [largest, squares, area, points, done] = [-1, 0, 0, 0, 0];
  let at: [number, number] = [0, 0];
  function note(differences: Float64Array, point: number, weight: number, position: () => [number, number]): void {
    let square = 0;
    for (let k = 0; k < headers.length; k++) square += differences[point * headers.length + k] ** 2;
    if (Number.isNaN(square)) return;
    for (let k = 0; k < headers.length; k++) {
      const difference = differences[point * headers.length + k];
      components[k].min = Math.min(components[k].min, difference);
      components[k].max = Math.max(components[k].max, difference);
      components[k].mean += weight * difference;
    }
    if (square > largest) [largest, at] = [square, position()];
    squares += weight * square;
    area += weight;
    points++;
  }
  for (const grid of grids) {
    const coords = new Float64Array(grid.cols * 2);
    const differences = new Float64Array(grid.cols * headers.length);
    const under = nodesUnderChildren(grid);
    for (let row = 0; row < grid.rows; row++) {
      pair.subtract(rowOfNodes(grid, row, coords), differences, (set) => alone[set]++);
      const cell = grid.dx * grid.dy * (first.axes === "geographic" ? Math.abs(metresPerDegree(coords[1])[0]) : 1);
      for (let col = 0, node = row * grid.cols; col < grid.cols; col++, node++)
        note(differences, col, under?.[node] ? 0 : cell, () => nodePosition(grid, node));
      done += grid.cols;
      report.progress(done / total);
    }
  }
  // Two methods agree at the nodes, and differ only between them. These points have no weight in the RMS.
  const [one, other] = [first, second].map(({ method }) => options.method ?? method ?? "bilinear");
  for (const grid of one === other ? [] : grids) {
    const [coords, differences] = [2, headers.length].map((size) => new Float64Array((grid.cols - 1) * size));
    for (const across of INSIDE_A_CELL)
      for (const up of INSIDE_A_CELL)
        for (let row = 0; row < grid.rows - 1; row++) {
          pair.subtract(rowOfNodes({ ...grid, west: grid.west + across * grid.dx }, row + up, coords), differences);
          for (let i = 0; i < grid.cols - 1; i++) note(differences, i, 0, () => [coords[2 * i], coords[2 * i + 1]]);
        }
  }
  for (const { triangulation } of [first, second].filter(isSampled)) {
    const coords = pointsOnEdges(triangulation);
    const differences = new Float64Array((coords.length / 2) * headers.length);
    pair.subtract(coords, differences);
    for (let i = 0; i < coords.length / 2; i++) note(differences, i, 0, () => [coords[2 * i], coords[2 * i + 1]]);
  }
  if (points === 0) {
    const spans = [first, second].map((set) => describeBounds(unionOf(set.grids))).join(" and ");
    throw report.error(
      "incompatible",
      `the grids, which span ${spans}, have no node where both have data; give two grids of the same area`,
    );
  }
  for (const component of components) component.mean /= area || 1;
  const [onlyInFirst, onlyInSecond] = alone;
  const [max, rms] = [Math.sqrt(largest), Math.sqrt(squares / (area || 1))];
  return { unit: headers[0].unit, max, at, rms, components, points, onlyInFirst, onlyInSecond };
}
