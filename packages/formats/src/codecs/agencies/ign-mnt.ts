// The text grids of IGN France's Circé: one header line, then the nodes.

import { CODE_UNIT } from "@datumgrid/crs";
import { GET_A_NEW_COPY, option } from "@datumgrid/messages";
import type { ReadContext, Reader, StoredBand, StoredGrid, StoredSet } from "../../format.js";
import { LIMITS } from "../../limits.js";
import { singleGrid } from "../../reading/stored.js";
import { bandStatistics } from "../../stats.js";
import {
  geometryBetween,
  isTableOfNodes,
  leadingWords,
  readHeaderLine,
  requireGeometryBetween,
} from "../../text/header-line.js";
import { parseNumber, requireNumber } from "../../text/numbers.js";
import { loadTextRaster } from "../../text/raster.js";
import { statedNoData } from "../../text/stated-no-data.js";

const HEADER_LAYOUT = "west, east, south, north, two spacings, the order, and three counts";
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
  const isValid = flags && order - 1 in ORDERS && Number.isInteger(values) && values >= 1 && values < LIMITS.bands;
  return isValid ? { west, east, south, north, dx, dy, order, coordinates, values, precision } : undefined;
}

const HEIGHTS = /hauteur|altitude|height|NGF|IGN ?\d\d|EVRF|NGC|NGPF|BORA/i;
const GEOID = /g[ée]o[iï]d|ellipso|conversion|surface|hydro|\b(?:RA[FCR]|RG[A-Z]|RRAF|WGS|ETRS|ITRF)/i;
/** In metres. Two vertical datums are seldom further apart, and a geoid is seldom this near its ellipsoid. */
const SMALL = 3;

/**
 * Whether a description is of a transformation between two vertical CRSs. A "hauteur" that becomes an "altitude" was
 * ellipsoidal.
 */
function isBetweenVerticalCrss(description: string): boolean {
  const [from, to] = description.split(/\s(?:vers|to|-+>)\s/i);
  const fromEllipsoid = /hauteur/i.test(from) && !/hauteur/i.test(to);
  return to !== undefined && HEIGHTS.test(from) && !GEOID.test(from) && !fromEllipsoid;
}

/** The format holds geoids, which are subtracted, and offsets, which are added. Only the description tells which. */
function heightBand(
  file: ReadContext,
  description: string,
  load: StoredGrid["load"],
): [StoredBand, StoredGrid["load"]] {
  if (file.hints.roles) return [{}, load];
  if (isBetweenVerticalCrss(description)) {
    const cause = "the file describes a transformation between two vertical CRSs, so its values are added";
    file.warn("assumed", `${cause} (${option("roles", ["geoid_undulation"])} subtracts them)`);
    return [{ role: "vertical_offset" }, load];
  }
  if (GEOID.test(description) || file.hints.sourceCrs) return [{}, load];
  const checked: StoredGrid["load"] = async (window, onProgress) => {
    const bands = await load(window, onProgress);
    const { min, max } = bandStatistics({ values: bands[0] });
    if (Math.max(-min, max) < SMALL) {
      const cause = "the values are small for a geoid, but are treated as a geoid and subtracted";
      file.warn("assumed", `${cause} (${option("roles", ["vertical_offset"])} adds them)`);
    }
    return bands;
  };
  return [{}, checked];
}

export const ignMnt: Reader = {
  recognises({ matchesExtension, ...probe }) {
    const lines = leadingWords(probe);
    const header = headerOf((lines[0] ?? []).map((word) => parseNumber(word)));
    return (
      header !== undefined && (matchesExtension || (geometryBetween(header) !== undefined && !isTableOfNodes(lines)))
    );
  },

  async open(file): Promise<StoredSet> {
    const { numbers, words, line } = await readHeaderLine(file, FIXED, HEADER_LAYOUT);
    const header = headerOf(numbers);
    if (!header || words.length < FIXED + header.values) {
      throw file.error(
        "malformed",
        `line ${line}: the header should be ${HEADER_LAYOUT}, with an offset for each value; ${GET_A_NEW_COPY}`,
      );
    }
    const geometry = requireGeometryBetween(file, header, line);
    const offsets = words.slice(FIXED, FIXED + header.values).map((word) => requireNumber(file, word, line));
    const description = words.slice(FIXED + header.values).join(" ");
    const stated = statedNoData(description);
    const fields = [
      // A node's own coordinates are rounded, and come in either order.
      ...(header.coordinates ? [undefined, undefined] : []),
      ...offsets.map(
        (offset) => (value: number) => (value === NO_DATA || value === stated ? Number.NaN : value + offset),
      ),
      ...(header.precision ? [(code: number) => code] : []),
    ];
    const loadValues = await loadTextRaster(file, {
      geometry,
      body: { line: line + 1, skip: 0 },
      ...ORDERS[header.order - 1],
      positions: 2 * header.coordinates,
      fields,
      lastMayRepeat: true,
    });
    const geoid = header.values === 1;
    const [band, load] = geoid ? heightBand(file, description, loadValues) : [{}, loadValues];
    const bands = [
      ...offsets.map(() => band),
      ...(header.precision ? [{ role: "precision_code", unit: CODE_UNIT }] : []),
    ];
    return {
      axes: "geographic",
      usualKind: geoid ? "vertical" : undefined,
      impliesUnitsAndOrder: geoid,
      mayHaveUndeclaredNoData: true,
      sequential: true,
      metadata: description ? { description } : {},
      header: { ...header, offsets: offsets.join(" ") },
      grids: singleGrid(geometry, bands, load),
    };
  },
};
