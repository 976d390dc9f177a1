// What each step of a plan does to points.

import { loadProjection } from "@datumgrid/crs";
import { type GridSet, isTriangulation, type Model } from "@datumgrid/formats";
import { type BatchStep, type Step, stepOf, triangulationStep, velocityStep } from "@datumgrid/interp";
import { DatumgridError, task } from "@datumgrid/messages";
import type { ApplyStep, PlanStep } from "../plan/model.js";
import { areaStep } from "./area.js";
import { formulaStep } from "./formula-steps.js";
import { backward, directed, restoringHeights, stepsOfSets, type TransformerOptions } from "./grid-steps.js";
import { noaaSteps } from "./noaa-inverse.js";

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

function forwardSteps(
  { operation, keepsHeights, noaaInverse, years = 0 }: ApplyStep,
  models: readonly Model[],
  options: TransformerOptions,
): Step[] {
  const { method } = options;
  // An operation may be one part of its file.
  const { kind, name, formula } = operation;
  if (formula) return [formulaStep(formula, keepsHeights)];
  const triangulations = models.filter(isTriangulation);
  const sets = models.flatMap((model): GridSet[] => (isTriangulation(model) ? [] : [{ ...model, kind }]));
  if (sets.length === 0) return [triangulationStep(triangulations, keepsHeights ? "horizontal" : kind)];
  if (triangulations.length > 0)
    throw new DatumgridError(
      "incompatible",
      `${name}: a triangulation and a grid cannot be fallbacks for each other; make a grid of it with ${task("compose")}`,
    );
  if (kind === "velocity")
    return [velocityStep(sets, years, method)].map((step) => (keepsHeights ? restoringHeights(step) : step));
  const steps = stepsOfSets(sets, keepsHeights, method);
  const isNoaas =
    ["horizontal", "geographic3d"].includes(kind) &&
    sets[0].axes === "geographic" &&
    (method ?? sets[0].method) === "biquadratic";
  return isNoaas ? noaaSteps(steps, noaaInverse, options) : steps;
}

/** `models` are the grids of the operation, with their values. */
export function stepsOfOperation(step: ApplyStep, models: readonly Model[], options: TransformerOptions): Step[] {
  return directed(forwardSteps(step, models, options), step.inverse);
}

export async function stepOfConversion(step: Exclude<PlanStep, ApplyStep>): Promise<Step> {
  if (step.action === "check") return areaStep(step.areas, step.margin);
  if (step.action === "scale") return heightScaling(step.from / step.to);
  const { project, unproject } = await loadProjection(step.coordinates);
  // Grads go to 200, so they count as a plane.
  const projection = stepOf("geographic", "projected", project, unproject);
  return step.action === "project" ? projection : backward(projection);
}
