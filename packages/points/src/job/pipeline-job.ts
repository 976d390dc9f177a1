// A plan as a job. Each leg reads its large grids around the points as they come to it.

import type { Axes, Bounds } from "@datumgrid/crs";
import { describePosition, type Model, type OpenModel } from "@datumgrid/formats";
import {
  chain,
  distanceOutside,
  FAR,
  heightsFor,
  type Plan,
  type PlanRequest,
  type Signature,
  type Stage,
  type Step,
  stepOfStage,
  stepsOfGrids,
} from "@datumgrid/interp";
import { createReporter, grouped, type Listeners, option, type Warning } from "@datumgrid/messages";
import type { PointJob } from "./job.js";
import { createLocate, type Locate } from "./locate.js";
import { jobNearPoints } from "./near-points.js";
import { transformJob } from "./transform-job.js";
import { watchingForZeroFill } from "./zero-fill.js";

function runOf(steps: readonly Step[], axes: Axes, heights: Signature["heights"]): PointJob {
  return transformJob(chain({ sourceAxes: axes, targetAxes: axes, heights }, steps), {});
}

async function jobOfStage(
  stage: Stage,
  opens: readonly (OpenModel | Model)[],
  listeners: Listeners,
): Promise<PointJob> {
  if (stage.action !== "apply")
    return { ...runOf([await stepOfStage(stage)], "geographic", "unused"), repeatable: true };
  const { layers, inverse } = stage.leg;
  const [{ kind, axes }] = layers.map(({ set }) => set);
  let warned = false;
  // The steps are made anew for each part of a large grid, and only the first of their warnings is given.
  const onWarning = (warning: Warning) => {
    if (!warned) listeners.onWarning?.(warning);
    warned = true;
  };
  const make = (sets: Model[]) => runOf(stepsOfGrids(stage, sets, { onWarning }), axes, heightsFor([kind]));
  const searches = kind === "geocentric" || (inverse && kind !== "vertical");
  const grids = layers.map(({ index }) => opens[index]);
  const job = await jobNearPoints(grids, make, searches, listeners);
  const report = createReporter(layers.map(({ name }) => name).join(", "), listeners);
  return kind === "horizontal" ? watchingForZeroFill(job, report) : job;
}

/** Without a system for them, points are taken to be in the grid's own coordinates. */
export function diagnoseAxes(axes: Axes, x: number, y: number): string | undefined {
  const degrees = Math.abs(x) <= 360 && Math.abs(y) <= 360;
  if (degrees === (axes === "geographic")) return undefined;
  return `${describePosition([x, y])} ${degrees ? "may be degrees, but the grid is projected" : "cannot be degrees"}; name the system of the points with ${option("inputCrs")}`;
}

function createDiagnosis(plan: Plan, locate: Locate | undefined, inputNamed: boolean): PointJob["diagnose"] {
  const checks = plan.stages.filter((stage) => stage.action === "check");
  return (x, y) => {
    const mistaken = inputNamed ? undefined : diagnoseAxes(plan.sourceAxes, x, y);
    const at = locate?.(x, y);
    const distance = (area: Bounds) => (at ? distanceOutside(area, at.lon, at.lat) : Infinity);
    const far = checks.find(({ area }) => distance(area) > FAR);
    if (mistaken || !far) return mistaken;
    const how = distance(far.area) < Infinity ? `${grouped(Math.round(distance(far.area) / 1e4) * 10)} km` : "far";
    return `${describePosition([x, y])} lies ${how} outside the area of ${far.name}; check ${option(far.option)}`;
  };
}

/** `opens` are the grids of the plan's request, open or already read. */
export async function pipelineJob(
  plan: Plan,
  opens: readonly (OpenModel | Model)[],
  request: Pick<PlanRequest, "input" | "output">,
  listeners: Listeners = {},
): Promise<PointJob> {
  const jobs: PointJob[] = [];
  for (const stage of plan.stages) jobs.push(await jobOfStage(stage, opens, listeners));
  // A projected CRS has a small area of its own. Degrees may be on a datum for all the world, so there the output's counts too.
  const areas = [
    request.input?.area,
    request.input?.area && plan.sourceAxes === "projected" ? undefined : request.output?.area,
  ];
  const locate = plan.input && (await createLocate(plan.input, areas));
  return {
    inputAxes: plan.sourceAxes,
    outputAxes: plan.targetAxes,
    heights: plan.heights,
    added: [],
    repeatable: jobs.every((job) => job.repeatable),
    measures: {
      ...plan,
      named: Boolean(request.input ?? request.output),
      inputSystem: request.input,
      outputSystem: request.output,
      locate,
    },
    diagnose: createDiagnosis(plan, locate, Boolean(request.input)),
    async run(coords, added, isTrial) {
      let uncovered = 0;
      // Each stage counts the points that those before it gave up, too.
      for (const { run } of jobs) uncovered = Math.max(uncovered, await run(coords, added, isTrial));
      return uncovered;
    },
  };
}
