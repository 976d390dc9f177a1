// Text formats that have a header and then only numbers, wrapped over lines in any way.
import { counted, GET_A_NEW_COPY } from "../errors.js";
import type { ReadContext, StoredGrid } from "../format.js";
import type { Lattice, Values } from "../model.js";
import { checkLattice, loadTextOnce } from "../reading/stored.js";
import { createCutCheck } from "./cut-check.js";
import { readLines, STOP, splitLines } from "./lines.js";
import { readNumberLines, wordsOf } from "./number-lines.js";
import { parseNumber, requireNumber } from "./numbers.js";
import { axisFromBounds } from "./printed-steps.js";

/** Where the values start: after `skip` numbers of a line. */
export interface BodyStart {
  line: number;
  skip: number;
}

/** Titles that may stand above a header. */
const MOST_TITLE_LINES = 20;

const startsWithNumbers = (words: readonly string[]) =>
  words.length >= 4 && words.slice(0, 4).every((word) => !Number.isNaN(parseNumber(word)) || /^nan$/i.test(word));

/** The words of the first lines with content, from the first that starts with four numbers. For recognising a format. */
export function leadingWords(text: string): string[][] {
  const lines = splitLines(text)
    .slice(0, 5 * MOST_TITLE_LINES)
    .map(wordsOf)
    .filter((words) => words.length > 0);
  const first = lines.slice(0, MOST_TITLE_LINES).findIndex(startsWithNumbers);
  return first < 0 ? [] : lines.slice(first);
}

/** The same line of a file, which must start with `count` numbers. `shape` names them. */
export async function readHeaderLine(file: ReadContext, count: number, shape: string) {
  let found: { words: string[]; text: string; line: number } | undefined;
  let titles = 0;
  await readLines(file, (text, line) => {
    const words = wordsOf(text);
    if (startsWithNumbers(words)) found = { words, text, line };
    return found || (words.length > 0 && ++titles === MOST_TITLE_LINES) ? STOP : undefined;
  });
  if (!found || found.words.length < count) {
    throw file.error(
      "malformed",
      `line ${found?.line ?? 1}: the header should be ${shape}; name the format with --from, or ${GET_A_NEW_COPY}`,
    );
  }
  const { words, line } = found;
  return { ...found, numbers: words.slice(0, count).map((word) => requireNumber(file, word, line)) };
}

export interface PrintedBounds {
  west: number;
  east: number;
  south: number;
  north: number;
  dx: number;
  dy: number;
}

/** The nodes between a header's bounds; undefined if its steps do not divide them. */
export function latticeBetween({ west, east, south, north, dx, dy }: PrintedBounds): Lattice | undefined {
  const [x, y] = [axisFromBounds(west, east, dx), axisFromBounds(south, north, dy)];
  return x && y && { west: x.start, south: y.start, dx: x.step, dy: y.step, cols: x.count, rows: y.count };
}

export function requireLatticeBetween(file: ReadContext, bounds: PrintedBounds, line: number): Lattice {
  const lattice = latticeBetween(bounds);
  if (!lattice) {
    const { west, east, south, north, dx, dy } = bounds;
    const cause = `steps of ${dx} and ${dy} do not lead from ${west} to ${east} and from ${south} to ${north}`;
    throw file.error("malformed", `line ${line}: ${cause}; ${GET_A_NEW_COPY}`);
  }
  checkLattice(file, lattice, `line ${line}`);
  return lattice;
}

export interface TextRaster {
  lattice: Lattice;
  body: BodyStart;
  /** Whether the file runs along rows or up and down columns, always from the west; and whether it starts in the north. */
  along: "rows" | "columns";
  fromNorth: boolean;
  /** The numbers of a node, in order: for each, what it means for a band, or undefined to pass it over. */
  fields: readonly (((value: number) => number) | undefined)[];
}

/** Makes `load`, which keeps only the window and reads no further than that needs. */
export function loadTextRaster(
  file: ReadContext,
  { lattice, body, along, fromNorth, fields }: TextRaster,
): Promise<StoredGrid["load"]> {
  const { cols, rows } = lattice;
  const expected = cols * rows * fields.length;
  const mismatch = (found: number, line: number) =>
    file.error(
      found < expected ? "truncated" : "malformed",
      `line ${line}: found ${found < expected ? "" : "more than "}${counted(Math.min(found, expected), "value")} where ${cols} × ${rows} nodes need ${expected}; ${GET_A_NEW_COPY}`,
    );
  // Each number takes a digit and a space at least.
  if (2 * expected > file.source.size) {
    throw file.error(
      "truncated",
      `line ${body.line}: the file is too short for the ${cols} × ${rows} nodes of its header; ${GET_A_NEW_COPY}`,
    );
  }

  return loadTextOnce(file, lattice, async (window, onProgress) => {
    const bands = fields.map((field) => field && new Float64Array(window.cols * window.rows));
    const byRows = along === "rows";
    const run = byRows ? cols : rows;
    const lastRun = !byRows ? window.col + window.cols : fromNorth ? rows - window.row : window.row + window.rows;
    // The last run is read to the end of the file, to see that nothing follows.
    const enough = lastRun * run === cols * rows ? Infinity : lastRun * run * fields.length;
    const checkCut = createCutCheck(file);
    let [found, field, inRun, runs, lastLine] = [0, 0, 0, 0, body.line];

    await readNumberLines(
      file,
      (line) => {
        if (line.number < body.line) return undefined;
        if (line.number > body.line || body.skip === 0) line.parse();
        else line.parseWords(wordsOf(line.text).slice(body.skip));
        const { store, length } = line.numbers;
        if (length === 0) return undefined;
        lastLine = line.number;
        found += length;
        if (found > expected) throw mismatch(found, lastLine);
        let value = 0;
        for (let i = 0; i < length; i++) {
          const col = (byRows ? inRun : runs) - window.col;
          const fromStart = byRows ? runs : inRun;
          const row = (fromNorth ? rows - 1 - fromStart : fromStart) - window.row;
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
        if (!Number.isNaN(value)) checkCut(line.fullness, lastLine, line.open && found === expected);
        return found > enough ? STOP : undefined;
      },
      { onProgress },
    );
    if (found < Math.min(enough, expected)) throw mismatch(found, lastLine);
    return bands.filter((band) => band !== undefined);
  });
}

/** A field that is blank at one value. */
export const blankAt = (noData: number) => (value: number) => (value === noData ? Number.NaN : value);

/** Four decimals, as these formats have by custom, unless the values hold more. */
function decimalsFor(values: Values): number {
  const noise = values instanceof Float32Array ? 2 ** -23 : 2 ** -50;
  return values.some((value) => Math.abs(Math.round(value * 1e4) / 1e4 - value) > noise * Math.abs(value)) ? 6 : 4;
}

/** The lines of a band, north row first, with `perLine` values on each. A row starts a line. */
export function* formatRows(
  values: Values,
  { cols, rows }: Lattice,
  { noData, perLine }: { noData: number; perLine: number },
  onProgress: (fraction: number) => void,
): Generator<string> {
  const decimals = decimalsFor(values);
  for (let row = rows - 1; row >= 0; row--) {
    for (let first = 0; first < cols; first += perLine) {
      const part = values.subarray(row * cols + first, row * cols + Math.min(first + perLine, cols));
      yield Array.from(part, (value) =>
        (Number.isNaN(value) ? noData : value).toFixed(decimals).padStart(decimals + 6),
      ).join(" ");
    }
    onProgress(1 - row / rows);
  }
}

/** Degrees for a header: six decimals by custom, or as many as it takes. */
export function printAngle(degrees: number): string {
  return degrees.toFixed(12).replace(/0{1,6}$/, "");
}
