import { GET_A_NEW_COPY } from "@datumgrid/messages";
import type { ReadContext, Reader } from "../../../format.js";
import { loadRaster } from "../../../reading/raster.js";
import { latin1, readRange, requireLength, viewOf } from "../../../source.js";
import { decodeSet, type Subgrid, subgridCount, subgridGeometry } from "./decode.js";
import { describeSubgrid, OVERVIEW, type RecordList, type Records, SUBGRID, TEXT_LENGTH } from "./records.js";

export const RECORD_BYTES = 16;

interface Dialect {
  littleEndian: boolean;
  /** Old Australian files lack the four pad bytes after each integer. */
  padded: boolean;
}

function dialectOf(start: Uint8Array): Dialect | undefined {
  if (start.length < 12 || latin1(start.subarray(0, 8)).toUpperCase() !== "NUM_OREC") return undefined;
  const littleEndian = [true, false].find((order) => viewOf(start).getInt32(8, order) === OVERVIEW.length);
  return littleEndian === undefined
    ? undefined
    : { littleEndian, padded: latin1(start.subarray(12, 20)) !== "NUM_SREC" };
}

/** Canada's velocity grids start as NTv2 does. */
export const hasLongRecords = (start: Uint8Array) =>
  /^NUM_OREC.{16}NUM_SREC/s.test(latin1(start.subarray(0, 32))) && start.subarray(8, 12).includes(0);

const recordBytes = (type: string, { padded }: Dialect) => (type === "integer" && !padded ? 12 : RECORD_BYTES);
const headerBytes = (list: RecordList, dialect: Dialect) =>
  list.reduce((sum, [, type]) => sum + recordBytes(type, dialect), 0);

/** Text ends at the first NUL or other junk. */
const textOf = (bytes: Uint8Array) =>
  latin1(bytes)
    .replace(/[^ -~\xa0-\xff].*/s, "")
    .trim();

/** Records are taken by position, since their labels vary (DATUM_F for SYSTEM_F). */
async function readRecords(
  file: ReadContext,
  offset: number,
  list: RecordList,
  dialect: Dialect,
  what: string,
): Promise<Records> {
  const bytes = await readRange(file, offset, headerBytes(list, dialect), what);
  const view = viewOf(bytes);
  if (textOf(bytes.subarray(0, 8)).toUpperCase() !== list[0][0]) {
    throw file.error("malformed", `byte ${offset}: ${what} should start with ${list[0][0]}; ${GET_A_NEW_COPY}`);
  }
  if (latin1(bytes.subarray(0, 8)) !== list[0][0]) {
    file.recordFinding("proj-rejects", `byte ${offset}: ${list[0][0]} is not in capitals, which PROJ needs`);
  }
  const records: Records = {};
  let at = TEXT_LENGTH;
  for (const [label, type] of list) {
    if (type === "text") records[label] = textOf(bytes.subarray(at, at + TEXT_LENGTH));
    else
      records[label] =
        type === "real" ? view.getFloat64(at, dialect.littleEndian) : view.getInt32(at, dialect.littleEndian);
    at += recordBytes(type, dialect);
  }
  return records;
}

/** Nodes lack their accuracies if the next header or END follows where two fields a node would end. */
async function fieldsPerNode(file: ReadContext, offset: number, nodes: number, dialect: Dialect): Promise<number> {
  const end = offset + nodes * 8;
  // A file that simply stops there may as well be a cut one, unless it is of the old kind that never had accuracies.
  if (end + 3 > file.source.size) return end === file.source.size && !dialect.padded ? 2 : 4;
  const next = latin1(await readRange(file, end, Math.min(8, file.source.size - end), "the nodes"));
  return /^(?:SUB_NAME|END[ \0]*$)/.test(next) ? 2 : 4;
}

export const ntv2Reader: Reader = {
  recognises: ({ bytes }) => dialectOf(bytes) !== undefined && !hasLongRecords(bytes),

  async open(file) {
    const dialect = dialectOf(await readRange(file, 0, 20, "the NTv2 header"));
    if (!dialect) {
      throw file.error(
        "unknown-format",
        `byte 0: an NTv2 file starts with NUM_OREC 11, but this file does not; ${GET_A_NEW_COPY}`,
      );
    }
    const overview = await readRecords(file, 0, OVERVIEW, dialect, "the NTv2 header");
    const count = subgridCount(overview, file);
    const subgrids: Subgrid[] = [];
    let offset = headerBytes(OVERVIEW, dialect);
    while (subgrids.length < count) {
      const records = await readRecords(
        file,
        offset,
        SUBGRID,
        dialect,
        `the header of sub-grid ${subgrids.length + 1} of ${count}`,
      );
      offset += headerBytes(SUBGRID, dialect);
      const geometry = subgridGeometry(records, overview, false, file);
      const nodes = geometry.cols * geometry.rows;
      const fields = subgrids[0]?.fields ?? (await fieldsPerNode(file, offset, nodes, dialect));
      const raster = {
        offset,
        geometry,
        type: Float32Array,
        littleEndian: dialect.littleEndian,
        fields,
        fromEast: true,
      };
      subgrids.push({ records, geometry, fields, load: loadRaster(file, raster) });
      offset += nodes * fields * 4;
      requireLength(file, offset, describeSubgrid(records));
    }
    const end = latin1(await readRange(file, offset, Math.min(8, file.source.size - offset), "the end"));
    if (!end.startsWith("END")) file.recordFinding("missing-end", `byte ${offset}: there is no END record`);
    if (!dialect.padded) file.recordFinding("proj-rejects", "the headers lack their pad bytes, which PROJ needs");
    if (end === "SUB_NAME") {
      throw file.error(
        "malformed",
        `byte ${offset}: a further sub-grid follows the ${count} that NUM_FILE counts; ${GET_A_NEW_COPY}`,
      );
    }
    return decodeSet(overview, subgrids, file);
  },
};
