// The text grids of GRAVSOFT: south, north, west, east and the two steps, then rows from the north.

import { option } from "@datumgrid/messages";
import type { ReadContext, Reader, WriteContext, Writer } from "../../format.js";
import { boundsOf } from "../../geometry.js";
import type { GridSet } from "../../model.js";
import { assumeGeoid, singleGrid } from "../../reading/stored.js";
import { HEIGHT_ROLES, SURFACE_ROLES } from "../../roles.js";
import {
  geometryBetween,
  isTableOfNodes,
  leadingWords,
  readHeaderLine,
  requireGeometryBetween,
} from "../../text/header-line.js";
import { encodeLines, readLines, STOP } from "../../text/lines.js";
import { wordsOf } from "../../text/number-lines.js";
import { parseNumber } from "../../text/numbers.js";
import { formatRows, printAngle } from "../../text/print-rows.js";
import { countNumbers, loadTextRaster } from "../../text/raster.js";
import { statedNoData } from "../../text/stated-no-data.js";
import {
  requireBand,
  requireBelow,
  requireGeographic,
  requireSingleGrid,
  valuesIn,
  warnOfDropped,
} from "../../writing/conform.js";

const TITLE = "Gravsoft";
/** This value and any above it mean no data. */
const NO_DATA = 9999;
const LABEL = 6;

const labelOf = ([south, north, west, east, dy, dx]: readonly number[]) => ({ south, north, west, east, dy, dx });

/** The label of a grid in UTM is followed by the numbers of its ellipsoid and its zone. */
function zoneOf(words: readonly string[], line: number) {
  return /^[1-9] \d\d?$/.test(words.join(" "))
    ? { ellipsoid: Number(words[0]), zone: Number(words[1]), line }
    : undefined;
}

async function readZone(file: ReadContext, after: number) {
  let found: ReturnType<typeof zoneOf>;
  await readLines(file, (text, line) => {
    const words = line > after ? wordsOf(text) : [];
    found = zoneOf(words, line);
    return words.length > 0 ? STOP : undefined;
  });
  return found;
}

function* lines(set: GridSet, file: WriteContext): Generator<string> {
  requireGeographic(set, TITLE, file);
  const grid = requireSingleGrid(set, TITLE, file);
  const band = requireBand(grid, HEIGHT_ROLES, file);
  const values = valuesIn(band, "metre", file);
  requireBelow(values, NO_DATA, TITLE, file);
  const also = SURFACE_ROLES.includes(band.role)
    ? []
    : [`the meaning of the values (read the file with ${option("roles", [band.role])})`];
  warnOfDropped(set, { title: TITLE, bands: (each) => each === band, also }, file);
  const { west, east, south, north } = boundsOf(grid);
  yield [south, north, west, east, grid.dy, grid.dx].map(printAngle).join(" ");
  yield* formatRows(values, grid, { noData: NO_DATA, perLine: 8 }, file.progress);
}

export const gravsoft: Reader & Writer = {
  recognises({ matchesExtension, ...probe }) {
    const lines = leadingWords(probe);
    const label = (lines[0] ?? []).map((word) => parseNumber(word));
    if (matchesExtension) return label.length >= LABEL;
    return label.length === LABEL && !isTableOfNodes(lines) && geometryBetween(labelOf(label)) !== undefined;
  },

  async open(file) {
    const { numbers, words, line, titles } = await readHeaderLine(
      file,
      LABEL,
      "south, north, west, east and two spacings",
    );
    const label = labelOf(numbers);
    const geometry = requireGeometryBetween(file, label, line);
    const projected = Math.max(Math.abs(label.south), Math.abs(label.north)) > 100;
    const { line: zoneLine, ...zone } =
      (projected && (zoneOf(words.slice(LABEL), line) ?? (await readZone(file, line)))) || {};
    const body = zoneLine ? { line: zoneLine + 1, skip: 0 } : { line, skip: LABEL };
    const stated = statedNoData([...titles, words.slice(LABEL).join(" ")].join("\n"));
    const field = (value: number) => (value >= NO_DATA || value === stated ? Number.NaN : value);
    const open = async (count: number) => {
      const fields = Array.from({ length: count }, () => field);
      return { fields, load: await loadTextRaster(file, { geometry, body, along: "rows", fromNorth: true, fields }) };
    };
    // Nothing but their number says that each node has two values or three.
    const { fields, load } = await open(1).catch(async (error) => {
      const count = (await countNumbers(file, body)) / (geometry.cols * geometry.rows);
      if (count === 2 || count === 3) return open(count);
      throw error;
    });
    return {
      axes: projected ? "projected" : "geographic",
      ...(fields.length === 1 ? assumeGeoid(file) : { northFirst: true }),
      mayHaveUndeclaredNoData: true,
      sequential: true,
      metadata: {},
      header: { ...label, ...zone },
      grids: singleGrid(
        geometry,
        fields.map(() => ({})),
        load,
      ),
    };
  },

  write: (set, file) => encodeLines(lines(set, file)),
};
