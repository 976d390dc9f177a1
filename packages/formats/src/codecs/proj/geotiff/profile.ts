// The vocabulary of PROJ's "Geodetic TIFF grids" profile, for reading and for writing.

import { type Axes, type Crs, crsType, epsgCrs, geocentricWkt, geographicWkt, relatedCode } from "@datumgrid/crs";
import type { CrsReader } from "../../../format.js";
import { type BandHeader, type GridKind, type InterpolationMethod, METHODS } from "../../../model.js";
import { kindOf, rolesFor, SURFACE_ROLES } from "../../../roles.js";
import { findItem, type Item } from "./gdal-metadata.js";

/** `roles` distinguishes the types of one kind. */
const TYPES: readonly { type: string; kind: GridKind; roles?: readonly string[] }[] = [
  { type: "HORIZONTAL_OFFSET", kind: "horizontal" },
  { type: "GEOGRAPHIC_3D_OFFSET", kind: "geographic3d" },
  { type: "VERTICAL_OFFSET_GEOGRAPHIC_TO_VERTICAL", kind: "vertical", roles: SURFACE_ROLES },
  { type: "VERTICAL_OFFSET_VERTICAL_TO_VERTICAL", kind: "vertical", roles: ["vertical_offset"] },
  { type: "ELLIPSOIDAL_HEIGHT_OFFSET", kind: "vertical", roles: ["ellipsoidal_height_offset"] },
  { type: "GEOCENTRIC_TRANSLATION", kind: "geocentric" },
  { type: "VELOCITY", kind: "velocity" },
];

function isKnownType(type: string): boolean {
  return TYPES.some((each) => each.type === type);
}

/** The roles of bands without descriptions, in order. */
export function rolesOfType(type: string | undefined, axes: Axes): readonly string[] {
  const known = TYPES.find((each) => each.type === type);
  if (!known) return [];
  if (known.roles) return known.roles.slice(0, 1);
  const [x, y, ...rest] = rolesFor(known.kind, axes);
  return x === "longitude_offset" ? [y, x, ...rest] : [x, y, ...rest];
}

export function typeOfBands(bands: readonly BandHeader[], axes: Axes): string | undefined {
  const kind = kindOf(bands, axes);
  return TYPES.find(
    (each) => each.kind === kind && (!each.roles || bands.some(({ role }) => each.roles?.includes(role))),
  )?.type;
}

/** PROJ refuses an `interpolation_method` that it lacks, so the others go into the item that it ignores. */
export function methodItem(method: InterpolationMethod): Item {
  const inProj = method === "bilinear" || method === "biquadratic";
  return { name: inProj ? "interpolation_method" : "recommended_interpolation_method", value: method };
}

export function methodOf(items: readonly Item[]): InterpolationMethod | undefined {
  const name = findItem(items, "interpolation_method") ?? findItem(items, "recommended_interpolation_method");
  return METHODS.find((method) => method === name);
}

export type Side = "source" | "target" | "interpolation";

/** The `_name` item is our addition: it keeps the label that an NTv2 header had. */
export function crsItems(side: Side, crs: Crs | undefined, { inGeoKeys }: { inGeoKeys: boolean }): Item[] {
  const items: Item[] = [];
  const wkt = crs?.wkt ?? (crs?.ellipsoid && !inGeoKeys ? geographicWkt(crs.ellipsoid, crs.name) : undefined);
  if (crs?.epsg !== undefined) {
    if (!inGeoKeys) items.push({ name: `${side}_crs_epsg_code`, value: String(crs.epsg) });
  } else if (wkt) items.push({ name: `${side}_crs_wkt`, value: wkt });
  if (crs?.name && crs.name !== epsgCrs(crs.epsg ?? 0).name && !crs.wkt)
    items.push({ name: `${side}_crs_name`, value: crs.name });
  return items;
}

/**
 * Translations are between geocentric CRSs. The code of a geographic one goes into an item of our own, so that it reads
 * back. Undefined if there is no such code to replace.
 */
export function geocentricItems(side: Side, crs: Crs | undefined): Item[] | undefined {
  if (!crs?.epsg || !crs.ellipsoid || crsType(crs) === "geocentric") return undefined;
  const epsg = relatedCode(crs, "geocentric");
  return [
    ...crsItems(side, epsg ? { epsg } : { wkt: geocentricWkt(crs.ellipsoid, crs.name) }, { inGeoKeys: false }),
    { name: `${side}_crs_geographic_code`, value: String(crs.epsg) },
  ];
}

/** The CRS that the items define for one side; failing that, `otherwise`. */
export async function crsOfItems(
  side: Side,
  items: readonly Item[],
  reader: CrsReader,
  otherwise?: Crs,
): Promise<Crs | undefined> {
  const item = (suffix: string) => findItem(items, `${side}_crs_${suffix}`);
  const [code, wkt, name] = [item("geographic_code") ?? item("epsg_code"), item("wkt"), item("name")];
  const crs = /^\d+$/.test(code ?? "") ? epsgCrs(Number(code)) : wkt ? await reader.ofWkt(wkt) : otherwise;
  return name ? { ...crs, name } : crs;
}

/** Items that the model holds elsewhere than in its metadata. */
export function isStructural({ name, value }: Item): boolean {
  if (name === "TYPE") return isKnownType(value);
  if (name.endsWith("interpolation_method")) return METHODS.some((method) => method === value);
  return /^(?:(?:source|target|interpolation)_crs_(?:epsg_code|geographic_code|wkt|name)|(?:parent_)?grid_name|number_of_nested_grids|auxiliary_data|AREA_OR_POINT)$/.test(
    name,
  );
}
