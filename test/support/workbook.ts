// The least that Excel takes for a workbook.
import { zip } from "./controller-files.js";

const escaped = (text) => text.replace(/[&<>]/g, (letter) => `&#${letter.charCodeAt(0)};`);
const MAIN = 'xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"';
const RELATION = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

function sheetOf(rows) {
  const cell = (value, row, col) => {
    const place = `r="${String.fromCharCode(65 + col)}${row + 1}"`;
    if (value === undefined) return "";
    return typeof value === "number"
      ? `<c ${place}><v>${value}</v></c>`
      : `<c ${place} t="inlineStr"><is><t>${escaped(value)}</t></is></c>`;
  };
  const lines = rows.map(
    (cells, row) => `<row r="${row + 1}">${cells.map((value, col) => cell(value, row, col)).join("")}</row>`,
  );
  return `<worksheet ${MAIN}><sheetData>${lines.join("")}</sheetData></worksheet>`;
}

/** The first sheet is in the second file, as after the tabs have been moved. */
export const workbook = (rows) =>
  zip({
    "[Content_Types].xml": "<Types/>",
    "xl/workbook.xml": `<workbook ${MAIN} xmlns:r="${RELATION}"><sheets><sheet name="Points" sheetId="2" r:id="b"/><sheet name="Notes" sheetId="1" r:id="a"/></sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": `<Relationships>${["a", "b"].map((id, i) => `<Relationship Id="${id}" Type="${RELATION}/worksheet" Target="worksheets/sheet${i + 1}.xml"/>`).join("")}</Relationships>`,
    "xl/worksheets/sheet1.xml": sheetOf([["Not these"]]),
    "xl/worksheets/sheet2.xml": sheetOf(rows),
  });
