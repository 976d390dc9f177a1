// The sheet of an Excel workbook that contains the points, as CSV.

import { detectLayout, encodeText, findNamedColumns, LAYOUT_LINES } from "@datumgrid/formats";
import { counted, DatumgridError, GET_A_NEW_COPY, option, quote, type Reporter } from "@datumgrid/messages";
import { unzipSync } from "fflate";
import { MAX_IN_MEMORY_BYTES } from "../input.js";
import { type Cells, readSheets, type Sheet } from "./parts.js";

/** Text that a spreadsheet would run as a formula. A signed number or angle does not match. */
const FORMULA = /^\s*(?:[=@]|[-+](?![\d\s.,:°'"′″dmsNSEW]*$|[\d.]+e[-+]\d+$))/;
/** The CSV has a comma for each empty cell. It may have this many, and this many more for each filled one. */
const [EMPTY_CELLS, EMPTY_PER_FILLED] = [1e7, 50];

type Rows = ReturnType<Sheet["readRows"]>;

function fieldOf(cell = ""): string {
  const text = FORMULA.test(cell) ? `'${cell}` : cell;
  return /[",;|\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

const widthOf = (cells: Cells) => Number(Object.keys(cells).at(-1) ?? -1) + 1;

/** A title or an empty row is no record, and needs no commas. */
const lineOf = (cells: Cells, width: number) =>
  Array.from({ length: widthOf(cells) > 1 ? width : 1 }, (_, column) => fieldOf(cells[column])).join();

function containsPoints(rows: Rows): boolean {
  const first = [...rows.values()].slice(0, LAYOUT_LINES);
  const lines = first.map((cells) => lineOf(cells, Math.min(widthOf(cells), 1000)).replace(/[\r\n]/g, " "));
  const table = detectLayout(lines);
  // A cover sheet may have a year and a count side by side.
  const isMeasured = table?.decimalMark !== undefined || findNamedColumns(table?.header?.names ?? []) !== undefined;
  return table?.separator === "," && isMeasured;
}

/**
 * The rows of the first visible sheet that contains points. If none does, those of the first visible sheet, which may
 * be only a header row.
 */
function chooseRows(sheets: readonly Sheet[], report: Reporter): Rows {
  let first: Rows | undefined;
  for (const { readRows } of sheets.filter(({ isHidden }) => !isHidden)) {
    const rows = readRows();
    if (containsPoints(rows)) return rows;
    first ??= rows;
  }
  if (first?.size) return first;
  throw report.error(
    "malformed",
    `the first sheet is empty, and no other visible sheet contains points; name the sheet with ${option("sheet")}`,
  );
}

function sheetNamed(wanted: string, sheets: readonly Sheet[], report: Reporter): Sheet {
  const sheet =
    sheets.find(({ name }) => name.toLowerCase() === wanted.toLowerCase()) ??
    (/^\d+$/.test(wanted) ? sheets[Number(wanted) - 1] : undefined);
  if (sheet) return sheet;
  const names = sheets.map(({ name }) => quote(name)).join(", ");
  throw report.error("invalid-option", `there is no sheet ${quote(wanted)}; give ${option("sheet")} one of ${names}`);
}

function csvOf(rows: Rows, report: Reporter): Uint8Array {
  let [height, width, filled] = [0, 0, 0];
  for (const [row, cells] of rows) {
    [height, width] = [Math.max(height, row + 1), Math.max(width, widthOf(cells))];
    filled += Object.keys(cells).length;
  }
  if (!(height * width <= EMPTY_CELLS + EMPTY_PER_FILLED * filled))
    throw report.error(
      "too-large",
      `the sheet reaches to row ${height} and column ${width}, but has only ${counted(filled, "filled cell")}; delete the cells that lie far from the table`,
    );
  return encodeText(Array.from({ length: height }, (_, row) => `${lineOf(rows.get(row) ?? {}, width)}\n`).join(""));
}

/** Undefined for an archive that is no workbook. A row keeps its number as a line, unless a cell above has a line end. */
export function sheetAsCsv(bytes: Uint8Array, report: Reporter, wanted?: string): Uint8Array | undefined {
  const members: { name: string; originalSize: number }[] = [];
  try {
    unzipSync(bytes, { filter: (member) => members.push(member) < 0 });
  } catch {
    return undefined;
  }
  if (!members.some(({ name }) => name === "xl/workbook.xml")) return undefined;
  if (members.reduce((sum, { originalSize }) => sum + originalSize, 0) > MAX_IN_MEMORY_BYTES)
    throw report.error(
      "too-large",
      `the unpacked workbook is larger than the limit of ${counted(MAX_IN_MEMORY_BYTES, "byte")}; save the sheet as CSV`,
    );
  try {
    const sheets = readSheets(bytes);
    return csvOf(
      wanted === undefined ? chooseRows(sheets, report) : sheetNamed(wanted, sheets, report).readRows(),
      report,
    );
  } catch (error) {
    if (error instanceof DatumgridError) throw error;
    throw report.error("malformed", `the workbook cannot be read; save it as CSV, or ${GET_A_NEW_COPY}`);
  }
}
