// Reads, transforms and prints one batch of points at a time.

import type { TextKernel } from "@datumgrid/kernels";
import type { Reporter } from "@datumgrid/messages";
import type { PointJob } from "./job/job.js";
import { lacksHeights, type PointLayout } from "./layout/model.js";
import { scalePoints } from "./layout/scales.js";
import { Printer, type PrintPlan } from "./print/printer.js";
import { BATCH_POINTS } from "./scan/batch.js";
import { Scanner } from "./scan/scanner.js";

/** Those of the points that a job left without a position or without its first value. */
function uncoveredAmong(before: Float64Array, after: Float64Array, added: Float64Array, job: PointJob): Float64Array {
  const isUncovered = (point: number) =>
    Number.isNaN(job.outputAxes ? after[3 * point] : added[point * job.added.length]);
  return before.filter((_, i) => isUncovered(Math.floor(i / 3)));
}

export function createBatchRunner(
  layout: PointLayout,
  plan: PrintPlan,
  job: PointJob,
  report: Reporter,
  kernel?: TextKernel,
) {
  const scanner = new Scanner(layout, job, report, kernel);
  const printer = new Printer(plan, kernel);
  const atZero = lacksHeights(layout, job);
  const { batch } = scanner;
  const added = new Float64Array(BATCH_POINTS * job.added.length);
  const before = new Float64Array(batch.coords.length);
  const coordsOfBatch = () => batch.coords.subarray(0, 3 * batch.count);
  return {
    scanner,
    /** `end` is the offset after the last byte that was read. `printed` is valid until the next call. */
    async runBatch(bytes: Uint8Array, start: number, limit: number, isLast: boolean) {
      const end = scanner.scan(bytes, start, limit, isLast);
      const coords = coordsOfBatch();
      if (atZero) for (let i = 2; i < coords.length; i += 3) coords[i] = 0;
      scalePoints(coords, layout.scales.before);
      before.set(coords);
      const uncovered = end > start ? await job.run(coords, added, false, layout.epoch && batch.epochs) : 0;
      job.onBatch?.(before.subarray(0, coords.length), coords);
      scalePoints(coords, layout.scales.after);
      return { end, uncovered, printed: printer.print(bytes, start, end, batch, added) };
    },
    /** The input coordinates of the points in the last batch that were not covered. */
    uncoveredOfBatch: () => uncoveredAmong(before.subarray(0, 3 * batch.count), coordsOfBatch(), added, job),
  };
}
