// What an operation with grids does to points.

import type { GridKind, GridSet, InterpolationMethod } from "@datumgrid/formats";
import {
  type BatchStep,
  BLOCK_POINTS,
  heightStep,
  type InterpolationOptions,
  Shift,
  type Signature,
  type Step,
  translationStep,
} from "@datumgrid/interp";
import type { Listeners } from "@datumgrid/messages";

export interface TransformerOptions extends InterpolationOptions, Pick<Listeners, "onWarning"> {}

export const backward = ({ forward, inverse }: Step): Step => ({ forward: inverse, inverse: forward });

export const directed = (steps: Step[], inverse: boolean) => (inverse ? steps.map(backward).reverse() : steps);

/** The same step, after which each point has some of the numbers that it came with: those from `first` up to `end`. */
function restoringNumbers({ forward, inverse }: Step, first: number, end: number): Step {
  const width = end - first;
  const kept = new Float64Array(BLOCK_POINTS * width);
  const restoring =
    (step: BatchStep): BatchStep =>
    (coords, stride) => {
      const count = stride >= end ? coords.length / stride : 0;
      for (let k = first; k < end; k++)
        for (let i = 0; i < count; i++) kept[i * width + k - first] = coords[i * stride + k];
      const uncovered = step(coords, stride);
      for (let k = first; k < end; k++)
        for (let i = 0; i < count; i++)
          if (!Number.isNaN(coords[i * stride])) coords[i * stride + k] = kept[i * width + k - first];
      return uncovered;
    };
  return { forward: restoring(forward), inverse: restoring(inverse) };
}

export const restoringHeights = (step: Step) => restoringNumbers(step, 2, 3);
export const restoringPositions = (step: Step) => restoringNumbers(step, 0, 2);

/** The steps of some grids, going forward. Each is a fallback for those before it. */
export function stepsOfSets(sets: readonly GridSet[], keepsHeights: boolean, method?: InterpolationMethod): Step[] {
  const { kind } = sets[0];
  const steps: Step[] = [];
  if (kind === "vertical" || (kind === "geographic3d" && !keepsHeights)) steps.push(heightStep(sets, method));
  if (kind === "geocentric")
    steps.push(keepsHeights ? restoringHeights(translationStep(sets, method)) : translationStep(sets, method));
  else if (kind !== "vertical") steps.push(new Shift(sets, method));
  return steps;
}

/** Whether points must, may or need not have heights for operations of these kinds. */
export function heightsFor(kinds: readonly GridKind[]): Signature["heights"] {
  return kinds.includes("vertical") ? "required" : kinds.every((kind) => kind === "horizontal") ? "unused" : "optional";
}
