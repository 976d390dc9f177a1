// The epoch at which each step of a plan is run. A change of frame keeps the epoch, and only velocities change it.

import { EARLIEST_EPOCH, EPOCH_FORMS, isEpoch, LATEST_EPOCH, parseEpoch } from "@datumgrid/crs";
import type { PointEpoch } from "@datumgrid/interp";
import { DatumgridError, type OptionName, option, quote } from "@datumgrid/messages";
import { isPointMotion, isVertical, linksEpochs, needsEpoch, type Operation } from "../graph/model.js";
import type { ApplyStep, PlanRequest } from "./model.js";

/** In years. Within it the fastest plates move a few millimetres. */
const SAME_EPOCH = 0.05;

export const areSameEpoch = (one: number, other: number) => Math.abs(one - other) <= SAME_EPOCH;

/** To about a day. */
export const describeEpoch = (year: number) => String(Number(year.toFixed(3)));

/** Undefined if each point has its own. */
export const yearOf = (epoch: PointEpoch | undefined) => (typeof epoch === "object" ? epoch.otherwise : epoch);

/** An option's epoch as a decimal year. */
export function yearOfOption(given: number | string | undefined, name: OptionName = "epoch"): number | undefined {
  const year = typeof given === "string" ? parseEpoch(given.trim()) : given;
  if (year === undefined || isEpoch(year)) return year;
  throw new DatumgridError(
    "invalid-option",
    `${typeof given === "string" ? quote(given) : given} is not a year from ${EARLIEST_EPOCH} to ${LATEST_EPOCH}; give ${option(name)} as ${EPOCH_FORMS}`,
  );
}

export const hasEpoch = ({ epoch, fromEpoch, pointEpochs }: PlanRequest) =>
  (epoch ?? fromEpoch) !== undefined || pointEpochs === "given";

export function checkEpochs(request: PlanRequest): void {
  for (const name of ["epoch", "fromEpoch", "toEpoch"] as const) yearOfOption(request[name], name);
  const given = [
    request.epoch !== undefined && option("epoch"),
    request.fromEpoch !== undefined && option("fromEpoch"),
    request.pointEpochs === "given" && option("epochColumn"),
  ].filter(Boolean);
  const agree = request.pointEpochs !== "given" && yearOfOption(request.epoch) === request.fromEpoch;
  if (given.length > 1 && !agree)
    throw new DatumgridError(
      "invalid-option",
      `${given[0]} and ${given[1]} both give the epoch of the points; remove one of the two options`,
    );
}

const epochRemedy = () =>
  `give the epoch of the points with ${option("epoch")}, as a decimal year or a date, or name a table's column with ${option("epochColumn")}`;

/** These operations depend on time, and the points have no epoch. */
export class MissingEpoch extends DatumgridError {
  constructor(readonly operations: readonly string[]) {
    super(
      "ambiguous",
      `${operations.join(" and ")} depend${operations.length > 1 ? "" : "s"} on time; ${epochRemedy()}`,
    );
  }
}

/** Refuses operations that lack an epoch. */
export function requireEpochs(operations: readonly Operation[], request: PlanRequest): void {
  const motion = operations.find(isPointMotion);
  const isGiven = hasEpoch(request) || request.pointEpochs === "possible";
  if (motion && (request.toEpoch === undefined || !isGiven))
    throw new DatumgridError(
      "ambiguous",
      `${motion.name}: a velocity grid moves points from one epoch to another; give ${option("fromEpoch")} and ${option("toEpoch")}, as decimal years`,
    );
  const names = [...new Set(operations.filter(needsEpoch).map(({ name }) => name))];
  if (names.length > 0 && !isGiven) throw new MissingEpoch(names);
}

/** Refuses epochs that no operation uses. Where the planner chooses the operations, that is only worth a warning. */
function checkEpochsUsed(steps: readonly ApplyStep[], request: PlanRequest, warn: (message: string) => void): void {
  const operations = steps.map(({ operation }) => operation);
  if ((request.fromEpoch ?? request.toEpoch) !== undefined) {
    if (request.toEpoch !== undefined && hasEpoch(request) && operations.some(linksEpochs)) return;
    const end = steps.findLast(({ operation }) => operation.time && !isVertical(operation))?.to.epoch;
    if (end !== undefined && request.toEpoch !== undefined && !request.inverse && !areSameEpoch(end, request.toEpoch))
      throw new DatumgridError(
        "invalid-option",
        `the operations move the points to epoch ${end}, which is the epoch of the output CRS; remove ${option("toEpoch")}`,
      );
    if (operations.some(isPointMotion)) return;
    const both = `${option("fromEpoch")} and ${option("toEpoch")}`;
    throw new DatumgridError(
      "invalid-option",
      operations.some(({ time }) => time === "changes-epoch")
        ? `these operations set their own epochs; give both ${both} with a velocity grid, or neither`
        : `no grid has velocities, so ${both} would do nothing; add a velocity grid with ${option("grids")}`,
    );
  }
  if (!hasEpoch(request) || operations.some(needsEpoch)) return;
  const [year, fixed] = [yearOfOption(request.epoch), steps.find(({ from }) => from.epoch !== undefined)?.from.epoch];
  if (year !== undefined && fixed !== undefined && areSameEpoch(year, fixed)) return;
  const name = option(year === undefined ? "epochColumn" : "epoch");
  const cause = `${name} has no effect, since ${fixed === undefined ? "no operation depends on time" : `the points are assumed to be at epoch ${fixed}`}`;
  if (request.auto && fixed === undefined) warn(cause);
  else
    throw new DatumgridError(
      "invalid-option",
      `${cause}; remove ${name}${fixed === undefined ? "" : `, or add ${option("toEpoch")}`}`,
    );
}

/** Gives each step that depends on time the epoch at its source. A point motion also gets the epoch at its target. */
export function withEpochs(
  steps: readonly ApplyStep[],
  request: PlanRequest,
  warn: (message: string) => void,
): ApplyStep[] {
  requireEpochs(
    steps.map(({ operation }) => operation),
    request,
  );
  checkEpochsUsed(steps, request, warn);
  const { fromEpoch, toEpoch, inverse = false } = request;
  const ofPoints: PointEpoch = fromEpoch ?? { otherwise: yearOfOption(request.epoch) };
  const movesToEpoch = ({ operation }: ApplyStep) =>
    toEpoch !== undefined && (isPointMotion(operation) || linksEpochs(operation));
  return steps.map((step, i): ApplyStep => {
    const { time, source, target } = step.operation;
    if (!time) return step;
    // The user's epochs give the direction of a motion, whichever way its two frames are linked.
    if (movesToEpoch(step))
      return { ...step, epoch: ofPoints, toEpoch, inverse: linksEpochs(step.operation) ? inverse : step.inverse };
    const isMoved = (inverse ? steps.slice(i) : steps.slice(0, i)).some(movesToEpoch);
    const epoch = isMoved ? toEpoch : ofPoints;
    return time === "keeps-epoch"
      ? { ...step, epoch }
      : { ...step, epoch: source.epoch ?? epoch, toEpoch: target.epoch };
  });
}

/** Whether a step takes its epoch from each point. */
export const readsEpochs = ({ epoch }: ApplyStep) => epoch !== undefined && yearOf(epoch) === undefined;
