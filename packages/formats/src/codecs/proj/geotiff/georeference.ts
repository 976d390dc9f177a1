// Where an image lies and in which CRS: the model tags and GeoKeys of GeoTIFF 1.1.
import { type Axes, type Crs, crsType, ellipsoidFrom, epsgCrs } from "@datumgrid/crs";
import type { Reporter } from "@datumgrid/messages";
import { tidy } from "../../../geometry.js";
import type { GridGeometry } from "../../../model.js";
import { checkGeometry } from "../../../reading/stored.js";
import { type Directory, firstNumber } from "./directory.js";
import { Tag } from "./tags.js";

export const Key = {
  ModelType: 1024,
  RasterType: 1025,
  GeodeticCrs: 2048,
  GeodeticCitation: 2049,
  GeodeticDatum: 2050,
  AngularUnits: 2054,
  Ellipsoid: 2056,
  SemiMajorAxis: 2057,
  SemiMinorAxis: 2058,
  InverseFlattening: 2059,
  PrimeMeridianLongitude: 2061,
  ProjectedCrs: 3072,
  LinearUnits: 3076,
  Vertical: 4096,
  VerticalCitation: 4097,
  VerticalDatum: 4098,
  VerticalUnits: 4099,
} as const;

export const [PROJECTED, GEOGRAPHIC] = [1, 2];
export const PIXEL_IS_POINT = 2;
export const USER_DEFINED = 32767;
export const [METRE, DEGREE, SUPPLIERS_DEGREE] = [9001, 9102, 9122];
/** Metres in each of the units of length that are read, by EPSG's code. */
export const LENGTH_UNITS = new Map([
  [METRE, 1],
  [9002, 0.3048],
  [9003, 1200 / 3937],
]);
export const UNKNOWN = "unknown";

export type GeoKeys = Map<number, number | string>;

export function readGeoKeys({ numbers, texts }: Directory): GeoKeys {
  const list = numbers.get(Tag.GeoKeyDirectory) ?? [];
  const keys: GeoKeys = new Map();
  for (let at = 4; at + 4 <= list.length; at += 4) {
    const [key, location, count, value] = list.slice(at, at + 4);
    const found =
      location === 0 ? value : (numbers.get(location)?.[value] ?? texts.get(location)?.slice(value, value + count));
    if (found !== undefined) keys.set(key, found);
  }
  return keys;
}

export function readGeometry(
  directory: Directory,
  keys: GeoKeys,
  file: Reporter,
): GridGeometry & { southUp: boolean; corner: number[] } {
  const { numbers, place } = directory;
  const matrix = numbers.get(Tag.ModelTransformation);
  const [scale, tie] = [numbers.get(Tag.ModelPixelScale), numbers.get(Tag.ModelTiepoint)];
  // The position of pixel (0, 0), and the steps to the next column and the next row of the image.
  let [x, y, stepX, stepY] = [0, 0, 0, 0];
  if (matrix?.length === 16 && matrix[1] === 0 && matrix[4] === 0)
    [x, y, stepX, stepY] = [matrix[3], matrix[7], matrix[0], matrix[5]];
  else if (!matrix && scale && tie?.length === 6) {
    [x, y, stepX, stepY] = [tie[3] - tie[0] * scale[0], tie[4] + tie[1] * scale[1], scale[0], -scale[1]];
  } else if (matrix || tie)
    throw file.error("unsupported", `${place} is rotated or warped; make it north-up with gdalwarp`);
  else
    throw file.error(
      "unknown-format",
      `${place} is a plain TIFF picture without a position; give a georeferenced grid`,
    );

  // With PixelIsArea, the default, the position is a cell's corner and the node its centre.
  if (keys.get(Key.RasterType) !== PIXEL_IS_POINT) [x, y] = [x + stepX / 2, y + stepY / 2];
  const [cols, rows] = [firstNumber(directory, Tag.ImageWidth, 0), firstNumber(directory, Tag.ImageLength, 0)];
  const geometry = {
    west: tidy(x),
    south: tidy(stepY > 0 ? y : y + (rows - 1) * stepY),
    dx: stepX,
    dy: Math.abs(stepY),
    cols,
    rows,
  };
  checkGeometry(file, geometry, place);
  return { ...geometry, southUp: stepY > 0, corner: [x, y] };
}

/** The CRS of the nodes, and the 3D form of it that a geoid starts from. */
export function readCrs(keys: GeoKeys, file: Reporter): { axes?: Axes; crs?: Crs; crs3d?: Crs } {
  const code = (key: number) => {
    const value = keys.get(key);
    return typeof value === "number" && value > 0 && value !== USER_DEFINED ? value : undefined;
  };
  const refuse = (what: string) =>
    file.error("unsupported", `image 1 is positioned in ${what}; reproject it with gdalwarp`);
  if (keys.get(Key.ModelType) === PROJECTED || keys.has(Key.ProjectedCrs)) {
    if (!LENGTH_UNITS.has(code(Key.LinearUnits) ?? METRE)) throw refuse("a unit other than metres or feet");
    const epsg = code(Key.ProjectedCrs);
    return { axes: "projected", crs: epsg ? { epsg } : undefined };
  }
  if (![DEGREE, SUPPLIERS_DEGREE].includes(code(Key.AngularUnits) ?? DEGREE) || keys.get(Key.PrimeMeridianLongitude)) {
    throw refuse("something other than degrees from Greenwich");
  }
  const axes = keys.get(Key.ModelType) === GEOGRAPHIC ? "geographic" : undefined;
  const [epsg, vertical] = [code(Key.GeodeticCrs), code(Key.Vertical)];
  if (epsg)
    return {
      axes,
      crs: epsgCrs(epsg),
      crs3d: crsType({ epsg: vertical }) === "geographic3d" ? epsgCrs(Number(vertical)) : undefined,
    };

  return { axes, crs: userDefinedDatum(keys) };
}

/** A datum that has no code, by its name and its axes. */
export function userDefinedDatum(keys: GeoKeys): Crs | undefined {
  const name = String(keys.get(Key.GeodeticCitation) ?? "")
    .replace(/^GCS Name = /, "")
    .split("|")[0];
  const [a, b, flattening] = [Key.SemiMajorAxis, Key.SemiMinorAxis, Key.InverseFlattening].map((key) =>
    Number(keys.get(key) ?? 0),
  );
  if (!(a > 0) || name === UNKNOWN) return undefined;
  return { ...(name && { name }), ellipsoid: b > 0 ? { a, b } : ellipsoidFrom(a, flattening) };
}
