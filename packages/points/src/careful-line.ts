import {
  decimalMarkOf,
  decodeText,
  type Field,
  isBlankValue,
  isSkippable,
  parseCoordinate,
  parseNumber,
  quote,
  type Reporter,
  splitFields,
} from "@datumgrid/formats";
import { ABSENT, type Batch, LINE_END, MISSING_FIELDS, SPAN_STRIDE } from "./batch.js";
import type { PointJob } from "./job.js";
import { lacksHeights, type PointLayout } from "./layout.js";
import { joinSexagesimal } from "./sexagesimal.js";

/** A line as text, and the place among its bytes of any place in that text. */
export function decodeLine(bytes: Uint8Array): [text: string, byteAt: (index: number) => number] {
  const text = decodeText(bytes);
  if (text.length === bytes.length) return [text, (index) => index];
  if (Buffer.byteLength(text) === bytes.length) return [text, (index) => Buffer.byteLength(text.slice(0, index))];
  // In Shift_JIS, all but ASCII and half-width kana take two bytes.
  return [text, (index) => index + text.slice(0, index).replace(/[\p{ASCII}\uff61-\uff9f]/gu, "").length];
}

/** Reads any line that is more than plain numbers: quotes, angles, blanks, comments and mistakes. */
export function createCarefulReader(layout: PointLayout, job: PointJob, batch: Batch, report: Reporter) {
  const { separator, x, y, z } = layout;

  return (bytes: Uint8Array, start: number, end: number, line: number): void => {
    const [text, byteAt] = decodeLine(bytes.subarray(start, end));
    if (isSkippable(text.replace("\x1a", ""))) return;
    const remark = separator === " " ? /\s+#/.exec(text)?.index : undefined;
    const fields = joinSexagesimal(splitFields(text.slice(0, remark), separator), layout.sexagesimalAt);
    const fail = (cause: string) =>
      report.error("malformed", `line ${line}: ${cause}; correct the line, or start it with # to pass it through`);
    if (fields.length <= Math.max(x, y)) throw fail(`${quote(text.trim())} has no column ${Math.max(x, y) + 1}`);

    const height = z === undefined ? undefined : (fields[z] as Field | undefined);
    layout.decimalMark ??= decimalMarkOf([fields[x].text, fields[y].text, height?.text ?? ""]);
    const mark = layout.decimalMark ?? ".";
    const notANumber = (field: Field) => {
      const otherMark = mark === "." ? "," : ".";
      const other = field.text.includes(otherMark) && parseCoordinate(field.text, otherMark);
      return fail(
        `${quote(field.text)} ${other ? `is ambiguous, since the file's decimal mark is "${mark}"` : "is not a number"}`,
      );
    };

    let [first, second] = [fields[x], fields[y]].map((field) => {
      if (isBlankValue(field.text)) return { value: Number.NaN, axis: undefined };
      const coordinate = parseCoordinate(field.text, mark);
      if (!coordinate) throw notANumber(field);
      if (job.inputAxes === "projected" && Number.isNaN(parseNumber(field.text, mark))) {
        throw fail(`${quote(field.text)} is an angle, but easting and northing in metres are needed`);
      }
      return coordinate;
    });
    if (first.axis && first.axis === second.axis)
      throw fail(`${quote(fields[x].text)} and ${quote(fields[y].text)} are on the same axis`);
    if (first.axis === "y" || second.axis === "x") [first, second] = [second, first];

    const next = fields[Math.max(x, y) + 1]?.text ?? "";
    if (lacksHeights(layout, job) && !layout.named && !Number.isNaN(parseNumber(next, mark))) {
      throw report.error(
        "ambiguous",
        `line ${line}: ${quote(next)} may be a height, though the first lines have none; name the columns with --columns X,Y,Z`,
      );
    }
    const up = height ? parseNumber(height.text, mark) : Number.NaN;
    if (height && Number.isNaN(up) && !isBlankValue(height.text)) throw notANumber(height);

    const at = batch.count * SPAN_STRIDE;
    for (const [k, field] of [fields[x], fields[y], Number.isNaN(up) ? undefined : height].entries()) {
      // Quotes stay around the new number.
      const inset = field?.quoted ? 1 : 0;
      batch.spans[at + 2 * k] = field ? start + byteAt(field.start + inset) : ABSENT;
      batch.spans[at + 2 * k + 1] = field ? start + byteAt(field.end - inset) : ABSENT;
    }
    batch.spans[at + LINE_END] = start + byteAt(remark ?? (separator === " " ? text.trimEnd() : text).length);
    batch.spans[at + MISSING_FIELDS] = Math.max(layout.width - fields.length, 0);
    batch.coords.set([first.value, second.value, up], 3 * batch.count++);
  };
}
