// Makes a job from a plan. Each operation reads its large grids only around the points that it receives.

import type { Axes, Bounds } from "@datumgrid/crs";
import { describeBounds, describePosition, extentOf, type Model, type OpenModel } from "@datumgrid/formats";
import { chain, type Signature, STRIDE_WITH_EPOCH, type Step } from "@datumgrid/interp";
import { createReporter, grouped, type Listeners, option, type Warning } from "@datumgrid/messages";
import {
  describeEpoch,
  distanceOutside,
  heightsFor,
  type Plan,
  type PlanRequest,
  type PlanStep,
  readsEpochs,
  stepOfConversion,
  stepsOfOperation,
} from "@datumgrid/pipeline";
import type { PointJob } from "./job.js";
import { createLocate, type Locate } from "./locate.js";
import { transformJob } from "./transform-job.js";
import { jobOfWholeGrids, windowedGridJob } from "./windowed-job.js";
import { watchingForZeroFill } from "./zero-fill.js";

function runOf(steps: readonly Step[], axes: Axes, heights: Signature["heights"]): PointJob {
  return transformJob(chain({ sourceAxes: axes, targetAxes: axes, heights }, steps), {});
}

/** A trial run only tests whether points are in the area, and most operations are valid in this year. */
const TRIAL_EPOCH = 2020;

/** As `runOf`, for steps that take each point's epoch as its fourth number. */
function runWithEpochs(steps: readonly Step[]): PointJob {
  const { forward } = chain({ sourceAxes: "geographic", targetAxes: "geographic", heights: "optional" }, steps);
  const run: PointJob["run"] = (coords, _added, _isTrial, epochs) => {
    const timed = new Float64Array((coords.length / 3) * STRIDE_WITH_EPOCH);
    for (let i = 0, k = 0; i < coords.length; i += 3, k += STRIDE_WITH_EPOCH) {
      for (let axis = 0; axis < 3; axis++) timed[k + axis] = coords[i + axis];
      timed[k + 3] = epochs ? epochs[i / 3] : TRIAL_EPOCH;
    }
    const uncovered = forward(timed, { stride: STRIDE_WITH_EPOCH });
    for (let i = 0, k = 0; i < coords.length; i += 3, k += STRIDE_WITH_EPOCH)
      for (let axis = 0; axis < 3; axis++) coords[i + axis] = timed[k + axis];
    return uncovered;
  };
  return { inputAxes: "geographic", heights: "optional", added: [], run };
}

async function jobOfStep(step: PlanStep, listeners: Listeners): Promise<PointJob> {
  if (step.action !== "apply") return runOf([await stepOfConversion(step)], "geographic", "unused");
  const { name, kind, grids, projSteps } = step.operation;
  let warned = false;
  // The steps are made anew for each part of a large grid, and only the first of their warnings is given.
  const onWarning = (warning: Warning) => {
    if (!warned) listeners.onWarning?.(warning);
    warned = true;
  };
  const axes = grids[0]?.set.axes ?? "geographic";
  const make = async (sets: Model[]) => {
    const steps = await stepsOfOperation(step, sets, { onWarning });
    return readsEpochs(step) ? runWithEpochs(steps) : runOf(steps, axes, heightsFor([kind]));
  };
  const opens = grids.map(({ set }) => set as OpenModel | Model);
  // The steps of a pipeline do not say where they look their grids up.
  if (projSteps || readsEpochs(step)) return jobOfWholeGrids(opens, make, listeners);
  const isIterative = kind === "geocentric" || (step.inverse && kind !== "vertical");
  const job = await windowedGridJob(opens, make, isIterative, listeners);
  return kind === "horizontal" && grids.length > 0 ? watchingForZeroFill(job, createReporter(name, listeners)) : job;
}

/** Without an input CRS, points are assumed to be in the grid's own coordinates. */
export function diagnoseAxes(axes: Axes, x: number, y: number): string | undefined {
  const degrees = Math.abs(x) <= 360 && Math.abs(y) <= 360;
  if (degrees === (axes === "geographic")) return undefined;
  return `${describePosition([x, y])} ${degrees ? "may be degrees, but the grid is projected" : "cannot be degrees"}; name the CRS of the points with ${option("inputCrs")}`;
}

/** A deformation model covers only its area and its years. */
function extentsOfModels({ steps }: Plan): string | undefined {
  const grids = steps.flatMap((step) => (step.action === "apply" ? step.operation.grids : []));
  return grids.flatMap(({ name, set }) => {
    const years = "grids" in set && set.deformation?.years?.map(describeEpoch);
    return years ? `${name} spans ${describeBounds(extentOf(set))}, from ${years[0]} to ${years[1]}` : [];
  })[0];
}

function createDiagnosis(plan: Plan, locate: Locate | undefined, inputNamed: boolean): PointJob["diagnose"] {
  const checks = plan.steps.filter((step) => step.action === "check");
  return (x, y) => {
    const mistaken = inputNamed || plan.northFirst ? undefined : diagnoseAxes(plan.sourceAxes, x, y);
    if (mistaken || !locate) return mistaken;
    if (plan.sourceAxes === "geographic" && Math.max(Math.abs(x), Math.abs(y)) > 400)
      return `${describePosition([x, y])} cannot be degrees; give a projected CRS, or a site's .prj file, with ${option("inputCrs")}`;
    const at = locate(x, y);
    const distanceTo = (areas: Bounds[]) =>
      Math.min(...areas.map((area) => (at ? distanceOutside(area, at.lon, at.lat) : Infinity)));
    const far = checks.find(({ areas, margin }) => distanceTo(areas) > margin);
    const how = far && at ? `${grouped(Math.round(distanceTo(far.areas) / 1e4) * 10)} km` : "far";
    return far
      ? `${describePosition([x, y])} lies ${how} outside the area of ${far.name}; ${far.remedy}`
      : extentsOfModels(plan);
  };
}

export async function pipelineJob(
  plan: Plan,
  request: Pick<PlanRequest, "input" | "output">,
  listeners: Listeners = {},
): Promise<PointJob> {
  const jobs: PointJob[] = [];
  for (const step of plan.steps) jobs.push(await jobOfStep(step, listeners));
  // A projected CRS has a small area of use. A geographic CRS may be global, so the output's area is used too.
  const areas = [
    request.input?.area,
    request.input?.area && plan.sourceAxes === "projected" ? undefined : request.output?.area,
  ];
  const locate =
    plan.inputCoordinates && !plan.inputCoordinates.geocentric
      ? await createLocate(plan.inputCoordinates, areas)
      : undefined;
  return {
    inputAxes: plan.sourceAxes,
    outputAxes: plan.targetAxes,
    heights: plan.heights,
    added: [],
    crss: {
      ...plan,
      // The first and last steps of a PROJ pipeline give the CRSs, as far as they are known.
      named: Boolean(
        request.input ?? request.output ?? (plan.northFirst && plan.inputCoordinates && plan.outputCoordinates),
      ),
      inputCrs: request.input,
      outputCrs: request.output,
      locate,
    },
    diagnose: createDiagnosis(plan, locate, Boolean(request.input)),
    async run(coords, added, isTrial, epochs) {
      let uncovered = 0;
      // Each step also counts the points that earlier steps did not cover.
      for (const { run } of jobs) uncovered = Math.max(uncovered, await run(coords, added, isTrial, epochs));
      return uncovered;
    },
  };
}
