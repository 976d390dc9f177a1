// A plan, carried out.

import { type Crs, loadProjection, requirePointSystem } from "@datumgrid/crs";
import type { GridSet } from "@datumgrid/formats";
import { warnEachOnce } from "@datumgrid/messages";
import { chain, type Transformer } from "../operation.js";
import { stepOf } from "../point-change.js";
import type { BatchStep, Step } from "../steps.js";
import type { TransformerOptions } from "../transformer.js";
import { areaStep } from "./area.js";
import type { HeightUnit } from "./height-units.js";
import { backward } from "./leg-steps.js";
import { stepsOfGrids } from "./noaa-inverse.js";
import { type Plan, type PlanRequest, planPipeline, type Stage } from "./plan.js";

export interface PipelineOptions extends TransformerOptions {
  /** The place and the direction of each follow from its systems. */
  grids?: readonly GridSet[];
  /** Further grids, in the order given, for those that name no systems. */
  stages?: readonly { grid: GridSet; inverse?: boolean }[];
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

/** `sets` are the grids of the plan's request, with their values. */
export async function carryOut(
  plan: Plan,
  sets: readonly GridSet[],
  options: TransformerOptions = {},
): Promise<Transformer> {
  const steps = await Promise.all(
    plan.stages.map((stage) =>
      stage.action === "apply"
        ? stepsOfGrids(
            stage,
            stage.leg.layers.map(({ index }) => sets[index]),
            options,
          )
        : stepOfStage(stage),
    ),
  );
  const { sourceAxes, targetAxes, heights } = plan;
  return chain({ sourceAxes, targetAxes, heights }, steps.length > 0 ? steps.flat() : [heightScaling(1)]);
}

/** Takes points from one reference system to another, through projections, shifts and geoids. */
export async function createPipeline(options: PipelineOptions): Promise<Transformer> {
  const { grids = [], stages = [], heightUnit, inverse, noaaInverse, onWarning } = options;
  const plan = await planPipeline({
    grids: grids.map((set, i) => ({ set, name: `grid ${i + 1}` })),
    stages: stages.map((stage, i) => ({ set: stage.grid, name: `stage ${i + 1}`, inverse: stage.inverse })),
    ...(await pointSystems(options)),
    heightUnit,
    inverse,
    noaaInverse,
    onWarning,
  });
  if (plan.heightUnits.doubt) warnEachOnce(options)(plan.heightUnits.doubt);
  return carryOut(plan, [...grids, ...stages.map(({ grid }) => grid)], options);
}
