// Headers that are one line of numbers.
import { GET_A_NEW_COPY, option } from "@datumgrid/messages";
import type { Probe, ReadContext } from "../format.js";
import type { GridGeometry } from "../model.js";
import { checkGeometry } from "../reading/stored.js";
import { readLines, STOP, splitLines } from "./lines.js";
import { wordsOf } from "./number-lines.js";
import { parseNumber, requireNumber } from "./numbers.js";
import { axisFromBounds } from "./printed-steps.js";

/** Titles that may stand above a header. */
const MOST_TITLE_LINES = 20;

const isNumber = (word: string) => !Number.isNaN(parseNumber(word)) || /^nan$/i.test(word);
const startsWithNumbers = (words: readonly string[]) => words.length >= 4 && words.slice(0, 4).every(isNumber);

/** The words of the first lines with content, from the first that starts with four numbers. For recognising a format. */
function findLeadingWords(text: string): string[][] {
  const lines = splitLines(text)
    .map(wordsOf)
    .filter((words) => words.length > 0);
  const first = lines.slice(0, MOST_TITLE_LINES).findIndex(startsWithNumbers);
  return first < 0 ? [] : lines.slice(first);
}

const leading = new WeakMap<object, string[][]>();

/** As `findLeadingWords`, cached for all the formats that ask about one file. */
export function leadingWords({ bytes, text }: Pick<Probe, "bytes" | "text">): string[][] {
  const words = leading.get(bytes) ?? findLeadingWords(text);
  leading.set(bytes, words);
  return words;
}

/** Whether such lines are rather a table of nodes: all as long as the first, at different positions that share an x or a y. */
export function isTableOfNodes(lines: readonly string[][]): boolean {
  const distinct = (...columns: number[]) =>
    new Set(lines.map((words) => columns.map((column) => words[column]).join())).size;
  const alike = lines.length >= 4 && lines.every((words) => words.length === lines[0].length);
  return alike && distinct(0, 1) === lines.length && Math.min(distinct(0), distinct(1)) <= 0.75 * lines.length;
}

/** A file's header, below any titles. It must start with `count` numbers, which `expected` describes. */
export async function readHeaderLine(file: ReadContext, count: number, expected: string) {
  let found: { words: string[]; line: number } | undefined;
  const titles: string[] = [];
  await readLines(file, (text, line) => {
    const words = wordsOf(text);
    // A few numbers alone are no title, but a header that has been broken up.
    if (startsWithNumbers(words) || (words.length > 1 && words.every(isNumber))) found = { words, line };
    return found || (words.length > 0 && titles.push(text) === MOST_TITLE_LINES) ? STOP : undefined;
  });
  if (!found || found.words.length < count) {
    throw file.error(
      "malformed",
      `line ${found?.line ?? 1}: the header should be ${expected}, on one line; name the format with ${option("inputFormat")}, or ${GET_A_NEW_COPY}`,
    );
  }
  const { words, line } = found;
  return { words, line, titles, numbers: words.slice(0, count).map((word) => requireNumber(file, word, line)) };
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
export function geometryBetween({ west, east, south, north, dx, dy }: PrintedBounds): GridGeometry | undefined {
  const [x, y] = [axisFromBounds(west, east, dx), axisFromBounds(south, north, dy)];
  return x && y && { west: x.start, south: y.start, dx: x.step, dy: y.step, cols: x.count, rows: y.count };
}

export function requireGeometryBetween(file: ReadContext, bounds: PrintedBounds, line: number): GridGeometry {
  const geometry = geometryBetween(bounds);
  if (!geometry) {
    const { west, east, south, north, dx, dy } = bounds;
    const cause = `spacings of ${dx} and ${dy} do not divide the extent from ${west} to ${east} and from ${south} to ${north}`;
    throw file.error("malformed", `line ${line}: ${cause}; ${GET_A_NEW_COPY}`);
  }
  checkGeometry(file, geometry, `line ${line}`);
  return geometry;
}
