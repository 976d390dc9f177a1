// Checks that the numbers of a table fit the angle format that the user gives.

import { parseCoordinate, parseNumber } from "@datumgrid/formats";
import { option, quote } from "@datumgrid/messages";
import type { AngleForm, PointFlags } from "../job/job.js";
import { coordinateField } from "../scan/position.js";
import { describeColumn, isNumber, textsIn } from "./columns.js";
import { type ColumnMapping, refusal, type Sample } from "./model.js";

/** Whether a column and the next two contain the degrees, minutes and seconds of an angle. */
export function startsAngle({ rows }: Sample, column: number): boolean {
  const texts = rows.map((row) => coordinateField(row, column, { angles: "dms" })?.text);
  const isAngle = (text = "") =>
    /^[-+]?\d+:\d+:/.test(text) && Math.abs(parseCoordinate(text, ".")?.value ?? 999) <= 360;
  // One bad row is reported by its line, and does not change how the others are read.
  return texts.filter(isAngle).length > 0.9 * texts.filter((text) => text !== "").length;
}

/** The columns from which six bare numbers could be two angles: the first with numbers, or the one after a point number. */
export function sexagesimalStarts(sample: Sample): number[] {
  return sample.table.numeric.slice(0, 2).filter((at) => startsAngle(sample, at) && startsAngle(sample, at + 3));
}

/** The form of the bare numbers, for a table in which `starts` are the first columns of the two angles, if those are known. */
export function formOfNumbers(
  sample: Sample,
  { angles }: Pick<PointFlags, "angles">,
  starts?: readonly number[],
): ColumnMapping["angles"] {
  if (angles !== "dms") return angles === "decimal" ? undefined : angles;
  // Degrees, minutes and seconds may also stand in one field, where they need no flag.
  const areApart = starts
    ? starts.every((column) => startsAngle(sample, column))
    : sexagesimalStarts(sample).length > 0;
  return areApart ? "dms" : undefined;
}

const hasMinutes = (text: string) => !isNumber(text) && /\d[^\d.,]+\d/.test(text);

/** Refuses a mapping that would ignore the angle format that the user gave. */
export function checkAngleForm(sample: Sample, mapping: ColumnMapping, form: AngleForm): void {
  const columns = [mapping.x, mapping.y];
  const flag = option("angles", form);
  const mismatch = (column: number, cause: string, remedy: string) =>
    refusal(sample, `${quote(textsIn(sample, column)[0] ?? "")} ${cause}`, remedy, "invalid-option");
  const signed = columns.find((column) => textsIn(sample, column).some(hasMinutes));
  const bare = columns.find((column) => describeColumn(sample, column).kind === "number");
  if (form !== "dms" && signed !== undefined)
    throw mismatch(signed, `has separate degrees and minutes, so it does not fit ${flag}`, "remove the option");
  if (form === "dms" && bare !== undefined && !(mapping.angles === "dms" && startsAngle(sample, bare)))
    throw mismatch(
      bare,
      `is not followed by minutes and seconds, as ${flag} requires`,
      `if it is DD.MMSS, give ${option("angles", "packed-dms")}, and if it is decimal degrees, give no angle format`,
    );
  const isSmall = (text: string) => Math.abs(parseNumber(text, sample.table.decimalMark)) <= 180;
  if (form === "packed-dm" && columns.every((column) => textsIn(sample, column).every(isSmall)))
    throw mismatch(mapping.y, `does not look like DDMM.mmmm, which ${flag} reads`, "write 48°07.038' as 4807.038");
}
