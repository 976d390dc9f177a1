// What a stage of grids, triangulations or velocities does to points.

import { type GridSet, isTriangulation, type Model } from "@datumgrid/formats";
import { DatumgridError, task } from "@datumgrid/messages";
import type { Step } from "../steps.js";
import type { TransformerOptions } from "../transformer.js";
import { triangulationStep } from "../triangles/step.js";
import { velocityStep } from "../velocity.js";
import { backward, restoringHeights, stepsOfLeg } from "./leg-steps.js";
import { noaaSteps } from "./noaa-inverse.js";
import type { Stage } from "./plan.js";
import { namesOf } from "./route.js";

type Applying = Extract<Stage, { action: "apply" }>;

function forwardSteps(
  { leg, keepsHeights, noaaInverse, years = 0 }: Applying,
  models: readonly Model[],
  options: TransformerOptions,
): Step[] {
  const { method } = options;
  // A layer may be one part of its file.
  const { kind, axes } = leg.layers[0].set;
  const triangulations = models.filter(isTriangulation);
  const sets = models.flatMap((model): GridSet[] => (isTriangulation(model) ? [] : [{ ...model, kind }]));
  if (sets.length === 0) return [triangulationStep(triangulations, keepsHeights ? "horizontal" : kind)];
  if (triangulations.length > 0)
    throw new DatumgridError(
      "incompatible",
      `${namesOf(leg.layers)}: a triangulation and a grid cannot be fallbacks for each other; make a grid of it with ${task("compose")}`,
    );
  if (kind === "velocity")
    return [velocityStep(sets, years, method)].map((step) => (keepsHeights ? restoringHeights(step) : step));
  const steps = stepsOfLeg(sets, false, keepsHeights, method);
  const isNoaas =
    ["horizontal", "geographic3d"].includes(kind) &&
    axes === "geographic" &&
    (method ?? sets[0].method) === "biquadratic";
  return isNoaas ? noaaSteps(steps, noaaInverse, options) : steps;
}

/** `whole` has the values of the stage's layers. */
export function stepsOfGrids(stage: Applying, whole: readonly Model[], options: TransformerOptions): Step[] {
  const steps = forwardSteps(stage, whole, options);
  return stage.leg.inverse ? steps.map(backward).reverse() : steps;
}
