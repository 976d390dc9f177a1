// The lines for a plan between two CRSs of points.

import type { ShellOptions } from "@datumgrid/messages";
import { isVertical, type NamedGrid, type Plan, type PlanRequest } from "@datumgrid/pipeline";
import { projStepsOf } from "./explain.js";
import type { Conversion, Hints } from "./file.js";
import { type GdalOperation, gdalCrs, gdalwarpLine, ogr2ogrLine } from "./gdal.js";
import { pipelineLines } from "./lines.js";

type Ends = Pick<PlanRequest, "input" | "output">;
type PathOf = (grid: NamedGrid) => string;

const shiftsOf = ({ steps }: Plan) =>
  steps.filter((step) => step.action === "apply").filter(({ operation }) => !isVertical(operation));

export const NOT_FOR_GDAL = "a command for GDAL needs geographic or projected CRSs that have a known datum";

/** PROJ's steps for a plan, and the same for GDAL if it can be told both CRSs. */
export async function plannedSteps(plan: Plan, { input, output }: Ends, pathOf: PathOf, hints: Hints) {
  const notes = plan.heightUnits.unitWarning ? ["Heights are in metres, whatever the unit of the projection."] : [];
  const conversions = new Map<string, Conversion>();
  const steps = await projStepsOf(plan, pathOf, hints, { notes, conversions });
  const shifts = shiftsOf(plan);
  const ofGrids = plan.steps.flatMap((step) => (step.action === "apply" ? (step.from.datum ?? []) : []))[0];
  const source = await gdalCrs(
    plan.inputCoordinates,
    input?.datum ?? shifts[0]?.from.datum ?? output?.datum ?? ofGrids,
    input,
  );
  const target = await gdalCrs(
    plan.outputCoordinates,
    output?.datum ?? shifts.at(-1)?.to.datum ?? input?.datum ?? ofGrids,
    output,
  );
  const forGdal: GdalOperation | undefined = source && target && { source, target, steps };
  return { steps, forGdal, conversions: [...conversions.values()], notes };
}

export async function plannedUsage(plan: Plan, ends: Ends, pathOf: PathOf, options: Hints & ShellOptions) {
  const { steps, forGdal, notes } = await plannedSteps(plan, ends, pathOf, options);
  const { shell } = options;
  if (!forGdal && ends.input) notes.push(`There is no ogr2ogr line, because ${NOT_FOR_GDAL}.`);
  return {
    ...pipelineLines(steps, shell),
    ...(forGdal && { ogr2ogr: ogr2ogrLine(forGdal, { shell }) }),
    ...(forGdal && shiftsOf(plan).length > 0 && { gdalwarp: gdalwarpLine(forGdal, { shell }) }),
    notes,
  };
}
