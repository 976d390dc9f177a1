// Areas of use are boxes, so near a border the operation of a neighbouring country covers the points too.

import {
  commonArea,
  DatumMatch,
  type EpsgOperation,
  matchDatums,
  reversalBetween,
  separation,
  sizeOfArea,
} from "@datumgrid/crs";
import { option, short } from "@datumgrid/messages";
import { NEGLIGIBLE } from "../graph/datums.js";
import { areSameHeights } from "../graph/heights.js";
import { type CrsNode, type DirectedOperation, endsOf, isVertical, type Operation } from "../graph/model.js";
import { accuracyOf } from "../operations/of-epsg.js";
import { formulaStep } from "../run/formula-steps.js";

const MOST_NEIGHBOURS = 4;

interface NeighbourOperation {
  entry: EpsgOperation;
  /** How far its result lies from the chosen one, if that can be found without a grid. */
  metres?: number;
}

/** The metres between the results of two operations at a place. Undefined if one of them needs a grid. */
function disagreement(one: DirectedOperation, other: DirectedOperation, place: readonly number[]): number | undefined {
  const [a, b] = [one, other].map(({ operation: { formula, takes }, inverse }) => {
    const point = Float64Array.of(place[0], place[1], 0);
    if (!formula || takes?.projection) return undefined;
    formulaStep(formula, true)[inverse ? "inverse" : "forward"](point, 3);
    return point;
  });
  return a && b && Math.hypot(separation("geographic", a, b, 0), a[2] - b[2]);
}

/** WGS 84 will do for a modern frame, since some countries have an operation only to that. */
const areAlike = (a: CrsNode, b: CrsNode) =>
  a.datum && b.datum
    ? matchDatums(a.datum, b.datum) <= DatumMatch.Wgs84Equivalent
    : Boolean(a.heights && b.heights && areSameHeights(a.heights, b.heights));

const regionOf = ({ areaName }: EpsgOperation) => areaName.split(" - ")[0];

/** Areas such as "Spain" and "Portugal and Spain" are one region. */
const areOneRegion = (a: EpsgOperation, b: EpsgOperation) =>
  regionOf(a).includes(regionOf(b)) || regionOf(b).includes(regionOf(a));

/** An operation for a wider region around another's is only a coarser version of it. */
function liesAround(outer: EpsgOperation, inner: EpsgOperation): boolean {
  const common = commonArea(outer.area, inner.area);
  return common !== undefined && sizeOfArea(common) >= 0.99 * sizeOfArea(inner.area);
}

const directionBetween = (operation: Operation, ends: readonly CrsNode[]) =>
  [false, true].find((inverse) => endsOf({ operation, inverse }).every((end, i) => areAlike(end, ends[i])));

const connects = ({ source, target }: Operation, [from, to]: readonly CrsNode[]) =>
  reversalBetween([source.datum, target.datum], [from.datum, to.datum], DatumMatch.BothEtrs89) !== undefined;

/** The operations for other regions that have the same source and target as a chosen one, and disagree with it at a place. */
function neighboursOf(
  chosen: DirectedOperation,
  candidates: readonly Operation[],
  place: readonly number[],
): NeighbourOperation[] {
  const [own] = chosen.operation.epsg;
  return candidates.flatMap((operation) => {
    const [entry] = operation.epsg;
    const inverse = directionBetween(operation, endsOf(chosen));
    if (inverse === undefined || liesAround(entry, own) || areOneRegion(entry, own)) return [];
    const metres = disagreement(chosen, { operation, inverse }, place);
    const agrees =
      metres !== undefined &&
      metres <= Math.max(NEGLIGIBLE, Math.min(accuracyOf(own) ?? 0, accuracyOf(entry) ?? 0) / 2);
    return agrees ? [] : { entry, metres };
  });
}

/** A chain of shifts may pass through a neighbour's datum, where one operation goes all the way. These are such operations. */
function directAlternatives(shifts: readonly DirectedOperation[], others: readonly Operation[]): EpsgOperation[] {
  if (shifts.length < 2) return [];
  const ends = [endsOf(shifts[0])[0], endsOf(shifts[shifts.length - 1])[1]];
  if (matchDatums(ends[0].datum, ends[1].datum) === DatumMatch.Same) return [];
  return others.filter((operation) => connects(operation, ends)).map(({ epsg: [entry] }) => entry);
}

function describeNeighbour({ entry, metres }: NeighbourOperation): string {
  const difference = metres === undefined ? "" : `, which differs by ${short(metres, 2)} m`;
  return `${option("operations", `EPSG:${entry.code}`)} for ${entry.areaName}${difference}`;
}

/** Advice on the operations for other regions whose areas contain a place too. Undefined if there are none. */
export function adviceOnNeighbours(
  taken: readonly DirectedOperation[],
  candidates: readonly Operation[],
  place: readonly number[],
): string | undefined {
  // An operation that depends on time defines its frames, wherever the points are.
  const chosen = taken.filter(({ operation }) => !operation.time);
  const used = chosen.flatMap(({ operation }) => operation.epsg);
  const others = candidates
    .filter(({ time, epsg: [entry] }) => !time && !used.includes(entry))
    .sort((a, b) => a.cost - b.cost);
  const shifts = chosen.filter(({ operation }) => !isVertical(operation));
  const direct = directAlternatives(shifts, others);
  const isForOtherRegion = (entry: EpsgOperation) =>
    !used.some((each) => areOneRegion(each, entry) || (each.grid && liesAround(entry, each)));
  // A direct operation would replace all the shifts, so the alternatives to each shift do not matter then.
  const toCompare = direct.length > 0 ? chosen.filter((each) => !shifts.includes(each)) : chosen;
  const neighbours: NeighbourOperation[] = [
    ...direct.filter(isForOtherRegion).map((entry) => ({ entry })),
    ...toCompare.flatMap((each) => neighboursOf(each, others, place)),
  ];
  const isFirstOfRegion = ({ entry }: NeighbourOperation, i: number) =>
    neighbours.findIndex((other) => regionOf(other.entry) === regionOf(entry)) === i;
  const offers = neighbours.filter(isFirstOfRegion).slice(0, MOST_NEIGHBOURS).map(describeNeighbour);
  if (offers.length === 0) return undefined;
  return `${option("auto")} cannot tell on which side of a border the points are; if the chosen operation is not for their region, add ${offers.join(", or ")}`;
}
