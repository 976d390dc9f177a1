// The GeoKeys that are written.
import { type Axes, type Crs, crsType, definitionOfCrs, GRS80, methodOfProjection, relatedCode } from "@datumgrid/crs";
import {
  DEGREE,
  GEOGRAPHIC,
  Key,
  LENGTH_UNITS,
  METRE,
  PIXEL_IS_POINT,
  PROJECTED,
  UNKNOWN,
  USER_DEFINED,
} from "./georeference.js";
import { CITATION, isLength, METHOD, PARAMETER_KEYS, POLAR, PROJECTION, VERTICAL_POLE } from "./projection-keys.js";
import { type Entry, FieldType, Tag } from "./tags.js";

/** The code that the GeoKeys can give for the nodes' CRS. */
export function geoKeyCode(crs: Crs | undefined): number | undefined {
  const code = relatedCode(crs, "geographic") ?? crs?.epsg;
  return code !== undefined && code < USER_DEFINED && crsType(crs) !== "vertical" ? code : undefined;
}

/** Codes are whole numbers, other numbers are given in a list, and the rest is text. */
export type GeoKeyValues = [key: number, value: number | number[] | string][];

/** A bar would end the text. */
const citationOf = (crs: Crs | undefined) => crs?.name?.replaceAll("|", "_") ?? "unnamed";

function datumKeys(crs: Crs | undefined): GeoKeyValues {
  const code = geoKeyCode(crs);
  if (code) return [[Key.GeodeticCrs, code]];
  const { a, b } = crs?.ellipsoid ?? GRS80;
  return [
    [Key.GeodeticCrs, USER_DEFINED],
    [Key.GeodeticCitation, crs?.ellipsoid ? citationOf(crs) : UNKNOWN],
    [Key.GeodeticDatum, USER_DEFINED],
    [Key.AngularUnits, DEGREE],
    [Key.Ellipsoid, USER_DEFINED],
    [Key.SemiMajorAxis, [a]],
    [Key.SemiMinorAxis, [b]],
  ];
}

/**
 * `projection` spells out a projected CRS that has no code. An unknown datum is still written as geographic, so that a
 * GIS puts it nearly in place and does not ask.
 */
export function geoKeyEntries(
  axes: Axes,
  crs: Crs | undefined,
  crs3d: Crs | undefined,
  projection?: GeoKeyValues,
): Entry[] {
  const code = geoKeyCode(crs);
  const projected: GeoKeyValues = code ? [[Key.ProjectedCrs, code]] : (projection ?? [[Key.LinearUnits, METRE]]);
  const values: GeoKeyValues = [
    [Key.ModelType, axes === "geographic" ? GEOGRAPHIC : PROJECTED],
    [Key.RasterType, PIXEL_IS_POINT],
    ...(axes === "geographic" ? datumKeys(crs) : projected),
  ];
  if (code && crs3d?.epsg) values.push([Key.Vertical, crs3d.epsg]);
  return encodeGeoKeys(values);
}

/** As GeoTIFF 1.1. */
export function encodeGeoKeys(values: GeoKeyValues): Entry[] {
  const doubles: number[] = [];
  let texts = "";
  const keys = values
    .sort(([a], [b]) => a - b)
    .flatMap(([key, value]) => {
      if (typeof value === "number") return [key, 0, 1, value];
      if (typeof value !== "string")
        return [key, Tag.GeoDoubleParams, value.length, doubles.push(...value) - value.length];
      const start = texts.length;
      texts += `${value.replace(/[^ -~]/g, "_")}|`;
      return [key, Tag.GeoAsciiParams, texts.length - start, start];
    });
  const entries: Entry[] = [
    [Tag.GeoKeyDirectory, FieldType.Short, [1, 1, 1, values.length, ...keys]],
    [Tag.GeoDoubleParams, FieldType.Double, doubles],
    [Tag.GeoAsciiParams, FieldType.Ascii, texts],
  ];
  return entries.filter(([, , content]) => content.length > 0);
}

/** Undefined for a CRS that GeoKeys cannot spell out. */
export async function projectionKeys(crs: Crs | undefined): Promise<GeoKeyValues | undefined> {
  const { datum, coordinates } = (await definitionOfCrs(crs)) ?? {};
  const { projection, unit = 1 } = coordinates ?? {};
  const method = projection && datum?.ellipsoid && methodOfProjection(projection, datum.ellipsoid);
  const [units] = [...LENGTH_UNITS].find(([, metres]) => metres === unit) ?? [];
  if (!method?.geoTiff || !units) return undefined;
  // About a pole, the parallel of true scale stands in the place of the origin's.
  const keyOf = (name: string) =>
    (method.geoTiff === POLAR ? { lon_0: VERTICAL_POLE, lat_1: PARAMETER_KEYS.lat_0[0] }[name] : undefined) ??
    PARAMETER_KEYS[name][0];
  return [
    [CITATION, citationOf(crs)],
    ...datumKeys(datum),
    [Key.ProjectedCrs, USER_DEFINED],
    [PROJECTION, USER_DEFINED],
    [METHOD, method.geoTiff],
    [Key.LinearUnits, units],
    ...method.parameters.map(([name, , value]): GeoKeyValues[number] => [
      keyOf(name),
      [value / (isLength(name) ? unit : 1)],
    ]),
  ];
}
