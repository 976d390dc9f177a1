import { type Axes, findUnit } from "@datumgrid/crs";
import { option, quote, task } from "@datumgrid/messages";
import type { ReadContext } from "../../format.js";
import { LIMITS } from "../../limits.js";
import { parseCoordinate } from "../../text/angles.js";
import { findNamedColumns, isLabelHeading, parseColumnName } from "../../text/column-names.js";
import { createCutCheck, fullnessOf } from "../../text/cut-check.js";
import { splitFields } from "../../text/fields.js";
import { isSkippable, readLines, STOP } from "../../text/lines.js";
import type { NodeList } from "../../text/node-list.js";
import { type NumberLine, readNumberLines } from "../../text/number-lines.js";
import { isBlankValue, parseNumber } from "../../text/numbers.js";
import { decimalMarkOf, detectLayout, LAYOUT_LINES, type TableLayout } from "../../text/table.js";

/** Far more characters than the most bands take. Splitting a line into fields is slow on a very long one. */
const LONGEST_ROW = 4096;
const MOST_LEADING_LINES = 100_000;

export interface Columns {
  x: number;
  y: number;
  values: number[];
  axes?: Axes;
}

export interface Table {
  layout: TableLayout;
  columns: Columns;
}

function chooseColumns({ header, numeric, firstRow }: TableLayout, file: ReadContext): Columns {
  const named = header && findNamedColumns(header.names);
  if (header && !header.aligned) {
    throw file.error(
      "ambiguous",
      `line ${header.line + 1}: the headings do not line up with the columns below; give each column one word, or remove the line`,
    );
  }
  let [x, y] = named ? [named.x[0], named.y[0]] : numeric;
  let axes = named?.axes;
  const lettered = parseCoordinate(firstRow[x]?.text ?? "", ".")?.axis;
  if (lettered) axes = "geographic";
  if (lettered ? lettered === "y" : (!named || (named.neutral && x < y)) && file.hints.order === "lat-lon")
    [x, y] = [y, x];

  const unit = findUnit(parseColumnName(header?.names[x] ?? "").unit ?? "");
  if (unit && unit.name !== "degree" && unit.name !== "metre") {
    throw file.error(
      "unsupported",
      `line ${(header?.line ?? 0) + 1}: positions in ${unit.name} are not read; give degrees or metres`,
    );
  }
  if (unit) axes = unit.name === "degree" ? "geographic" : "projected";

  // A column that starts with blanks holds values too, if it has a heading. A running number does not.
  const values = firstRow.flatMap(({ text }, column) => {
    const holdsValues =
      numeric.includes(column) || (isBlankValue(text) && (text !== "" || column < (header?.names.length ?? 0)));
    return holdsValues && column !== x && column !== y && !isLabelHeading(header?.names[column]) ? [column] : [];
  });
  if (values.length > 0) return { x, y, values, axes };
  throw file.error(
    "malformed",
    "its rows have two coordinates but no value; a grid needs x, y and at least one value on each line",
  );
}

/** Finds the layout from the first lines. */
export async function readTable(file: ReadContext): Promise<Table> {
  const lines: string[] = [];
  let significant = 0;
  await readLines(file, (line) => {
    lines.push(line.slice(0, LONGEST_ROW));
    return (!isSkippable(line) && ++significant === LAYOUT_LINES) || lines.length === MOST_LEADING_LINES
      ? STOP
      : undefined;
  });
  const layout = detectLayout(lines);
  if (!layout) {
    const cause = `up to line ${lines.length}, no line holds coordinates and values`;
    throw file.error(
      "unknown-format",
      `${cause}; name the format with ${option("inputFormat")} (${task("formats")} lists them)`,
    );
  }
  const columns = chooseColumns(layout, file);
  if (columns.values.length <= LIMITS.bands) return { layout, columns };
  const cause = `line ${layout.firstDataLine + 1} has more values than the ${LIMITS.bands} bands that a grid may have`;
  throw file.error("too-large", `${cause}; give one node a line, or name the format with ${option("inputFormat")}`);
}

/** Calls `onNode` with x, y and the values of each row. */
export function scanRows(
  file: ReadContext,
  { layout, columns }: Table,
  ...[onNode, onProgress]: Parameters<NodeList["scan"]>
): Promise<void> {
  const checkCut = createCutCheck(file);
  const wanted = [columns.x, columns.y, ...columns.values];
  const last = Math.max(...wanted);
  const node = new Float64Array(wanted.length);
  const separator = layout.separator.charCodeAt(0);

  /** The usual row, without making a string of it. */
  function takePlain(line: NumberLine): boolean {
    if (layout.decimalMark !== "." || !line.parsePlain(separator)) return false;
    if (line.numbers.length !== layout.width || last !== layout.width - 1) return false;
    for (let k = 0; k < node.length; k++) node[k] = line.numbers.store[wanted[k]];
    checkCut(line.fullness, line.number, line.open);
    return true;
  }

  function takeAny({ text, number, open }: NumberLine): boolean {
    if (isSkippable(text)) return false;
    if (text.trimEnd().length > LONGEST_ROW) {
      throw file.error(
        "too-large",
        `line ${number} is longer than ${LONGEST_ROW} characters; give one node a line, or name the format with ${option("inputFormat")}`,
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
      if (Number.isNaN(node[k]) && (k < 2 || !isBlankValue(fields[column]))) {
        throw fail(`${quote(fields[column])} is not a number with the decimal mark "${mark}"`);
      }
    }
    if (!isBlankValue(fields[last]) || open) checkCut(fullnessOf(fields[last]), number, open);
    return true;
  }

  const onLine = (line: NumberLine) => {
    if (line.number > layout.firstDataLine && (takePlain(line) || takeAny(line))) onNode(node, line);
  };
  return readNumberLines(file, onLine, { onProgress });
}
