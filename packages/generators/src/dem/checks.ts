// Refuses a plan that does not suit a DEM. If the plan would move the pixels, the error gives a GDAL command that does
// so.

import { DEGREES, type PointCrs, sameCoordinates, WGS84 } from "@datumgrid/crs";
import type { Dem } from "@datumgrid/formats";
import { gdalCrs, gdalwarpLine, plannedSteps } from "@datumgrid/inspect";
import { createReporter, option, type Shell, shellLine } from "@datumgrid/messages";
import {
  type ApplyStep,
  isVertical,
  type NamedGrid,
  type Plan,
  type PlanStep,
  withConversions,
} from "@datumgrid/pipeline";
import type { DemCrss } from "./crs.js";

export const changesHeights = (step: PlanStep) =>
  step.action === "apply" && !step.keepsHeights && step.operation.kind !== "horizontal";

/** Leaves out a shift that is reversed later, since it only finds the position at which a geoid is looked up. */
function netShifts({ steps }: Plan): ApplyStep[] {
  const shifts = steps.flatMap((step) => (step.action === "apply" && !isVertical(step.operation) ? step : []));
  return shifts.filter(
    ({ operation, inverse }) => !shifts.some((other) => other.operation === operation && other.inverse !== inverse),
  );
}

/** As GDAL takes it, without heights. */
async function horizontalText(crs: PointCrs | undefined): Promise<string> {
  return (crs && (await gdalCrs(crs.coordinates, { ellipsoid: WGS84, ...crs.datum }, crs))?.text) ?? "EPSG:CODE";
}

export async function requireOnlyHeights(
  dem: Dem,
  plan: Plan,
  { input, output }: DemCrss,
  pathOf: (grid: NamedGrid) => string,
  shell: Shell | undefined,
): Promise<void> {
  const report = createReporter(dem.name);
  const isPipeline = plan.northFirst !== undefined;
  const shifts = netShifts(plan);
  const [from, to] = [
    plan.inputCoordinates ?? input.coordinates,
    plan.outputCoordinates ?? plan.inputCoordinates ?? input.coordinates,
  ];
  const isOwn = [input.coordinates, DEGREES].some((each) => sameCoordinates(each, from));
  if (!isOwn)
    throw report.error(
      "incompatible",
      `${option("pipeline")} does not start in the DEM's projection; start the pipeline in that projection, or in degrees`,
    );
  const unit = input.heights?.unit ?? input.heightUnit ?? plan.heightUnits.input;
  if (Math.abs(unit / plan.heightUnits.input - 1) > 1e-3)
    throw report.error(
      "incompatible",
      `${option("pipeline")} expects heights in a different unit from the DEM's; start the pipeline with +proj=unitconvert and +z_in`,
    );
  if (
    shifts.length === 0 &&
    sameCoordinates(from, to) &&
    (!output || sameCoordinates(input.coordinates, output.coordinates))
  )
    return;

  const files: [string, string] = [dem.name.replace(/^-/, "./-"), "moved.tif"];
  // GDAL is given the shifts, so that it cannot choose others.
  const horizontal = { ...plan, ...withConversions(shifts, { input, output }) };
  const { forGdal } =
    shifts.length > 0 && !isPipeline ? await plannedSteps(horizontal, { input, output }, pathOf, {}) : {};
  const crss = ["-s_srs", await horizontalText(input), "-t_srs", await horizontalText(isPipeline ? undefined : output)];
  const line = forGdal ? gdalwarpLine(forGdal, { shell, files }) : shellLine(["gdalwarp", ...crss, ...files], shell);
  throw report.error(
    "incompatible",
    `this would move the pixels, but only the heights of a DEM can be changed. Move the pixels first, and then change the heights of moved.tif, with no shift and only a vertical CRS or "ellipsoidal" in ${option("outputCrs")}; run: ${line}`,
  );
}
