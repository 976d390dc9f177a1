import { startTextKernel } from "@datumgrid/kernels";
import { option } from "@datumgrid/messages";
import { createBatchRunner } from "./batch-runner.js";
import type { PointInput } from "./input.js";
import { countBatch, type PointCounts } from "./job/counts.js";
import type { PointFlags, PointJob } from "./job/job.js";
import { findLayout } from "./layout/layout.js";
import { lacksHeights, type PointLayout } from "./layout/model.js";
import { rewriteHeader } from "./print/header.js";
import { planOutput } from "./print/plan.js";
import type { PrintPlan } from "./print/printer.js";
import { afterLineEnd, findLineEnd } from "./scan/records.js";

/** In bytes. For less, the kernel would take longer to start than it saves. */
const WORTH_A_KERNEL = 100_000;

/** Gives the lines above the data, and drops them from the input. */
function* preamble(input: PointInput, layout: PointLayout, job: PointJob, plan: PrintPlan): Generator<Uint8Array> {
  const { bytes } = input;
  let at = 0;
  for (let line = 0; line < layout.firstDataLine; line++) {
    const end = findLineEnd(bytes, at);
    const next = afterLineEnd(bytes, end);
    const text = bytes.subarray(at, end);
    const isUnits = line === layout.header?.unitsLine;
    yield line === layout.header?.line || isUnits ? rewriteHeader(text, layout, job, plan, isUnits) : text;
    yield bytes.subarray(end, next);
    at = next;
  }
  input.discard(at);
}

/** Runs a job over a point file in constant memory. Each piece of output is valid until the next is asked for. */
export async function* streamPoints(
  input: PointInput,
  job: PointJob,
  flags: PointFlags,
  counts: PointCounts,
): AsyncGenerator<Uint8Array> {
  if (input.isJson) {
    if (flags.epochColumn !== undefined)
      throw input.report.error(
        "invalid-option",
        `GeoJSON has no columns; give ${option("epoch")} in place of ${option("epochColumn")}`,
      );
    yield await (await import("./geojson/transform.js")).transformGeoJson(input, job, flags, counts);
    return;
  }
  const layout = await findLayout(input, job, flags);
  if (!layout) {
    yield input.bytes.subarray(0, input.length);
    return;
  }
  if (lacksHeights(layout, job))
    input.report.warn(
      "assumed",
      `the points have no heights, so 0 is used and a height column is added; if the file has heights, name their column with ${option("columns")}`,
    );
  counts.eastFirst = layout.x < layout.y;
  const plan = planOutput(layout, job, flags, input.isUtf8);
  yield* preamble(input, layout, job, plan);

  const kernel = input.ended && input.length < WORTH_A_KERNEL ? undefined : startTextKernel();
  const { scanner, runBatch, uncoveredOfBatch } = createBatchRunner(layout, plan, job, input.report, kernel);
  if (kernel) input.moveTo(kernel.input);
  for (;;) {
    const limit = input.complete;
    let start = 0;
    while (start < limit) {
      const { end, printed, uncovered } = await runBatch(input.bytes, start, limit, input.ended);
      if (end === start) break;
      await countBatch(counts, job, scanner.batch.count, uncovered, uncoveredOfBatch);
      yield printed;
      start = end;
    }
    if (input.ended) return;
    input.discard(start);
    input.readMore();
  }
}
