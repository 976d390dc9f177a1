import { counted, GET_A_NEW_COPY, quote } from "@datumgrid/messages";
import type { ReadContext, Reader, WriteContext, Writer } from "../../../format.js";
import type { GridSet } from "../../../model.js";
import { type Bookmark, encodeLines, isSkippable, STOP } from "../../../text/lines.js";
import { type NumberLine, readNumberLines } from "../../../text/number-lines.js";
import { formatValue, type NumberList, parseNumber, requireNumber, splitWords } from "../../../text/numbers.js";
import { createTruncationCheck } from "../../../text/truncation-check.js";
import { decodeSet, type Subgrid, subgridCount, subgridGeometry } from "./decode.js";
import { encodeSet, isAusGeoid } from "./encode.js";
import { describeSubgrid, OVERVIEW, type RecordList, type Records, SUBGRID, TEXT_LENGTH } from "./records.js";

const FIELD_WIDTH = 10;

/** The agencies' dialect attaches the value to its 8-character label, so a record is found by its label. */
function recordValue(
  line: string,
  [label, type]: RecordList[number],
  number: number,
  file: ReadContext,
): string | number {
  const match = new RegExp(`^[\\s"]*(?:${label}|${label.replace("SYSTEM", "DATUM")})(.*)`, "i").exec(line);
  if (!match)
    throw file.error("malformed", `line ${number}: expected ${label}, found ${quote(line.trim())}; ${GET_A_NEW_COPY}`);
  const value = match[1].replace(/^[\s",;|]+/, "").replace(/(?<![\s",;|])[\s",;|]+$/, "");
  return type === "text" ? value : requireNumber(file, value.replace(",", "."), number);
}

/** The numbers of a node: separated, or in fields of 10 characters that may touch. */
function nodeWords(line: string): string[] {
  const words = splitWords(line);
  if (words.every((word) => word.length <= FIELD_WIDTH || !Number.isNaN(parseNumber(word)))) return words;
  const text = line.trimEnd();
  // An editor may have removed the padding before the first field.
  const fields = text.padStart(Math.ceil(text.length / FIELD_WIDTH) * FIELD_WIDTH).match(/.{10}/g) ?? [];
  return fields.map((each) => each.trim());
}

/** The line without its comment; empty if nothing else is on it. */
function contentOf(line: NumberLine): string {
  const text = line.text.replace(/(?:^|\s)#.*/, "");
  return isSkippable(text) ? "" : text;
}

/** Parses a line among the nodes. One without content has no numbers. */
function parseNode(line: NumberLine): NumberList {
  if (!line.parsePlain()) line.parseWords(nodeWords(contentOf(line)));
  return line.numbers;
}

/** Loads the nodes that start at a line, which lies in the chunk `from`. */
function nodeLoader(
  file: ReadContext,
  { geometry, fields }: Subgrid,
  from: Bookmark,
  firstLine: number,
): Subgrid["load"] {
  return async (window, onProgress) => {
    const bands = Array.from({ length: fields }, () => new Float32Array(window.cols * window.rows));
    const [first, end] = [window.row, window.row + window.rows].map((row) => row * geometry.cols);
    let node = 0;
    const onLine = (line: NumberLine) => {
      if (line.number < firstLine || parseNode(line).length === 0) return undefined;
      // A row runs from the east.
      const col = geometry.cols - 1 - (node % geometry.cols) - window.col;
      if (node >= first && col >= 0 && col < window.cols) {
        const index = (Math.floor(node / geometry.cols) - window.row) * window.cols + col;
        for (let f = 0; f < fields; f++) bands[f][index] = line.numbers.store[f];
      }
      return ++node === end ? STOP : undefined;
    };
    await readNumberLines(file, onLine, { from, onProgress: () => onProgress(node / end) });
    return bands;
  };
}

/** Headers stand between the nodes, so the whole file is checked here. No node is kept. */
async function readSections(file: ReadContext): Promise<{ overview: Records; subgrids: Subgrid[] }> {
  const overview: Records = {};
  const subgrids: Subgrid[] = [];
  const checkTruncation = createTruncationCheck(file);
  let records = overview;
  let list = OVERVIEW;
  let position = 0;
  let missing = 0;
  let lastLine = 0;

  function checkNode(line: NumberLine): void {
    const { length } = parseNode(line);
    if (length === 0) return;
    const subgrid = subgrids[subgrids.length - 1];
    if (subgrid.fields === 0 && (length === 2 || length === 4)) {
      subgrid.fields = length;
      subgrid.load = nodeLoader(file, subgrid, line.chunk, line.number);
    }
    if (length !== subgrid.fields) {
      const cause = `expected ${subgrid.fields || "2 or 4"} numbers for a node of ${describeSubgrid(subgrid.records)}`;
      throw file.error(
        line.open ? "truncated" : "malformed",
        `line ${line.number}: ${cause}, found ${quote(line.text.trim())}; ${GET_A_NEW_COPY}`,
      );
    }
    checkTruncation(line.printedLength, line.number, line.open);
    missing--;
  }

  const finished = () => missing === 0 && list === SUBGRID && subgrids.length === overview.NUM_FILE;
  await readNumberLines(file, (line) => {
    lastLine = line.number;
    if (missing > 0) return checkNode(line);
    const text = contentOf(line);
    if (!text) return undefined;
    if (finished()) {
      if (!/^[\s"]*(?:SUB_NAME|[-+.\d])/i.test(text)) return STOP;
      throw file.error(
        "malformed",
        `line ${lastLine}: there are more data than NUM_FILE and GS_COUNT declare; ${GET_A_NEW_COPY}`,
      );
    }
    if (records === overview && position === 0 && !/^[\s"]*NUM_OREC/i.test(text)) return undefined;
    records[list[position][0]] = recordValue(text, list[position], lastLine, file);
    if (++position < list.length) return undefined;
    if (records === overview) subgridCount(overview, file);
    else {
      const geometry = subgridGeometry(records, overview, true, file);
      missing = geometry.cols * geometry.rows;
      subgrids.push({ records, geometry, fields: 0, load: async () => [] });
    }
    [records, list, position] = [{}, SUBGRID, 0];
    return undefined;
  });

  if (records === overview && position === 0) {
    throw file.error("unknown-format", `no line starts with NUM_OREC, as ASCII NTv2 does; ${GET_A_NEW_COPY}`);
  }
  if (!finished()) {
    const what = missing > 0 ? `${counted(missing, "node")} short` : `before ${list[position][0]}`;
    throw file.error("truncated", `line ${lastLine}: the file ends ${what}; ${GET_A_NEW_COPY}`);
  }
  return { overview, subgrids };
}

function* lines(set: GridSet, file: WriteContext): Generator<string> {
  const { overview, subgrids } = encodeSet(set, file);
  const header = (list: RecordList, records: Records) =>
    list.map(([label]) => `${label.padEnd(TEXT_LENGTH)} ${records[label]}`.trimEnd());
  yield* header(OVERVIEW, overview);
  for (const [index, { records, cols, rows, readRow }] of subgrids.entries()) {
    yield* ["", ...header(SUBGRID, records), ""];
    const fields = new Float32Array(cols * 4);
    for (let row = 0; row < rows; row++) {
      readRow(row, fields);
      for (let i = 0; i < fields.length; i += 4) yield [0, 1, 2, 3].map((f) => formatValue(fields, i + f)).join(" ");
      file.progress((index + row / rows) / subgrids.length);
    }
  }
  yield* ["", "END"];
}

export const ntv2Ascii: Reader & Writer = {
  acceptsAsDialect: isAusGeoid,
  recognises: ({ text }) => /^[ \t"]*NUM_OREC[\s",;|]*\d/im.test(text),
  async open(file) {
    const { overview, subgrids } = await readSections(file);
    return { ...decodeSet(overview, subgrids, file), sequential: true };
  },
  write: (set, file) => encodeLines(lines(set, file)),
};
