// IGN France's GR3D: geocentric translations from the source to the target, at nodes positioned in the target CRS.

import { CODE_UNIT, epsgCrs, parseCrs, relatedCode } from "@datumgrid/crs";
import { counted, GET_A_NEW_COPY, option, printable, quote } from "@datumgrid/messages";
import type { ReadContext, Reader, StoredSet, WriteContext, Writer } from "../../format.js";
import { boundsOf, tidy } from "../../geometry.js";
import { nodesAreInTarget } from "../../grid-crs.js";
import type { BandHeader, GridSet } from "../../model.js";
import { loadFromMemory, noDataValues, singleGrid } from "../../reading/stored.js";
import { GEOCENTRIC_ROLES } from "../../roles.js";
import { requireGeometryBetween } from "../../text/header-line.js";
import { encodeLines, isSkippable, readLines } from "../../text/lines.js";
import { requireNumber, splitWords } from "../../text/numbers.js";
import { nodeIndex } from "../../text/printed-steps.js";
import {
  findBand,
  requireBand,
  requireGeographic,
  requireSingleGrid,
  roundingError,
  valuesIn,
  warnOfDropped,
  warnOfRounding,
} from "../../writing/conform.js";
import { fillNoData } from "../../writing/fill.js";

const TITLE = "GR3D";
const BANDS: readonly BandHeader[] = [
  ...GEOCENTRIC_ROLES.map((role) => ({ role, unit: "metre" })),
  ...["precision_code", "sheet_number", "sheet_flag"].map((role) => ({ role, unit: CODE_UNIT })),
];
/** By `sheet_flag`: a real 1:50,000 sheet, a notional one at the edge of the area, a notional one outside it. */
const SHEET_FLAGS = [" ", "L", "-"];
const RECORD_PREFIX = "00002";
const WORST_PRECISION = 99;
/** The shortest record: five one-digit numbers. */
const SHORTEST_RECORD = 10;

/** IGN's codes for NTF to RGF93, and the header lines of gr3df97a.txt. */
const NTF_TO_RGF93 = "002024";
const [NTF, RGF93] = [4275, 4171];
const USUAL_HEADER = {
  gr3d_interpolation: "INTERPOLATION BILINEAIRE",
  gr3d_precision: "PREC CM 01:5 02:10 03:20 04:50 99>100",
};

/** Makes room for the nodes that the GR3D1 line announces, and returns the function that stores a record. */
function startRecords(words: string[], headerLine: number, file: ReadContext) {
  if (words.length < 6) {
    throw file.error(
      "malformed",
      `line ${headerLine}: GR3D1 needs an extent and two spacings that divide it; ${GET_A_NEW_COPY}`,
    );
  }
  const [west, east, south, north, dx, dy] = words.map((word) => requireNumber(file, word, headerLine));
  const geometry = requireGeometryBetween(file, { west, east, south, north, dx, dy }, headerLine);
  const x = { start: geometry.west, step: geometry.dx, count: geometry.cols };
  const y = { start: geometry.south, step: geometry.dy, count: geometry.rows };
  const nodes = x.count * y.count;
  if (nodes * SHORTEST_RECORD > file.source.size) {
    throw file.error(
      "truncated",
      `line ${headerLine}: the file is too short for ${counted(nodes, "node")}; ${GET_A_NEW_COPY}`,
    );
  }

  const records = { geometry, bands: [] as Float64Array[], missing: nodes, add };
  let width = 0;
  let lastLength = 0;
  function add(all: string[], line: number, open: boolean): void {
    const fail = (cause: string) =>
      file.error(open ? "truncated" : "malformed", `line ${line}: ${cause}; ${GET_A_NEW_COPY}`);
    // A spreadsheet strips the prefix of its zeros; then the eighth field shows that it is there.
    const fields = all[0] === RECORD_PREFIX || all.length === 8 ? all.slice(1) : all;
    width ||= Math.max(5, Math.min(fields.length, 7));
    const last = fields[fields.length - 1]?.replace(/^[-L]/, "") ?? "";
    if (fields.length !== width || (open && last.length < lastLength))
      throw fail(`expected ${width} fields, found ${quote(fields.join(" "))}`);
    lastLength = width > 5 && last.startsWith("0") ? last.length : lastLength;

    const numbers = fields.map((word, i) => requireNumber(file, i === 6 ? last : word, line));
    if (width === 7) numbers.push(Math.max(0, SHEET_FLAGS.indexOf(fields[6][0])));
    const [col, row] = [nodeIndex(x, numbers[0]), nodeIndex(y, numbers[1])];
    if (col < 0 || row < 0) throw fail(`${numbers[0]}, ${numbers[1]} is not a node of the grid in GR3D1`);
    if (records.bands.length === 0) records.bands = numbers.slice(2).map(() => noDataValues(nodes));
    const index = row * geometry.cols + col;
    if (!Number.isNaN(records.bands[0][index])) throw fail(`the node at ${numbers[0]}, ${numbers[1]} occurs twice`);
    for (const [b, values] of records.bands.entries()) values[index] = numbers[b + 2];
    records.missing--;
  }
  return records;
}

async function open(file: ReadContext): Promise<StoredSet> {
  const header: Record<string, string> = {};
  let records = undefined as ReturnType<typeof startRecords> | undefined;
  let lastLine = 0;
  await readLines(file, (line, number, unfinished) => {
    lastLine = number;
    if (isSkippable(line)) return;
    const [first, ...rest] = splitWords(line);
    if (/^GR3D[1-3]?$/.test(first)) header[first] = rest.join(" ");
    else records?.add([first, ...rest], number, unfinished);
    if (first === "GR3D1") records = startRecords(rest, number, file);
  });
  if (!records) throw file.error("malformed", `there is no GR3D1 line with the bounds; ${GET_A_NEW_COPY}`);
  const { geometry, bands, missing } = records;
  if (missing > 0)
    throw file.error(
      "truncated",
      `line ${lastLine}: the file ends ${counted(missing, "node")} short; ${GET_A_NEW_COPY}`,
    );

  const french = header.GR3D?.split(" ")[0].padStart(6, "0") === NTF_TO_RGF93;
  const lines = { gr3d_codes: header.GR3D, gr3d_interpolation: header.GR3D2, gr3d_precision: header.GR3D3 };
  const target = file.hints.targetCrs ? parseCrs(file.hints.targetCrs) : french ? epsgCrs(RGF93) : undefined;
  return {
    axes: "geographic",
    sourceCrs: french ? epsgCrs(NTF) : undefined,
    targetCrs: target,
    interpolationCrs: target ?? {},
    method: "bilinear",
    metadata: Object.fromEntries(Object.entries(lines).filter(([, text]) => text)),
    header,
    grids: singleGrid(geometry, BANDS.slice(0, bands.length), loadFromMemory(geometry.cols, bands)),
  };
}

/** As Fortran prints: no zero before the point. */
function fixed(value: number, decimals: number, width: number): string {
  return ` ${value.toFixed(decimals).replace(/^(-?)0\./, "$1.")}`.padStart(width);
}

function* lines(original: GridSet, file: WriteContext): Generator<string> {
  requireGeographic(original, TITLE, file);
  requireSingleGrid(original, TITLE, file);
  const set = fillNoData(original, TITLE, file, { split: false });
  const [grid] = set.grids;
  const [source, target] = [set.sourceCrs, set.targetCrs].map((crs) => relatedCode(crs, "geographic"));
  if (!nodesAreInTarget(set)) {
    throw file.error(
      "incompatible",
      `GR3D positions its nodes in the target CRS, but this grid's nodes are in the source CRS; use ${option("outputFormat", "geotiff")}, or correct the CRS of the nodes with ${option("interpolationCrs")}`,
    );
  }
  const shifts = GEOCENTRIC_ROLES.map((role) => valuesIn(requireBand(grid, [role], file), "metre", file));
  const [precision, sheet, flag] = BANDS.slice(3).map(({ role }) => findBand(grid, role)?.values);
  warnOfRounding(
    shifts.map((values) => roundingError(values, "metre", (value) => Math.round(value * 1000) / 1000)),
    TITLE,
    file,
  );

  // A WKT of IGN's own may name NTF without an EPSG code.
  const french = (source === NTF || /^NTF\b/.test(set.sourceCrs?.name ?? "")) && target === RGF93;
  const header = { gr3d_codes: french ? `${NTF_TO_RGF93} 024 20370201` : "000000 000 20370201", ...USUAL_HEADER };
  const bands = ({ role }: BandHeader) => BANDS.some((band) => band.role === role);
  warnOfDropped(set, { title: TITLE, bands, metadata: Object.keys(header), crs: french }, file);
  const text = (key: keyof typeof header) => printable(set.metadata[key] ?? header[key]);

  const { west, east, south, north } = boundsOf(grid);
  const extent = [west, east, south, north, grid.dx, grid.dy];
  const decimals = extent.every((value) => Math.abs(value - Number(value.toFixed(4))) < 1e-10) ? 4 : 10;
  const GR3D1 = extent.map((value) => fixed(value, decimals, 9)).join("");
  yield* [
    ` GR3D  ${text("gr3d_codes")}`,
    ` GR3D1 ${GR3D1}`,
    ` GR3D2 ${text("gr3d_interpolation")}`,
    ` GR3D3 ${text("gr3d_precision")}`,
  ].map((line) => line.padEnd(80));

  const code = (value: number | undefined, otherwise: number) =>
    Number.isInteger(value) ? (value as number) : otherwise;
  for (let col = 0; col < grid.cols; col++) {
    for (let row = 0; row < grid.rows; row++) {
      const i = row * grid.cols + col;
      const position = [grid.west + col * grid.dx, grid.south + row * grid.dy].map((value) =>
        fixed(tidy(value), 9, 15),
      );
      const quality = String(code(precision?.[i], WORST_PRECISION)).padStart(2, "0");
      const map = `${SHEET_FLAGS[code(flag?.[i], 0)] ?? " "}${String(code(sheet?.[i], 0)).padStart(4, "0")}`;
      yield `${RECORD_PREFIX}${position.join("")}${shifts.map((values) => fixed(values[i], 3, 10)).join("")}  ${quality}  ${map}`;
    }
    file.progress(col / grid.cols);
  }
}

export const gr3d: Reader & Writer = {
  recognises: ({ text }) => /^[ \t",;]*GR3D1\b/m.test(text),
  open,
  write: (set, file) => encodeLines(lines(set, file), "\r\n"),
};
