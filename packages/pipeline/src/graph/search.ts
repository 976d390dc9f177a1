// Dijkstra's search for the cheapest path that uses every operation that the user gave. Costs are in metres.

import { type Datum, type Epsg, ensembleInfoOf } from "@datumgrid/crs";
import {
  costOfNullInTime,
  interpolationDatumError,
  isGlobal,
  isNamed,
  nullTransformationError,
  UNKNOWN,
} from "./datums.js";
import { heightsError } from "./heights.js";
import {
  type CrsNode,
  type DirectedOperation,
  endsOf,
  type HeightReference,
  isVertical,
  needsEpoch,
  type Operation,
} from "./model.js";

export interface Search {
  start: CrsNode;
  goal: CrsNode;
  /** One of each list must be used. A published grid has an operation for each use that EPSG makes of it. */
  required: readonly (readonly Operation[])[];
  optional?: readonly Operation[];
  /** The direction for an operation that could go either way. */
  inverse: boolean;
  /** Whether enough is known of the start and the goal to apply an operation against that direction. */
  mayReverse(operation: Operation): boolean;
  /** The largest error of a null transformation to allow. */
  maxNullError?: number;
  epsg?: Epsg;
}

/** An edge of a path, with the nodes at which the points are before and after it. Without `applied` it is a null transformation. */
export interface Edge {
  applied?: DirectedOperation;
  from: CrsNode;
  to: CrsNode;
}

interface State {
  node: CrsNode;
  path: Edge[];
  cost: number;
  /** How often each of the required has been used. */
  uses: number[];
  /** What last changed the datum. Null transformations do not follow each other, and no shift follows one of unknown error. */
  last: "nothing" | "shift" | "null" | "unknown";
}

/** These costs only break ties, and so are far less than any error. */
const [REVERSING, DETOUR, OTHER_SIDE] = [1e-4, 3e-5, 1e-5];
/** A shift may be applied, undone and applied again, to serve two vertical grids on different datums. */
const MOST_USES = 3;
/** Only many grids that could all follow each other come near this. */
const MOST_STATES = 10_000;

export const appliedIn = (path: readonly Edge[]) => path.flatMap(({ applied }) => applied ?? []);

/** The operations that the planner chose from EPSG. `errorOf` gives their total cost. */
export const chosenIn = (path: readonly Edge[]) => appliedIn(path).filter(({ operation }) => operation.isAutoSelected);
export const errorOf = (path: readonly Edge[]) =>
  chosenIn(path).reduce((sum, { operation }) => sum + operation.cost, 0);

/** The value in a map, which is made and entered if it is not there yet. */
function cached<K, V>(map: Map<K, V>, key: K, make: () => V): V {
  if (!map.has(key)) map.set(key, make());
  return map.get(key) as V;
}

/** Gives equal keys to one datum or one surface. Each one without a code gets a key of its own. */
function createKeys() {
  const keys = new Map<object, string>();
  const keyOf = (thing: object, code: number | undefined) => cached(keys, thing, () => String(code ?? `#${keys.size}`));
  const datum = (its: Datum | undefined) => (its ? keyOf(its, ensembleInfoOf(its)?.code ?? its.epsg) : "");
  function heights(its: HeightReference | undefined): string {
    if (!its) return "";
    return its.crs ? keyOf(its, its.crs.epsg) : `ellipsoid ${datum(its.ellipsoidOf)}`;
  }
  return { datum, heights };
}

/** Where an operation takes the points. A shift in two dimensions leaves ellipsoidal heights above the old ellipsoid. */
export function nodeAfter(node: CrsNode, applied: DirectedOperation, epsg: Epsg | undefined): CrsNode {
  const [from, to] = endsOf(applied);
  const datum = to.datum ?? node.datum;
  if (to.heights) return { datum, heights: to.heights };
  const isOnSource =
    node.heights?.ellipsoidOf && heightsError(node.heights, { ellipsoidOf: from.datum }, epsg) < Infinity;
  return {
    datum,
    heights: isOnSource && applied.operation.kind !== "horizontal" ? { ellipsoidOf: datum } : node.heights,
  };
}

/** Whether a shift is applied away from its home datum. That is its source, but for a time-dependent shift it is the frame that is fixed to the ground, for which geoids are made. */
const leavesHomeDatum = ({ operation: { time, source }, inverse }: DirectedOperation) =>
  inverse === Boolean(time && isGlobal(source.datum));

/** Breaks ties. A grid that could go either way follows its neighbour's direction, and a vertical grid of unknown datum is interpolated on a shift's home datum. */
function tieBreakCost(
  path: readonly Edge[],
  { operation, inverse }: DirectedOperation,
  defaultInverse: boolean,
): number {
  const before = appliedIn(path);
  const neighbour = before.findLast((each) => isVertical(each.operation) === isVertical(operation));
  const reversing = inverse === (neighbour?.inverse ?? defaultInverse) ? 0 : neighbour ? 2 * REVERSING : REVERSING;
  const last = before.at(-1);
  if (!last || isVertical(last.operation) === isVertical(operation)) return reversing;
  return (
    reversing +
    ((isVertical(operation) ? leavesHomeDatum(last) : !leavesHomeDatum({ operation, inverse })) ? OTHER_SIDE : 0)
  );
}

/** A shift is undone only to come back from where a vertical grid was looked up. */
function mayUseAgain(
  path: readonly Edge[],
  { operation, inverse }: DirectedOperation,
  list: readonly Operation[],
): boolean {
  const before = appliedIn(path);
  const earlier = before.findLastIndex((each) => list.includes(each.operation));
  const undoes = before[earlier].operation === operation && before[earlier].inverse !== inverse;
  return (
    undoes && !isVertical(operation) && before.slice(earlier).some((each) => isNamed(each.operation.interpolationDatum))
  );
}

export interface Found {
  /** Undefined if no path reaches the goal. */
  path?: Edge[];
  /** The indices of the required operations that even the most complete path does not use. */
  unused: number[];
}

/** Each operation in each direction, with the index of its list among the required, or −1. */
function directedOperations({ required, optional = [] }: Search): { applied: DirectedOperation; index: number }[] {
  // A grid that the user gave is not taken from EPSG a second time.
  const own = required.flat().filter(({ isAutoSelected }) => !isAutoSelected);
  const given = new Set(own.flatMap((operation) => operation.epsg.flatMap(({ grid }) => grid ?? [])));
  const others = optional.filter(
    ({ epsg, isAutoSelected }) => !isAutoSelected || !epsg.some(({ grid }) => grid && given.has(grid)),
  );
  return [...required, others].flatMap((list, i) =>
    list.flatMap((operation) =>
      [false, true].map((inverse) => ({ applied: { operation, inverse }, index: i < required.length ? i : -1 })),
    ),
  );
}

export function findPath(search: Search): Found {
  const { start, goal, required, optional = [], inverse: defaultInverse, maxNullError = Infinity, epsg } = search;
  const keys = createKeys();
  // The shifts are indexed by the datum that they start from. A vertical operation can start anywhere.
  const byStart = new Map<string, ReturnType<typeof directedOperations>>();
  const datums = new Map(goal.datum ? [[keys.datum(goal.datum), goal.datum]] : []);
  for (const each of directedOperations(search)) {
    const [{ datum }] = endsOf(each.applied);
    cached(byStart, keys.datum(datum), () => []).push(each);
    if (datum) datums.set(keys.datum(datum), datum);
  }
  const anywhere = byStart.get("") ?? [];

  const errors = new Map<string, number>();
  const ofHeights = (from?: HeightReference, to?: HeightReference) =>
    cached(errors, `${keys.heights(from)} to ${keys.heights(to)}`, () => heightsError(from, to, epsg));
  const ofLookUp = (at?: Datum, wanted?: Datum) =>
    cached(errors, `${keys.datum(at)} for ${keys.datum(wanted)}`, () => interpolationDatumError(at, wanted, epsg));

  function* byOperations({ node, path, cost, uses, last }: State): Generator<State> {
    const fromHere = node.datum && last !== "unknown" ? (byStart.get(keys.datum(node.datum)) ?? []) : [];
    for (const { applied, index } of [...fromHere, ...anywhere]) {
      const { operation, inverse } = applied;
      const [from] = endsOf(applied);
      const isAgain = uses[index] > 0;
      // There and straight back would only get around the rule that null transformations do not follow each other.
      if (path.at(-1)?.applied?.operation === operation) continue;
      if (isAgain && (uses[index] === MOST_USES || !mayUseAgain(path, applied, required[index]))) continue;
      if (!isAgain && inverse !== defaultInverse && !search.mayReverse(operation)) continue;
      const assumed = ofLookUp(node.datum, operation.interpolationDatum) + ofHeights(node.heights, from.heights);
      // Where there are shifts, the points must first have a datum before a vertical grid is interpolated.
      if (assumed === Infinity || (!node.datum && datums.size > 0)) continue;
      const to = nodeAfter(node, applied, epsg);
      yield {
        node: to,
        path: [...path, { applied, from: node, to }],
        cost: cost + assumed + (isAgain ? DETOUR : operation.cost + tieBreakCost(path, applied, defaultInverse)),
        uses: index < 0 ? uses : uses.with(index, uses[index] + 1),
        last: from.datum ? "shift" : last,
      };
    }
  }

  const choosesInTime = optional.some((operation) => operation.isAutoSelected && needsEpoch(operation));
  // A country ties its deformation model to a global frame by its own transformations, so no null transformation may replace that frame.
  const models = [...required.flat(), ...optional].filter(({ time, formula }) => time === "keeps-epoch" && !formula);
  const exact = new Set(
    models.flatMap(({ source, target }) => [source.datum, target.datum].filter(isGlobal).map(keys.datum)),
  );
  const nulls = new Map<string, { key: string; datum: Datum; error: number }[]>();
  const nullsFrom = (from: Datum | undefined) =>
    cached(nulls, keys.datum(from), () =>
      [...datums]
        .map(([key, datum]) => ({ key, datum, error: from ? nullTransformationError(from, datum, epsg) : 0 }))
        .filter(({ key, error }) => key !== keys.datum(from) && error < Infinity && error <= maxNullError)
        .filter(({ key, error }) => !from || error === UNKNOWN || !(exact.has(key) || exact.has(keys.datum(from)))),
    );

  function* byNullTransformations({ node, path, cost, uses, last }: State): Generator<State> {
    if (last === "null" || last === "unknown") return;
    const { datum: from, heights } = node;
    for (const { key, datum, error } of nullsFrom(from)) {
      // Two shifts that do not say where they meet may be fallbacks instead, so an unknown error is accepted only at the goal.
      const isErrorUnknown = error === UNKNOWN && last === "shift";
      if (isErrorUnknown && key !== keys.datum(goal.datum)) continue;
      const follows = heights?.ellipsoidOf && keys.datum(heights.ellipsoidOf) === keys.datum(from);
      const to = { datum, heights: follows ? { ellipsoidOf: datum } : heights };
      yield {
        node: to,
        path: [...path, { from: node, to }],
        cost: cost + error + OTHER_SIDE + (choosesInTime ? costOfNullInTime(from, datum) : 0),
        uses,
        last: isErrorUnknown ? "unknown" : "null",
      };
    }
  }

  /** Undefined if the state is not at the goal. Without a goal, no shift may end up undone. */
  function costAtGoal({ node, cost, uses }: State): number | undefined {
    const isThere = goal.datum ? keys.datum(node.datum) === keys.datum(goal.datum) : uses.every((count) => count !== 2);
    const whole = cost + ofHeights(node.heights, goal.heights);
    return isThere && whole < Infinity ? whole : undefined;
  }

  const queue: State[] = [{ node: start, path: [], cost: 0, uses: required.map(() => 0), last: "nothing" }];
  const keyOf = ({ node, last, uses, path }: State) =>
    [
      keys.datum(node.datum),
      keys.heights(node.heights),
      last,
      uses,
      path.findLast(({ applied }) => applied)?.applied?.inverse,
    ].join();
  const cheapest = new Map<string, number>();
  let best: { path: Edge[]; unused: number[]; cost: number } | undefined;
  for (let count = 0; queue.length > 0 && count < MOST_STATES; count++) {
    const state = queue.pop() as State;
    if (state.cost > (cheapest.get(keyOf(state)) ?? 0)) continue;
    if (best?.unused.length === 0 && state.cost >= best.cost) break;
    const cost = costAtGoal(state);
    const unused = state.uses.flatMap((used, index) => (used ? [] : index));
    if (cost !== undefined && (!best || (unused.length - best.unused.length || cost - best.cost) < 0))
      best = { path: state.path, unused, cost };
    for (const next of [...byOperations(state), ...byNullTransformations(state)]) {
      const key = keyOf(next);
      if (next.cost >= (cheapest.get(key) ?? Infinity)) continue;
      cheapest.set(key, next.cost);
      // The cheapest is last, and of equals the one that was found first.
      queue.splice(queue.findLastIndex((other) => other.cost > next.cost) + 1, 0, next);
    }
  }
  return best ?? { unused: required.map((_, index) => index) };
}
