// A plan for the library's options, carried out.

import { type Bounds, type Crs, centreOfArea, requireAnyPointCrs } from "@datumgrid/crs";
import type { GridSet, Model, Triangulation } from "@datumgrid/formats";
import { chain, STRIDE_WITH_EPOCH, type Step, type Transformer } from "@datumgrid/interp";
import { warnEachOnce } from "@datumgrid/messages";
import type { NamedGrid } from "../graph/model.js";
import { readsEpochs } from "../plan/epochs.js";
import type { HeightUnit } from "../plan/height-units.js";
import type { Epochs, Plan, PlanRequest } from "../plan/model.js";
import { planPipeline } from "../plan/plan.js";
import type { TransformerOptions } from "./grid-steps.js";
import { axisStep, heightScaling, stepOfConversion, stepsOfOperation } from "./steps.js";

export interface PipelineOptions extends TransformerOptions, Epochs {
  /** The place and the direction of each follow from its CRSs. */
  grids?: readonly (GridSet | Triangulation)[];
  /** Further grids, in the order given, for those that name no CRSs. */
  stages?: readonly { grid: GridSet | Triangulation; inverse?: boolean }[];
  /** EPSG's operations, such as `EPSG:1314`. As for the grids, their order and direction follow from their CRSs. */
  operations?: readonly string[];
  /** Takes whatever else is needed from EPSG: the most accurate operations for `bbox`, or else for the area of the CRSs. */
  auto?: boolean;
  /** A PROJ pipeline, in place of grids, operations and CRSs. It takes and gives what `cct` would. */
  pipeline?: string;
  /** Where the points are, in degrees. */
  bbox?: Bounds;
  /** Gives the grid of an EPSG operation or of a PROJ pipeline by its name in PROJ, or undefined. `url` is where to download it, if PROJ has a copy. */
  loadGrid?(
    name: string,
    url: string | null,
  ): Promise<GridSet | Triangulation | undefined> | GridSet | Triangulation | undefined;
  /** The CRSs of the points: an EPSG code, such as `EPSG:27700+5701`, a PROJ string or WKT. */
  inputCrs?: string | Crs;
  outputCrs?: string | Crs;
  /** Of the heights, where the CRSs do not say. The default is metres. */
  heightUnit?: HeightUnit;
  /** Applies each grid in reverse, unless the CRSs already decide its direction. With a geoid, heights then become ellipsoidal. */
  inverse?: boolean;
  /** Reverses a biquadratic shift, such as NADCON5, by one subtraction as NOAA and PROJ do, and not exactly. */
  noaaInverse?: boolean;
}

/** The CRSs of the points, as a plan takes them. */
export async function resolvePointCrss({
  inputCrs,
  outputCrs,
}: Pick<PipelineOptions, "inputCrs" | "outputCrs">): Promise<Pick<PlanRequest, "input" | "output">> {
  return {
    input: inputCrs === undefined ? undefined : await requireAnyPointCrs(inputCrs, "inputCrs"),
    output: outputCrs === undefined ? undefined : await requireAnyPointCrs(outputCrs, "outputCrs"),
  };
}

/** The corners and the centre of a box. */
export function positionsIn(box: Bounds): number[][] {
  return [centreOfArea(box), ...[box.west, box.east].flatMap((lon) => [box.south, box.north].map((lat) => [lon, lat]))];
}

/** What to plan for the library's options. */
export async function requestOf(options: PipelineOptions): Promise<PlanRequest> {
  const {
    operations,
    auto,
    pipeline,
    bbox,
    loadGrid,
    heightUnit,
    inverse,
    noaaInverse,
    epoch,
    fromEpoch,
    toEpoch,
    onWarning,
  } = options;
  return {
    grids: (options.grids ?? []).map((set, i) => ({ set, name: `grid ${i + 1}` })),
    orderedGrids: (options.stages ?? []).map((stage, i) => ({
      set: stage.grid,
      name: `stage ${i + 1}`,
      inverse: stage.inverse,
    })),
    ...(await resolvePointCrss(options)),
    ...{ operations, auto, pipeline, heightUnit, inverse, noaaInverse, epoch, fromEpoch, toEpoch, onWarning },
    findPositions: bbox && (() => positionsIn(bbox)),
    async openGrid({ names: [name], url }) {
      const set = await loadGrid?.(name, url);
      return set && { name, set };
    },
  };
}

/** For a plan whose grids have been read, or are in `loaded`. */
export async function runPlan(
  { steps: planned, sourceAxes, targetAxes, heights, northFirst = [false, false] }: Plan,
  options: TransformerOptions,
  loaded?: ReadonlyMap<NamedGrid["set"], Model>,
): Promise<Transformer> {
  const steps: Step[] = [];
  for (const step of planned) {
    if (step.action !== "apply") steps.push(await stepOfConversion(step));
    else
      steps.push(
        ...(await stepsOfOperation(
          step,
          step.operation.grids.map(({ set }) => loaded?.get(set) ?? (set as Model)),
          options,
        )),
      );
  }
  const [before, after] = northFirst.map((isSwapped) => (isSwapped ? [axisStep([2, 1])] : []));
  const all = [...before, ...steps, ...after];
  const least = planned.some((step) => step.action === "apply" && readsEpochs(step)) ? STRIDE_WITH_EPOCH : undefined;
  return chain({ sourceAxes, targetAxes, heights }, all.length > 0 ? all : [heightScaling(1)], least);
}

/** Takes points from one CRS to another, through projections, shifts, geoids and time. With a stride of 4, the fourth number is the epoch. */
export async function createPipeline(options: PipelineOptions): Promise<Transformer> {
  const plan = await planPipeline({ ...(await requestOf(options)), pointEpochs: "possible" });
  if (plan.heightUnits.unitWarning) warnEachOnce(options)(plan.heightUnits.unitWarning);
  return runPlan(plan, options);
}
