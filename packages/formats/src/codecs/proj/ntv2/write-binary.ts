import type { Writer } from "../../../format.js";
import { viewOf } from "../../../source.js";
import { encodeText } from "../../../text/encoding.js";
import { encodeRows } from "../../../writing/rows.js";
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
  acceptsAsDialect: isAusGeoid,

  async *write(set, file) {
    const { overview, subgrids } = encodeSet(set, file);
    yield encodeRecords(OVERVIEW, overview);
    for (const [index, { records, cols, rows, strips, piece }] of subgrids.entries()) {
      yield encodeRecords(SUBGRID, records);
      const fields = new Float32Array(cols * 4);
      let done = 0;
      for await (const strip of strips()) {
        const progress = (share: number) =>
          file.progress((index + (done + share * strip.rows) / rows) / subgrids.length);
        yield* encodeRows(
          strip,
          fields.byteLength,
          progress,
          (view, start, row) => {
            strip.readRow(row, fields);
            for (let i = 0; i < fields.length; i++) view.setFloat32(start + i * 4, fields[i], true);
          },
          piece,
        );
        done += strip.rows;
      }
    }
    yield encodeRecords([["END", "real"]], { END: 0 });
  },
};
