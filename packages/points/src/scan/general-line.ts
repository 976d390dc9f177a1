import { decimalMarkOf, type Field, parseNumber } from "@datumgrid/formats";
import { option, quote, type Reporter } from "@datumgrid/messages";
import type { PointJob } from "../job/job.js";
import { isWhole } from "../layout/checks.js";
import { columnAfter, lacksHeights, type PointLayout } from "../layout/model.js";
import { ABSENT, type Batch, LINE_END, MISSING_FIELDS, SPAN_STRIDE } from "./batch.js";
import { readEpoch } from "./epoch.js";
import { coordinateField, isMissing, readHeight, readPosition } from "./position.js";
import { decodeLine, splitRecord } from "./records.js";

/** If spaces separate the fields, a name such as BM 12 moves the coordinates one column to the right. */
function isPushedAlong(fields: readonly Field[], { x, y, angles, numbers, decimalMark = "." }: PointLayout): boolean {
  const first = Math.min(x, y);
  const isNumber = (field: Field | undefined) => !Number.isNaN(parseNumber(field?.text ?? "", decimalMark));
  const [own, ...next] = [0, 1, 2].map(
    (k) => isNumber(fields[first + k]) && fields[first + k].text.includes(decimalMark),
  );
  return !angles && first > 0 && !own && next.every(Boolean) && fields.filter(isNumber).length > Math.max(numbers, 3);
}

/** Reads any line that is more than plain numbers: quotes, angles, empty cells, comments and mistakes. */
export function createCarefulReader(layout: PointLayout, job: PointJob, batch: Batch, report: Reporter) {
  const { separator, z } = layout;
  let hasWarned = false;

  return (bytes: Uint8Array, start: number, end: number, line: number): void => {
    const [text, byteAt] = decodeLine(bytes.subarray(start, end));
    const record = splitRecord(text, separator);
    if (!record) return;
    const { fields } = record;
    const fail = (cause: string) =>
      report.error("malformed", `line ${line}: ${cause}; correct the line, or start it with # to pass it through`);
    const [x, y] = [layout.x, layout.y].map((column) => coordinateField(fields, column, layout));
    if (!x || !y) throw fail(`${quote(text.trim())} has no column ${columnAfter(layout)}`);

    if (fields.length > layout.mostFields) {
      const surplus = `has ${fields.length} fields, and the other lines have ${layout.mostFields}`;
      if (separator === "," && isWhole(x) && isWhole(y) && !isMissing(x.text))
        throw fail(`${quote(text.trim())} ${surplus}, so some of its commas may be decimal commas`);
      if (layout.width > 0 && !hasWarned)
        report.warn(
          "suspect",
          `line ${line} ${surplus}, so the values added to this line are not under their column names; give every column a name in the header row`,
        );
      hasWarned = true;
    }

    const height = z === undefined ? undefined : (fields[z] as Field | undefined);
    layout.decimalMark ??= decimalMarkOf([x.text, y.text, height?.text.replace(/ ?m\b.*/, "") ?? ""]);
    const mark = layout.decimalMark ?? ".";
    const position = readPosition(fields, layout, mark, fail);
    const angle = [x, y].find(({ text }) => !isMissing(text) && Number.isNaN(parseNumber(text, mark)));
    if (angle && job.inputAxes === "projected")
      throw fail(`${quote(angle.text)} is an angle, but easting and northing are needed`);
    if (angle && (job.crss?.inputCoordinates?.unit ?? 1) !== 1)
      throw fail(`${quote(angle.text)} is in degrees, but the CRS is in grads`);

    if (separator === " " && isPushedAlong(fields, layout))
      throw fail(
        `${quote(text.trim())} has one number more than the other lines, perhaps in the point's name, which then needs quotes`,
      );

    if (layout.epoch) batch.epochs[batch.count] = readEpoch(fields, layout.epoch, Number.isNaN(position[0]), fail);

    const next = columnAfter(layout) === layout.epoch?.column ? "" : (fields[columnAfter(layout)]?.text ?? "");
    if (lacksHeights(layout, job) && !layout.areColumnsIdentified && !Number.isNaN(parseNumber(next, mark))) {
      throw report.error(
        "ambiguous",
        `line ${line}: ${quote(next)} may be a height, though the first lines have none; name the columns with ${option("columns")} X,Y,Z`,
      );
    }
    const up = readHeight(height, mark, fail, layout.scales.inputUnits[1] === 1);

    const at = batch.count * SPAN_STRIDE;
    for (const [k, field] of [x, y, Number.isNaN(up) ? undefined : height].entries()) {
      // Quotes stay around the new number.
      const inset = field?.quoted ? 1 : 0;
      batch.spans[at + 2 * k] = field ? start + byteAt(field.start + inset) : ABSENT;
      batch.spans[at + 2 * k + 1] = field ? start + byteAt(field.end - inset) : ABSENT;
    }
    batch.spans[at + LINE_END] = start + byteAt(record.remark ?? (separator === " " ? text.trimEnd() : text).length);
    batch.spans[at + MISSING_FIELDS] = Math.max(layout.width - fields.length, 0);
    batch.coords.set([...position, up], 3 * batch.count++);
  };
}
