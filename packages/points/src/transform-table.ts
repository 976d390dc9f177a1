// What the `transform` command does, for a program.

import { concatBytes, decodeText, encodeText, type GridInput, locate, readRange } from "@datumgrid/formats";
import { createSystem, type SystemOptions } from "@datumgrid/generators";
import { createReporter, DatumgridError, option } from "@datumgrid/messages";
import {
  type NamedGrid,
  type PipelineOptions,
  type PlanRequest,
  planPipeline,
  requestOf,
  yearOfOption,
} from "@datumgrid/pipeline";
import { bytesSource, type PointInput } from "./input.js";
import { newPointCounts, warnOfUncovered } from "./job/counts.js";
import type { PointFlags, PointJob } from "./job/job.js";
import { pipelineJob } from "./job/pipeline-job.js";
import { systemJob } from "./job/transform-job.js";
import { crsOfPoints, openPoints } from "./open.js";
import { samplePositions } from "./sample-positions.js";
import { streamPoints } from "./stream.js";

export interface TableOptions extends PipelineOptions, PointFlags, Omit<SystemOptions, "onProgress" | "epoch"> {
  /** What messages call the table. */
  name?: string;
  /** A national procedure, in place of grids and CRSs. */
  system?: string;
}

export interface TransformedTable {
  /** The table with its new coordinates, in the encoding that it came in. UTF-16 and workbooks become UTF-8. */
  bytes: Uint8Array;
  /** The same as text. */
  readonly text: string;
  points: number;
  /** The number of points that are printed as nan, or that lose their geometry in GeoJSON. */
  uncovered: number;
}

const PIPELINE_OPTIONS = [
  "grids",
  "stages",
  "operations",
  "auto",
  "pipeline",
  "epochColumn",
  "inputCrs",
  "outputCrs",
  "noaaInverse",
  "fromEpoch",
  "toEpoch",
  "method",
] as const;
const SYSTEM_OPTIONS = ["data", "distortion", "precision"] as const;

async function jobOf(input: PointInput, options: TableOptions): Promise<PointJob> {
  const { system, inverse, onWarning } = options;
  const unusable = (system === undefined ? SYSTEM_OPTIONS : PIPELINE_OPTIONS).find((key) => options[key] !== undefined);
  if (unusable)
    throw new DatumgridError(
      "invalid-option",
      `${option(unusable)} has no effect ${system === undefined ? "without" : "with"} a national procedure; remove the option`,
    );
  if (system !== undefined)
    return systemJob(system, await createSystem(system, { ...options, epoch: yearOfOption(options.epoch) }), inverse);
  const { method } = options;
  const given = await requestOf({
    ...options,
    inputCrs: options.inputCrs ?? (options.pipeline ? undefined : await crsOfPoints(input)),
  });
  const withMethod = <G extends NamedGrid>(grid: G) => (method ? { ...grid, set: { ...grid.set, method } } : grid);
  const { input: crs, findPositions = crs && (() => samplePositions(input, crs, options)) } = given;
  const request: PlanRequest = {
    ...given,
    grids: given.grids.map(withMethod),
    orderedGrids: given.orderedGrids?.map(withMethod),
    findPositions,
  };
  const pointEpochs = options.epochColumn === undefined ? undefined : "given";
  return pipelineJob(await planPipeline({ ...request, pointEpochs }), request, { onWarning });
}

/** Transforms the points in a table, a workbook or GeoJSON, and keeps all else in it. A string is the text itself. */
export async function transformTable(table: string | GridInput, options: TableOptions): Promise<TransformedTable> {
  const report = createReporter(options.name, options);
  const source = await locate(typeof table === "string" ? encodeText(table) : table, options);
  const given = await readRange({ ...report, source }, 0, source.size, "the table");
  const input = await openPoints(bytesSource(given), report, options.sheet);
  const job = await jobOf(input, options);
  const counts = newPointCounts();
  const pieces: Uint8Array[] = [];
  for await (const piece of streamPoints(input, job, options, counts)) pieces.push(piece.slice());
  if (counts.uncovered > 0) warnOfUncovered(counts, report, options);
  const bytes = concatBytes(pieces);
  return {
    bytes,
    get text() {
      return decodeText(bytes);
    },
    points: counts.points,
    uncovered: counts.uncovered,
  };
}
