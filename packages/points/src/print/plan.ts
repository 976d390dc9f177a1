import { decimalsFor } from "@datumgrid/crs";
import type { JobCrss, PointFlags, PointJob } from "../job/job.js";
import { lacksHeights, type PointLayout } from "../layout/model.js";
import { type AngleStyle, MOST_SECOND_DECIMALS, SECOND_DECIMALS } from "./angles.js";
import type { PrintPlan, Replacement } from "./printer.js";

/**
 * Results keep the order of the columns. But geocentric X, Y and Z have a fixed order, and a table without a header row
 * gets the order of its PROJ pipeline.
 */
function givesNorthFirst(
  { outputCoordinates: output, northFirst }: JobCrss,
  layout: PointLayout,
  flags: PointFlags,
): boolean {
  if (output?.geocentric) return false;
  const isBare = !layout.header && !flags.order && !flags.columns && !flags.layout;
  return northFirst && isBare ? northFirst[1] : layout.y < layout.x;
}

/** Decides which result goes into which column. `isUtf8` is false for a file in an older encoding. */
export function planOutput(layout: PointLayout, job: PointJob, flags: PointFlags, isUtf8: boolean): PrintPlan {
  const { separator, decimalMark = "." } = layout;
  const plan = { replacements: [], added: job.added, separator, decimalMark, width: layout.width };
  if (!job.outputAxes) return plan;

  const northFirst = layout.y < layout.x;
  // Where a national procedure changes the axes, `order` is about the geographic side alone.
  const wanted =
    job.outputAxes === "geographic" && flags.order
      ? flags.order === "lat-lon"
      : layout.areColumnsIdentified && northFirst;
  const swapped = job.crss
    ? givesNorthFirst(job.crss, layout, flags) !== northFirst
    : job.outputAxes !== job.inputAxes && wanted !== northFirst;
  const { outputAngles: form = "decimal" } = flags;
  const angles: AngleStyle | undefined = form === "decimal" ? undefined : { form, degreeSign: isUtf8 ? "°" : "d" };
  // A PROJ pipeline need not say what its numbers are.
  const mayBeDegrees = job.crss?.northFirst && !job.crss.outputCoordinates;
  const decimals = angles
    ? Math.min(flags.decimals ?? SECOND_DECIMALS, MOST_SECOND_DECIMALS)
    : (flags.decimals ?? decimalsFor(job.outputAxes === "geographic" || mayBeDegrees ? "degree" : "metre"));
  const height = { axis: 2, decimals: flags.decimals ?? decimalsFor("metre") };
  const columns = [layout.x, layout.y, layout.z ?? 0];
  const replacements: Replacement[] = [0, 1].map((field) => ({
    field,
    axis: swapped ? 1 - field : field,
    decimals,
    inserted: false,
  }));
  if (layout.z !== undefined) replacements.push({ field: 2, ...height, inserted: false });
  replacements.sort((a, b) => columns[a.field] - columns[b.field]);
  if (lacksHeights(layout, job)) replacements.push({ field: replacements[1].field, ...height, inserted: true });
  return { ...plan, replacements, angles };
}
