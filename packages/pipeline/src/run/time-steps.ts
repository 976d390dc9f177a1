// What the operations that depend on time do to points.

import { type Helmert, helmertAt } from "@datumgrid/crs";
import type { GridSet, InterpolationMethod } from "@datumgrid/formats";
import { atEpoch, deformationSteps, type PointEpoch, type Step, velocitySteps } from "@datumgrid/interp";
import { DatumgridError } from "@datumgrid/messages";
import { isVertical } from "../graph/model.js";
import { areSameEpoch } from "../plan/epochs.js";
import { onlyEpochOf } from "../plan/frames.js";
import type { ApplyStep } from "../plan/model.js";
import { formulaStep } from "./formula-steps.js";
import { restoringHeights, restoringPositions } from "./grid-steps.js";

/** In years: five minutes, in which no plate moves by more than two micrometres. The points of a track then share their steps. */
const MOMENT = 1e-5;

/** Gives the step for an epoch. `stepOf` makes that of a transformation without rates. */
export function helmertInTime(helmert: Helmert, stepOf: (helmert: Helmert) => Step): (epoch: number) => Step {
  let last: { moment: number; step: Step } | undefined;
  return (epoch) => {
    const moment = Math.round(epoch / MOMENT) * MOMENT;
    if (last?.moment !== moment) last = { moment, step: stepOf(helmertAt(helmert, moment)) };
    return last.step;
  };
}

/** Going forward. `sets` are the operation's grids, and `epoch` is that at its source. */
export function timeStep(
  { operation, keepsHeights, toEpoch }: ApplyStep,
  epoch: PointEpoch,
  sets: readonly GridSet[],
  method: InterpolationMethod | undefined,
): Step {
  const { formula, name } = operation;
  if (formula?.method === "helmert") {
    const only = onlyEpochOf(operation);
    const stepAt = helmertInTime(formula.helmert, (helmert) => formulaStep({ ...formula, helmert }, keepsHeights));
    return atEpoch(epoch, (year) => (only === undefined || areSameEpoch(year, only) ? stepAt(year) : undefined));
  }
  const withHeights = (step: Step) => (keepsHeights ? restoringHeights(step) : step);
  if (toEpoch !== undefined) {
    const stepOver = velocitySteps(sets, method);
    const step = atEpoch(epoch, (year) => stepOver(toEpoch - year));
    return isVertical(operation) ? restoringPositions(step) : withHeights(step);
  }
  if (sets.length > 1)
    throw new DatumgridError(
      "incompatible",
      `${name}: deformation models cannot be fallbacks for each other; give only one model`,
    );
  return withHeights(atEpoch(epoch, deformationSteps(sets[0])));
}
