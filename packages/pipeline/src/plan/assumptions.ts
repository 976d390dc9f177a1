// What a path assumes, and the warnings of that.

import { type Datum, DatumMatch, describeCrs, type Epsg, ensembleInfoOf, matchDatums } from "@datumgrid/crs";
import { warnOfOtherCrss } from "@datumgrid/formats";
import { createReporter, option, short, type Warning } from "@datumgrid/messages";
import {
  describeDatum,
  ellipsoidalHeightsError,
  interpolationDatumError,
  isNamed,
  NEGLIGIBLE,
  nullTransformationError,
  UNKNOWN,
} from "../graph/datums.js";
import { areSameHeights, describeHeights, heightsError } from "../graph/heights.js";
import {
  type CrsNode,
  type DirectedOperation,
  endsOf,
  type HeightReference,
  isVertical,
  type Operation,
} from "../graph/model.js";
import { appliedIn, type Edge } from "../graph/search.js";
import { namesItsTarget } from "../operations/fallbacks.js";
import type { ApplyStep } from "./model.js";
import { warnOfUnnamedReference } from "./tidal.js";

export interface Context {
  start: CrsNode;
  goal: CrsNode;
  epsg?: Epsg;
  warn(message: string): void;
}

/** In one order, so that going there and back is one warning. */
const bothNames = (...datums: (Datum | undefined)[]) => datums.map(describeDatum).sort().join(" and ");

export function warnOfNull(
  from: Datum | undefined,
  to: Datum | undefined,
  metres: number,
  warn: Context["warn"],
): void {
  if (metres > NEGLIGIBLE && metres < UNKNOWN)
    warn(
      `${bothNames(from, to)} are treated as the same datum, though they differ by about ${short(metres)} m, and by more where the ground has moved`,
    );
}

/** Warns of each datum that is treated as another, and gives the sum of their errors in metres. */
export function warnOfNulls(path: readonly Edge[], { start, goal, epsg, warn }: Context): number {
  const errors = new Map<string, number>();
  const assume = (from: Datum | undefined, to: Datum | undefined, metres: number) => {
    if (metres > NEGLIGIBLE / 10 && metres < UNKNOWN) errors.set(bothNames(from, to), metres);
    warnOfNull(from, to, metres, warn);
  };
  function arrive({ datum, heights }: CrsNode, wanted: HeightReference | undefined): void {
    const [from, to] = [heights?.ellipsoidOf, wanted?.ellipsoidOf];
    const metres = ellipsoidalHeightsError(from, to, epsg);
    if (metres <= NEGLIGIBLE || matchDatums(from, datum) <= DatumMatch.BothEtrs89) {
      assume(from, to, metres);
      return;
    }
    errors.set(`${bothNames(from, to)} heights`, metres);
    const size = metres < UNKNOWN ? `up to about ${short(metres)} m` : "many metres";
    warn(
      `the shift is 2D, so ellipsoidal heights on ${describeDatum(from)} are treated as ellipsoidal heights on ${describeDatum(to)}, and may be wrong by ${size}; for heights, use a Helmert transformation with ${option("operations")}`,
    );
  }
  for (const { applied, from, to } of path) {
    const lookUp = applied?.operation.interpolationDatum;
    if (applied) {
      assume(from.datum, lookUp, interpolationDatumError(from.datum, lookUp, epsg));
      arrive(from, endsOf(applied)[0].heights);
    } else if (from.datum && to.datum)
      assume(from.datum, to.datum, nullTransformationError(from.datum, to.datum, epsg));
  }
  arrive(path.at(-1)?.to ?? start, goal.heights);
  return [...errors.values()].reduce((sum, metres) => sum + metres, 0);
}

function warnOfFallbacks({ members: [first, ...others] = [] }: Operation, warn: Context["warn"]): void {
  for (const other of others) {
    const remedy = `${other.name} is a fallback for ${first.name}; to apply it as the next step instead, give it with ${option("stages")}`;
    const onWarning = ({ message }: Warning) => warn(`${message.replace(/;[^;]*$/, "")}, and ${remedy}`);
    warnOfOtherCrss(first.grids[0].set, other.grids[0].set, createReporter(undefined, { onWarning }));
    if (namesItsTarget(first) !== namesItsTarget(other)) warn(`only one of the grids names its CRSs, so ${remedy}`);
  }
}

/** A wrong direction would give a plausible result, off by twice the grid's values. */
function warnOfAssumedDirection(chain: readonly DirectedOperation[], { start, goal, epsg, warn }: Context): void {
  if (chain.length !== 1) return;
  const [{ operation, inverse }] = chain;
  const [from, to] = endsOf(chain[0]);
  const part = isVertical(operation) ? "heights" : "datum";
  const cost = (a: CrsNode, b: CrsNode) =>
    part === "heights"
      ? heightsError(a.heights, b.heights, epsg)
      : a.datum && b.datum
        ? nullTransformationError(a.datum, b.datum, epsg)
        : 0;
  const isLoop = from.heights && to.heights ? areSameHeights(from.heights, to.heights) : cost(from, to) === 0;
  const [taken, turned] = [cost(start, from) + cost(to, goal), cost(start, to) + cost(from, goal)];
  if ((!start[part] && !goal[part]) || isLoop || taken !== turned || taken === Infinity) return;
  const describe = ({ datum, heights = {} }: CrsNode) =>
    part === "heights" ? describeHeights(heights) : describeDatum(datum);
  const span = [start[part] && `from ${describe(start)}`, goal[part] && `to ${describe(goal)}`]
    .filter(Boolean)
    .join(" ");
  warn(
    `${operation.name}: the CRSs do not show the grid's direction, so it is applied ${inverse ? "in reverse" : "forward"} to transform ${span}; to set the direction, give the grid with ${option("stages")}`,
  );
}

/** Warns where no file says which datum the vertical grids use. */
function warnOfAssumedInterpolationDatum(
  path: readonly Edge[],
  vertical: readonly DirectedOperation[],
  hasShifts: boolean,
  { start, goal, warn }: Context,
): void {
  const [first] = vertical.map(({ operation }) => operation).filter(({ grids }) => grids.length > 0);
  const datums = path.flatMap(({ from, to }) => [from.datum, to.datum]);
  const isKnown = ({ operation }: DirectedOperation) =>
    datums.some((datum) => matchDatums(datum, operation.interpolationDatum) !== DatumMatch.Unknown);
  if (!first || vertical.some(isKnown) || first.epsg.length > 0) return;
  const datum = start.datum ?? goal.datum;
  const readOn = path.find(({ applied }) => applied?.operation === first)?.from.datum;
  const side = path.some(({ applied }) => applied?.operation.time)
    ? `${describeDatum(readOn)}; to use the other datum`
    : "the shift's source datum; to use the target datum";
  if (hasShifts)
    warn(
      `the files do not say which datum ${first.grids[0].name} uses, so it is interpolated on ${side}, give the grid with ${option("stages")}`,
    );
  else if (!first.interpolationDatum?.epsg && ensembleInfoOf(datum)?.wgs84Accuracy === 0)
    warn(
      `${first.grids[0].name} names no datum, so it is interpolated on ${describeCrs(datum)}; if the grid uses another datum, name that datum with ${option("sourceCrs")}`,
    );
}

/** Warns of what the search had to guess, because the files lack labels. */
export function warnOfGuesses(path: readonly Edge[], context: Context): void {
  const { start, goal, warn } = context;
  const applied = appliedIn(path);
  const [shifts, vertical] = [false, true].map((wanted) =>
    applied.filter(({ operation }) => isVertical(operation) === wanted),
  );
  warnOfUnnamedReference(vertical, [start.heights, goal.heights], warn);
  for (const { operation } of [...shifts, ...vertical]) {
    warnOfFallbacks(operation, warn);
    if (operation.caveat) warn(operation.caveat);
  }
  warnOfAssumedInterpolationDatum(path, vertical, shifts.length > 0, context);
  for (const chain of [shifts, vertical]) warnOfAssumedDirection(chain, context);
}

/** Warns of what is assumed where the input and output CRSs do not state a datum or a vertical CRS. */
export function warnOfIncompleteCrss(
  applied: readonly ApplyStep[],
  { inverse, isToGeocentric }: Record<"inverse" | "isToGeocentric", boolean>,
  { start, goal, warn }: Context,
): void {
  const firstVertical = applied.findIndex((each) => endsOf(each)[0].heights);
  // Two CRSs that are defined only by their parameters may be on one datum, or on two with the same ellipsoid.
  const isMatchUnknown = start.datum && goal.datum && matchDatums(start.datum, goal.datum) === DatumMatch.Unknown;
  if (
    isMatchUnknown &&
    [start.datum, goal.datum].some(isNamed) &&
    applied.every(({ operation }) => isVertical(operation))
  )
    warn(
      `${describeDatum(start.datum)} and ${describeDatum(goal.datum)} are treated as the same datum; if they differ, add the shift with ${option("grids")}`,
    );
  if (start.heights) return;
  const remedy = `name the vertical CRS in ${option("inputCrs")}`;
  if (
    goal.heights &&
    !goal.heights.crs &&
    !inverse &&
    firstVertical >= 0 &&
    endsOf(applied[firstVertical])[0].heights?.crs
  )
    warn(`the output is 3D, so the heights are treated as orthometric, and become ellipsoidal; ${remedy}`);
  if (!start.datum) return;
  if (firstVertical < 0 && goal.heights?.crs)
    warn(
      `the heights are treated as ${describeCrs(goal.heights.crs)} already; ${remedy}, and if the heights are ellipsoidal, add a geoid with ${option("grids")}`,
    );
  const changesWithDatum = ({ operation, keepsHeights }: ApplyStep, i: number) =>
    !keepsHeights &&
    (operation.formula?.method === "helmert"
      ? firstVertical < 0 || i < firstVertical
      : operation.kind === "geocentric" && i < firstVertical);
  if (applied.some(changesWithDatum))
    warn(
      `the heights are treated as ellipsoidal heights on ${describeDatum(start.datum)}, and change with the datum; if that is wrong, ${remedy}`,
    );
  if (isToGeocentric && applied.length > 0 && applied.every(({ operation }) => operation.kind === "horizontal"))
    warn(`the heights are treated as ellipsoidal heights on ${describeDatum(goal.datum)}; if that is wrong, ${remedy}`);
}
