// The lines for one grid between two systems of points.

import { type Coordinates, crsParameters, type Datum, projectedWkt, projString, projWords } from "@datumgrid/crs";
import type { OpenModel } from "@datumgrid/formats";
import { isRaising, type PipelineOptions, planPipeline, pointSystems } from "@datumgrid/interp";
import { projStepsOf } from "./explain.js";
import type { Hints } from "./file.js";
import { gdalCommands, pipelineLines } from "./lines.js";

/** Easting or longitude first, whatever EPSG's order is, since that is what the pipeline takes. */
function eastFirst(coordinates: Coordinates | undefined, datum: Datum | undefined): string | undefined {
  if (!coordinates || !datum?.ellipsoid) return undefined;
  const { projection, unit } = coordinates;
  if (projection) return projectedWkt({ ...datum, ellipsoid: datum.ellipsoid }, projection, unit);
  return unit === 1 ? projString(projWords(crsParameters(coordinates, datum.ellipsoid))) : undefined;
}

export async function plannedUsage(
  set: OpenModel,
  options: Hints & { name: string } & Pick<PipelineOptions, "inputCrs" | "outputCrs" | "onWarning">,
) {
  const { name, onWarning } = options;
  const { input, output } = await pointSystems(options);
  const plan = await planPipeline({ grids: [{ name, set }], input, output, onWarning });
  const notes = plan.heightUnits.doubt ? ["Heights are in metres, whatever the unit of the projection."] : [];
  const lines = pipelineLines(await projStepsOf(plan, [{ open: set, path: name }], options, notes));
  const [shift] = plan.stages.flatMap((stage) => (stage.action === "apply" && !isRaising(stage.leg) ? stage.leg : []));
  const source = eastFirst(plan.input, input?.datum ?? shift?.from ?? output?.datum);
  const target = eastFirst(plan.output, output?.datum ?? shift?.to ?? input?.datum);
  return {
    ...lines,
    ...(source && target && gdalCommands(source, target, lines.pipeline, shift !== undefined)),
    notes,
  };
}
