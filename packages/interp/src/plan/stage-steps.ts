// What a stage of grids, triangulations or velocities does to points.

import type { Model } from "@datumgrid/formats";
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
  sets: readonly Model[],
  options: TransformerOptions,
): Step[] {
  const { method } = options;
  const [{ kind, axes, method: own }] = sets;
  const triangulations = sets.flatMap(({ triangulation }) => triangulation ?? []);
  if (triangulations.length === sets.length)
    return [triangulationStep(triangulations, keepsHeights ? "horizontal" : kind)];
  if (triangulations.length > 0)
    throw new DatumgridError(
      "incompatible",
      `${namesOf(leg.layers)}: a triangulation and a grid cannot be fallbacks for each other; make a grid of it with ${task("compose")}`,
    );
  if (kind === "velocity")
    return [velocityStep(sets, years, method)].map((step) => (keepsHeights ? restoringHeights(step) : step));
  const steps = stepsOfLeg(sets, false, keepsHeights, method);
  const isNoaas =
    ["horizontal", "geographic3d"].includes(kind) && axes === "geographic" && (method ?? own) === "biquadratic";
  return isNoaas ? noaaSteps(steps, noaaInverse, options) : steps;
}

/** `whole` has the values of the stage's layers. */
export function stepsOfGrids(stage: Applying, whole: readonly Model[], options: TransformerOptions): Step[] {
  const { layers, inverse } = stage.leg;
  // A layer may be one part of its file.
  const steps = forwardSteps(
    stage,
    whole.map((set, i) => ({ ...set, kind: layers[i].set.kind })),
    options,
  );
  return inverse ? steps.map(backward).reverse() : steps;
}
