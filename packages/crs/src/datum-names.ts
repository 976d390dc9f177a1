import { sameEllipsoid } from "./ellipsoids.js";
import { codeByEpsgName, epsgCrs, nameKey } from "./epsg.js";
import type { Bounds, Crs, Ellipsoid } from "./model.js";

const NETHERLANDS: Bounds = { west: 1, south: 49, east: 9, north: 57 };
const IBERIA: Bounds = { west: -11, south: 34, east: 6, north: 45 };

/**
 * Labels in national files that differ from EPSG's name for the CRS. A label that names only an ellipsoid counts
 * only inside the area of the agency that uses it.
 */
const LABELS: readonly [labels: string[], epsg: number, area?: Bounds][] = [
  [["ABCSRSV4"], 8246],
  [["ABCSRSV7"], 8255],
  [["RD", "AMERSFOO", "AMERSFRT"], 4289],
  [["BESSEL", "BSSL1841"], 4289, NETHERLANDS],
  [["CSRS", "NAD83CSR"], 4617],
  [["D73", "DT73"], 4274],
  [["DHDN90"], 4314],
  [["DLX"], 4207],
  [["ETRS", "EUREF89", "EUREFFIN"], 4258],
  [["GRS80"], 4258, IBERIA],
  [["INTER"], 4230, IBERIA],
  [["NAD98", "CSRS98"], 8237],
  [["RGF93"], 4171],
  [["ROMA40"], 4265],
  [["RS_MNE"], 3906],
  [["SAD96"], 5527],
  [["SIRGAS2K", "SIRGAS00"], 4674],
  [["TOKYO97", "TKY"], 4301],
];

function codeOfLabel(label: string, where?: Bounds): number | undefined {
  const key = nameKey(label);
  const spelled = /^(?:EPSG|E(?=\d{5}))(\d{4,5})$/.exec(key);
  if (spelled) return Number(spelled[1]);
  const inside = (area: Bounds) =>
    where &&
    where.west >= area.west &&
    where.east <= area.east &&
    where.south >= area.south &&
    where.north <= area.north;
  const known = LABELS.find(
    ([labels, , area]) => labels.some((each) => nameKey(each) === key) && (!area || inside(area)),
  );
  return known?.[1] ?? codeByEpsgName(label);
}

/** Whether a CRS can be the one that a file gives this ellipsoid for. */
export function fitsEllipsoid(crs: Crs, ellipsoid: Ellipsoid | undefined): boolean {
  return !ellipsoid || !crs.ellipsoid || sameEllipsoid(crs.ellipsoid, ellipsoid);
}

/** The CRS that a file calls `label`. It gets an EPSG code only if the file's ellipsoid does not contradict it. */
export function crsByLabel(label: string, ellipsoid?: Ellipsoid, where?: Bounds): Crs | undefined {
  const code = label ? codeOfLabel(label, where) : undefined;
  const known = code === undefined ? undefined : epsgCrs(code);
  const crs: Crs = known && fitsEllipsoid(known, ellipsoid) ? known : {};
  if (label && nameKey(label) !== "UNKNOWN") crs.name = label;
  if (ellipsoid) crs.ellipsoid = ellipsoid;
  return Object.keys(crs).length > 0 ? crs : undefined;
}

/** A label of at most `length` characters that `crsByLabel` reads back as the same CRS. */
export function labelOf(crs: Crs | undefined, length: number, where: Bounds): string {
  const name = crs?.name ?? "";
  const { epsg } = crs ?? {};
  if (epsg === undefined) {
    // Shortening must not turn a name into that of a CRS we know: "ETRS89 (local)" is not ETRS89.
    const short = name.slice(0, length);
    return short && (short === name || codeOfLabel(short, where) === undefined) ? short : "UNKNOWN";
  }
  const usual = LABELS.filter(([, code, area]) => code === epsg && !area).map(([labels]) => labels[0]);
  const candidates = [name, nameKey(epsgCrs(epsg).name ?? ""), ...usual, `EPSG${epsg}`];
  return candidates.find((each) => each.length <= length && codeOfLabel(each, where) === epsg) ?? `E${epsg}`;
}
