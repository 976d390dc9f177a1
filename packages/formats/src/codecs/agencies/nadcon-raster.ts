// The layout that NADCON and VERTCON share: a header record, then a record for each row from the south.
import { epsgCrs } from "@datumgrid/crs";
import { GET_A_NEW_COPY, type Reporter } from "@datumgrid/messages";
import type { NativeHeader, Probe, ReadContext, Reader, StoredGrid } from "../../format.js";
import type { GridGeometry } from "../../model.js";
import { labelAt, numbersAt, orderOfMark } from "../../reading/header-fields.js";
import { loadRaster, markNoDataWhere, type Raster, requireRaster, sizeMatchesRaster } from "../../reading/raster.js";
import { checkGeometry, singleGrid } from "../../reading/stored.js";
import { latin1, readRange } from "../../source.js";
import { unroundSingle } from "../../text/counted-axis.js";
import { readHeaderLine } from "../../text/header-line.js";
import { loadTextRaster } from "../../text/raster.js";

export const NADCON_HEADER_BYTES = 96;

export interface NadconPart {
  geometry: GridGeometry;
  title: string;
  header: NativeHeader;
  /** With the file's own signs. */
  load: StoredGrid["load"];
}

function partOf(file: Reporter, numbers: readonly number[], title: string, place: string): Omit<NadconPart, "load"> {
  const [cols, rows, depth, west, dx, south, dy, angle] = numbers;
  if (depth !== 1 || angle !== 0)
    throw file.error(
      "malformed",
      `${place}: the grid has ${depth} values for each node and the angle ${angle}, not 1 and 0; ${GET_A_NEW_COPY}`,
    );
  const geometry = {
    west: unroundSingle(west),
    south: unroundSingle(south),
    dx: unroundSingle(dx),
    dy: unroundSingle(dy),
    cols,
    rows,
  };
  checkGeometry(file, geometry, place);
  return { geometry, title, header: { title, columns: cols, rows, west, dlon: dx, south, dlat: dy } };
}

/** A record is a zero and then a row. The header takes one record, or more if those are short. */
function recordsOf<L extends Pick<GridGeometry, "cols" | "rows">>(geometry: L) {
  const pitch = geometry.cols + 1;
  return { offset: Math.max(4 * pitch, NADCON_HEADER_BYTES), geometry, type: Float32Array, pitch };
}

/** Whether the numbers of a binary header make sense, and account for the length of the file. */
export function fitsNadcon({ bytes, size }: Probe): boolean {
  const littleEndian = bytes.length < NADCON_HEADER_BYTES ? undefined : orderOfMark(bytes, 72, 1);
  const [cols, rows] = littleEndian === undefined ? [] : numbersAt(bytes, "Int32", 64, 2, littleEndian);
  return cols > 0 && sizeMatchesRaster(size, recordsOf({ cols, rows }));
}

export async function openBinaryPart(file: ReadContext, finish?: Raster["finish"]): Promise<NadconPart> {
  const bytes = await readRange(file, 0, NADCON_HEADER_BYTES, "the header");
  const littleEndian = orderOfMark(bytes, 72, 1) ?? true;
  const numbers = [
    ...numbersAt(bytes, "Int32", 64, 3, littleEndian),
    ...numbersAt(bytes, "Float32", 76, 5, littleEndian),
  ];
  const part = partOf(file, numbers, labelAt(bytes, 0, 56), "the header");
  const records = { ...recordsOf(part.geometry), littleEndian, finish };
  requireRaster(file, records);
  return { ...part, load: loadRaster(file, { ...records, offset: records.offset + 4 }) };
}

export async function openTextPart(file: ReadContext): Promise<NadconPart> {
  const { numbers, line, titles } = await readHeaderLine(
    file,
    8,
    "columns, rows, 1, west, longitude spacing, south, latitude spacing and 0",
  );
  const part = partOf(file, numbers, titles.join(" ").slice(0, 56).trim(), `line ${line}`);
  const raster = {
    geometry: part.geometry,
    body: { line, skip: 8 },
    along: "rows",
    fromNorth: false,
    fields: [(value: number) => value],
  } as const;
  return { ...part, load: await loadTextRaster(file, raster) };
}

const NO_DATA = 9999;
const [NGVD29, NAVD88, NAD83] = [7968, 5703, 4269];

export const vertcon94: Reader = {
  recognises: ({ bytes, text }) => !text && /^vertcon|^.{56}vertc/is.test(latin1(bytes.subarray(0, 64))),

  async open(file) {
    const { geometry, header, load } = await openBinaryPart(file, (values) =>
      markNoDataWhere(values, (value) => value === NO_DATA),
    );
    return {
      axes: "geographic",
      sourceCrs: epsgCrs(NGVD29),
      targetCrs: epsgCrs(NAVD88),
      // NOAA accepts both NAD27 and NAD83 positions for this grid.
      interpolationCrs: epsgCrs(NAD83),
      metadata: {},
      header,
      grids: singleGrid(geometry, [{ role: "vertical_offset", unit: "millimetre" }], load),
    };
  },
};
