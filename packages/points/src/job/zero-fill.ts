// NTv2 has no no-data value, so publishers fill the nodes beyond their border with zeros.

import { describePosition } from "@datumgrid/formats";
import type { Reporter } from "@datumgrid/messages";
import type { PointJob } from "./job.js";

/** The same job, with a warning about the first point that the shift leaves exactly where it was. */
export function watchingForZeroFill(shift: PointJob, report: Reporter): PointJob {
  let before = new Float64Array(0);
  let hasWarned = false;
  return {
    ...shift,
    async run(coords, added, isTrial, epochs) {
      if (isTrial || hasWarned) return shift.run(coords, added, isTrial, epochs);
      if (before.length < coords.length) before = new Float64Array(coords.length);
      before.set(coords);
      const uncovered = await shift.run(coords, added, isTrial, epochs);
      const at = firstUnmoved(before, coords);
      hasWarned = at >= 0;
      if (hasWarned)
        report.warn(
          "suspect",
          `the shift at ${describePosition([coords[at], coords[at + 1]])} is exactly zero, so the point is unchanged; check that the grid has data there, since many grids are filled with zeros beyond their border`,
        );
      return uncovered;
    },
  };
}

function firstUnmoved(before: Float64Array, after: Float64Array): number {
  for (let i = 0; i < after.length; i += 3) if (before[i] === after[i] && before[i + 1] === after[i + 1]) return i;
  return -1;
}
