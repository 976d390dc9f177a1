// Carlson's geoid separation files: one number a line. The bounds and the numbers of intervals come first, and then rows
// from the south.

import type { Reader, WriteContext, Writer } from "../../format.js";
import { boundsOf } from "../../geometry.js";
import type { GridSet } from "../../model.js";
import { notOfFormat } from "../../reading/header-fields.js";
import { checkGeometry, singleGrid } from "../../reading/stored.js";
import { axisOfCount, geometryOfAxes } from "../../text/counted-axis.js";
import { encodeLines, readLines, STOP, splitLines } from "../../text/lines.js";
import { wordsOf } from "../../text/number-lines.js";
import { parseNumber } from "../../text/numbers.js";
import { formatRows, printAngle } from "../../text/print-rows.js";
import { loadTextRaster } from "../../text/raster.js";
import { prepareGeoid } from "../../writing/geoid-formats.js";

const TITLE = "Carlson GSF";
const HEADER_NUMBERS = 6;

/** Alone on its line, 1,5 is one number. */
const wordsOfLine = (line: string) => wordsOf(line.replace(/^(\s*"?-?\d+),(?=\d+"?\s*$)/, "$1."));

/** The first word of each line with content, if the header and the first cell have only one to a line. */
function loneWords(text: string): string[] {
  const lines = splitLines(text)
    .slice(0, 40)
    .map(wordsOfLine)
    .filter((words) => words.length > 0);
  return lines.slice(0, HEADER_NUMBERS + 4).every((words) => words.length === 1) ? lines.flat() : [];
}

function isHeader([south, west, north, east, across, up]: readonly number[]): boolean {
  const counts = [across, up].every((count) => Number.isInteger(count) && count > 0);
  return counts && south >= -90 && south < north && north <= 90 && Math.abs(west) <= 360 && Math.abs(east) <= 720;
}

function* lines(set: GridSet, file: WriteContext): Generator<string> {
  const { geometry, values } = prepareGeoid(set, { title: TITLE }, file);
  const { west, east, south, north } = boundsOf(geometry);
  // Across Greenwich, west exceeds east. The whole globe cannot be written that way.
  yield* [south, west, north, east > 360 && east - west < 360 ? east - 360 : east].map(printAngle);
  yield* [geometry.cols, geometry.rows].map((count) => String(count - 1));
  yield* formatRows(values, geometry, { perLine: 1, fromSouth: true, width: 0 }, file.progress);
}

export const carlsonGsf: Reader & Writer = {
  recognises: ({ text }) => isHeader(loneWords(text).map((word) => parseNumber(word))),

  async open(file) {
    const words: string[] = [];
    let body = 0;
    await readLines(file, (text, line) => {
      words.push(...wordsOfLine(text).slice(0, HEADER_NUMBERS + 1));
      body = line + 1;
      return words.length >= HEADER_NUMBERS ? STOP : undefined;
    });
    const numbers = words.map((word) => parseNumber(word));
    if (words.length !== HEADER_NUMBERS || !isHeader(numbers))
      throw notOfFormat(file, `${TITLE}, with its bounds and intervals on six lines,`);
    const [south, west, north, east, across, up] = numbers;
    const decimals = Math.max(4, ...words.slice(0, 4).map((word) => /\.(\d*)/.exec(word)?.[1].length ?? 0));
    // Some programs cut digits off where they should round.
    const error = Math.max(10 ** -decimals, 1e-11) * 0.7;
    const x = axisOfCount(west, east > west ? east : east + 360, across + 1, error);
    const geometry = geometryOfAxes(x, axisOfCount(south, north, up + 1, error));
    checkGeometry(file, geometry, "the header");
    const raster = {
      geometry,
      body: { line: body, skip: 0 },
      along: "rows",
      fromNorth: false,
      noDataWord: "N",
      fields: [(value: number) => value],
    } as const;
    return {
      axes: "geographic",
      usualKind: "vertical",
      impliesUnitsAndOrder: true,
      mayHaveUndeclaredNoData: true,
      sequential: true,
      metadata: {},
      header: { south, west, north, east, across, up },
      grids: singleGrid(geometry, [{}], await loadTextRaster(file, raster)),
    };
  },

  write: (set, file) => encodeLines(lines(set, file), "\r\n"),
};
