// The lines for a plan between two CRSs of points.

import { type Coordinates, crsParameters, type Datum, projectedWkt, projString, projWords } from "@datumgrid/crs";
import { isVertical, type NamedGrid, type Plan, type PlanRequest } from "@datumgrid/pipeline";
import { projStepsOf } from "./explain.js";
import type { Hints } from "./file.js";
import { gdalCommands, pipelineLines } from "./lines.js";

/** Easting or longitude first, whatever EPSG's order is, since that is what the pipeline takes. */
function eastFirst(coordinates: Coordinates | undefined, datum: Datum | undefined): string | undefined {
  if (!coordinates || coordinates.geocentric || !datum?.ellipsoid) return undefined;
  const { projection, unit } = coordinates;
  if (projection) return projectedWkt({ ...datum, ellipsoid: datum.ellipsoid }, projection, unit);
  return unit === 1 ? projString(projWords(crsParameters(coordinates, datum.ellipsoid))) : undefined;
}

export async function plannedUsage(
  plan: Plan,
  { input, output }: Pick<PlanRequest, "input" | "output">,
  pathOf: (grid: NamedGrid) => string,
  hints: Hints,
  rasters?: [input: string, output: string],
) {
  const notes = plan.heightUnits.doubt ? ["Heights are in metres, whatever the unit of the projection."] : [];
  const lines = pipelineLines(await projStepsOf(plan, pathOf, hints, notes));
  const shifts = plan.steps.filter((step) => step.action === "apply").filter(({ operation }) => !isVertical(operation));
  const source = eastFirst(plan.input, input?.datum ?? shifts[0]?.from.datum ?? output?.datum);
  const target = eastFirst(plan.output, output?.datum ?? shifts.at(-1)?.to.datum ?? input?.datum);
  return {
    ...lines,
    ...(source && target && gdalCommands(source, target, lines.pipeline, shifts.length > 0, rasters)),
    notes,
  };
}
