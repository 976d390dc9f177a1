import type { Writer } from "../../format.js";
import { viewOf } from "../../source.js";
import { encodeText } from "../../text/encoding.js";
import { encodeRows } from "../../writing/rows.js";
import { RECORD_BYTES } from "./binary.js";
import { encodeSet, isAusGeoid } from "./encode.js";
import { OVERVIEW, type RecordList, type Records, SUBGRID, TEXT_LENGTH } from "./records.js";

function encodeRecords(list: RecordList, records: Records): Uint8Array {
  const bytes = new Uint8Array(list.length * RECORD_BYTES);
  const view = viewOf(bytes);
  for (const [i, [label, type]] of list.entries()) {
    const at = i * RECORD_BYTES + TEXT_LENGTH;
    bytes.set(encodeText(label.padEnd(TEXT_LENGTH)), i * RECORD_BYTES);
    if (type === "text") bytes.set(encodeText(String(records[label]).padEnd(TEXT_LENGTH)), at);
    else if (type === "real") view.setFloat64(at, +records[label], true);
    else view.setInt32(at, +records[label], true);
  }
  return bytes;
}

export const ntv2Writer: Writer = {
  holdsAsDialect: isAusGeoid,

  *write(set, file) {
    const { overview, subgrids } = encodeSet(set, file);
    yield encodeRecords(OVERVIEW, overview);
    for (const [index, { records, cols, rows, readRow }] of subgrids.entries()) {
      yield encodeRecords(SUBGRID, records);
      const fields = new Float32Array(cols * 4);
      const progress = (done: number) => file.progress((index + done) / subgrids.length);
      yield* encodeRows({ rows }, fields.byteLength, progress, (view, start, row) => {
        readRow(row, fields);
        for (let i = 0; i < fields.length; i++) view.setFloat32(start + i * 4, fields[i], true);
      });
    }
    yield encodeRecords([["END", "real"]], { END: 0 });
  },
};
