// From the ends and the operations to a path, with the operations whose order is given at one end of it.

import type { Epsg } from "@datumgrid/crs";
import { vdatumSurfaceOf } from "@datumgrid/formats";
import { DatumgridError, option } from "@datumgrid/messages";
import { describeDatum, interpolationDatumError, isNamed, nullTransformationError } from "../graph/datums.js";
import { describeHeights, heightsError } from "../graph/heights.js";
import {
  type CrsNode,
  type DirectedOperation,
  endsOf,
  isPointMotion,
  isVertical,
  linksEpochs,
  type NodePart,
  type Operation,
  positionsOnly,
} from "../graph/model.js";
import { type Edge, type Found, findPath, nodeAfter, type Search } from "../graph/search.js";
import {
  type Alternatives,
  groupFallbacks,
  haveSameEnds,
  headerOperationOf,
  LOOSER_TESTS,
} from "../operations/fallbacks.js";
import { startOfTidalChain } from "./tidal.js";

export interface PathRequest extends Pick<Search, "start" | "goal" | "inverse" | "optional" | "maxNullError" | "epsg"> {
  /** The operations of each file. */
  operationsByGrid: readonly Alternatives[];
  /** Those that the user named by their codes. */
  named?: readonly Operation[];
  /** Whether the user has named an epoch to which the points are to be moved. */
  movesToEpoch?: boolean;
  warn(message: string): void;
}

/** In metres: enough to keep a path from going there and back through one grid. */
const FURTHER_USE = 0.005;

/** Heights without a CRS are treated as ellipsoidal, if there is a geoid. An offset may then have to be applied in reverse. */
function withUsualHeights({
  start,
  goal,
  operationsByGrid,
  inverse,
  warn,
}: PathRequest): [start: CrsNode, goal: CrsNode] {
  if (start.heights || goal.heights) return [start, goal];
  const vertical = operationsByGrid.map(headerOperationOf).filter(isVertical);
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
  const { operationsByGrid, named = [] } = request;
  const [start, goal] = withUsualHeights(request);
  const isStated = (part: NodePart, ...nodes: CrsNode[]) => nodes.some((node) => node[part]);
  // Velocities have the same source and target datum, so only the user can reverse them.
  const mayReverse = (operation: Operation) =>
    !isPointMotion(operation) && isStated(isVertical(operation) ? "heights" : "datum", start, goal);
  // Two surfaces of VDatum are never fallbacks for each other.
  const isOpen = (operation: Operation) =>
    !isStated(isVertical(operation) ? "heights" : "datum", request.start, request.goal) &&
    !operationsByGrid.some((file) => isVertical(operation) && vdatumSurfaceOf(headerOperationOf(file).grids[0].set));

  // Heights are changed only as far as the CRSs or the user's own grids ask for it.
  const isFlat = isStated("datum", start, goal) && !isStated("heights", start, goal);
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
    const groups = groupFallbacks(operationsByGrid, (a, b) =>
      (isOpen(a) ? (isVertical(a) ? ofHeights : ofShifts) : haveSameEnds)(a, b),
    );
    const key = groups.map(([{ name }]) => name).join("\n");
    if (tried.has(key)) continue;
    tried.add(key);
    const search = {
      ...request,
      start,
      goal,
      mayReverse,
      ...withVelocities([...groups, ...named.map(variantsOf)], optional, request.movesToEpoch, knowsHeights),
    };
    const found = { ...findPath(search), search };
    if (found.path && found.unused.length === 0) return found;
    first ??= found;
  }
  return first as Found & { search: Search };
}

/** A mismatch between two grids in the user's order is only a warning. A mismatch with the input or output CRS is an error. */
export function pathOfOrderedGrids(
  start: CrsNode,
  ordered: readonly DirectedOperation[],
  goal: CrsNode,
  { epsg, warn }: { epsg?: Epsg; warn(message: string): void },
): Edge[] {
  const path: Edge[] = [];
  let node = start;
  const hasPassed = { datum: false, heights: false };
  function arriveAt(next: CrsNode, step?: DirectedOperation): void {
    const [datums, heights] = [
      [node.datum, next.datum],
      [node.heights, next.heights],
    ] as const;
    const clashes = [
      {
        part: "datum",
        error: datums[0] && datums[1] ? nullTransformationError(datums[0], datums[1], epsg) : 0,
        names: datums.map(describeDatum),
        isKnown: datums.every(isNamed),
      },
      {
        part: "heights",
        error: heightsError(...heights, epsg),
        names: heights.map((each) => describeHeights(each ?? {})),
        isKnown: heights.every((each) => isNamed(each?.crs)),
      },
    ] as const;
    for (const { part, error, names, isKnown } of clashes) {
      if (error < Infinity || (part === "heights" && !heights[0]?.crs && !heights[1]?.crs)) continue;
      const cause = step
        ? `${step.operation.name} transforms from ${names[1]}, but at that step the points are in ${names[0]}`
        : `the grids end in ${names[0]}, and no grid transforms from there to ${names[1]}`;
      if (!step || !hasPassed[part])
        throw new DatumgridError("incompatible", `${cause}; check the order and the direction of ${option("stages")}`);
      if (isKnown) warn(`${cause}; check that no grid is missing before it`);
    }
    if (!next.datum) return;
    path.push({ from: node, to: { ...node, datum: next.datum } });
    node = { ...node, datum: next.datum };
  }
  for (const applied of ordered) {
    const { name, interpolationDatum } = applied.operation;
    arriveAt(endsOf(applied)[0], applied);
    if (interpolationDatumError(node.datum, interpolationDatum, epsg) === Infinity)
      warn(
        `${name} uses the datum ${describeDatum(interpolationDatum)}, but is interpolated on ${describeDatum(node.datum)}; check the order of ${option("stages")}`,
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
 * Unknown heights are treated as the source heights of the next vertical operation; without one, `areEllipsoidal` decides.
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
