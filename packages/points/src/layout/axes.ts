// Which of two columns is the easting, where a system has something to say about that.
import { type NamedColumns, parseNumber } from "@datumgrid/formats";
import { FAR } from "@datumgrid/interp";
import { option } from "@datumgrid/messages";
import type { PointFlags } from "../job/job.js";
import type { Sample } from "./checks.js";

/** In metres. Areas of use are rounded, and people work a little beyond them. */
const MARGIN = 20_000;

/** Whether most of the first points lie in the area of their system with these columns as x and y. */
function liesInside({ rows, table, job }: Sample, columns: readonly number[], margin = MARGIN): boolean {
  const inside = rows.filter((row) => {
    const [x, y] = columns.map((column) => parseNumber(row[column]?.text ?? "", table.decimalMark));
    return (job.measures?.outside?.(x, y) ?? 0) <= margin;
  });
  return 2 * inside.length > rows.length;
}

/** Whether to exchange the columns that headings or their order have suggested. Any doubt is warned of. */
export function isExchanged(
  sample: Sample,
  { x, y }: Record<"x" | "y", number>,
  found: NamedColumns | undefined,
  { order }: PointFlags,
): boolean {
  const { measures, inputAxes } = sample.job;
  if (!measures?.named) return false;
  // The first axis of Krovak's system runs south.
  if (found && !found.neutral) return !found.axes && /^[ns]/.test(String(measures.input?.projection?.axis));
  if (order) return order === "lon-lat" && inputAxes === "projected" && y < x;

  const [asRead, exchanged] = [liesInside(sample, [x, y]), liesInside(sample, [y, x])];
  const national = found !== undefined && measures.northingIsX === true;
  if (national && exchanged && !asRead) return true;
  // Further out, the points are not covered, and the warning of that names the order.
  if (exchanged && (national || !asRead) && liesInside(sample, [x, y], FAR)) {
    const cause = national
      ? "X is read as the easting, though it is the system's name for the northing"
      : "the points lie outside the area of their system, and would lie inside it with x and y exchanged";
    sample.report.warn(
      "assumed",
      `line ${sample.table.firstDataLine + 1}: ${cause}; ${option("order")} says which comes first`,
    );
  }
  return false;
}
