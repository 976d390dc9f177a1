// Checks the source and target frames of the operations that depend on time.

import { type Datum, DatumMatch, matchDatums } from "@datumgrid/crs";
import { DatumgridError, option } from "@datumgrid/messages";
import { describeDatum, isEtrs89, isGlobal, isWgs84 } from "../graph/datums.js";
import { isPointMotion, isVertical, needsEpoch, type Operation } from "../graph/model.js";
import type { AreaOfInterest } from "../operations/candidates.js";
import type { Context } from "./assumptions.js";
import { areSameEpoch, describeEpoch, yearOf } from "./epochs.js";
import type { ApplyStep } from "./model.js";
import { movingGroundAt } from "./moving-ground.js";

/** In years. The ground must have had this long to move before it is worth a warning. */
const LONG_ENOUGH = 1;

/** Refuses WGS 84 at either end, for points that have an epoch. */
export function requireRealisations({ start, goal }: Pick<Context, "start" | "goal">): void {
  const side = [start, goal].findIndex(({ datum }) => isWgs84(datum));
  if (side >= 0)
    throw new DatumgridError(
      "ambiguous",
      `WGS 84 is a datum ensemble whose realisations differ by up to 2 m, so an epoch is not enough to define the coordinates; name the realisation with ${option(side === 0 ? "inputCrs" : "outputCrs")}, such as ITRF2020 (EPSG:9989) or WGS 84 (G2296) (EPSG:10605)`,
    );
}

/** The one epoch at which a time-specific transformation can be used. Between two dynamic frames it serves at any. */
export function onlyEpochOf({ time, source, epsg: [entry] }: Operation): number | undefined {
  return time === "keeps-epoch" && !entry?.frames.every(({ isDynamic }) => isDynamic) ? source.epoch : undefined;
}

function checkTimeSpecific({ operation, epoch }: ApplyStep, warn: Context["warn"]): void {
  const { name, time, source, epsg } = operation;
  const year = yearOf(epoch);
  if (time !== "keeps-epoch" || source.epoch === undefined || (year !== undefined && areSameEpoch(year, source.epoch)))
    return;
  const cause = `${name} is valid only at epoch ${source.epoch}`;
  if (onlyEpochOf(operation) === undefined) {
    if (epsg[0].values.slice(0, 7).some(Boolean)) warn(`${cause}, but is applied unchanged at the epoch of the points`);
  } else if (year === undefined) warn(`${cause}, so points at other epochs are not covered`);
  else
    throw new DatumgridError(
      "incompatible",
      `${cause}, but the points are at ${describeEpoch(year)}; to move the points to the valid epoch, add a velocity grid with ${option("grids")}, and ${option("toEpoch", source.epoch)}`,
    );
}

/** The epochs of the points before and after a step. Each is undefined if the points have their own. */
function epochsAround({ epoch, toEpoch, inverse }: ApplyStep): (number | undefined)[] {
  const ends = [yearOf(epoch), toEpoch ?? yearOf(epoch)];
  return inverse ? ends.reverse() : ends;
}

const describeYear = (year: number | undefined) =>
  year === undefined ? "the epochs of their observation" : `epoch ${describeEpoch(year)}`;

function warnOfGap(before: ApplyStep, after: ApplyStep, warn: Context["warn"]): void {
  const [[, given], [taken]] = [before, after].map(epochsAround);
  if (given === undefined || taken === undefined ? given === taken : areSameEpoch(given, taken)) return;
  warn(
    `${before.operation.name} leaves the points at ${describeYear(given)}, but ${after.operation.name} expects them at ${describeYear(taken)}; the ground motion between these epochs is ignored`,
  );
}

/** The warnings for the first or the last step in time. `frame` is its outer end, and `end` the datum of the points there. */
async function warnOfFrame(
  step: ApplyStep,
  frame: Datum | undefined,
  [end, name]: [Datum | undefined, "inputCrs" | "outputCrs"],
  where: () => Promise<AreaOfInterest | undefined>,
  warn: Context["warn"],
): Promise<void> {
  const {
    isAutoSelected,
    source,
    formula,
    epsg: [entry],
  } = step.operation;
  if (isAutoSelected && isEtrs89(end))
    warn(
      `ETRS89 is a datum ensemble whose realisations differ by up to 0.1 m, and the realisation ${describeDatum(frame)} is used; name your country's realisation with ${option(name)} or ${option("operations")}`,
    );
  if (formula?.method !== "helmert" || !formula.helmert.rates || isGlobal(frame)) return;
  const { isDynamic, referenceEpoch } = entry.frames[frame === source.datum ? 0 : 1];
  const year = yearOf(step.epoch);
  if (isDynamic && (!end || matchDatums(end, frame) === DatumMatch.Same)) return;
  if (year !== undefined && referenceEpoch !== undefined && Math.abs(year - referenceEpoch) < LONG_ENOUGH) return;
  const places = await where();
  const region = places && movingGroundAt(places);
  if (!region) return;
  const subject = name === "inputCrs" ? "the points are assumed to be" : "the results are";
  const published = referenceEpoch === undefined ? "a fixed reference epoch" : `epoch ${referenceEpoch}`;
  const remedy = `${isEtrs89(end) ? `name your country's own CRS with ${option(name)}, or ` : ""}add a velocity grid with ${option("grids")} and ${option("toEpoch", name === "outputCrs" ? referenceEpoch : undefined)}`;
  warn(
    `${subject} at ${describeYear(year)}, but published coordinates in ${describeDatum(isDynamic ? end : frame)} are valid at ${published}, and the ground moves in ${region}; to correct for this motion, ${remedy}`,
  );
}

/** Refuses what cannot be right, and warns of what may not be. `where` says where the points are, if they can be read. */
export async function checkFrames(
  steps: readonly ApplyStep[],
  context: Context,
  where: () => Promise<AreaOfInterest | undefined>,
): Promise<void> {
  const { start, goal, warn } = context;
  const timed = steps.filter(({ operation }) => operation.time && !isVertical(operation));
  if (!timed.some(({ operation }) => needsEpoch(operation))) return;
  // Velocities alone have the same source and target CRS, so there the realisation does not matter.
  if (timed.some(({ operation }) => operation.time === "keeps-epoch")) requireRealisations(context);
  for (const [i, step] of timed.entries()) {
    checkTimeSpecific(step, warn);
    if (i > 0) warnOfGap(timed[i - 1], step, warn);
  }
  const [first, last] = [timed[0], timed[timed.length - 1]];
  // A user who moves the points to a chosen epoch has already allowed for the motion of the ground.
  const unlessMoved = timed.some(({ operation }) => isPointMotion(operation)) ? async () => undefined : where;
  await warnOfFrame(first, first.from.datum, [start.datum, "inputCrs"], unlessMoved, warn);
  await warnOfFrame(last, last.to.datum, [goal.datum, "outputCrs"], unlessMoved, warn);
}
