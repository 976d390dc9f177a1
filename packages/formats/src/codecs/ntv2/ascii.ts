import { counted, GET_A_NEW_COPY, quote } from "../../errors.js";
import type { Format, ReadContext, WriteContext } from "../../format.js";
import { windowValues } from "../../lattice.js";
import type { GridSet } from "../../model.js";
import { createCutCheck, encodeLines, isSkippable, readLines } from "../../text/lines.js";
import { formatValue, parseNumber, requireNumber, splitWords } from "../../text/numbers.js";
import { decodeSet, describeSubgrid, type Subgrid, subgridCount, subgridLattice } from "./decode.js";
import { encodeSet, isAusGeoid } from "./encode.js";
import { OVERVIEW, type RecordList, type Records, SUBGRID, TEXT_LENGTH } from "./records.js";

const FIELD_WIDTH = 10;
/** The shortest line that a node can have: "0 0" and a line end. */
const SHORTEST_NODE = 4;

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

async function readSections(file: ReadContext): Promise<{ overview: Records; subgrids: Subgrid[] }> {
  const overview: Records = {};
  const subgrids: Subgrid[] = [];
  const checkCut = createCutCheck(file);
  let records = overview;
  let list = OVERVIEW;
  let position = 0;
  let addNode: ((words: string[], line: number) => void) | undefined;
  let missing = 0;
  let lastLine = 0;

  function startNodes(header: Records): void {
    const lattice = subgridLattice(header, overview, true, file);
    const { cols, rows } = lattice;
    missing = cols * rows;
    if (missing * SHORTEST_NODE > file.source.size) {
      throw file.error(
        "truncated",
        `${describeSubgrid(header)}: the file is too short for ${counted(missing, "node")}; ${GET_A_NEW_COPY}`,
      );
    }
    const bands: Float32Array[] = [];
    const load: Subgrid["load"] = async (window) =>
      bands.map((band) => windowValues(band, cols, window).slice() as Float32Array);
    const subgrid = { records: header, lattice, fields: 0, load };
    subgrids.push(subgrid);
    addNode = (words, line) => {
      if (bands.length === 0 && (words.length === 2 || words.length === 4)) {
        subgrid.fields = bands.push(...words.map(() => new Float32Array(cols * rows)));
      }
      if (words.length !== bands.length) {
        const cause = `expected ${bands.length || "2 or 4"} numbers for a node of ${describeSubgrid(header)}`;
        throw file.error("malformed", `line ${line}: ${cause}, found ${quote(words.join(" "))}; ${GET_A_NEW_COPY}`);
      }
      // A row runs from the east.
      const node = cols * rows - missing--;
      const index = node - (node % cols) + (cols - 1 - (node % cols));
      for (const [f, word] of words.entries()) bands[f][index] = requireNumber(file, word, line);
    };
  }

  const finished = () => missing === 0 && list === SUBGRID && subgrids.length === overview.NUM_FILE;
  let ended = false;
  await readLines(file, (raw, number, open) => {
    lastLine = number;
    const line = raw.replace(/(?:^|\s)#.*/, "");
    if (ended || isSkippable(line)) return;
    if (missing > 0) {
      const words = nodeWords(line);
      addNode?.(words, number);
      checkCut(words[words.length - 1], number, open);
    } else if (finished()) {
      ended = true;
      if (/^[\s"]*(?:SUB_NAME|[-+.\d])/i.test(line)) {
        throw file.error(
          "malformed",
          `line ${number}: there is more than NUM_FILE and GS_COUNT announce; ${GET_A_NEW_COPY}`,
        );
      }
    } else if (records !== overview || position > 0 || /^[\s"]*NUM_OREC/i.test(line)) {
      records[list[position][0]] = recordValue(line, list[position], number, file);
      if (++position < list.length) return;
      if (records === overview) subgridCount(overview, file);
      else startNodes(records);
      [records, list, position] = [{}, SUBGRID, 0];
    }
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

export const ntv2Ascii: Format = {
  name: "ntv2-ascii",
  title: "ASCII NTv2",
  extensions: [".gsa"],
  kinds: ["horizontal"],
  holdsAsDialect: isAusGeoid,
  recognises: ({ text }) => /^[ \t"]*NUM_OREC[\s",;|]*\d/im.test(text),
  async open(file) {
    const { overview, subgrids } = await readSections(file);
    return decodeSet(overview, subgrids, file);
  },
  write: (set, file) => encodeLines(lines(set, file)),
};
