// A CRS from whatever a user or a file gives for it.
import { DatumgridError, type OptionName, option, quote } from "@datumgrid/messages";
import { describeCrs, localName } from "../crs.js";
import { crsByLabel } from "../datum-names.js";
import type { Crs, Ellipsoid } from "../model.js";
import { crsOfProjString } from "../proj/definition.js";
import { looksLikeProjString, parseProjString } from "../proj/strings.js";
import { definitionOfWkt } from "../wkt/read.js";
import { type Epsg, loadEpsg } from "./epsg.js";
import {
  type CoordinateSystem,
  type CrsDefinition,
  type Datum,
  DEGREES,
  GEOCENTRIC,
  sameCoordinates,
  Unusable,
} from "./model.js";
import { searchCrs } from "./search.js";

const CODES = /^(?:(?:urn:ogc:def:crs:|\+?init=)?EPSG:{0,2}|(?=\d))(\d{4,5})(?:\s*\+\s*(?:EPSG:)?(\d{4,5}))?$/i;

function byCode(code: number, epsg: Epsg): CrsDefinition {
  const definition = epsg.definition(code);
  if (definition) return definition;
  throw new Unusable(`names ${code}, which is not a CRS in our edition of the EPSG Dataset`);
}

function byCodes(first: number, second: number | undefined, epsg: Epsg): CrsDefinition {
  const definition = byCode(first, epsg);
  if (!second) return definition;
  const { heights, crs } = byCode(second, epsg);
  if (!definition.datum || definition.heights?.crs || !heights || (heights.crs && heights.crs.epsg !== second))
    throw new Unusable("is not a horizontal CRS followed by a vertical CRS");
  return { ...definition, crs: { name: `${definition.crs.name} + ${crs.name}` }, heights };
}

/** A CRS that is spelt out gets the code, the name and the area of EPSG's own, if there is one just like it. */
export function identified(definition: CrsDefinition, epsg: Epsg): CrsDefinition {
  const { datum, coordinates } = definition;
  if (!datum?.epsg || !coordinates) return definition;
  const known = sameCoordinates(coordinates, DEGREES) ? epsg.definition(datum.epsg) : epsg.identify(datum, coordinates);
  return {
    ...definition,
    crs: known?.crs ?? definition.crs,
    northingIsX: known?.northingIsX,
    area: (known ?? epsg.definition(datum.epsg))?.area,
  };
}

const UNKNOWN_NAME = "is not a known CRS";
const MOST_SUGGESTIONS = 5;

/** A sentence on the CRSs that have these words in their names or their areas of use. */
async function suggestionsFor(text: string): Promise<string> {
  const similar = await searchCrs(text);
  const listed = similar.slice(0, MOST_SUGGESTIONS).map(({ code, name }) => `EPSG:${code} (${name})`);
  const count =
    similar.length > listed.length ? ` (${listed.length} of ${similar.length}; add words to see others)` : "";
  return listed.length > 0 ? `. These CRSs match${count}: ${listed.join(", ")}` : "";
}

/** `ellipsoid` is for a PROJ string that names none. Throws `Unusable`. */
async function resolveCrs(given: string | Crs, ellipsoid?: Ellipsoid): Promise<CrsDefinition> {
  if (typeof given !== "string") {
    const text = given.epsg === undefined ? given.wkt : `EPSG:${given.epsg}`;
    return text ? resolveCrs(text) : { crs: given, datum: given, coordinates: DEGREES };
  }
  const text = given.trim();
  const epsg = await loadEpsg();
  const codes = CODES.exec(text);
  if (codes) return byCodes(Number(codes[1]), Number(codes[2]), epsg);
  if (/^[A-Z_]+\s*[[(]"/i.test(text)) return identified(definitionOfWkt(text, epsg), epsg);
  if (looksLikeProjString(text)) return identified(crsOfProjString(parseProjString(text), ellipsoid), epsg);
  if (localName(text)) return resolveCrs({ name: localName(text) });
  const code = crsByLabel(text)?.epsg ?? (/^(?:OGC:)?CRS84$/i.test(text) ? 4326 : epsg.codeNamed(text));
  if (code) return byCode(code, epsg);
  throw new Unusable(UNKNOWN_NAME);
}

export function unusableCrs(given: string | Crs, name: OptionName, cause: string, suggestions = ""): DatumgridError {
  const text = typeof given === "string" ? quote(given.trim()) : describeCrs(given);
  const remedy = "give EPSG:CODE, a PROJ string or WKT, or a datum of your own as LOCAL:NAME";
  return new DatumgridError(
    "invalid-option",
    `${option(name)}: ${text} ${cause}; ${/known CRS/.test(cause) ? remedy : "check the CRS, or give it in another form"}${suggestions}`,
  );
}

/** The CRS that an option names. */
export async function requireCrs(given: string | Crs, name: OptionName, ellipsoid?: Ellipsoid): Promise<CrsDefinition> {
  try {
    return await resolveCrs(given, ellipsoid);
  } catch (error) {
    if (!(error instanceof Unusable)) throw error;
    const isUnknown = error.message === UNKNOWN_NAME && typeof given === "string";
    throw unusableCrs(given, name, error.message, isUnknown ? await suggestionsFor(given) : "");
  }
}

/** A CRS in which points can be written. */
export type PointCrs = CrsDefinition & { datum: Datum; coordinates: CoordinateSystem };

export async function requirePointCrs(given: string | Crs, name: OptionName, ellipsoid?: Ellipsoid): Promise<PointCrs> {
  const definition = await requireCrs(given, name, ellipsoid);
  const {
    datum,
    coordinates,
    refusal = "is only a vertical CRS, and needs a horizontal CRS before it, as in EPSG:4258+5709",
  } = definition;
  if (datum && coordinates) return { ...definition, datum, coordinates };
  throw unusableCrs(given, name, refusal);
}

/** The same, where X, Y and Z from the centre of the earth will do too. */
export async function requireAnyPointCrs(given: string | Crs, name: OptionName): Promise<PointCrs> {
  const { refusal, datum, ...definition } = await requireCrs(given, name);
  if (refusal !== GEOCENTRIC || !datum?.ellipsoid) return requirePointCrs(given, name);
  return { ...definition, datum, coordinates: { unit: 1, geocentric: datum.ellipsoid }, heights: { unit: 1 } };
}

/** As much as can be made of the CRS that a file names. */
export async function definitionOfCrs(crs: Crs | undefined): Promise<CrsDefinition | undefined> {
  try {
    const definition = crs && (await resolveCrs(crs));
    return definition && { ...definition, crs: { ...definition.crs, name: definition.crs.name ?? crs.name } };
  } catch (error) {
    if (error instanceof Unusable) return { crs: crs ?? {}, refusal: error.message };
    throw error;
  }
}
