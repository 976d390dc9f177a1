import { type Axes, findUnit } from "@datumgrid/crs";
import { option, quote, task } from "@datumgrid/messages";
import type { ReadContext } from "../../../format.js";
import { LIMITS } from "../../../limits.js";
import { checkPackedAngles, findUnreadRow, fullHeading } from "../../../text/above-data.js";
import { parseCoordinate } from "../../../text/angles.js";
import { findNamedColumns, isLabelHeading, parseColumnName } from "../../../text/column-names.js";
import { splitFields } from "../../../text/fields.js";
import { isSkippable, readLines, STOP } from "../../../text/lines.js";
import type { NodeList } from "../../../text/node-list.js";
import { type NumberLine, readNumberLines } from "../../../text/number-lines.js";
import { isNoDataValue, parseNumber } from "../../../text/numbers.js";
import { decimalMarkOf, detectLayout, LAYOUT_LINES, type TableLayout } from "../../../text/table.js";
import { createTruncationCheck, printedLengthOf } from "../../../text/truncation-check.js";
import { unknownUnitOf } from "./headings.js";
import { withIcgemHeadings } from "./icgem.js";

/** Far more characters than the most bands take. Splitting a line into fields is slow on a very long one. */
const LONGEST_ROW = 4096;
const MOST_LEADING_LINES = 100_000;

export interface Columns {
  x: number;
  y: number;
  values: number[];
  axes?: Axes;
  /** How the order of x and y is known, unless by their being longitude and latitude or easting and northing. */
  order?: "x and y" | "assumed";
}

export interface Table {
  layout: TableLayout;
  columns: Columns;
  /** The lines before the data. */
  above: string[];
  /** Whether the lines are numbered in a column without a heading. */
  numbered: boolean;
}

/** Whether a first column without a heading rises from line to line throughout, as no coordinate of a grid does. */
async function isNumbered(
  { header, numeric, separator, firstDataLine }: TableLayout,
  file: ReadContext,
): Promise<boolean> {
  if (header || numeric.length < 4 || numeric[0] !== 0) return false;
  let [previous, rising] = [-1, true];
  await readLines(file, (line, number) => {
    if (number <= firstDataLine || isSkippable(line)) return undefined;
    const id = parseNumber(splitFields(line.slice(0, 40), separator)[0].text);
    [previous, rising] = [id, Number.isInteger(id) && id > previous];
    return rising ? undefined : STOP;
  });
  return rising;
}

function chooseColumns(layout: TableLayout, numbered: boolean, file: ReadContext): Columns {
  const { header, firstRow } = layout;
  const numeric = layout.numeric.filter((column, i) => i > 0 || !(numbered || isLabelHeading(header?.names[column])));
  const named = header && findNamedColumns(header.names);
  if (header && !header.aligned) {
    throw file.error(
      "ambiguous",
      `line ${header.line + 1}: the column names do not match the columns below; give each column a one-word name, or remove the line`,
    );
  }
  let [x, y] = named ? [named.x[0], named.y[0]] : numeric;
  let axes = named?.axes;
  const lettered = parseCoordinate(firstRow[x]?.text ?? "", ".")?.axis;
  if (lettered) axes = "geographic";
  if (lettered ? lettered === "y" : (!named || (named.neutral && x < y)) && file.hints.order === "lat-lon")
    [x, y] = [y, x];

  const unit = findUnit(parseColumnName(fullHeading(layout, x)).unit ?? "");
  const stated = unit?.name ?? unknownUnitOf(fullHeading(layout, x));
  if (stated && stated !== "degree" && stated !== "metre") {
    throw file.error(
      "unsupported",
      `line ${(header?.line ?? 0) + 1}: positions in ${stated} are not read; give degrees or metres`,
    );
  }
  if (unit) axes = unit.name === "degree" ? "geographic" : "projected";

  // A column that starts with no-data holds values too, if it has a heading. A running number does not.
  const values = firstRow.flatMap(({ text }, column) => {
    const holdsValues =
      numeric.includes(column) || (isNoDataValue(text) && (text !== "" || column < (header?.names.length ?? 0)));
    return holdsValues && column !== x && column !== y && !isLabelHeading(header?.names[column]) ? [column] : [];
  });
  const order = lettered || (named && !named.neutral) ? undefined : named ? "x and y" : "assumed";
  if (values.length > 0) return { x, y, values, axes, order };
  throw file.error(
    "malformed",
    "the rows have two coordinates but no value; a grid needs x, y and at least one value on each line",
  );
}

/** Finds the layout from the first lines. */
export async function readTable(file: ReadContext): Promise<Table> {
  const start: string[] = [];
  let significant = 0;
  await readLines(file, (line) => {
    start.push(line.slice(0, LONGEST_ROW));
    return (!isSkippable(line) && ++significant === LAYOUT_LINES) || start.length === MOST_LEADING_LINES
      ? STOP
      : undefined;
  });
  const lines = withIcgemHeadings(start);
  const layout = detectLayout(lines);
  if (!layout) {
    const cause = `up to line ${lines.length}, no line contains coordinates and values`;
    throw file.error(
      "unknown-format",
      `${cause}; name the format with ${option("inputFormat")} (${task("formats")} lists them)`,
    );
  }
  const numbered = await isNumbered(layout, file);
  const columns = chooseColumns(layout, numbered, file);
  const unread = findUnreadRow(lines, layout, [columns.x, columns.y]);
  if (unread >= 0) {
    const cause = `${quote(lines[unread].trim())} is neither a title nor a node like those below`;
    throw file.error(
      "unknown-format",
      `line ${unread + 1}: ${cause}; correct it, or name the format with ${option("inputFormat")}`,
    );
  }
  if (columns.axes !== "projected") checkPackedAngles(lines, layout, [columns.x, columns.y], file);
  if (columns.values.length <= LIMITS.bands)
    return { layout, columns, numbered, above: lines.slice(0, layout.firstDataLine) };
  const cause = `line ${layout.firstDataLine + 1} has more values than the ${LIMITS.bands} bands that a grid may have`;
  throw file.error(
    "too-large",
    `${cause}; give one node on each line, or name the format with ${option("inputFormat")}`,
  );
}

/** Calls `onNode` with x, y and the values of each row. */
export function scanRows(
  file: ReadContext,
  { layout, columns }: Table,
  ...[onNode, onProgress]: Parameters<NodeList["scan"]>
): Promise<void> {
  const checkTruncation = createTruncationCheck(file);
  const wanted = [columns.x, columns.y, ...columns.values];
  const last = Math.max(...wanted);
  const node = new Float64Array(wanted.length);
  const separator = layout.separator.charCodeAt(0);

  /** The usual row, without making a string of it. */
  function takePlain(line: NumberLine): boolean {
    if (layout.decimalMark !== "." || !line.parsePlain(separator)) return false;
    if (line.numbers.length !== layout.width || last !== layout.width - 1) return false;
    for (let k = 0; k < node.length; k++) node[k] = line.numbers.store[wanted[k]];
    checkTruncation(line.printedLength, line.number, line.open);
    return true;
  }

  function takeAny({ text, number, open }: NumberLine): boolean {
    if (isSkippable(text)) return false;
    if (text.trimEnd().length > LONGEST_ROW) {
      throw file.error(
        "too-large",
        `line ${number} is longer than ${LONGEST_ROW} characters; give one node on each line, or name the format with ${option("inputFormat")}`,
      );
    }
    const fields = splitFields(text, layout.separator).map((field) => field.text);
    const fail = (cause: string) =>
      file.error(open ? "truncated" : "malformed", `line ${number}: ${cause}; correct or remove the line`);
    const extra = fields.slice(layout.width).some((field) => !Number.isNaN(parseNumber(field)));
    if (fields.length <= last || extra) throw fail(`expected ${layout.width} fields, found ${fields.length}`);

    layout.decimalMark ??= decimalMarkOf(fields);
    const mark = layout.decimalMark ?? ".";
    for (const [k, column] of wanted.entries()) {
      const coordinate = k < 2 ? parseCoordinate(fields[column], mark) : undefined;
      node[k] =
        k >= 2
          ? parseNumber(fields[column], mark)
          : coordinate && (coordinate.axis ?? "xy"[k]) === "xy"[k]
            ? coordinate.value
            : Number.NaN;
      if (Number.isNaN(node[k]) && (k < 2 || !isNoDataValue(fields[column]))) {
        throw fail(`${quote(fields[column])} is not a number with the decimal mark "${mark}"`);
      }
    }
    if (!isNoDataValue(fields[last]) || open) checkTruncation(printedLengthOf(fields[last]), number, open);
    return true;
  }

  const onLine = (line: NumberLine) => {
    if (line.number > layout.firstDataLine && (takePlain(line) || takeAny(line))) onNode(node, line);
  };
  return readNumberLines(file, onLine, { onProgress });
}
