// A plan, carried out.

import { type Crs, loadProjection, requirePointSystem } from "@datumgrid/crs";
import type { GridSet, Model, Triangulation } from "@datumgrid/formats";
import { warnEachOnce } from "@datumgrid/messages";
import { chain, type Transformer } from "../operation.js";
import { stepOf } from "../point-change.js";
import type { BatchStep, Step } from "../steps.js";
import type { TransformerOptions } from "../transformer.js";
import { areaStep } from "./area.js";
import type { Epochs } from "./epochs.js";
import type { HeightUnit } from "./height-units.js";
import { backward } from "./leg-steps.js";
import { type PlanRequest, planPipeline, type Stage } from "./plan.js";
import { stepsOfGrids } from "./stage-steps.js";

export interface PipelineOptions extends TransformerOptions, Epochs {
  /** The place and the direction of each follow from its systems. */
  grids?: readonly (GridSet | Triangulation)[];
  /** Further grids, in the order given, for those that name no systems. */
  stages?: readonly { grid: GridSet | Triangulation; inverse?: boolean }[];
  /** The systems of the points: an EPSG code, such as `EPSG:27700+5701`, a PROJ string or WKT. */
  inputCrs?: string | Crs;
  outputCrs?: string | Crs;
  /** Of the heights, where the systems do not say. The default is metres. */
  heightUnit?: HeightUnit;
  /** Takes backward the grids whose direction the systems leave open. With a geoid, heights then become ellipsoidal. */
  inverse?: boolean;
  /** Goes back through a biquadratic shift, such as NADCON5, by one subtraction as NOAA and PROJ do, and not exactly. */
  noaaInverse?: boolean;
}

/** The systems of the points, as a plan takes them. */
export async function pointSystems({
  inputCrs,
  outputCrs,
}: Pick<PipelineOptions, "inputCrs" | "outputCrs">): Promise<Pick<PlanRequest, "input" | "output">> {
  return {
    input: inputCrs === undefined ? undefined : await requirePointSystem(inputCrs, "inputCrs"),
    output: outputCrs === undefined ? undefined : await requirePointSystem(outputCrs, "outputCrs"),
  };
}

function heightScaling(factor: number): Step {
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

/** For any stage but one of grids. */
export async function stepOfStage(stage: Exclude<Stage, { action: "apply" }>): Promise<Step> {
  if (stage.action === "check") return areaStep(stage.area);
  if (stage.action === "scale") return heightScaling(stage.from / stage.to);
  const { project, unproject } = await loadProjection(stage.coordinates);
  // Grads go to 200, so they count as a plane.
  const step = stepOf("geographic", "projected", project, unproject);
  return stage.action === "project" ? step : backward(step);
}

/** `sets` are the grids of the stages' request, with their values. */
export async function stepsOfStages(
  stages: readonly Stage[],
  sets: readonly Model[],
  options: TransformerOptions,
): Promise<Step[]> {
  const steps = await Promise.all(
    stages.map((stage) =>
      stage.action === "apply"
        ? stepsOfGrids(
            stage,
            stage.leg.layers.map(({ index }) => sets[index]),
            options,
          )
        : stepOfStage(stage),
    ),
  );
  return steps.flat();
}

/** What to plan for the library's options, and the grids in the order in which the plan numbers them. */
export async function requestOf(options: PipelineOptions): Promise<{ request: PlanRequest; sets: Model[] }> {
  const { heightUnit, inverse, noaaInverse, fromEpoch, toEpoch, onWarning } = options;
  const grids = (options.grids ?? []).map((grid, i) => ({ set: grid, name: `grid ${i + 1}` }));
  const stages = (options.stages ?? []).map((stage, i) => ({
    set: stage.grid,
    name: `stage ${i + 1}`,
    inverse: stage.inverse,
  }));
  const request = {
    grids,
    stages,
    ...(await pointSystems(options)),
    heightUnit,
    inverse,
    noaaInverse,
    fromEpoch,
    toEpoch,
    onWarning,
  };
  return { request, sets: [...grids, ...stages].map(({ set }) => set) };
}

/** Takes points from one reference system to another, through projections, shifts, geoids and time. */
export async function createPipeline(options: PipelineOptions): Promise<Transformer> {
  const { request, sets } = await requestOf(options);
  const { stages, sourceAxes, targetAxes, heights, heightUnits } = await planPipeline(request);
  if (heightUnits.doubt) warnEachOnce(options)(heightUnits.doubt);
  const steps = await stepsOfStages(stages, sets, options);
  return chain({ sourceAxes, targetAxes, heights }, steps.length > 0 ? steps : [heightScaling(1)]);
}
