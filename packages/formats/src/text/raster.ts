// Text formats that have a header and then only numbers, wrapped over lines in any way.
import { counted, GET_A_NEW_COPY, option } from "@datumgrid/messages";
import type { ReadContext, StoredGrid } from "../format.js";
import type { GridGeometry } from "../model.js";
import { loadTextOnce } from "../reading/stored.js";
import { readNumberLines, wordsOf } from "./number-lines.js";
import { createTruncationCheck } from "./truncation-check.js";

/** Where the values start: after `skip` numbers of a line. */
export interface BodyStart {
  line: number;
  skip: number;
}

export interface TextRaster {
  geometry: GridGeometry;
  body: BodyStart;
  /** Whether the file runs along rows or up and down columns, always from the west; and whether it starts in the north. */
  along: "rows" | "columns";
  fromNorth: boolean;
  /** The numbers of a node, in order: for each, what it means for a band, or undefined to ignore it. */
  fields: readonly (((value: number) => number) | undefined)[];
  /** How many of them, at the start, are the node's own coordinates. */
  positions?: number;
  /** The format's own word for no data. */
  noDataWord?: string;
  /** Whether the last node may occur twice, as in some of IGN's own files. */
  lastMayRepeat?: boolean;
}

/** Whether a number is x or y of a node, rounded to two decimals at worst. */
function isAt(printed: number, { west, south, dx, dy }: GridGeometry, col: number, row: number): boolean {
  const east = printed - west - col * dx;
  return (
    Math.abs(east - 360 * Math.round(east / 360)) < Math.max(dx / 2, 0.006) ||
    Math.abs(printed - south - row * dy) < Math.max(dy / 2, 0.006)
  );
}

/** Makes `load`, which keeps only the window. It still counts to the end: one lost line would move every later value. */
export function loadTextRaster(
  file: ReadContext,
  { geometry, body, along, fromNorth, fields, positions = 0, noDataWord, lastMayRepeat }: TextRaster,
): Promise<StoredGrid["load"]> {
  const { cols, rows } = geometry;
  const expected = cols * rows * fields.length;
  const mismatch = (found: number, line: number) =>
    file.error(
      found < expected ? "truncated" : "malformed",
      `line ${line}: found ${found < expected ? "" : "more than "}${counted(Math.min(found, expected), "value")} where ${cols} × ${rows} nodes need ${expected}; name the format with ${option("inputFormat")}, or ${GET_A_NEW_COPY}`,
    );
  // Each number takes a digit and a space at least.
  if (2 * expected > file.source.size) {
    throw file.error(
      "truncated",
      `line ${body.line}: the file is too short for the ${cols} × ${rows} nodes of its header; name the format with ${option("inputFormat")}, or ${GET_A_NEW_COPY}`,
    );
  }

  return loadTextOnce(file, geometry, async (window, onProgress) => {
    const bands = fields.map((field) => field && new Float64Array(window.cols * window.rows));
    const byRows = along === "rows";
    const run = byRows ? cols : rows;
    const checkTruncation = createTruncationCheck(file);
    let [found, field, inRun, runs, lastLine] = [0, 0, 0, 0, body.line];

    const spare = lastMayRepeat ? fields.length : 0;
    /** The numbers of the last node, and any after it. */
    const tail: number[] = [];

    await readNumberLines(
      file,
      (line) => {
        if (line.number < body.line) return;
        if (line.number > body.line || body.skip === 0) line.parse(noDataWord);
        else line.parseWords(wordsOf(line.text).slice(body.skip));
        const { store, length } = line.numbers;
        if (length === 0) return;
        lastLine = line.number;
        found += length;
        if (found > expected + spare) throw mismatch(found, lastLine);
        if (found > expected - spare)
          tail.push(...store.subarray(Math.max(length - found + expected - spare, 0), length));
        let value = 0;
        for (let i = 0, end = Math.min(length, length + expected - found); i < end; i++) {
          const col = (byRows ? inRun : runs) - window.col;
          const fromStart = byRows ? runs : inRun;
          const row = (fromNorth ? rows - 1 - fromStart : fromStart) - window.row;
          if (field < positions && !isAt(store[i], geometry, col + window.col, row + window.row)) {
            const cause = `${store[i]} is not a coordinate of the node that the header implies for this line`;
            throw file.error(
              "malformed",
              `line ${lastLine}: ${cause}; restore the order of the lines, or ${GET_A_NEW_COPY}`,
            );
          }
          const band = bands[field];
          value = fields[field]?.(store[i]) ?? 0;
          if (band && col >= 0 && col < window.cols && row >= 0 && row < window.rows)
            band[row * window.cols + col] = value;
          if (++field < fields.length) continue;
          field = 0;
          if (++inRun < run) continue;
          inRun = 0;
          runs++;
        }
        // A no-data value may be printed in its own way.
        if (!Number.isNaN(value)) checkTruncation(line.printedLength, lastLine, line.open && found === expected);
      },
      { onProgress },
    );
    if (found !== expected) {
      if (found !== expected + spare || tail.slice(spare).some((value, i) => value !== tail[i]))
        throw mismatch(found, lastLine);
      file.warn("irregular-file", `line ${lastLine}: the last node is repeated, and is read once`);
    }
    return bands.filter((band) => band !== undefined);
  });
}

/** A field in which one value means no-data. */
export const noDataAt = (noData: number) => (value: number) => (value === noData ? Number.NaN : value);

/** How many numbers follow a header. */
export async function countNumbers(file: ReadContext, body: BodyStart): Promise<number> {
  let count = 0;
  await readNumberLines(file, (line) => {
    if (line.number >= body.line) count += line.parsePlain() ? line.numbers.length : wordsOf(line.text).length;
  });
  return count - body.skip;
}
