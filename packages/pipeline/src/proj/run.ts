// The steps between the ends of a PROJ pipeline, run as one.

import { type Model, vdatumSurfaceOf } from "@datumgrid/formats";
import { type BatchStep, BLOCK_POINTS, type PointEpoch, STRIDE_WITH_EPOCH, type Step, settle } from "@datumgrid/interp";
import type { NamedGrid } from "../graph/model.js";
import { yearOf } from "../plan/epochs.js";
import { backward } from "../run/grid-steps.js";
import { inSequence, type RunOptions, toDegrees, toRadians, type Units } from "./model.js";
import type { OpenStep } from "./steps.js";

const STRIDE = STRIDE_WITH_EPOCH;
const PASS: BatchStep = () => 0;

/** `stacks` has the values that are put away for each of the four numbers. A point that was lost meanwhile stays lost. */
function stackStep({ pushes, slots }: NonNullable<OpenStep["stack"]>, stacks: Float64Array[][]): Step {
  const push: BatchStep = (coords) => {
    for (const slot of slots) stacks[slot].push(coords.slice());
    return 0;
  };
  const pop: BatchStep = (coords) => {
    for (const slot of slots) {
      const kept = stacks[slot].pop();
      for (let i = 0; kept && i < coords.length; i += STRIDE)
        if (!Number.isNaN(coords[i])) coords[i + slot] = kept[i + slot];
    }
    return 0;
  };
  return pushes ? { forward: push, inverse: pop } : { forward: pop, inverse: push };
}

const isNegated = ({ set }: NamedGrid) => "format" in set && set.format === "gtx" && vdatumSurfaceOf(set) !== undefined;

/** Every step gets four numbers for each point. As in `cct`, a missing height counts as 0; it stays missing. */
function withFourNumbers(step: Step, epoch: PointEpoch | undefined, ends: readonly (Units | undefined)[]): Step {
  const buffer = new Float64Array(BLOCK_POINTS * STRIDE);
  const usual = yearOf(epoch) ?? Number.NaN;
  const way =
    (run: BatchStep, gives: Units | undefined): BatchStep =>
    (coords, stride) => {
      const block = buffer.subarray(0, (coords.length / stride) * STRIDE);
      const hasEpochs = stride >= STRIDE && typeof epoch === "object";
      for (let i = 0, k = 0; i < coords.length; i += stride, k += STRIDE) {
        block[k] = coords[i];
        block[k + 1] = coords[i + 1];
        block[k + 2] = (stride > 2 && coords[i + 2]) || 0;
        block[k + 3] = hasEpochs && !Number.isNaN(coords[i + 3]) ? coords[i + 3] : usual;
      }
      run(block, STRIDE);
      let uncovered = 0;
      for (let i = 0, k = 0; i < coords.length; i += stride, k += STRIDE) {
        coords[i] = block[k];
        coords[i + 1] = block[k + 1];
        if (stride > 2 && !Number.isNaN(coords[i + 2])) coords[i + 2] = block[k + 2];
        uncovered += settle(
          Number.isFinite(block[k] + block[k + 1] + block[k + 2]),
          coords,
          i,
          stride,
          gives === "radians",
        );
      }
      return uncovered;
    };
  return { forward: way(step.forward, ends[1]), inverse: way(step.inverse, ends[0]) };
}

/** It takes and gives degrees where the steps take and give radians. `modelOf` gives the values of a grid. */
export async function runSteps(
  steps: readonly OpenStep[],
  ends: readonly (Units | undefined)[],
  modelOf: (grid: NamedGrid) => Model,
  epoch: PointEpoch | undefined,
  options: RunOptions,
): Promise<Step> {
  const stacks: Float64Array[][] = [[], [], [], []];
  const made: Step[] = ends[0] === "radians" ? [toRadians()] : [];
  for (const { stack, make, grids, inverse, omitted } of steps) {
    const own = await make(grids.map(modelOf), { ...options, isNegated: grids.some(isNegated) });
    const step = stack ? stackStep(stack, stacks) : inverse ? backward(own) : own;
    made.push(omitted ? { ...step, [omitted]: PASS } : step);
  }
  if (ends[1] === "radians") made.push(toDegrees());
  return withFourNumbers(inSequence(made), epoch, ends);
}
