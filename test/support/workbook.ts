// The least that Excel takes for a workbook.
import { zip } from "./controller-files.js";

const escaped = (text) => text.replace(/[&<>"]/g, (letter) => `&#${letter.charCodeAt(0)};`);
const MAIN = 'xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"';
const RELATION = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

const lettersOf = (column) =>
  (column >= 26 ? lettersOf(Math.floor(column / 26) - 1) : "") + String.fromCharCode(65 + (column % 26));

/** A cell is text, a number, or a number with its format as `{ value, format }`. The formats are added to `formats`. */
function sheetOf(rows, formats) {
  const cell = (value, row, col) => {
    const place = `r="${lettersOf(col)}${row + 1}"`;
    if (value === undefined) return "";
    if (value.format) return `<c ${place} s="${formats.push(value.format)}"><v>${value.value}</v></c>`;
    return typeof value === "number"
      ? `<c ${place}><v>${value}</v></c>`
      : `<c ${place} t="inlineStr"><is><t>${escaped(value)}</t></is></c>`;
  };
  const lines = rows.map(
    (cells, row) => `<row r="${row + 1}">${cells.map((value, col) => cell(value, row, col)).join("")}</row>`,
  );
  return `<worksheet ${MAIN}><sheetData>${lines.join("")}</sheetData></worksheet>`;
}

function stylesOf(formats) {
  const codes = formats.map((code, i) => `<numFmt numFmtId="${164 + i}" formatCode="${escaped(code)}"/>`);
  const styles = formats.map((_, i) => `<xf numFmtId="${164 + i}"/>`);
  return `<styleSheet ${MAIN}><numFmts>${codes.join("")}</numFmts><cellXfs><xf numFmtId="0"/>${styles.join("")}</cellXfs></styleSheet>`;
}

/** The files are numbered from the last sheet, as after the tabs have been moved. */
export function workbookOf(sheets) {
  const formats = [];
  const fileOf = (i) => `worksheets/sheet${sheets.length - i}.xml`;
  const tabs = sheets.map(
    ({ name, hidden }, i) =>
      `<sheet name="${name}" sheetId="${i + 1}" r:id="r${i}"${hidden ? ' state="hidden"' : ""}/>`,
  );
  const links = sheets.map((_, i) => `<Relationship Id="r${i}" Type="${RELATION}/worksheet" Target="${fileOf(i)}"/>`);
  return zip({
    "[Content_Types].xml": "<Types/>",
    "xl/workbook.xml": `<workbook ${MAIN} xmlns:r="${RELATION}"><sheets>${tabs.join("")}</sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": `<Relationships>${links.join("")}</Relationships>`,
    ...Object.fromEntries(sheets.map(({ rows }, i) => [`xl/${fileOf(i)}`, sheetOf(rows, formats)])),
    "xl/styles.xml": stylesOf(formats),
  });
}

export const workbook = (rows) =>
  workbookOf([
    { name: "Points", rows },
    { name: "Notes", rows: [["Not these"]] },
  ]);
