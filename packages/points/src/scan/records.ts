// The records of a table among its bytes. A record is a line, or several if a quoted field runs over them.
import {
  decodeText,
  encodeText,
  type Field,
  isSkippable,
  type Separator,
  splitFields,
  type TableLayout,
} from "@datumgrid/formats";
import type { Reporter } from "@datumgrid/messages";
import type { PointInput } from "../input.js";

const LF = 0x0a;
const CR = 0x0d;
const SPACE = 0x20;
const QUOTE = 0x22;
const HASH = 0x23;
const PERCENT = 0x25;

/** A quoted field may run over several lines, but not this far. */
export const LONGEST_RECORD = 1 << 20;

/** Where the line end at `at` stops. */
export function afterLineEnd(bytes: Uint8Array, at: number): number {
  if (bytes[at] === LF) return at + 1;
  let next = at;
  while (bytes[next] === CR) next++;
  return bytes[next] === LF ? next + 1 : at + 1;
}

export function findLineEnd(bytes: Uint8Array, from: number): number {
  let at = from;
  while (bytes[at] > CR || (bytes[at] !== LF && bytes[at] !== CR)) at++;
  return at;
}

/** Where a record ends, counting line ends inside quoted fields as text; −1 if it runs past `limit`. */
export function findRecordEnd(bytes: Uint8Array, start: number, limit: number, separator: number): number {
  if (separator === SPACE || bytes[start] === HASH || bytes[start] === PERCENT) return findLineEnd(bytes, start);
  let at = start;
  for (let fieldStart = true; bytes[at] !== LF && bytes[at] !== CR; at++) {
    while (fieldStart && bytes[at] === QUOTE) {
      at = bytes.indexOf(QUOTE, at + 1) + 1;
      if (at === 0 || at > limit) return -1;
      if (bytes[at] === LF || bytes[at] === CR) return at;
    }
    fieldStart = bytes[at] === separator || (fieldStart && bytes[at] === SPACE);
  }
  return at;
}

export function lineEndsIn(bytes: Uint8Array, start: number, end: number): number {
  let count = 0;
  for (let i = start; i < end; i++) if (bytes[i] === LF) count++;
  return count;
}

export const unclosedQuote = (report: Reporter, line: number) =>
  report.error("malformed", `line ${line}: a quote is never closed; close or remove it`);

/** A line as text, and the place among its bytes of any place in that text. */
export function decodeLine(bytes: Uint8Array): [text: string, byteAt: (index: number) => number] {
  const text = decodeText(bytes);
  if (text.length === bytes.length) return [text, (index) => index];
  if (encodeText(text).length === bytes.length) return [text, (index) => encodeText(text.slice(0, index)).length];
  // In Shift_JIS, all but ASCII and half-width kana take two bytes.
  return [text, (index) => index + text.slice(0, index).replace(/[\p{ASCII}\uff61-\uff9f]/gu, "").length];
}

/** A record's fields, and where a remark after them starts. Undefined for a blank line or a comment. */
export function splitRecord(text: string, separator: Separator): { fields: Field[]; remark?: number } | undefined {
  if (isSkippable(text.replace("\x1a", ""))) return undefined;
  const remark = separator === " " ? /\s+#/.exec(text)?.index : undefined;
  return { fields: splitFields(text.slice(0, remark), separator), remark };
}

/** The fields of each record of data, for a table that is read whole. Lines count from 1. */
export function* readRecords(input: PointInput, table: TableLayout): Generator<{ line: number; fields: Field[] }> {
  for (let line = 1; ; ) {
    const { bytes, complete, ended } = input;
    let at = 0;
    while (at < complete) {
      const isData = line > table.firstDataLine;
      const end = isData ? findRecordEnd(bytes, at, complete, table.separator.charCodeAt(0)) : findLineEnd(bytes, at);
      if (end < 0 && !ended && complete - at < LONGEST_RECORD) break;
      if (end < 0) throw unclosedQuote(input.report, line);
      const record = isData && splitRecord(decodeText(bytes.subarray(at, end)), table.separator);
      if (record) yield { line, fields: record.fields };
      line += 1 + lineEndsIn(bytes, at, end);
      at = afterLineEnd(bytes, end);
    }
    if (ended) return;
    input.discard(at);
    input.readMore();
  }
}
