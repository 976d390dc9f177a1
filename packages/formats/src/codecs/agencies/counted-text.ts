// Text geoids whose header line has a corner, two steps, and the numbers of rows and columns: NOAA's .asc and Spain's.

import type { Probe, ReadContext, Reader, StoredSet, WriteContext, Writer } from "../../format.js";
import { tidy } from "../../geometry.js";
import type { GridSet } from "../../model.js";
import { checkGeometry, singleGrid } from "../../reading/stored.js";
import { isTableOfNodes, leadingWords, readHeaderLine } from "../../text/header-line.js";
import { encodeLines } from "../../text/lines.js";
import { parseNumber } from "../../text/numbers.js";
import { formatRows } from "../../text/print-rows.js";
import { unroundAngle } from "../../text/printed-steps.js";
import { loadTextRaster } from "../../text/raster.js";
import { prepareGeoid } from "../../writing/geoid-formats.js";

/** The header's numbers, if the file starts with such a line. */
function countedHeader(probe: Probe): { numbers: number[]; perLine: number } | undefined {
  const lines = leadingWords(probe);
  const [words = [], next = []] = lines;
  const counts = words.slice(4);
  const shaped =
    [2, 3].includes(counts.length) && counts.every((word) => /^\d+$/.test(word)) && (counts[2] ?? "1") === "1";
  const numbers = words.map((word) => parseNumber(word));
  const isValid =
    shaped && Math.abs(numbers[0]) <= 90 && numbers[2] > 0 && numbers[3] > 0 && numbers[4] > 1 && numbers[5] > 1;
  // A row of a table is followed by another like it.
  const tabular =
    isTableOfNodes(lines) || (next.length === words.length && next.slice(4).every((word) => /^\d+$/.test(word)));
  return isValid && !tabular ? { numbers, perLine: next.length } : undefined;
}

/** Spain's steps are in minutes. As degrees they would mostly leave the globe, and its lines have ten values to NOAA's eight. */
function isSpanish({
  numbers: [latitude, , dy, dx, rows, cols, kind],
  perLine,
}: {
  numbers: number[];
  perLine: number;
}): boolean {
  const onGlobe = latitude + (rows - 1) * dy <= 90.001 && (cols - 1) * dx <= 360.001;
  return kind === undefined && (!onGlobe || (perLine === 10 && Math.min(dx, dy) >= 0.5));
}

async function open(file: ReadContext, spanish: boolean): Promise<StoredSet> {
  const shape = `${spanish ? "north" : "south"}, west, two spacings, rows and columns`;
  const { numbers, words, line } = await readHeaderLine(file, 6, shape);
  const [latitude, west, dlat, dlon, rows, cols] = numbers;
  const [dy, dx] = [dlat, dlon].map((step) => (spanish ? step / 60 : unroundAngle(step)));
  const south = tidy(unroundAngle(latitude) - (spanish ? (rows - 1) * dy : 0));
  const geometry = { west: unroundAngle(west), south, dx, dy, cols, rows };
  checkGeometry(file, geometry, `line ${line}`);
  const body = { line, skip: !spanish && words[6] === "1" ? 7 : 6 };
  const load = await loadTextRaster(file, {
    geometry,
    body,
    along: "rows",
    fromNorth: spanish,
    fields: [(value) => value],
  });
  return {
    axes: "geographic",
    usualKind: "vertical",
    impliesUnitsAndOrder: true,
    mayHaveUndeclaredNoData: true,
    sequential: true,
    metadata: {},
    header: { [spanish ? "north" : "south"]: latitude, west, dlat, dlon, rows, columns: cols },
    grids: singleGrid(geometry, [{}], load),
  };
}

function* noaaLines(set: GridSet, file: WriteContext): Generator<string> {
  const { geometry, values } = prepareGeoid(set, { title: "NOAA .asc" }, file);
  const { south, west, dy, dx, rows, cols } = geometry;
  yield [...[south, west, dy, dx].map((angle) => angle.toFixed(14)), rows, cols, 1].map((word) => `  ${word}`).join("");
  yield* formatRows(values, geometry, { perLine: 8, fromSouth: true, width: 5 }, file.progress);
}

export const noaaAsc: Reader & Writer = {
  recognises(probe) {
    const header = countedHeader(probe);
    return header !== undefined && !isSpanish(header);
  },
  open: (file) => open(file, false),
  write: (set, file) => encodeLines(noaaLines(set, file)),
};

export const ignSpain: Reader = {
  recognises(probe) {
    const header = countedHeader(probe);
    return header !== undefined && isSpanish(header);
  },
  open: (file) => open(file, true),
};
