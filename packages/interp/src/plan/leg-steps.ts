// What one leg of a plan does to points.

import {
  areAccuracies,
  bandsOf,
  type GridKind,
  type GridSet,
  type InterpolationMethod,
  type ModelHeader,
} from "@datumgrid/formats";
import { DatumgridError, option, task } from "@datumgrid/messages";
import { heightStep } from "../height.js";
import type { Signature } from "../operation.js";
import { Shift } from "../shift.js";
import { type BatchStep, BLOCK_POINTS, type Step } from "../steps.js";
import { translationStep } from "../translation.js";

export function checkApplicable(model: ModelHeader, name?: string): void {
  const { kind } = model;
  if (["horizontal", "vertical", "geographic3d", "geocentric"].includes(kind)) return;
  const isAccuracy = areAccuracies(bandsOf(model));
  const remedy =
    kind === "generic" && !isAccuracy
      ? `say what its values are with ${option("kind")}`
      : kind === "velocity"
        ? `give ${option("fromEpoch")} and ${option("toEpoch")} to a pipeline`
        : `read its values with ${task("sample")}`;
  throw new DatumgridError(
    "incompatible",
    `${name ? `${name}: ` : ""}a ${isAccuracy ? "grid of accuracies" : `${kind} grid`} does not transform points; ${remedy}`,
  );
}

/** The same step, after which each point has the height that it came with. */
export function restoringHeights({ forward, inverse }: Step): Step {
  const kept = new Float64Array(BLOCK_POINTS);
  const restoring =
    (step: BatchStep): BatchStep =>
    (coords, stride) => {
      const count = stride > 2 ? coords.length / stride : 0;
      for (let i = 0; i < count; i++) kept[i] = coords[i * stride + 2];
      const uncovered = step(coords, stride);
      for (let i = 0; i < count; i++) if (!Number.isNaN(coords[i * stride])) coords[i * stride + 2] = kept[i];
      return uncovered;
    };
  return { forward: restoring(forward), inverse: restoring(inverse) };
}

export const backward = ({ forward, inverse }: Step): Step => ({ forward: inverse, inverse: forward });

/** `sets` are those of the leg's layers. */
export function stepsOfLeg(
  sets: readonly GridSet[],
  inverse: boolean,
  keepsHeights: boolean,
  method?: InterpolationMethod,
): Step[] {
  const { kind } = sets[0];
  const steps: Step[] = [];
  if (kind === "vertical" || (kind === "geographic3d" && !keepsHeights)) steps.push(heightStep(sets, method));
  if (kind === "geocentric")
    steps.push(keepsHeights ? restoringHeights(translationStep(sets, method)) : translationStep(sets, method));
  else if (kind !== "vertical") steps.push(new Shift(sets, method));
  return inverse ? steps.map(backward).reverse() : steps;
}

/** Whether points must, may or need not have heights for grids of these kinds. */
export function heightsFor(kinds: readonly GridKind[]): Signature["heights"] {
  return kinds.includes("vertical") ? "required" : kinds.every((kind) => kind === "horizontal") ? "unused" : "optional";
}
