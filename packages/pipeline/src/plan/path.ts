// From the ends and the operations to a path, with the operations whose order is given at one end of it.

import type { Epsg } from "@datumgrid/crs";
import { vdatumSurfaceOf } from "@datumgrid/formats";
import { DatumgridError, option } from "@datumgrid/messages";
import { describeDatum, forLookUp, isNamed, nullTransformation } from "../graph/datums.js";
import { betweenHeights, describeHeights } from "../graph/heights.js";
import {
  type Applied,
  endsOf,
  isPointMotion,
  isVertical,
  linksEpochs,
  type Node,
  type NodePart,
  type Operation,
  positionsOnly,
} from "../graph/model.js";
import { type Edge, type Found, findPath, nodeAfter, type Search } from "../graph/search.js";
import { type Alternatives, groupFallbacks, haveSameEnds, LOOSER_TESTS, labelled } from "../operations/fallbacks.js";
import { startOfTidalChain } from "./tidal.js";

export interface PathRequest extends Pick<Search, "start" | "goal" | "inverse" | "optional" | "largestNull" | "epsg"> {
  /** The operations of each file. */
  files: readonly Alternatives[];
  /** Those that the user named by their codes. */
  named?: readonly Operation[];
  /** Whether the user has named an epoch to which the points are to be moved. */
  movesToEpoch?: boolean;
  warn(message: string): void;
}

/** In metres: enough to keep a path from going there and back through one grid. */
const FURTHER_USE = 0.005;

/** Heights of which nothing is said start at the ellipsoid, if there is a geoid. From there an offset may have to go backward. */
function withUsualHeights({ start, goal, files, inverse, warn }: PathRequest): [start: Node, goal: Node] {
  if (start.heights || goal.heights) return [start, goal];
  const vertical = files.map(labelled).filter(isVertical);
  const hasGeoid = vertical.some(({ source, target }) => !source.heights?.crs && target.heights?.crs);
  const heights = hasGeoid ? {} : startOfTidalChain(vertical, warn);
  return inverse ? [start, { ...goal, heights }] : [{ ...start, heights }, goal];
}

/**
 * Points are moved to an epoch of the user's choice once, if that is asked for, and otherwise never. A published grid of
 * velocities may serve further steps of the same path, as it does twice in the Nordic countries.
 */
function withVelocities(
  given: readonly Alternatives[],
  fromEpsg: readonly Operation[] = [],
  movesToEpoch: boolean | undefined,
  knowsHeights: boolean,
): Pick<Search, "required" | "optional"> {
  const takesEpochs = (operation: Operation) => isPointMotion(operation) || linksEpochs(operation);
  const further = given
    .flatMap((list) => (list.length > 1 ? list : []))
    .filter((each) => each.time === "changes-epoch" && (isVertical(each) ? knowsHeights : !movesToEpoch))
    .map((each) => ({ ...each, cost: each.cost + FURTHER_USE }));
  const optional = [...fromEpsg, ...further].filter((each) => !(movesToEpoch ? takesEpochs : isPointMotion)(each));
  if (!movesToEpoch) return { required: given, optional };
  const required = given.map((list) => (list.some(takesEpochs) ? list.filter(takesEpochs) : list));
  const motions = given.flat().some(takesEpochs) ? [] : fromEpsg.filter(isPointMotion);
  return { required: motions.length > 0 ? [...required, motions] : required, optional };
}

/** The first search that uses every operation. Failing that, the first of all, from which to explain the failure. */
export function searchPath(request: PathRequest): Found & { search: Search } {
  const { files, named = [] } = request;
  const [start, goal] = withUsualHeights(request);
  const isSaid = (part: NodePart, ...nodes: Node[]) => nodes.some((node) => node[part]);
  // Velocities lead from a datum to itself, so only the user can turn them.
  const mayTurn = (operation: Operation) =>
    !isPointMotion(operation) && isSaid(isVertical(operation) ? "heights" : "datum", start, goal);
  // Two surfaces of VDatum are never fallbacks for each other.
  const isOpen = (operation: Operation) =>
    !isSaid(isVertical(operation) ? "heights" : "datum", request.start, request.goal) &&
    !files.some((file) => isVertical(operation) && vdatumSurfaceOf(labelled(file).grids[0].set));

  // Heights are changed only as far as the CRSs or the user's own grids ask for it.
  const isFlat = isSaid("datum", start, goal) && !isSaid("heights", start, goal);
  const variantsOf = (operation: Operation) => {
    const flat = positionsOnly(operation);
    return flat ? [...(isFlat ? [] : [operation]), flat] : [operation];
  };
  const knowsHeights = Boolean(request.start.heights && request.goal.heights);
  const optional = request.optional?.flatMap(variantsOf).filter(({ source }) => knowsHeights || !source.heights);

  const tests = [haveSameEnds, ...LOOSER_TESTS];
  // The grouping is loosened for the shifts and for the vertical grids in turn, and no further than is needed.
  const loosenings = tests.flatMap((ofShifts) => tests.map((ofHeights) => ({ ofShifts, ofHeights })));
  let first: (Found & { search: Search }) | undefined;
  const tried = new Set<string>();
  for (const { ofShifts, ofHeights } of loosenings) {
    const groups = groupFallbacks(files, (a, b) =>
      (isOpen(a) ? (isVertical(a) ? ofHeights : ofShifts) : haveSameEnds)(a, b),
    );
    const key = groups.map(([{ name }]) => name).join("\n");
    if (tried.has(key)) continue;
    tried.add(key);
    const search = {
      ...request,
      start,
      goal,
      mayTurn,
      ...withVelocities([...groups, ...named.map(variantsOf)], optional, request.movesToEpoch, knowsHeights),
    };
    const found = { ...findPath(search), search };
    if (found.path && found.unused.length === 0) return found;
    first ??= found;
  }
  return first as Found & { search: Search };
}

/** Between given stages the user is believed, with a warning. The CRSs of the points are not to be gainsaid. */
export function pathOfOrderedGrids(
  start: Node,
  stages: readonly Applied[],
  goal: Node,
  { epsg, warn }: { epsg?: Epsg; warn(message: string): void },
): Edge[] {
  const path: Edge[] = [];
  let node = start;
  const hasPassed = { datum: false, heights: false };
  function arriveAt(next: Node, stage?: Applied): void {
    const [datums, heights] = [
      [node.datum, next.datum],
      [node.heights, next.heights],
    ] as const;
    const clashes = [
      {
        part: "datum",
        error: datums[0] && datums[1] ? nullTransformation(datums[0], datums[1], epsg) : 0,
        names: datums.map(describeDatum),
        isTold: datums.every(isNamed),
      },
      {
        part: "heights",
        error: betweenHeights(...heights, epsg),
        names: heights.map((each) => describeHeights(each ?? {})),
        isTold: heights.every((each) => isNamed(each?.crs)),
      },
    ] as const;
    for (const { part, error, names, isTold } of clashes) {
      if (error < Infinity || (part === "heights" && !heights[0]?.crs && !heights[1]?.crs)) continue;
      const cause = stage
        ? `${stage.operation.name} starts from ${names[1]}, but the points come to it in ${names[0]}`
        : `the grids end in ${names[0]}, and none leads on to ${names[1]}`;
      if (!stage || !hasPassed[part])
        throw new DatumgridError("incompatible", `${cause}; check the order and the direction of ${option("stages")}`);
      if (isTold) warn(`${cause}; check that no grid is missing between them`);
    }
    if (!next.datum) return;
    path.push({ from: node, to: { ...node, datum: next.datum } });
    node = { ...node, datum: next.datum };
  }
  for (const applied of stages) {
    const { name, interpolationDatum } = applied.operation;
    arriveAt(endsOf(applied)[0], applied);
    if (forLookUp(node.datum, interpolationDatum, epsg) === Infinity)
      warn(
        `${name} lies on ${describeDatum(interpolationDatum)}, but is read on ${describeDatum(node.datum)}; check the order of ${option("stages")}`,
      );
    const to = nodeAfter(node, applied, epsg);
    path.push({ applied, from: node, to });
    node = to;
    hasPassed[isVertical(applied.operation) ? "heights" : "datum"] = true;
  }
  arriveAt(goal);
  return path;
}

/**
 * Whether each operation must leave heights alone, since they are not above the ellipsoid of the datum that it starts from.
 * Heights of which nothing is known are what the next vertical operation takes; without one, `areEllipsoidal` decides.
 */
export function keepsHeights(
  path: readonly Edge[],
  index: number,
  areEllipsoidal: (operation: Operation) => boolean,
): boolean {
  const { applied, from, to } = path[index];
  if (!applied || endsOf(applied)[0].heights) return false;
  // The search has moved such heights to the new ellipsoid, unless it had to leave them behind.
  if (from.heights)
    return Boolean(from.heights.crs) || (from.heights.ellipsoidOf !== undefined && to.heights === from.heights);
  const next = path.slice(index).flatMap((edge) => (edge.applied && endsOf(edge.applied)[0].heights) || [])[0];
  return next ? Boolean(next.crs) : !areEllipsoidal(applied.operation);
}
