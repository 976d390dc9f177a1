import {
  type Bounds,
  type CoordinateSystem,
  type Crs,
  type CrsDefinition,
  checkedCrsOfWkt,
  crsByLabel,
  crsType,
  DEGREES,
  definitionOfCrs,
  type Ellipsoid,
  horizontalCrs,
  loadEpsg,
  localName,
  parseCrs,
  parseEllipsoid,
  requireCrs,
  requirePointCrs,
  sameCoordinates,
  sameEllipsoid,
  unusableCrs,
  WGS84,
} from "@datumgrid/crs";
import { DatumgridError, option } from "@datumgrid/messages";

/** The source and target CRSs of a transformation. A side needs an ellipsoid, or a CRS that has one. */
export interface SideOptions {
  /** PROJ's name, such as `intl` or `GRS80`, or `A,RF`. */
  sourceEllipsoid?: string | Ellipsoid;
  targetEllipsoid?: string | Ellipsoid;
  /** An EPSG code, a name, a PROJ string or WKT. Beside an ellipsoid or a projection, the name may be one of your own. */
  sourceCrs?: string | Crs;
  targetCrs?: string | Crs;
}

type SideName = "source" | "target";
type Options = SideOptions & Partial<Record<`${SideName}Proj`, string>>;

export interface Side {
  /** The geographic CRS to record; empty if nothing is known. */
  crs: Crs;
  /** The vertical CRS that the options name, if any. */
  heights?: Crs;
  /** How the side's points are written, unless that is in degrees. */
  coordinates?: CoordinateSystem;
  /** Where its CRS is used, in degrees. */
  area?: Bounds;
}

const isOwnName = (text: string) => !/[[(=]|^\s*(?:EPSG|\d+\s*(?:$|\+))/i.test(text);

async function namedSide(side: SideName, options: Options, ellipsoid: Ellipsoid | undefined): Promise<Side> {
  const given = options[`${side}Crs`];
  if (given === undefined) return { crs: {} };
  const name = `${side}Crs` as const;
  const lastPathPart = typeof given === "string" && ellipsoid && isOwnName(given) && !localName(given);
  if (lastPathPart && !crsByLabel(given)?.epsg && !(await loadEpsg()).codeNamed(given))
    return { crs: { name: given.trim() } };
  // A datum's code or name is recorded as it is given. So is one that is newer than our table.
  const isCode = typeof given !== "string" || /^\s*(?:EPSG:{0,2})?\d+\s*$/i.test(given);
  const plain = isCode ? parseCrs(given) : /^\s*GEOG/i.test(given) ? await checkedCrsOfWkt(given.trim()) : undefined;
  const definition = plain ? await definitionOfCrs(plain) : await requireCrs(given, name, ellipsoid);
  const { datum, coordinates, heights, refusal, area } = definition as CrsDefinition;
  if (refusal && datum && crsType(definition?.crs) !== "geocentric") throw unusableCrs(given, name, refusal);
  const own = coordinates && !sameCoordinates(coordinates, DEGREES) ? coordinates : undefined;
  const height = heights?.crs?.epsg ? { epsg: heights.crs.epsg } : heights?.crs;
  if (!datum) return { crs: plain ?? height ?? {}, heights: height };
  return {
    crs: plain && !own && !height ? { ...datum, ...plain } : horizontalCrs({ crs: {}, datum }),
    heights: height,
    coordinates: own,
    area,
  };
}

/** What the options say of one side. */
export async function resolveSide(side: SideName, options: Options): Promise<Side> {
  const [shape, text] = [options[`${side}Ellipsoid`], options[`${side}Proj`]];
  const given = shape === undefined ? undefined : parseEllipsoid(shape);
  const named = await namedSide(side, options, given ?? (text === undefined ? undefined : WGS84));
  const projected =
    text === undefined ? undefined : await requirePointCrs(text, `${side}Proj`, given ?? named.crs.ellipsoid ?? WGS84);
  const [ellipsoid, ...others] = [given, named.crs.ellipsoid, projected?.datum.ellipsoid].filter(
    (each) => each !== undefined,
  );
  if (!others.every((other) => sameEllipsoid(other, ellipsoid)))
    throw new DatumgridError(
      "invalid-option",
      `the options for the ${side} name different ellipsoids; correct or remove ${option(`${side}Ellipsoid`)}`,
    );
  if (projected && named.coordinates && !sameCoordinates(projected.coordinates, named.coordinates))
    throw new DatumgridError(
      "invalid-option",
      `the options for the ${side} name different projections; remove ${option(`${side}Proj`)}`,
    );
  const crs =
    options[`${side}Crs`] === undefined && projected ? horizontalCrs({ crs: {}, datum: projected.datum }) : named.crs;
  return {
    crs: { ...crs, ...(ellipsoid && { ellipsoid }) },
    heights: named.heights,
    coordinates: projected?.coordinates ?? named.coordinates,
    area: projected?.area ?? named.area,
  };
}

export function requireEllipsoid(side: SideName, { crs }: Side): Crs & { ellipsoid: Ellipsoid } {
  if (crs.ellipsoid) return { ...crs, ellipsoid: crs.ellipsoid };
  throw new DatumgridError(
    "ambiguous",
    `the ${side} ellipsoid is unknown; give ${option(`${side}Ellipsoid`)}, or a ${option(`${side}Crs`)} that has one`,
  );
}
