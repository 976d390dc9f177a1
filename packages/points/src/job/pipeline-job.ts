// A plan as a job. Each leg reads its large grids around the points as they come to it.

import { type Axes, type Bounds, loadProjection } from "@datumgrid/crs";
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
import { grouped, type Listeners, option, type Warning } from "@datumgrid/messages";
import type { PointJob } from "./job.js";
import { jobNearPoints } from "./near-points.js";
import { transformJob } from "./transform-job.js";

function runOf(steps: readonly Step[], axes: Axes, heights: Signature["heights"]): PointJob {
  return transformJob(chain({ sourceAxes: axes, targetAxes: axes, heights }, steps), {});
}

async function jobOfStage(stage: Stage, opens: readonly OpenModel[], listeners: Listeners): Promise<PointJob> {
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
  return jobNearPoints(
    layers.map(({ index }) => opens[index]),
    make,
    searches,
    listeners,
  );
}

/** Without a system for them, points are taken to be in the grid's own coordinates. */
export function diagnoseAxes(axes: Axes, x: number, y: number): string | undefined {
  const degrees = Math.abs(x) <= 360 && Math.abs(y) <= 360;
  if (degrees === (axes === "geographic")) return undefined;
  return `${describePosition([x, y])} ${degrees ? "may be degrees, but the grid is projected" : "cannot be degrees"}; name the system of the points with ${option("inputCrs")}`;
}

/** How many metres a point of the input lies outside an area. */
type Distance = (area: Bounds, x: number, y: number) => number;

async function createDistance(plan: Plan): Promise<Distance> {
  const checked = plan.stages.some((stage) => stage.action === "check");
  const projection = checked && plan.input ? await loadProjection(plan.input) : undefined;
  return (area, x, y) => {
    const point = Float64Array.of(x, y);
    const placed = projection?.unproject(point) && Math.abs(point[0]) <= 720 && Math.abs(point[1]) <= 90;
    return placed ? distanceOutside(area, point[0], point[1]) : Infinity;
  };
}

function createDiagnosis(plan: Plan, distanceOf: Distance, inputNamed: boolean): PointJob["diagnose"] {
  const checks = plan.stages.filter((stage) => stage.action === "check");
  return (x, y) => {
    const mistaken = inputNamed ? undefined : diagnoseAxes(plan.sourceAxes, x, y);
    const distance = (area: Bounds) => distanceOf(area, x, y);
    const far = checks.find(({ area }) => distance(area) > FAR);
    if (mistaken || !far) return mistaken;
    const how = distance(far.area) < Infinity ? `${grouped(Math.round(distance(far.area) / 1e4) * 10)} km` : "far";
    return `${describePosition([x, y])} lies ${how} outside the area of ${far.name}; check ${option(far.option)}`;
  };
}

/** `opens` are the grids of the plan's request. */
export async function pipelineJob(
  plan: Plan,
  opens: readonly OpenModel[],
  request: Pick<PlanRequest, "input" | "output">,
  listeners: Listeners = {},
): Promise<PointJob> {
  const jobs: PointJob[] = [];
  for (const stage of plan.stages) jobs.push(await jobOfStage(stage, opens, listeners));
  const distance = await createDistance(plan);
  const area = request.input?.area;
  return {
    inputAxes: plan.sourceAxes,
    outputAxes: plan.targetAxes,
    heights: plan.heights,
    added: [],
    repeatable: jobs.every((job) => job.repeatable),
    measures: {
      ...plan,
      named: Boolean(request.input ?? request.output),
      outputNamed: Boolean(request.output),
      outputSystem: request.output,
      northingIsX: request.input?.northingIsX,
      outside: area && ((x, y) => distance(area, x, y)),
    },
    diagnose: createDiagnosis(plan, distance, Boolean(request.input)),
    async run(coords, added) {
      let uncovered = 0;
      // Each stage counts the points that those before it gave up, too.
      for (const { run } of jobs) uncovered = Math.max(uncovered, await run(coords, added));
      return uncovered;
    },
  };
}
