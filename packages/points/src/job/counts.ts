// How many points were not covered, and why that may be.

import { counted, option, type Reporter } from "@datumgrid/messages";
import type { PointFlags, PointJob } from "./job.js";

export interface PointCounts {
  points: number;
  uncovered: number;
  /** Of the uncovered points tried again with x and y exchanged: how many, and how many were then covered. */
  retried: number;
  coveredIfSwapped: number;
  /** The job's explanation of why the first uncovered point is not covered. */
  cause?: string;
  /** Whether x stands before y in the file. */
  eastFirst: boolean;
  /** How the uncovered points appear in the output, in words for the warning. */
  printedAs: string;
}

export const newPointCounts = (): PointCounts => ({
  points: 0,
  uncovered: 0,
  retried: 0,
  coveredIfSwapped: 0,
  eastFirst: true,
  printedAs: "printed as nan",
});

const MOST_RETRIES = 100;

/** Tries the uncovered points again with x and y exchanged. */
async function retrySwapped(before: Float64Array, job: PointJob, counts: PointCounts): Promise<void> {
  if (counts.retried === 0 && Number.isFinite(before[0] + before[1]))
    counts.cause = job.diagnose?.(before[0], before[1]);
  const swapped = before.slice(0, 3 * Math.min(MOST_RETRIES - counts.retried, before.length / 3));
  for (let i = 0; i < swapped.length; i += 3) [swapped[i], swapped[i + 1]] = [swapped[i + 1], swapped[i]];
  const count = swapped.length / 3;
  counts.retried += count;
  counts.coveredIfSwapped += count - (await job.run(swapped, new Float64Array(count * job.added.length), true));
}

/** `lost` returns the input coordinates of the uncovered points. */
export async function countBatch(
  counts: PointCounts,
  job: PointJob,
  points: number,
  uncovered: number,
  lost: () => Float64Array,
): Promise<void> {
  counts.points += points;
  counts.uncovered += uncovered;
  if (uncovered > 0 && counts.retried < MOST_RETRIES) await retrySwapped(lost(), job, counts);
}

export function warnOfUncovered(
  { points, uncovered, retried, coveredIfSwapped, eastFirst, cause, printedAs }: PointCounts,
  report: Reporter,
  flags: PointFlags,
): void {
  const swapped = coveredIfSwapped > 0 && coveredIfSwapped >= retried / 2;
  const remedy =
    flags.columns || flags.layout
      ? `check ${option(flags.columns ? "columns" : "layout")}`
      : eastFirst && !flags.order
        ? `if latitude or northing comes first, add ${option("order", "lat-lon")}`
        : `check ${option("order")} or the header row`;
  const hint = swapped ? `; with the axes swapped they would be covered: ${remedy}` : cause ? `: ${cause}` : "";
  report.warn(
    "no-data",
    `${uncovered} of ${counted(points, "point")} ${uncovered === 1 ? "is" : "are"} not covered (${printedAs})${hint}`,
  );
}
