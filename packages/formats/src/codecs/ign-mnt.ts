// The text grids of IGN France's Circé: one header line, then the nodes.

import { CODE_UNIT } from "@datumgrid/crs";
import { GET_A_NEW_COPY } from "@datumgrid/messages";
import type { Reader, StoredSet } from "../format.js";
import { LIMITS } from "../limits.js";
import { singleGrid } from "../reading/stored.js";
import {
  isTableOfNodes,
  latticeBetween,
  leadingWords,
  readHeaderLine,
  requireLatticeBetween,
} from "../text/header-line.js";
import { parseNumber, requireNumber } from "../text/numbers.js";
import { loadTextRaster } from "../text/raster.js";

const SHAPE = "west, east, south, north, two steps, the order, and three counts";
const FIXED = 10;
const NO_DATA = 9999;

/** By the header's order, from 1. */
const ORDERS = [
  { along: "columns", fromNorth: false },
  { along: "rows", fromNorth: true },
  { along: "columns", fromNorth: true },
  { along: "rows", fromNorth: false },
] as const;

function headerOf([west, east, south, north, dx, dy, order, coordinates, values, precision]: readonly number[]) {
  const flags = [coordinates, precision].every((flag) => flag === 0 || flag === 1);
  const sound = flags && order - 1 in ORDERS && Number.isInteger(values) && values >= 1 && values < LIMITS.bands;
  return sound ? { west, east, south, north, dx, dy, order, coordinates, values, precision } : undefined;
}

export const ignMnt: Reader = {
  recognises({ named, ...probe }) {
    const lines = leadingWords(probe);
    const header = headerOf((lines[0] ?? []).map((word) => parseNumber(word)));
    return header !== undefined && (named || (latticeBetween(header) !== undefined && !isTableOfNodes(lines)));
  },

  async open(file): Promise<StoredSet> {
    const { numbers, words, line } = await readHeaderLine(file, FIXED, SHAPE);
    const header = headerOf(numbers);
    if (!header || words.length < FIXED + header.values) {
      throw file.error(
        "malformed",
        `line ${line}: the header should be ${SHAPE}, with an offset for each value; ${GET_A_NEW_COPY}`,
      );
    }
    const lattice = requireLatticeBetween(file, header, line);
    const offsets = words.slice(FIXED, FIXED + header.values).map((word) => requireNumber(file, word, line));
    const description = words.slice(FIXED + header.values).join(" ");
    const fields = [
      // A node's own coordinates are rounded, and come in either order.
      ...(header.coordinates ? [undefined, undefined] : []),
      ...offsets.map((offset) => (value: number) => (value === NO_DATA ? Number.NaN : value + offset)),
      ...(header.precision ? [(code: number) => code] : []),
    ];
    const load = await loadTextRaster(file, {
      lattice,
      body: { line: line + 1, skip: 0 },
      ...ORDERS[header.order - 1],
      positions: 2 * header.coordinates,
      fields,
    });
    const geoid = header.values === 1;
    const bands = [
      ...offsets.map(() => ({})),
      ...(header.precision ? [{ role: "precision_code", unit: CODE_UNIT }] : []),
    ];
    return {
      axes: "geographic",
      usualKind: geoid ? "vertical" : undefined,
      conventional: geoid,
      looseNoData: true,
      sequential: true,
      metadata: description ? { description } : {},
      header: { ...header, offsets: offsets.join(" ") },
      grids: singleGrid(lattice, bands, load),
    };
  },
};
