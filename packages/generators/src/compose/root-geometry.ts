// The extent and spacing with which a composed grid starts. If it uses the nodes of an input grid, it reproduces that
// grid exactly.

import { type Bounds, RADIANS_PER_DEGREE } from "@datumgrid/crs";
import {
  checkGeometry,
  countNodes,
  type Grid,
  type GridGeometry,
  type GridSet,
  isTriangulation,
  type Steps,
  tidy,
  windowGeometry,
} from "@datumgrid/formats";
import { createReporter, option } from "@datumgrid/messages";
import { eachLandmark } from "../engine/landmarks.js";
import { geometryOn, type NodePattern, roundStep } from "../engine/steps.js";
import type { Surface } from "../engine/surface.js";
import type { Chain, ChainPart } from "./chain.js";
import { boundsOfPart, turnedTo } from "./extent.js";

/** Cells along each side, so that the grid's edge is near the chain's. */
const FEWEST_CELLS = 32;
/** A root grid with more nodes than this is made coarser, if sub-grids can restore the detail. */
const MOST_AT_FIRST = 4_000_000;
const MOST_DIVISIONS = 12;
/** Cells along the longer side, where no part suggests a step. */
const USUAL_CELLS = 200;
/** The share of a cell that a datum shift may carry a part's edge past a node. No column is added for so little. */
const SLIVER = 0.1;

const nodesIn = (box: Bounds, { dx, dy }: Steps) => ((box.east - box.west) / dx) * ((box.north - box.south) / dy);
const isWhole = (value: number) => Math.abs(value - Math.round(value)) < 1e-4;

/** Divides the spacing of `one` until it also has the nodes of `other`. Returns `one` unchanged if that needs too many nodes. */
function shared(one: NodePattern, other: NodePattern, box: Bounds): NodePattern {
  const step = (own: number, theirs: number, offset: number) =>
    Array.from({ length: MOST_DIVISIONS }, (_, i) => own / (i + 1)).find(
      (each) => isWhole(theirs / each) && isWhole(offset / each),
    );
  const [dx, dy] = [step(one.dx, other.dx, other.west - one.west), step(one.dy, other.dy, other.south - one.south)];
  return dx && dy && nodesIn(box, { dx, dy }) <= MOST_AT_FIRST ? { ...one, dx, dy } : one;
}

/** A round step that is no larger than the features of parts whose nodes are not in degrees. */
function freePattern(parts: readonly ChainPart[], box: Bounds): NodePattern {
  const squeeze = Math.cos(((box.south + box.north) / 2) * RADIANS_PER_DEGREE);
  const spacings = parts.map((part) => {
    const { west, south, east, north } = boundsOfPart(part);
    const { model } = part;
    return Math.sqrt(
      ((east - west) * squeeze * (north - south)) /
        (isTriangulation(model) ? model.source.length : countNodes(model.grids)),
    );
  });
  const dy = roundStep(
    Math.min(Math.max((box.east - box.west) * squeeze, box.north - box.south) / USUAL_CELLS, ...spacings),
  );
  return { west: 0, south: 0, dx: dy * Math.min(Math.round(1 / squeeze), 4), dy };
}

/** The root grid with the most nodes. For a deformation model it is the widest root, since most nodes are in small patches. */
function mainGrid({ grids, deformation }: GridSet): Grid {
  const size = ({ cols, rows, dx, dy }: Grid) => cols * rows * (deformation ? dx * dy : 1);
  return grids.reduce((a, b) => (size(b) > size(a) ? b : a));
}

function patternOf({ steps }: Chain, box: Bounds, single: boolean): [NodePattern, aligned: boolean] {
  const inDegrees = steps
    .flat()
    .flatMap(({ model }) => (model.axes === "geographic" && !isTriangulation(model) ? model : []));
  const patterns = inDegrees
    .map(mainGrid)
    .map(({ west, south, dx, dy }): NodePattern => ({ west: turnedTo(box, west), south, dx, dy }))
    .sort((a, b) => a.dx * a.dy - b.dx * b.dy);
  let pattern =
    patterns.length > 0 ? patterns.reduce((one, other) => shared(one, other, box)) : freePattern(steps.flat(), box);
  const across = (span: number, step: number) => step / Math.ceil((FEWEST_CELLS * step) / span);
  pattern = { ...pattern, dx: across(box.east - box.west, pattern.dx), dy: across(box.north - box.south, pattern.dy) };
  while (!single && nodesIn(box, pattern) > MOST_AT_FIRST)
    pattern = { ...pattern, dx: 2 * pattern.dx, dy: 2 * pattern.dy };
  return [pattern, patterns.length > 0 && inDegrees.length === steps.flat().length];
}

/** Without the outer rows and columns in which the surface has no more than a sliver. Undefined if nothing is left. */
function trimmed(
  geometry: GridGeometry,
  { evaluate, landmarks = new Float64Array() }: Surface,
  sliver: number,
): GridGeometry | undefined {
  const { west, south, dx, dy, cols, rows } = geometry;
  const out = new Float64Array(3);
  const has = (col: number, row: number) => {
    evaluate(west + col * dx, south + row * dy, out);
    return !Number.isNaN(out[0]);
  };
  const [low, high] = [
    [Infinity, Infinity],
    [-Infinity, -Infinity],
  ];
  eachLandmark(geometry, landmarks, (...place) => {
    const widens = [0, 1].some((axis) => place[axis] < low[axis] || place[axis] > high[axis]);
    if (!widens || !has(place[0], place[1])) return;
    for (const axis of [0, 1])
      [low[axis], high[axis]] = [Math.min(low[axis], place[axis]), Math.max(high[axis], place[axis])];
  });
  const [first, last] = [
    [0, 0],
    [cols - 1, rows - 1],
  ];
  const crosses = (axis: number, at: number) => {
    if (at >= low[axis] && at <= high[axis]) return true;
    for (let along = first[1 - axis] + 0.25; along < last[1 - axis]; along += 0.5)
      if (axis === 0 ? has(at, along) : has(along, at)) return true;
    return false;
  };
  for (const axis of [0, 1]) {
    while (
      first[axis] < last[axis] &&
      !crosses(axis, first[axis] + 1 - sliver) &&
      !crosses(axis, first[axis] + 0.5) &&
      first[axis] + 1 - sliver < (low[axis] <= high[axis] ? low[axis] : Infinity)
    )
      first[axis]++;
    while (
      first[axis] < last[axis] &&
      !crosses(axis, last[axis] - 1 + sliver) &&
      !crosses(axis, last[axis] - 0.5) &&
      last[axis] - 1 + sliver > high[axis]
    )
      last[axis]--;
    if (first[axis] === last[axis]) return undefined;
  }
  const kept = windowGeometry(geometry, {
    col: first[0],
    row: first[1],
    cols: last[0] - first[0] + 1,
    rows: last[1] - first[1] + 1,
  });
  return { ...kept, west: tidy(kept.west), south: tidy(kept.south) };
}

/** Undefined if the surface has no value in the box. */
export function rootGeometry(
  chain: Chain,
  surface: Surface,
  box: Bounds,
  { step, single = false }: { step?: Steps; single?: boolean },
): GridGeometry | undefined {
  const [pattern, aligned] = step ? [{ west: 0, south: 0, ...step }, false] : patternOf(chain, box, single);
  const geometry = geometryOn(pattern, box);
  checkGeometry(
    createReporter(undefined),
    geometry,
    "the new grid",
    `give a larger ${option("step")} or a smaller ${option("bbox")}`,
  );
  return trimmed(geometry, surface, aligned ? SLIVER : 1e-3);
}
