// Where the points of a file are, so that operations can be chosen for them.

import { DEGREES, type PointCrs } from "@datumgrid/crs";
import { DatumgridError } from "@datumgrid/messages";
import { planPipeline } from "@datumgrid/pipeline";
import { bytesSource, PointInput } from "./input.js";
import { newPointCounts } from "./job/counts.js";
import type { PointFlags } from "./job/job.js";
import { pipelineJob } from "./job/pipeline-job.js";
import { streamPoints } from "./stream.js";

/** In bytes. Later points are only checked against the areas of what was chosen. */
const SAMPLED_BYTES = 4e6;
/** In degrees. This is the precision of the areas of use. */
const CELL = 0.01;
const MOST_PLACES = 500;

/** The longitudes and latitudes of some of the first points, the outermost among them. The input is not consumed. */
export async function samplePositions(input: PointInput, crs: PointCrs, flags: PointFlags): Promise<number[][]> {
  const request = { grids: [], input: crs, output: { crs: crs.datum, datum: crs.datum, coordinates: DEGREES } };
  const job = await pipelineJob(await planPipeline(request), request);
  const cells = new Map<string, number[]>();
  job.onBatch = (_, after) => {
    for (let i = 0; i < after.length; i += 3)
      if (!Number.isNaN(after[i]))
        cells.set([after[i], after[i + 1]].map((degrees) => Math.floor(degrees / CELL)).join(), [
          after[i],
          after[i + 1],
        ]);
  };
  const start = new PointInput(bytesSource(input.isJson ? input.readWhole() : input.peek(SAMPLED_BYTES)), {
    ...input.report,
    warn() {},
  });
  try {
    for await (const _ of streamPoints(start, job, { ...flags, outputAngles: undefined }, newPointCounts()));
  } catch (error) {
    // A fault after the first points is reported when the run comes to it.
    if (cells.size === 0 || !(error instanceof DatumgridError)) throw error;
  }
  const places = [...cells.values()];
  const outermost = [0, 1].flatMap((axis) => {
    const sorted = places.toSorted((a, b) => a[axis] - b[axis]);
    return [...sorted.slice(0, 1), ...sorted.slice(-1)];
  });
  return [...places.filter((_, i) => i % Math.ceil(places.length / MOST_PLACES) === 0), ...outermost];
}
