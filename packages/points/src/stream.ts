import { option } from "@datumgrid/messages";
import { BATCH_POINTS } from "./batch.js";
import { rewriteHeader } from "./header.js";
import type { PointInput } from "./input.js";
import type { PointFlags, PointJob } from "./job.js";
import { findLayout, lacksHeights, type PointLayout } from "./layout.js";
import { planOutput } from "./plan.js";
import { Printer, type PrintPlan } from "./printer.js";
import { afterLineEnd, findLineEnd } from "./records.js";
import { scalePoints } from "./scales.js";
import { Scanner } from "./scanner.js";

export interface Tally {
  points: number;
  uncovered: number;
  /** Of the uncovered points tried again with x and y exchanged: how many, and how many were then covered. */
  retried: number;
  coveredIfSwapped: number;
  /** What the job makes of the first point that is not covered. */
  cause?: string;
  /** Whether x stands before y in the file. */
  eastFirst: boolean;
}

const MOST_RETRIES = 100;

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

/** Tries uncovered points the other way round. */
async function retrySwapped(before: Float64Array, job: PointJob, tally: Tally): Promise<void> {
  if (tally.retried === 0 && Number.isFinite(before[0] + before[1])) tally.cause = job.diagnose?.(before[0], before[1]);
  const swapped = before.slice(0, 3 * Math.min(MOST_RETRIES - tally.retried, before.length / 3));
  for (let i = 0; i < swapped.length; i += 3) [swapped[i], swapped[i + 1]] = [swapped[i + 1], swapped[i]];
  const count = swapped.length / 3;
  tally.retried += count;
  tally.coveredIfSwapped += count - (await job.run(swapped, new Float64Array(count * job.added.length)));
}

/** Those of the points that a job left without a position or without its first value. */
function uncoveredAmong(before: Float64Array, after: Float64Array, added: Float64Array, job: PointJob): Float64Array {
  const isUncovered = (point: number) =>
    Number.isNaN(job.outputAxes ? after[3 * point] : added[point * job.added.length]);
  return before.filter((_, i) => isUncovered(Math.floor(i / 3)));
}

/** Runs a job over a point file in constant memory. Each piece of output is valid until the next is asked for. */
export async function* streamPoints(
  input: PointInput,
  job: PointJob,
  flags: PointFlags,
  tally: Tally,
): AsyncGenerator<Uint8Array> {
  const layout = findLayout(input, job, flags);
  if (!layout) {
    yield input.bytes.subarray(0, input.length);
    return;
  }
  const atZero = lacksHeights(layout, job);
  if (atZero)
    input.report.warn(
      "assumed",
      `the points have no heights, so 0 is taken and a column is added; ${option("columns")} names another`,
    );
  tally.eastFirst = layout.x < layout.y;
  const plan = planOutput(layout, job, flags);
  yield* preamble(input, layout, job, plan);

  const scanner = new Scanner(layout, job, input.report);
  const printer = new Printer(plan);
  const { batch } = scanner;
  const added = new Float64Array(BATCH_POINTS * job.added.length);
  const before = new Float64Array(batch.coords.length);
  for (;;) {
    const limit = input.complete;
    let start = 0;
    while (start < limit) {
      const end = scanner.scan(input.bytes, start, limit, input.ended);
      if (end === start) break;
      const coords = batch.coords.subarray(0, 3 * batch.count);
      if (atZero) for (let i = 2; i < coords.length; i += 3) coords[i] = 0;
      scalePoints(coords, layout.scales.before);
      before.set(coords);
      const uncovered = await job.run(coords, added);
      scalePoints(coords, layout.scales.after);
      tally.points += batch.count;
      tally.uncovered += uncovered;
      const printed = printer.print(input.bytes, start, end, batch, added);
      if (uncovered > 0 && tally.retried < MOST_RETRIES) {
        await retrySwapped(uncoveredAmong(before.subarray(0, coords.length), coords, added, job), job, tally);
      }
      yield printed;
      start = end;
    }
    if (input.ended) return;
    input.discard(start);
    input.readMore();
  }
}
