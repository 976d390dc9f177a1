import { GRS80, labelOf, relatedCode, UNKNOWN_UNIT } from "@datumgrid/crs";
import { option } from "@datumgrid/messages";
import type { WriteContext } from "../../../format.js";
import { boundsOf, unionOf } from "../../../geometry.js";
import type { Grid, GridSet, Values } from "../../../model.js";
import { mainBands } from "../../../roles.js";
import { walk } from "../../../tree.js";
import {
  findBand,
  requireBand,
  requireGeographic,
  roundingError,
  uniqueNames,
  valuesIn,
  warnOfDropped,
  warnOfRounding,
} from "../../../writing/conform.js";
import { fillNoData } from "../../../writing/fill.js";
import { reusableBuffer } from "../../../writing/rows.js";
import { isUnread, STRIP_ROWS, stripsOf, WholeGridNeeded } from "../../../writing/strips.js";
import {
  AHD_HEIGHT,
  GEOID_FIELDS,
  GEOID_NO_DATA,
  NO_PARENT,
  namesHeightDatum,
  OVERVIEW,
  type Records,
  SHIFT_FIELDS,
  SUBGRID,
  TEXT_LENGTH,
  UNKNOWN_ACCURACY,
} from "./records.js";

const TITLE = "NTv2";

export interface EncodedSubgrid {
  records: Records;
  cols: number;
  rows: number;
  /** Fills `fields` with one row of the file: four values for each node, from the east. */
  readRow(row: number, fields: Float32Array): void;
  /** A buffer that the binary writer may reuse. */
  piece?: DataView;
  /** The rows of a grid that may still have to be read. */
  strips(): AsyncGenerator<Pick<EncodedSubgrid, "rows" | "readRow">>;
}

/**
 * Without the `ausgeoid` option, only a geoid that was read in AUSGeoid's layout is written in it, since PROJ would
 * apply it as a shift.
 */
export function isAusGeoid(set: GridSet): boolean {
  const named = namesHeightDatum(set.targetCrs?.name ?? "");
  return set.kind === "vertical" && named && set.grids.every((grid) => findBand(grid, GEOID_FIELDS[1].role));
}

/** Printable ASCII without the characters that the text form treats specially. */
const clean = (text: string) =>
  text
    .normalize("NFD")
    .replace(/\p{M}/gu, "")
    .replace(/[^ -~]|[#",;]/g, "_");
const field = (text = "") => clean(text).slice(0, TEXT_LENGTH).trim();

function seconds(degrees: number): number {
  const exact = degrees * 3600;
  const round = Number(exact.toFixed(5));
  return (Math.abs(round - exact) < 1e-9 * Math.min(Math.abs(exact), 3) ? round : exact) + 0;
}

function overviewOf(set: GridSet, count: number, file: WriteContext): Records {
  const where = unionOf(set.grids);
  const [from, to] = [set.sourceCrs, set.targetCrs].map((crs, side) => {
    if (side === 1 && set.kind === "vertical") {
      const label = namesHeightDatum(crs?.name ?? "") ? crs?.name : crs?.epsg === AHD_HEIGHT ? "AHD_1971" : "GEOID";
      return { label: field(label), ...(crs?.ellipsoid ?? set.sourceCrs?.ellipsoid ?? GRS80) };
    }
    if (!crs?.ellipsoid) {
      const which = side === 0 ? "source" : "target";
      file.warn(
        "unknown-crs",
        `the ${which} ellipsoid is unknown, so the header gives GRS 80; name the CRS with ${option(`${which}Crs`, "EPSG:CODE")}`,
      );
    }
    const flat = set.kind === "vertical" ? relatedCode(crs, "geographic") : undefined;
    return {
      label: field(labelOf(flat ? { ...crs, epsg: flat } : crs, TEXT_LENGTH, where)),
      ...(crs?.ellipsoid ?? GRS80),
    };
  });
  return {
    NUM_OREC: OVERVIEW.length,
    NUM_SREC: SUBGRID.length,
    NUM_FILE: count,
    GS_TYPE: "SECONDS",
    VERSION: field(set.metadata.version ?? "NTv2.0"),
    SYSTEM_F: from.label,
    SYSTEM_T: to.label,
    MAJOR_F: from.a,
    MINOR_F: from.b,
    MAJOR_T: to.a,
    MINOR_T: to.b,
  };
}

function rowReader(cols: number, values: readonly (Values | undefined)[], geoid: boolean): EncodedSubgrid["readRow"] {
  return (row, fields) => {
    for (let f = 0; f < 4; f++) {
      const band = values[f];
      const noData = geoid ? (f === 0 ? GEOID_NO_DATA : 0) : UNKNOWN_ACCURACY;
      const sign = f === 1 && !geoid ? -1 : 1;
      for (let node = 0, i = (row + 1) * cols - 1; node < cols; node++, i--) {
        fields[node * 4 + f] = band && !Number.isNaN(band[i]) ? sign * band[i] : noData;
      }
    }
  };
}

/** What PROJ needs: seconds, a value at every node, unique names, and parents before their children. */
export function encodeSet(original: GridSet, file: WriteContext): { overview: Records; subgrids: EncodedSubgrid[] } {
  requireGeographic(original, TITLE, file);
  const geoid = original.kind === "vertical";
  if (geoid && !isAusGeoid(original) && !findBand(original.grids[0], GEOID_FIELDS[1].role))
    file.warn("filled", "the geoid has no deflections of the vertical, so they are written as zero; do not use them");
  if (geoid)
    file.warn(
      "irregular-file",
      `this is a geoid in AUSGeoid's layout, which PROJ would apply as a shift; for PROJ use ${option("outputFormat", "gtx")}`,
    );
  const fields = geoid ? GEOID_FIELDS : SHIFT_FIELDS;
  const set = geoid ? original : fillNoData(original, TITLE, file, { split: true });
  const placed = walk(set.grids);
  const names = uniqueNames(
    placed.map(({ grid }) => grid),
    { length: TEXT_LENGTH, clean, reserved: [NO_PARENT, "none", "None"] },
    file,
  );
  const date = file.date?.toISOString().slice(0, 10).replaceAll("-", "");
  const rounding: number[] = [];

  const valuesOf = (grid: Grid) =>
    fields.map(({ role, unit }, f) => {
      if (unit === UNKNOWN_UNIT || (geoid && f > 0)) return findBand(grid, role)?.values;
      const values = valuesIn(requireBand(grid, [role], file), unit, file);
      rounding.push(roundingError(values, unit));
      return values;
    });
  const subgrids = placed.map(({ grid, parent }): EncodedSubgrid => {
    const { west, south, east, north } = boundsOf(grid);
    const records = {
      SUB_NAME: names.get(grid) ?? "",
      PARENT: (parent && names.get(parent)) ?? NO_PARENT,
      CREATED: field(grid.metadata?.created ?? date),
      UPDATED: field(grid.metadata?.updated ?? (grid.metadata?.created ? "" : date)),
      S_LAT: seconds(south),
      N_LAT: seconds(north),
      E_LONG: seconds(-east),
      W_LONG: seconds(-west),
      LAT_INC: seconds(grid.dy),
      LONG_INC: seconds(grid.dx),
      GS_COUNT: grid.cols * grid.rows,
    };
    const { cols, rows } = grid;
    const readRow = rowReader(cols, valuesOf(grid), geoid);
    async function* strips(): ReturnType<EncodedSubgrid["strips"]> {
      if (!isUnread(grid)) return yield { rows, readRow };
      for await (const strip of stripsOf(grid, false)) {
        // A no-data node is filled from the nearest value, wherever that is.
        if (mainBands(strip.bands).some(({ values }) => values.includes(Number.NaN))) throw new WholeGridNeeded();
        yield { rows: strip.rows, readRow: rowReader(cols, valuesOf(strip), geoid) };
      }
      if (grid === placed.at(-1)?.grid) warnOfRounding(rounding, TITLE, file);
    }
    return {
      records,
      cols,
      rows,
      readRow,
      strips,
      piece: cols * rows > STRIP_ROWS ** 2 ? reusableBuffer(grid, cols * 16) : undefined,
    };
  });

  warnOfRounding(rounding, TITLE, file);
  const bands = ({ role }: { role: string }) => fields.some((each) => each.role === role);
  warnOfDropped(set, { title: TITLE, bands, metadata: ["version", "created", "updated"], crs: true }, file);
  return { overview: overviewOf(set, subgrids.length, file), subgrids };
}
