// The geoids of the Geospatial Information Authority of Japan: one header line, then rows from the south.
import { epsgCrs } from "@datumgrid/crs";
import type { Reader, StoredSet, WriteContext, Writer } from "../../format.js";
import type { GridSet } from "../../model.js";
import { checkGeometry, singleGrid } from "../../reading/stored.js";
import { leadingWords, readHeaderLine } from "../../text/header-line.js";
import { encodeLines } from "../../text/lines.js";
import { parseNumber } from "../../text/numbers.js";
import { formatRows, printAngle } from "../../text/print-rows.js";
import { unroundAngle } from "../../text/printed-steps.js";
import { loadTextRaster, noDataAt } from "../../text/raster.js";
import { asciiLabel, prepareGeoid } from "../../writing/geoid-formats.js";

const NO_DATA = 999;
/** JGD2011 in three dimensions, and its heights. */
const [JGD2011, JGD2011_HEIGHT] = [6667, 6695];

function* lines(set: GridSet, file: WriteContext): Generator<string> {
  const { geometry, values } = prepareGeoid(set, { title: "GSI .asc", noData: NO_DATA, metadata: ["version"] }, file);
  const { south, west, dy, dx, rows, cols } = geometry;
  // GSI's own files have five and six decimals, and its programs restore the exact minute from them.
  const print = (angle: number, decimals: number) =>
    unroundAngle(Number(angle.toFixed(decimals))) === angle ? angle.toFixed(decimals) : printAngle(angle);
  const version = asciiLabel(set.metadata.version ?? "1.0")
    .replace(/[^\w.-]/g, "_")
    .replace(/^(?!ver)/i, "ver");
  yield [print(south, 5), print(west, 5), print(dy, 6), print(dx, 6), rows, cols, 1, version].join(" ");
  yield* formatRows(values, geometry, { noData: NO_DATA, perLine: 28, fromSouth: true, width: 4 }, file.progress);
}

export const gsiAsc: Reader & Writer = {
  recognises({ matchesExtension, ...probe }) {
    const [words = [], next = []] = leadingWords(probe);
    const counts = words.length === 8 && words.slice(4, 7).every((word) => /^\d+$/.test(word));
    // A row of a table with eight columns is followed by another.
    return (
      counts &&
      (/^ver/i.test(words[7]) || (next.length !== 8 && (matchesExtension || Number.isNaN(parseNumber(words[7])))))
    );
  },

  async open(file): Promise<StoredSet> {
    const { numbers, words, line } = await readHeaderLine(
      file,
      7,
      "south, west, two spacings, rows, columns, kind and version",
    );
    const [south, west, dy, dx] = numbers.map(unroundAngle);
    const [rows, cols, kind] = numbers.slice(4);
    const geometry = { west, south, dx, dy, cols, rows };
    checkGeometry(file, geometry, `line ${line}`);
    const body = { line: line + 1, skip: 0 };
    const load = await loadTextRaster(file, {
      geometry,
      body,
      along: "rows",
      fromNorth: false,
      fields: [noDataAt(NO_DATA)],
    });
    const version = words.slice(7).join(" ");
    return {
      axes: "geographic",
      ...(file.fileName.startsWith("gsigeo2011") && {
        sourceCrs: epsgCrs(JGD2011),
        targetCrs: epsgCrs(JGD2011_HEIGHT),
      }),
      usualKind: "vertical",
      impliesUnitsAndOrder: true,
      mayHaveUndeclaredNoData: true,
      sequential: true,
      metadata: version ? { version } : {},
      header: { south, west, dlat: dy, dlon: dx, rows, columns: cols, kind, version },
      grids: singleGrid(geometry, [{}], load),
    };
  },

  write: (set, file) => encodeLines(lines(set, file), "\r\n"),
};
