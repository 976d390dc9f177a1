// The first sheet of an Excel workbook, as CSV.

import { encodeText } from "@datumgrid/formats";
import { counted, GET_A_NEW_COPY, type Reporter } from "@datumgrid/messages";
import { unzipSync } from "fflate";
import { readSheet } from "read-excel-file/universal";
import { LARGEST_WHOLE } from "../input.js";

/** A spreadsheet would run it. A signed number or angle is no such thing. */
const FORMULA = /^\s*(?:[=@]|[-+](?![\d\s.,:°'"′″dmsNSEW]*$))/;

function fieldOf(cell: unknown): string {
  if (cell instanceof Date)
    return Number.isNaN(cell.getTime()) ? "" : cell.toISOString().replace(/T00:00:00.000Z|\.000Z|Z/, "");
  const text = typeof cell === "string" && FORMULA.test(cell) ? `'${cell}` : String(cell ?? "");
  return /[",;|\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** Undefined for an archive that is no workbook. A row keeps its number as a line, unless a cell above has a line end. */
export async function sheetAsCsv(bytes: Uint8Array, report: Reporter): Promise<Uint8Array | undefined> {
  const members: { name: string; originalSize: number }[] = [];
  const damaged = () => report.error("malformed", `the workbook cannot be read; save it as CSV, or ${GET_A_NEW_COPY}`);
  try {
    unzipSync(bytes, { filter: (member) => members.push(member) < 0 });
  } catch {
    return undefined;
  }
  if (!members.some(({ name }) => name === "xl/workbook.xml")) return undefined;
  if (members.reduce((sum, { originalSize }) => sum + originalSize, 0) > LARGEST_WHOLE)
    throw report.error(
      "too-large",
      `a workbook is read up to ${counted(LARGEST_WHOLE, "byte")} unpacked; save the sheet as CSV`,
    );
  const rows = await readSheet(bytes.slice().buffer, 1, { trim: false }).catch(() => Promise.reject(damaged()));
  if (rows.length === 0)
    throw report.error("malformed", "its first sheet is empty; move the sheet with the points to the front");
  // A title or an empty row is no record, and needs no commas.
  const lineOf = (row: unknown[]) =>
    (row.slice(1).some((cell) => cell !== null) ? row : row.slice(0, 1)).map(fieldOf).join();
  return encodeText(rows.map((row) => `${lineOf(row)}\n`).join(""));
}
