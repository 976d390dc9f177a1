// What a DEM's GeoKeys say of its heights, for reading and for writing.

import { findUnit, type Heights } from "@datumgrid/crs";
import type { Directory } from "./directory.js";
import { GEOGRAPHIC, type GeoKeys, Key, LENGTH_UNITS, PROJECTED, USER_DEFINED } from "./georeference.js";
import { CITATION } from "./projection-keys.js";
import { type Entry, Tag } from "./tags.js";
import { encodeGeoKeys, type GeoKeyValues } from "./write-keys.js";

/** GeoTIFF 1.0 had codes of its own for heights above some ellipsoids, and took those of vertical datums for CRSs. */
const [ELLIPSOIDS, DATUMS] = [
  [5001, 5033],
  [5101, 5106],
];
const isIn = (code: number, [first, last]: number[]) => code >= first && code <= last;

/** What a file says of its heights. A field is absent if the file does not state it. */
export interface StatedHeights {
  isEllipsoidal?: boolean;
  /** EPSG's code of a vertical or a 3D CRS, or else of a vertical datum. */
  code?: number;
  datum?: number;
  /** Of a vertical CRS without a code. */
  name?: string;
  /** Metres in one unit. */
  unit?: number;
}

export function heightsOfKeys(keys: GeoKeys): StatedHeights {
  const [code, datum] = [Key.Vertical, Key.VerticalDatum].map((key) => Number(keys.get(key) ?? 0) % USER_DEFINED);
  const unit = LENGTH_UNITS.get(Number(keys.get(Key.VerticalUnits)));
  if (isIn(code, ELLIPSOIDS)) return { isEllipsoidal: true, unit };
  if (isIn(code, DATUMS)) return { datum: code, unit };
  const name = String(keys.get(Key.VerticalCitation) ?? "")
    .replace(/^VCS Name = /, "")
    .split("|")[0];
  const tellsNothing = /^(?:unknown|unnamed|)$|ellips/i.test(name);
  return { code: code || undefined, datum: datum || undefined, name: tellsNothing ? undefined : name, unit };
}

/** What the heights of a new DEM are. */
export interface DemLabel {
  heights: Heights;
  /** EPSG's code for the heights in their unit: of a vertical CRS, or of a 3D one. */
  code?: number;
  datumName?: string;
  /** The horizontal CRS, for a file that names none. */
  horizontal?: { code: number; isProjected: boolean };
}

/** With all the numbers of each key. */
function ownKeys({ numbers, texts }: Directory): GeoKeyValues {
  const list = numbers.get(Tag.GeoKeyDirectory) ?? [];
  const values: GeoKeyValues = [];
  for (let at = 4; at + 4 <= list.length; at += 4) {
    const [key, location, count, value] = list.slice(at, at + 4);
    const text = texts.get(location)?.slice(value, value + count);
    const found =
      location === 0 ? value : (text?.replace(/\|$/, "") ?? numbers.get(location)?.slice(value, value + count));
    if (found !== undefined) values.push([key, found]);
  }
  return values;
}

/** GDAL and ArcGIS name the heights in the citations too, and take Esri's definition there before all keys. */
function withHeights(key: number, text: string, { heights: { crs, unit }, datumName }: DemLabel): string {
  const [name, datum] = [crs?.name, datumName].map((each) => (each ?? "unknown").replace(/["|]/g, "_"));
  if (text.startsWith("ESRI PE String")) {
    const vertical = `,VERTCS["${name}",VDATUM["${datum}"],PARAMETER["Vertical_Shift",0.0],PARAMETER["Direction",${Math.sign(unit)}],UNIT["${findUnit(`${Math.abs(unit)} m`)?.name}",${Math.abs(unit)}]]`;
    return text.replace(/,\s*VERTCS\[.*/s, "") + (crs ? vertical : "");
  }
  return key === CITATION && !text.includes("=") ? text.split(" + ")[0] + (crs ? ` + ${name}` : "") : text;
}

/** The file's own keys, with those of the new heights. */
export function keysWithHeights(directory: Directory, label: DemLabel): Entry[] {
  const { heights, code, horizontal } = label;
  const keys = new Map(
    ownKeys(directory)
      .filter(([key]) => key < Key.Vertical || key > Key.VerticalUnits)
      .map(([key, value]) => [key, typeof value === "string" ? withHeights(key, value, label) : value]),
  );
  if (horizontal) {
    for (const key of keys.keys()) if (key !== Key.RasterType) keys.delete(key);
    keys.set(Key.ModelType, horizontal.isProjected ? PROJECTED : GEOGRAPHIC);
    keys.set(horizontal.isProjected ? Key.ProjectedCrs : Key.GeodeticCrs, horizontal.code);
  }
  const name = heights.crs?.name?.replaceAll("|", "_") ?? "unknown";
  const [units] = [...LENGTH_UNITS].find(([, metres]) => Math.abs(metres / Math.abs(heights.unit) - 1) < 1e-9) ?? [];
  if (code) keys.set(Key.Vertical, code);
  if (heights.crs) keys.set(Key.VerticalCitation, name);
  if (heights.crs && !code) {
    keys.set(Key.Vertical, USER_DEFINED).set(Key.VerticalDatum, heights.datum ?? USER_DEFINED);
    if (units) keys.set(Key.VerticalUnits, units);
  }
  return encodeGeoKeys([...keys]);
}
