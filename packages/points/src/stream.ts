import { option } from "@datumgrid/messages";
import { createBatchRunner } from "./batch-runner.js";
import type { PointInput } from "./input.js";
import type { PointFlags, PointJob } from "./job/job.js";
import { countBatch, MOST_RETRIES, type Tally } from "./job/tally.js";
import { findLayout } from "./layout/layout.js";
import { lacksHeights, type PointLayout } from "./layout/model.js";
import type { WorkerPool } from "./parts.js";
import { rewriteHeader } from "./print/header.js";
import { planOutput } from "./print/plan.js";
import type { PrintPlan } from "./print/printer.js";
import { afterLineEnd, findLineEnd } from "./scan/records.js";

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
  tally: Tally,
  pool?: WorkerPool,
): AsyncGenerator<Uint8Array> {
  if (input.isJson) {
    if (flags.epochColumn !== undefined)
      throw input.report.error(
        "invalid-option",
        `GeoJSON has no columns; give ${option("epoch")} in place of ${option("epochColumn")}`,
      );
    yield await (await import("./geojson/transform.js")).transformGeoJson(input, job, flags, tally);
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
      `the points have no heights, so 0 is taken and a column is added; ${option("columns")} names another`,
    );
  tally.eastFirst = layout.x < layout.y;
  const plan = planOutput(layout, job, flags, input.isUtf8);
  yield* preamble(input, layout, job, plan);

  const { scanner, runBatch, uncoveredOfBatch } = createBatchRunner(layout, plan, job, input.report);
  let start = 0;
  async function* runUpTo(limit: number): AsyncGenerator<Uint8Array> {
    while (start < limit) {
      const { end, printed, uncovered } = await runBatch(
        input.bytes,
        start,
        limit,
        input.ended && limit === input.length,
      );
      if (end === start) return;
      await countBatch(tally, job, scanner.batch.count, uncovered, uncoveredOfBatch);
      yield printed;
      start = end;
    }
  }
  for (;;) {
    const limit = input.complete;
    // Until the decimal mark is known, a line can change how the later ones are read.
    const parts = layout.decimalMark ? (pool?.share(input.bytes, limit, { layout, plan }) ?? []) : [];
    for (const part of parts) {
      yield* runUpTo(part.start);
      const done = await part.done();
      // Whatever needs a word to the user, or starts inside a quoted field, is done again here and in its turn.
      if (!done || start !== part.start || (done.uncovered > 0 && tally.retried < MOST_RETRIES)) continue;
      tally.points += done.points;
      tally.uncovered += done.uncovered;
      scanner.line += done.lines;
      yield done.printed;
      start = part.end;
    }
    yield* runUpTo(limit);
    if (input.ended) return;
    input.discard(start);
    start = 0;
    do input.readMore();
    while (!input.ended && input.length < (pool?.window(input.position) ?? 0));
  }
}
