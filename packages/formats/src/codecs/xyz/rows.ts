import { quote } from "../../errors.js";
import type { ReadContext } from "../../format.js";
import type { Axes } from "../../model.js";
import { parseCoordinate } from "../../text/angles.js";
import { findNamedColumns, isLabelHeading, parseColumnName } from "../../text/column-names.js";
import { splitFields } from "../../text/fields.js";
import { createCutCheck, isSkippable, readLines } from "../../text/lines.js";
import { isBlankValue, NumberList, parseNumber } from "../../text/numbers.js";
import { decimalMarkOf, detectLayout, LAYOUT_LINES, type TableLayout } from "../../text/table.js";
import { findUnit } from "../../units.js";

export interface Columns {
  x: number;
  y: number;
  values: number[];
  axes?: Axes;
}

/** The columns of an XYZ file, as numbers. */
export interface Table {
  layout: TableLayout;
  columns: Columns;
  x: NumberList;
  y: NumberList;
  values: NumberList[];
  /** The line of each row. */
  lines: NumberList;
  /** Whether the last row lacks its line end. */
  open?: boolean;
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

function startTable(lines: readonly string[], file: ReadContext): Table {
  const layout = detectLayout(lines);
  if (!layout) {
    const cause = `up to line ${lines.length}, no line holds coordinates and values`;
    throw file.error("unknown-format", `${cause}; name the format with --from ("datumgrid formats" lists them)`);
  }
  const columns = chooseColumns(layout, file);
  const list = () => new NumberList();
  return { layout, columns, x: list(), y: list(), values: columns.values.map(list), lines: list() };
}

export async function readTable(file: ReadContext): Promise<Table> {
  const checkCut = createCutCheck(file);

  function addRow(table: Table, line: string, number: number, open: boolean): void {
    const { layout, columns } = table;
    if (number <= layout.firstDataLine || isSkippable(line)) return;
    const fields = splitFields(line, layout.separator).map((field) => field.text);
    const fail = (cause: string) =>
      file.error(open ? "truncated" : "malformed", `line ${number}: ${cause}; correct or remove the line`);
    const last = Math.max(columns.x, columns.y, columns.values[columns.values.length - 1]);
    const extra = fields.slice(layout.width).some((text) => !Number.isNaN(parseNumber(text)));
    if (fields.length <= last || extra) throw fail(`expected ${layout.width} fields, found ${fields.length}`);

    layout.decimalMark ??= decimalMarkOf(fields);
    const mark = layout.decimalMark ?? ".";
    const reject = (column: number) => fail(`${quote(fields[column])} is not a number with the decimal mark "${mark}"`);
    for (const axis of ["x", "y"] as const) {
      const coordinate = parseCoordinate(fields[columns[axis]], mark);
      if (!coordinate || (coordinate.axis ?? axis) !== axis) throw reject(columns[axis]);
      table[axis].push(coordinate.value);
    }
    for (const [b, column] of columns.values.entries()) {
      const value = parseNumber(fields[column], mark);
      if (Number.isNaN(value) && !isBlankValue(fields[column])) throw reject(column);
      table.values[b].push(value);
    }
    table.lines.push(number);
    table.open = open;
    if (!isBlankValue(fields[last]) || open) checkCut(fields[last], number, open);
  }

  // The first lines are held back until they have shown the layout.
  const start: string[] = [];
  let startIsOpen = false;
  let table: Table | undefined;
  function begin(): Table {
    const begun = startTable(start, file);
    for (const [i, line] of start.entries()) addRow(begun, line, i + 1, startIsOpen && i === start.length - 1);
    return begun;
  }
  let significant = 0;
  await readLines(file, (line, number, open) => {
    if (table) return addRow(table, line, number, open);
    start.push(line);
    startIsOpen = open;
    if (!isSkippable(line) && ++significant === LAYOUT_LINES) table = begin();
  });
  return table ?? begin();
}
