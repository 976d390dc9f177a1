// The chain of a plan.

import { type Bounds, commonArea, type Datum, DEGREES } from "@datumgrid/crs";
import {
  componentsOf,
  isTriangulation,
  loadModel,
  type Model,
  type OpenModel,
  SURFACE_ROLES,
  timeFactor,
  verticalCrssOf,
  WHOLE_CELLS,
} from "@datumgrid/formats";
import type { Step } from "@datumgrid/interp";
import { DatumgridError, option } from "@datumgrid/messages";
import {
  type ApplyStep,
  carriesHeights,
  describeEpoch,
  type HeightReference,
  heightRole,
  isVertical,
  type NamedGrid,
  type Plan,
  type PlanRequest,
  planPipeline,
  stepOfConversion,
  stepsInDegrees,
  stepsOfOperation,
  type TransformerOptions,
  yearOf,
  yearOfOption,
} from "@datumgrid/pipeline";
import type { Chain, ChainPart } from "./chain.js";

/** The vertical CRSs before and after an operation, if it changes heights. */
function heightsAround({ operation, inverse, from, to, keepsHeights }: ApplyStep): HeightReference[] {
  if (from.heights && to.heights) return [from.heights, to.heights];
  const set = operation.grids[0]?.set;
  if (keepsHeights || !set || operation.projSteps || !carriesHeights(set)) return [];
  const [source, target] = verticalCrssOf(set);
  const geoid = SURFACE_ROLES.includes(heightRole(set));
  const ends = [{ crs: source }, { crs: target ?? (geoid && !source ? {} : undefined) }];
  return inverse ? ends.reverse() : ends;
}

async function loadGrids(applied: readonly ApplyStep[]): Promise<(grid: NamedGrid) => Model> {
  const models = new Map<NamedGrid["set"], Model>();
  for (const { set } of applied.flatMap(({ operation }) => operation.grids))
    if (!models.has(set)) models.set(set, "files" in set ? await loadModel(set as OpenModel) : (set as Model));
  return ({ set }) => models.get(set) as Model;
}

/**
 * A chain without a grid has answers everywhere, and one grid of velocities serves many countries. Such chains are given the
 * area of their operations and their CRSs.
 */
function areaOf(applied: readonly ApplyStep[], { input, output }: PlanRequest): Bounds | undefined {
  const endsAtItsGrid = ({ operation }: ApplyStep) =>
    operation.grids.length > 0 && !(operation.epsg.length > 0 && operation.target.epoch !== undefined);
  if (applied.some(endsAtItsGrid)) return undefined;
  const areas = [...applied.map(({ operation }) => operation.epsg[0]?.area), input?.area, output?.area].filter(
    (area) => area !== undefined,
  );
  if (areas.length === 0) return undefined;
  const box = areas.reduce((common, area) => commonArea(common, area) ?? common);
  return box.east < box.west ? { ...box, east: box.east + 360 } : box;
}

function remarkOf(
  applied: readonly ApplyStep[],
  epoch: number | undefined,
  { toEpoch }: PlanRequest,
): string | undefined {
  const codes = new Set(
    applied.flatMap(({ operation: { formula, time, epsg } }) =>
      (formula ?? time) && epsg[0] ? `EPSG:${epsg[0].code}` : [],
    ),
  );
  const when = epoch !== undefined && describeEpoch(epoch);
  const remarks = [
    codes.size > 0 && `by ${[...codes].join(" and ")}`,
    when && (toEpoch === undefined ? `at epoch ${when}` : `from epoch ${when} to ${describeEpoch(toEpoch)}`),
  ];
  return remarks.filter(Boolean).join(", ") || undefined;
}

/** Of a deformation model, only the components that are active at the epoch decide where the new grid needs nodes. */
function asAtEpoch(model: Model, epoch: number | undefined): Model {
  if (isTriangulation(model) || !model.deformation || epoch === undefined) return model;
  const grids = componentsOf(model).flatMap(({ timeFunctions, set }) =>
    timeFactor(timeFunctions, epoch) === 0 ? [] : set.grids,
  );
  return grids.length > 0 ? { ...model, grids } : model;
}

/** A grid transforms degrees to degrees, so a PROJ pipeline must show how its input and output convert to degrees. */
function requireKnownEnds({ northFirst, steps }: Plan): void {
  const ends = steps.flatMap((step) => (step.action === "apply" ? [step.operation.takes, step.operation.gives] : []));
  if (northFirst && ends.some((end) => !end || end.geocentric))
    throw new DatumgridError(
      "invalid-option",
      `${option("pipeline")} does not show how its coordinates convert to longitude and latitude; start the pipeline with the inverse of the projection or of +proj=cart, and end it with the forward step`,
    );
}

const moveBy = (steps: readonly Step[]) => (point: Float64Array) =>
  steps.every(({ forward }) => forward(point, 3) === 0);

export async function plannedChain(plan: Plan, request: PlanRequest, options: TransformerOptions): Promise<Chain> {
  requireKnownEnds(plan);
  const planned = stepsInDegrees(
    plan.inputCoordinates ? plan : await planPipeline({ ...request, onWarning: undefined, needsProjection: true }),
  );
  const applied = planned.filter((step) => step.action === "apply");
  if (applied.length === 0)
    throw new DatumgridError(
      "invalid-option",
      `a change of projection alone makes no grid; add a grid with ${option("grids")}`,
    );
  const modelOf = await loadGrids(applied);
  // A geoid's value in a cell with no-data at a corner is only an estimate, and must not become data.
  const strict = (grid: NamedGrid) => ({ ...modelOf(grid), metadata: { ...modelOf(grid).metadata, ...WHOLE_CELLS } });
  const inWholeCells: Step[][] = [];
  const besideNoData: Step[][] = [];
  for (const step of planned) {
    const steps =
      step.action === "apply"
        ? await stepsOfOperation(step, step.operation.grids.map(strict), options)
        : [await stepOfConversion(step)];
    inWholeCells.push(steps);
    besideNoData.push(
      step.action === "apply" && step.operation.grids.some(({ set }) => set.kind === "vertical")
        ? await stepsOfOperation(step, step.operation.grids.map(modelOf), { ...options, onWarning: undefined })
        : steps,
    );
  }

  const epoch = applied.some(({ operation }) => operation.time)
    ? yearOfOption(request.epoch ?? request.fromEpoch)
    : undefined;

  async function partsOf(step: ApplyStep): Promise<ChainPart[]> {
    const {
      operation: { takes = DEGREES, grids },
      inverse,
    } = step;
    const projection =
      takes.projection && (await stepOfConversion({ action: "project", coordinates: takes, name: "" }));
    // For a shift in reverse, the nodes are in the CRS of the step's output.
    const before = besideNoData
      .slice(0, planned.indexOf(step) + Number(inverse))
      .flat()
      .reverse();
    // Inside a PROJ pipeline, nothing says where a projected grid lies.
    const placed = grids.filter(({ set }) => set.axes === "geographic" || takes.projection);
    return placed.map((grid) => ({
      name: grid.name,
      model: asAtEpoch(modelOf(grid), yearOf(step.epoch)),
      inverse,
      toDegrees: (coords) => projection?.inverse(coords, 3),
      toStart(coords) {
        for (const each of before) each.inverse(coords, 3);
      },
    }));
  }

  const shifts = applied.filter(({ operation }) => !isVertical(operation));
  const nodes = applied.map(({ operation }) => operation.interpolationDatum).find(Boolean);
  const named = (datum: Datum | undefined) => (datum && Object.values(datum).some(Boolean) ? datum : undefined);
  const from = named(request.input?.datum ?? shifts[0]?.from.datum ?? request.output?.datum ?? nodes);
  const to = shifts.length > 0 ? named(request.output?.datum ?? shifts.at(-1)?.to.datum) : from;
  const heights = applied.flatMap(heightsAround);
  // The points' own CRSs may name what the files do not.
  const heightsAt = (own: HeightReference = {}, given?: HeightReference) =>
    own.crs && !own.crs.epsg && given?.crs ? given : own;
  return {
    move: moveBy(inWholeCells.flat()),
    moveBesideNoData: moveBy(besideNoData.flat()),
    source: {
      datum: from,
      heights: heightsAt(heights[0], request.input?.heights),
      coordinates: plan.inputCoordinates,
      heightUnit: plan.heightUnits.input,
    },
    target: {
      datum: to,
      heights: heightsAt(heights.at(-1), request.output?.heights),
      coordinates: plan.outputCoordinates,
      heightUnit: plan.heightUnits.output,
    },
    steps: (await Promise.all(applied.map(partsOf))).filter((parts) => parts.length > 0),
    area: areaOf(applied, request),
    shifts: shifts.length > 0,
    changesHeights: applied.some(({ operation, keepsHeights }) => !keepsHeights && operation.kind !== "horizontal"),
    remark: remarkOf(applied, epoch, request),
    epoch,
  };
}
