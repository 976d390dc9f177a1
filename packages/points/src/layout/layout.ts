import {
  checkPackedAngles,
  type DecimalMark,
  decimalMarkOf,
  findNamedColumns,
  isSkippable,
  mayHoldPoint,
  type Separator,
  startsAsNumber,
  type TableLayout,
} from "@datumgrid/formats";
import { quote, type Reporter } from "@datumgrid/messages";
import type { PointInput } from "../input.js";
import type { PointFlags, PointJob } from "../job/job.js";
import { joinSexagesimal } from "../scan/sexagesimal.js";
import { checkTitles, warnOfDegrees, warnOfHashedPoints, warnOfOtherHeights } from "./checks.js";
import { chooseColumns, type PointColumns } from "./columns.js";
import { findScales, type Scales } from "./scales.js";
import { readTableStart } from "./table-start.js";

/** How a point file is laid out. Lines count from 0. */
export interface PointLayout extends PointColumns {
  separator: Separator;
  decimalMark: DecimalMark | undefined;
  firstDataLine: number;
  header?: TableLayout["header"];
  /** The number of fields that a line is filled up to before columns are added, so that they stand under their headings. */
  width: number;
  scales: Scales;
}

/** Whether the job needs heights that the file does not have, so that they are taken as 0. */
export const lacksHeights = (layout: PointLayout, job: PointJob) =>
  job.heights === "required" && layout.z === undefined;

/** A file of nothing but a header is an empty table, not a mistake. */
function isHeader(line: string): boolean {
  const words = line.split(/[\s,;|]+/);
  return findNamedColumns(words) !== undefined && words.filter((text) => startsAsNumber({ text })).length < 2;
}

/** Undefined if the file has nothing in it that could be a point. */
function refuseUnlessEmpty(lines: readonly string[], report: Reporter): undefined {
  const header = lines.findIndex((line) => !isSkippable(line) && isHeader(line));
  const stray = lines.findIndex((line, i) =>
    isSkippable(line) ? mayHoldPoint(line.replace(/^\W+/, "")) : i !== header,
  );
  if (stray < 0) return undefined;
  const [cause, remedy] = isSkippable(lines[stray])
    ? ["is a comment, and no other line holds coordinates", "if it is a point, remove the mark before it"]
    : ["holds no coordinates, nor does any line soon after", "give x and y on each line"];
  throw report.error("malformed", `line ${stray + 1}: ${quote(lines[stray].trim())} ${cause}; ${remedy}`);
}

/** Works out the layout from a file's first lines. Undefined if they hold no points at all. */
export function findLayout(input: PointInput, job: PointJob, flags: PointFlags): PointLayout | undefined {
  const { report } = input;
  const { lines, table, rows } = readTableStart(input);
  if (!table) return refuseUnlessEmpty(lines, report);
  const { separator, firstDataLine, header } = table;
  const sample = { table, rows, job, report };
  const columns = chooseColumns(sample, flags);
  const { x, y, sexagesimalAt } = columns;
  // A column that the job does not change stays as it was typed: it may be a code, and not a height at all.
  const z = job.heights === "unused" ? undefined : columns.z;
  checkTitles(lines, table, [x, y], report);
  if (sexagesimalAt === undefined && job.inputAxes === "geographic") checkPackedAngles(lines, table, [x, y], report);
  warnOfHashedPoints(lines, sample, [x, y]);
  warnOfDegrees(sample, [x, y]);
  warnOfOtherHeights(sample, z);
  const scales = findScales(table, { ...columns, z }, job, flags, report);

  const texts = rows.flatMap((row) =>
    [x, y, z].map((column) => joinSexagesimal(row, sexagesimalAt)[column ?? -1]?.text ?? ""),
  );
  const width =
    header && separator !== " " && job.added.length > 0 && sexagesimalAt === undefined ? header.names.length : 0;
  return { ...columns, z, separator, decimalMark: decimalMarkOf(texts), firstDataLine, header, width, scales };
}
