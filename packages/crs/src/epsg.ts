import type { Crs, Ellipsoid } from "../model.js";
import data from "./epsg-table.json" with { type: "json" };

/** The layout that scripts/make-epsg-table.py writes. A code of 0 is none. */
interface Table {
  ellipsoids: Record<number, [a: number, b: number]>;
  geographic: [code: number, name: string, ellipsoid: number, code3d: number, geocentric: number][];
  projected: [first: number, last: number][];
  vertical: [first: number, last: number][];
  files: Record<string, [source: number, target: number, nodes: number]>;
}
const table = data as unknown as Table;

export type CrsType = "geographic" | "geographic3d" | "geocentric" | "projected" | "vertical";

const geodeticRow = (code: number) =>
  table.geographic.find(([code2d, , , code3d, geocentric]) => code > 0 && [code2d, code3d, geocentric].includes(code));

/** Undefined for codes that are newer than our table, deprecated, or not in degrees from Greenwich. */
export function crsType(crs: Crs | undefined): CrsType | undefined {
  const code = crs?.epsg;
  if (code === undefined) return undefined;
  const row = geodeticRow(code);
  if (row) return code === row[0] ? "geographic" : code === row[3] ? "geographic3d" : "geocentric";
  const holds = ([first, last]: [number, number]) => first <= code && code <= last;
  if (table.projected.some(holds)) return "projected";
  return table.vertical.some(holds) ? "vertical" : undefined;
}

/** An EPSG code with its name and ellipsoid, where we know them. */
export function epsgCrs(epsg: number): Crs {
  const row = geodeticRow(epsg);
  if (!row) return { epsg };
  const [a, b] = table.ellipsoids[row[2]];
  return { epsg, name: row[1], ellipsoid: { a, b } };
}

/** The code of the system of another type on the same datum. */
export function relatedCode(crs: Crs | undefined, type: "geographic" | "geographic3d"): number | undefined {
  return geodeticRow(crs?.epsg ?? 0)?.[type === "geographic" ? 0 : 3] || undefined;
}

/** Names are compared without case, spaces and punctuation; the plus of CH1903+ counts. */
export function nameKey(name: string): string {
  return name.toUpperCase().replace(/[^A-Z0-9+]/g, "");
}

export function codeByEpsgName(name: string): number | undefined {
  const key = nameKey(name);
  return table.geographic.find((row) => nameKey(row[1]) === key)?.[0];
}

/** What EPSG records about a published NTv2 or GTX file of this name. */
export function publishedFile(fileName: string): { source: Crs; target: Crs; nodes?: Crs } | undefined {
  if (!Object.hasOwn(table.files, fileName)) return undefined;
  const [source, target, nodes] = table.files[fileName];
  return { source: epsgCrs(source), target: epsgCrs(target), nodes: nodes ? epsgCrs(nodes) : undefined };
}

/** Headers round their axes; a metre still tells the ellipsoids in use apart, but for GRS 80 and WGS 84. */
export function sameEllipsoid(one: Ellipsoid, other: Ellipsoid): boolean {
  return Math.abs(one.a - other.a) < 1 && Math.abs(one.b - other.b) < 1;
}

export const GRS80: Ellipsoid = { a: 6378137, b: 6378137 * (1 - 1 / 298.257222101) };
