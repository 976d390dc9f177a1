// Parts of a point file that other threads may do. Theirs is only an offer: the reader of the file can do any part itself.

import { createReporter } from "@datumgrid/messages";
import { createBatchRunner } from "./batch-runner.js";
import type { PointJob } from "./job/job.js";
import type { PointLayout } from "./layout/model.js";
import type { PrintPlan } from "./print/printer.js";

/** What was worked out from the start of the file. */
export interface PartOptions {
  layout: PointLayout;
  plan: PrintPlan;
}

export interface DonePart {
  printed: Uint8Array;
  points: number;
  uncovered: number;
  lines: number;
}

export interface Part {
  start: number;
  end: number;
  /** Undefined if it could not be done there. */
  done(): Promise<DonePart | undefined>;
}

export interface WorkerPool {
  /** How many bytes to gather for the next share, once so many have been read. 0 while the caller works alone. */
  window(position: number): number;
  /** Hands out whole lines from the end of the bytes before `limit`, and gives those parts in request. */
  share(bytes: Uint8Array, limit: number, options: PartOptions): Part[];
}

/** For such a thread. A line feed follows the `length` bytes of each part. It prints into `out`. */
export function createPartRunner({ layout, plan }: PartOptions, job: PointJob) {
  const { scanner, runBatch } = createBatchRunner(layout, plan, job, createReporter(undefined));
  return async (bytes: Uint8Array, length: number, out: Uint8Array): Promise<DonePart | undefined> => {
    const firstLine = scanner.line;
    let [start, filled, points, uncovered] = [0, 0, 0, 0];
    while (start < length) {
      const batch = await runBatch(bytes, start, length, false);
      if (batch.end === start || filled + batch.printed.length > out.length) return undefined;
      out.set(batch.printed, filled);
      [start, filled] = [batch.end, filled + batch.printed.length];
      points += scanner.batch.count;
      uncovered += batch.uncovered;
    }
    return { printed: out.subarray(0, filled), points, uncovered, lines: scanner.line - firstLine };
  };
}
