import data from "./epsg-table.json" with { type: "json" };
import type { Crs } from "./model.js";

/** The layout that scripts/epsg writes. It is in columns and differences, to be small in a web page. */
export interface SmallTable {
  ellipsoids: Record<number, [a: number, b: number]>;
  /** Of the geographic CRSs, each less the one before it. */
  codes: number[];
  /** Joined by "|". */
  names: string;
  ellipsoid: number[];
  /** Less the geographic code, and less the 3D one; 0 for none. */
  code3d: number[];
  geocentric: number[];
  /** The realisations of one frame share a number. 1 is ETRS89, and 0 is none. */
  ensemble: number[];
  /** How far WGS 84 may be from it, in metres; 0 if there is no null transformation between them. */
  wgs84Accuracy: number[];
  /** The first and the last of each run of codes, each less the number before it. */
  projected: number[];
  vertical: number[];
}
const table = data as unknown as SmallTable;

function sums(differences: readonly number[]): number[] {
  let sum = 0;
  return differences.map((difference) => (sum += difference));
}

type Row = [code: number, name: string, ellipsoid: number, code3d: number, geocentric: number];
let rows: Row[] | undefined;

function geodeticRows(): Row[] {
  if (rows) return rows;
  const names = table.names.split("|");
  rows = sums(table.codes).map((code, i): Row => {
    const code3d = table.code3d[i] && code + table.code3d[i];
    return [code, names[i], table.ellipsoid[i], code3d, table.geocentric[i] && (code3d || code) + table.geocentric[i]];
  });
  return rows;
}

const inRuns = (runs: readonly number[], code: number) =>
  sums(runs).some((first, i, ends) => i % 2 === 0 && first <= code && code <= ends[i + 1]);

export type CrsType = "geographic" | "geographic3d" | "geocentric" | "projected" | "vertical";

let indices: Map<number, number> | undefined;

/** The first row that has a code, as any of its three types. */
function indexOfCode(code: number): number {
  indices ??= new Map(
    geodeticRows()
      .flatMap(([code2d, , , ...others], i) => [code2d, ...others].map((each) => [each, i] as const))
      .reverse(),
  );
  return (code > 0 ? indices.get(code) : undefined) ?? -1;
}

const geodeticRow = (code: number): Row | undefined => geodeticRows()[indexOfCode(code)];

/** Undefined for codes that are newer than our table, deprecated, or not in degrees from Greenwich. */
export function crsType(crs: Crs | undefined): CrsType | undefined {
  const code = crs?.epsg;
  if (code === undefined) return undefined;
  const row = geodeticRow(code);
  if (row) return code === row[0] ? "geographic" : code === row[3] ? "geographic3d" : "geocentric";
  if (inRuns(table.projected, code)) return "projected";
  return inRuns(table.vertical, code) ? "vertical" : undefined;
}

/** An EPSG code with its name and ellipsoid, where we know them. */
export function epsgCrs(epsg: number): Crs {
  const row = geodeticRow(epsg);
  if (!row) return { epsg };
  const [a, b] = table.ellipsoids[row[2]];
  return { epsg, name: row[1], ellipsoid: { a, b } };
}

/** The code of the CRS of another type on the same datum. */
export function relatedCode(
  crs: Crs | undefined,
  type: "geographic" | "geographic3d" | "geocentric",
): number | undefined {
  return geodeticRow(crs?.epsg ?? 0)?.[({ geographic: 0, geographic3d: 3, geocentric: 4 } as const)[type]] || undefined;
}

/** Names are compared without case, spaces and punctuation; the plus of CH1903+ counts. */
export function nameKey(name: string): string {
  return name.toUpperCase().replace(/[^A-Z0-9+]/g, "");
}

export function codeByEpsgName(name: string): number | undefined {
  const key = nameKey(name);
  return geodeticRows().find((row) => nameKey(row[1]) === key)?.[0];
}

/** The datum ensemble of a geodetic CRS, and its distance from WGS 84. Undefined for any other code. */
export function ensembleInfoOf(
  crs: Crs | undefined,
): { code: number; ensemble: number; wgs84Accuracy: number } | undefined {
  const index = indexOfCode(crs?.epsg ?? 0);
  const row: Row | undefined = geodeticRows()[index];
  return row && { code: row[0], ensemble: table.ensemble[index], wgs84Accuracy: table.wgs84Accuracy[index] };
}
