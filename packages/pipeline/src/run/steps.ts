// What each step of a plan does to points.

import { loadProjection, type Projection } from "@datumgrid/crs";
import { type GridSet, isTriangulation, type Model } from "@datumgrid/formats";
import { type BatchStep, type Step, stepOf, triangulationStep } from "@datumgrid/interp";
import { DatumgridError, task } from "@datumgrid/messages";
import type { ApplyStep, PlanStep } from "../plan/model.js";
import { areaStep } from "./area.js";
import { formulaStep } from "./formula-steps.js";
import { backward, directed, stepsOfSets, type TransformerOptions } from "./grid-steps.js";
import { noaaSteps } from "./noaa-inverse.js";
import { timeStep } from "./time-steps.js";

/** Puts x, y and z in another order, counted from 1 as in PROJ, and multiplies each by a factor. */
export function axisStep(order: readonly number[], factors: readonly number[] = [1, 1, 1]): Step {
  const [from, by] = [Int32Array.from([0, 1, 2], (k) => (order[k] ?? k + 1) - 1), Float64Array.from(factors)];
  const point = new Float64Array(3);
  const way =
    (isForward: boolean): BatchStep =>
    (coords, stride) => {
      const count = Math.min(stride, 3);
      let uncovered = 0;
      for (let i = 0; i < coords.length; i += stride) {
        for (let k = 0; k < count; k++) point[k] = coords[i + k];
        for (let k = 0; k < count; k++)
          if (isForward) coords[i + k] = point[from[k]] * by[k];
          else coords[i + from[k]] = point[k] / by[k];
        if (Number.isNaN(coords[i])) uncovered++;
      }
      return uncovered;
    };
  return { forward: way(true), inverse: way(false) };
}

export function heightScaling(factor: number): Step {
  const by =
    (ratio: number): BatchStep =>
    (coords, stride) => {
      let uncovered = 0;
      for (let i = 0; i < coords.length; i += stride) {
        if (stride > 2) coords[i + 2] *= ratio;
        if (Number.isNaN(coords[i])) uncovered++;
      }
      return uncovered;
    };
  return { forward: by(factor), inverse: by(1 / factor) };
}

async function forwardSteps(step: ApplyStep, models: readonly Model[], options: TransformerOptions): Promise<Step[]> {
  const { method } = options;
  const { operation, keepsHeights, noaaInverse, epoch } = step;
  // An operation may be one part of its file.
  const { kind, name, formula } = operation;
  if (operation.projSteps) return [await operation.projSteps(models, epoch, options)];
  if (epoch !== undefined) return [timeStep(step, epoch, models as GridSet[], method)];
  if (formula) return [formulaStep(formula, keepsHeights)];
  const triangulations = models.filter(isTriangulation);
  const sets = models.flatMap((model): GridSet[] => (isTriangulation(model) ? [] : [{ ...model, kind }]));
  if (sets.length === 0) return [triangulationStep(triangulations, keepsHeights ? "horizontal" : kind)];
  if (triangulations.length > 0)
    throw new DatumgridError(
      "incompatible",
      `${name}: a triangulation and a grid cannot be fallbacks for each other; convert the triangulation to a grid with ${task("compose")}`,
    );
  const steps = stepsOfSets(sets, keepsHeights, method);
  const isNoaas =
    ["horizontal", "geographic3d"].includes(kind) &&
    sets[0].axes === "geographic" &&
    (method ?? sets[0].method) === "biquadratic";
  return isNoaas ? noaaSteps(steps, noaaInverse, options) : steps;
}

/** `models` are the grids of the operation, with their values. */
export async function stepsOfOperation(
  step: ApplyStep,
  models: readonly Model[],
  options: TransformerOptions,
): Promise<Step[]> {
  return directed(await forwardSteps(step, models, options), step.inverse);
}

/** For fewer numbers than this, it takes longer to hand them to a kernel than to do them. */
const FEWEST_FOR_A_KERNEL = 16;

/** Runs `kernel` on the points, and `general` on those that the kernel leaves. */
function withKernel(kernel: NonNullable<Projection["batches"]>["project"] | undefined, general: BatchStep): BatchStep {
  if (!kernel) return general;
  return (coords, stride) => {
    if (coords.length < FEWEST_FOR_A_KERNEL) return general(coords, stride);
    let uncovered = 0;
    kernel(coords, stride, (i) => {
      uncovered += general(coords.subarray(i, i + stride), stride);
    });
    return uncovered;
  };
}

export async function stepOfConversion(step: Exclude<PlanStep, ApplyStep>): Promise<Step> {
  if (step.action === "check") return areaStep(step.areas, step.margin);
  if (step.action === "scale") return heightScaling(step.from / step.to);
  const { project, unproject, batches } = await loadProjection(step.coordinates);
  // Grads go to 200, so they count as a plane.
  const { forward, inverse } = stepOf("geographic", "projected", project, unproject);
  const projection = {
    forward: withKernel(batches?.project, forward),
    inverse: withKernel(batches?.unproject, inverse),
  };
  return step.action === "project" ? projection : backward(projection);
}
