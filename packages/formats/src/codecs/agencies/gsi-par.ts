// The parameter files of the Geospatial Information Authority of Japan: TKY2JGD, PatchJGD and SemiDynaEXE.
import { epsgCrs, publishedFile } from "@datumgrid/crs";
import { GET_A_NEW_COPY, option, printable, quote } from "@datumgrid/messages";
import type { ReadContext, Reader, StoredSet, WriteContext, Writer } from "../../format.js";
import { codeOfMesh, firstMeshNearJapan, isNearJapan, meshGeometry, meshOfCode, TOKYO } from "../../japan-mesh.js";
import type { BandHeader, GridSet } from "../../model.js";
import { loadFromMemory, noDataValues, singleGrid } from "../../reading/stored.js";
import { SURFACE_ROLES } from "../../roles.js";
import { bandStatistics } from "../../stats.js";
import { encodeShiftJis } from "../../text/encoding.js";
import { encodeLines, isSkippable, readLines } from "../../text/lines.js";
import { NumberList, requireNumber, splitWords } from "../../text/numbers.js";
import { createTruncationCheck, printedLengthOf } from "../../text/truncation-check.js";
import {
  requireBand,
  requireGeographic,
  requireSingleGrid,
  roundingError,
  valuesIn,
  warnOfDropped,
  warnOfRounding,
} from "../../writing/conform.js";

const TITLE = "GSI .par";
/** The last line of the header. The files for GEONET and ITRF have a mark in place of the columns. */
const COLUMNS_LINE = /^[ \t"]*(?:MeshCode|END OF HEADER)/im;
/** The kinds whose values stand three characters further right. Their programs read fixed columns. */
const WIDE = /geonetF|ITRF|HyokoRev/i;
const JGD2000 = 4612;
const TKY2JGD_TITLE = "JGD2000-TokyoDatum";
/** Header lines of every kind but TKY2JGD, whose programs skip that many. */
const HEADER_LINES = 16;
const MOST_HEADER_LINES = 200;
const DECIMALS = 5;

const SHIFTS: BandHeader[] = [
  { role: "latitude_offset", unit: "arc-second" },
  { role: "longitude_offset", unit: "arc-second" },
];

/** `stride` is the distance between nodes, in meshes. */
const LAYOUTS = {
  horizontal: { title: "for PatchJGD", columns: "MeshCode   dB(sec)   dL(sec)", bands: SHIFTS, stride: 1 },
  vertical: {
    title: "for PatchJGD(H)",
    columns: "MeshCode   dH(m)     0.00000",
    bands: [{ role: "vertical_offset", unit: "metre" }],
    stride: 1,
  },
  geographic3d: {
    title: "for SemiDynaEXE",
    columns: "MeshCode dB(sec)  dL(sec) dH(m)",
    bands: [...SHIFTS, { role: "ellipsoidal_height_offset", unit: "metre" }],
    stride: 5,
  },
};
type Layout = (typeof LAYOUTS)[keyof typeof LAYOUTS];

function layoutOf(columns: string, title: string): Layout {
  if (/SemiDyna|geonetF|ITRF/i.test(title)) return LAYOUTS.geographic3d;
  if (/PatchJGD\(H\)|HyokoRev/i.test(title) || (/dH/i.test(columns) && !/dB/i.test(columns))) return LAYOUTS.vertical;
  return /dH/i.test(columns) ? LAYOUTS.geographic3d : LAYOUTS.horizontal;
}

async function readRecords(file: ReadContext) {
  const header: string[] = [];
  const lists = { rows: new NumberList(), cols: new NumberList(), lines: new NumberList(), values: new NumberList() };
  const checkTruncation = createTruncationCheck(file);
  let layout = undefined as Layout | undefined;
  await readLines(file, (line, number, open) => {
    if (!layout) {
      if (COLUMNS_LINE.test(line)) layout = layoutOf(line, header[0] ?? "");
      else if (header.length < MOST_HEADER_LINES) header.push(line);
      return;
    }
    if (isSkippable(line) || (lists.rows.length === 0 && COLUMNS_LINE.test(line))) return;
    const fail = (cause: string) =>
      file.error(open ? "truncated" : "malformed", `line ${number}: ${cause}; ${GET_A_NEW_COPY}`);
    const words = splitWords(line);
    const count = layout.bands.length;
    // Height files have a further column that means nothing.
    if (words.length !== count + 1 && !(count === 1 && words.length === 3)) {
      throw fail(`expected a mesh code and ${count} values, found ${quote(line.trim())}`);
    }
    const mesh = /^\d{8}$/.test(words[0]) ? meshOfCode(Number(words[0])) : undefined;
    if (!mesh) throw fail(`${quote(words[0])} is not a mesh code`);
    if (!isNearJapan(mesh)) throw fail(`mesh ${words[0]} lies far outside Japan`);
    lists.rows.push(mesh.row);
    lists.cols.push(mesh.col);
    lists.lines.push(number);
    for (let i = 1; i <= count; i++) lists.values.push(requireNumber(file, words[i], number));
    for (let i = 1; i < words.length; i++)
      checkTruncation(printedLengthOf(words[i]), number, open && i === words.length - 1);
  });
  if (!layout)
    throw file.error("unknown-format", `no line starts with MeshCode, as in a GSI .par file; ${GET_A_NEW_COPY}`);
  if (lists.rows.length === 0) throw file.error("truncated", `no meshes follow the MeshCode line; ${GET_A_NEW_COPY}`);
  return {
    header,
    layout,
    rows: lists.rows.values,
    cols: lists.cols.values,
    lines: lists.lines.values,
    values: lists.values.values,
  };
}

async function open(file: ReadContext): Promise<StoredSet> {
  const { header, layout, rows, cols, lines, values } = await readRecords(file);
  // Users join PatchJGD's shifts and heights into files of three values on every mesh.
  const onStride = (meshes: Float64Array) => meshes.every((mesh) => mesh % layout.stride === 0);
  const stride = onStride(rows) && onStride(cols) ? layout.stride : 1;
  const [y, x] = [rows, cols].map((meshes) => bandStatistics({ values: meshes }));
  const geometry = meshGeometry(
    { row: y.min, col: x.min },
    (x.max - x.min) / stride + 1,
    (y.max - y.min) / stride + 1,
    stride,
  );

  const bands = layout.bands.map(() => noDataValues(geometry.cols * geometry.rows));
  for (let i = 0; i < rows.length; i++) {
    const node = ((rows[i] - y.min) / stride) * geometry.cols + (cols[i] - x.min) / stride;
    for (let b = 0; b < bands.length; b++) {
      const value = values[i * bands.length + b];
      if (!Number.isNaN(bands[b][node]) && bands[b][node] !== value) {
        const code = codeOfMesh({ row: rows[i], col: cols[i] });
        throw file.error(
          "malformed",
          `line ${lines[i]}: mesh ${code} occurs twice with different values; remove one of the lines`,
        );
      }
      bands[b][node] = value;
    }
  }

  const description = header.join("\n").trimEnd();
  const tokyo = description.includes(TKY2JGD_TITLE);
  const published = publishedFile(file.fileName.replace(/\.par$/, ".gsb"));
  return {
    axes: "geographic",
    sourceCrs: tokyo ? epsgCrs(TOKYO) : published?.source,
    targetCrs: tokyo ? epsgCrs(JGD2000) : published?.target,
    method: "bilinear",
    metadata: description ? { description } : {},
    header: { title: header[0] ?? "", meshes: rows.length },
    grids: singleGrid(geometry, layout.bands, loadFromMemory(geometry.cols, bands)),
  };
}

/** The description as the header, under a first line that names the kind. */
function headerOf(set: GridSet, layout: Layout, tokyo: boolean): string[] {
  const given = (set.metadata.description ?? "")
    .split("\n")
    .map(printable)
    .filter((line) => !COLUMNS_LINE.test(line));
  if (tokyo) return [given[0]?.startsWith(TKY2JGD_TITLE) ? given[0] : TKY2JGD_TITLE, layout.columns];
  const titled = /^for |geonetF|ITRF/i.test(given[0] ?? "") && layoutOf(layout.columns, given[0]) === layout;
  const lines = titled ? given : [layout.title, ...given.filter((line) => !line.includes(TKY2JGD_TITLE))];
  const end = /geonetF|ITRF/i.test(lines[0])
    ? [lines[HEADER_LINES - 1] ?? "", layout.columns, "END OF HEADER"]
    : [layout.columns];
  return [...Array.from({ length: HEADER_LINES - 1 }, (_, i) => lines[i] ?? ""), ...end];
}

function* write(set: GridSet, file: WriteContext): Generator<Uint8Array> {
  requireGeographic(set, TITLE, file);
  const grid = requireSingleGrid(set, TITLE, file);
  const layout = LAYOUTS[set.kind as keyof typeof LAYOUTS];
  const first = firstMeshNearJapan(grid, layout.stride);
  if (!first) {
    const steps = `${45 * layout.stride}s,${30 * layout.stride}s`;
    throw file.error(
      "incompatible",
      `the nodes are not on the standard mesh over Japan; resample with ${option("resample")} ${steps}, or use ${option("outputFormat", "geotiff")}`,
    );
  }
  if (grid.bands.some(({ role }) => SURFACE_ROLES.includes(role))) {
    throw file.error(
      "incompatible",
      `a .par file stores offsets that are added, but this grid is a geoid; use ${option("outputFormat", "gtx")}`,
    );
  }
  const chosen = layout.bands.map(({ role }) => requireBand(grid, [role], file));
  const bands = chosen.map((band, b) => valuesIn(band, layout.bands[b].unit, file));
  const round = (value: number) => Math.round(value * 10 ** DECIMALS) / 10 ** DECIMALS;
  warnOfRounding(
    bands.map((values, b) => roundingError(values, layout.bands[b].unit, round)),
    TITLE,
    file,
  );
  const tokyo = set.sourceCrs?.epsg === TOKYO && set.targetCrs?.epsg === JGD2000 && layout === LAYOUTS.horizontal;
  const metadata = !tokyo || set.metadata.description?.startsWith(TKY2JGD_TITLE) ? ["description"] : [];
  warnOfDropped(set, { title: TITLE, bands: (band) => chosen.includes(band), metadata, crs: tokyo }, file);

  // Each record as its code and node in one number, to sort by code.
  const nodes = grid.cols * grid.rows;
  const keys = new NumberList();
  for (let i = 0; i < nodes; i++) {
    if (bands.some((values) => Number.isNaN(values[i]))) continue;
    const mesh = {
      row: first.row + Math.floor(i / grid.cols) * layout.stride,
      col: first.col + (i % grid.cols) * layout.stride,
    };
    keys.push(codeOfMesh(mesh) * nodes + i);
  }
  const header = headerOf(set, layout, tokyo);
  const gap = WIDE.test(header[0]) ? "    " : " ";
  function* records(): Generator<string> {
    for (const [done, key] of keys.values.sort().entries()) {
      const numbers = [...bands.map((values) => values[key % nodes]), ...(bands.length === 1 ? [0] : [])];
      yield `${String(Math.floor(key / nodes)).padStart(8, "0")}${gap}${numbers.map((value) => value.toFixed(DECIMALS).padStart(9)).join(" ")}`;
      if (done % 4096 === 0) file.progress(done / keys.length);
    }
  }
  yield encodeShiftJis(`${header.join("\r\n")}\r\n`);
  yield* encodeLines(records(), "\r\n");
}

export const gsiPar: Reader & Writer = {
  recognises: ({ text }) => COLUMNS_LINE.test(text),
  open,
  write,
};
