// How a table is read, and what becomes of its first points.

import { decodeText, splitHeadings } from "@datumgrid/formats";
import { option } from "@datumgrid/messages";
import { createBatchRunner } from "./batch-runner.js";
import type { PointInput } from "./input.js";
import type { AngleForm, PointFlags, PointJob } from "./job/job.js";
import { findLayout } from "./layout/layout.js";
import type { PointLayout } from "./layout/model.js";
import { rewriteHeader } from "./print/header.js";
import { planOutput } from "./print/plan.js";
import { afterLineEnd, findLineEnd, findRecordEnd } from "./scan/records.js";

const SHOWN_POINTS = 5;

export interface PreviewRow {
  /** From 1. */
  line: number;
  /** The line as it is in the file, and as it is written. */
  input: string;
  output: string;
  /** x, y and the height if it is used. Angles are decimal, and what is not covered is NaN. */
  before: number[];
  after: number[];
}

export interface Preview {
  /** From 1. x is the longitude or the easting. */
  columns: { x: number; y: number; z?: number; epoch?: number };
  /** Those of the input, if it has any. */
  headings?: string[];
  separator: string;
  angles?: AngleForm;
  changesHeights: boolean;
  rows: PreviewRow[];
}

async function requireLayout(input: PointInput, job: PointJob, flags: PointFlags): Promise<PointLayout> {
  const layout = await findLayout(input, job, flags);
  if (layout) return layout;
  throw input.report.error("malformed", "the file contains no points; give a file with one point per line");
}

/** Where a line starts among the bytes. Lines count from 0. */
function startOfLine(bytes: Uint8Array, line: number): number {
  let at = 0;
  for (let i = 0; i < line; i++) at = afterLineEnd(bytes, findLineEnd(bytes, at));
  return at;
}

export async function previewPoints(
  input: PointInput,
  job: PointJob,
  flags: PointFlags,
  most = SHOWN_POINTS,
): Promise<Preview> {
  if (input.isJson)
    throw input.report.error("invalid-option", `GeoJSON has no columns to show; remove ${option("preview")}`);
  const layout = await requireLayout(input, job, flags);
  const { x, y, z, heightColumn: heights, header, separator, scales } = layout;
  const axes = z === undefined ? [0, 1] : [0, 1, 2];
  let [before, after]: number[][] = [[], []];
  const onBatch: PointJob["onBatch"] = (given, result) => {
    before = axes.map((axis) => given[axis] / scales.before[axis >> 1]);
    after = job.outputAxes ? axes.map((axis) => result[axis] * scales.after[axis >> 1]) : before;
  };
  const plan = planOutput(layout, job, flags, input.isUtf8);
  const { scanner, runBatch } = createBatchRunner(layout, plan, { ...job, onBatch }, input.report);

  const { bytes, complete } = input;
  const textOf = (line: Uint8Array) => decodeText(line).replace(/[\r\n]+$/, "");
  const rows: PreviewRow[] = [];
  for (let at = startOfLine(bytes, layout.firstDataLine); at < complete && rows.length < most; ) {
    const recordEnd = findRecordEnd(bytes, at, complete, separator.charCodeAt(0));
    const end = recordEnd < 0 ? complete : Math.min(afterLineEnd(bytes, recordEnd), complete);
    const { line } = scanner;
    const { printed } = await runBatch(bytes, at, end, true);
    if (scanner.batch.count > 0)
      rows.push({ line, input: textOf(bytes.subarray(at, end)), output: textOf(printed), before, after });
    at = end;
  }
  return {
    columns: {
      x: x + 1,
      y: y + 1,
      z: heights === undefined ? undefined : heights + 1,
      epoch: layout.epoch && layout.epoch.column + 1,
    },
    headings: header?.aligned ? header.names : undefined,
    separator,
    angles: job.inputAxes === "geographic" ? layout.angles : undefined,
    changesHeights: z !== undefined,
    rows,
  };
}

export interface OutputColumns {
  /** Those of x, y and perhaps the height, from 0. */
  columns: number[];
  headings?: string[];
  separator: string;
  /** The metres, or the degrees, in the unit of the positions and in that of the heights. */
  units: [position: number, height: number];
  /** Whether the first row starts with a space, and whether anything but a header stands above it. */
  isIndented: boolean;
  hasTitle: boolean;
}

/** What another program must know to read the output. */
export async function columnsOfOutput(input: PointInput, job: PointJob, flags: PointFlags): Promise<OutputColumns> {
  const layout = await requireLayout(input, job, flags);
  const { header, separator } = layout;
  const plan = planOutput(layout, job, flags, input.isUtf8);
  const typed = [layout.x, layout.y, layout.heightColumn].filter((column) => column !== undefined);
  const isSwapped = plan.replacements.some(({ field, axis }) => field === 0 && axis === 1);
  // An angle in three columns comes out in one.
  const joined = (column: number) =>
    layout.angles === "dms" && job.outputAxes ? 2 * typed.slice(0, 2).filter((start) => start < column).length : 0;
  const columns = (isSwapped ? [typed[1], typed[0], ...typed.slice(2)] : typed).map(
    (column) => column - joined(column),
  );
  const { firstDataLine } = layout;
  const isIndented = separator === " " && input.bytes[startOfLine(input.bytes, firstDataLine)] === 0x20;
  const described = {
    columns,
    separator,
    units: layout.scales.outputUnits,
    isIndented,
    hasTitle: firstDataLine > (header ? 1 : 0),
  };
  if (!header) return described;
  const start = startOfLine(input.bytes, header.line);
  const line = rewriteHeader(input.bytes.subarray(start, findLineEnd(input.bytes, start)), layout, job, plan, false);
  const headings = splitHeadings(decodeText(line), separator, 0).map(({ text }) => text);
  // A column name that occurs twice cannot identify a column, so such a header row is treated as a title.
  const isShared = (column: number) =>
    headings.filter((text) => text.toLowerCase() === headings[column]?.toLowerCase()).length > 1;
  return columns.some(isShared) ? { ...described, hasTitle: true } : { ...described, headings };
}
