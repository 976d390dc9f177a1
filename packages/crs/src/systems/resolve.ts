// A reference system from whatever a user or a file gives for it.
import { DatumgridError, type OptionName, option, quote } from "@datumgrid/messages";
import { describeCrs, localName } from "../crs.js";
import { crsByLabel } from "../datum-names.js";
import type { Crs, Ellipsoid } from "../model.js";
import { systemOfProjString } from "../proj/definition.js";
import { looksLikeProjString, parseProjString } from "../proj/strings.js";
import { systemOfWkt } from "../wkt/read.js";
import { type Epsg, loadEpsg } from "./epsg.js";
import {
  type Coordinates,
  type Datum,
  DEGREES,
  GEOCENTRIC,
  type ReferenceSystem,
  sameCoordinates,
  Unusable,
} from "./model.js";

const CODES = /^(?:(?:urn:ogc:def:crs:|\+?init=)?EPSG:{0,2}|(?=\d))(\d{4,5})(?:\s*\+\s*(?:EPSG:)?(\d{4,5}))?$/i;

function byCode(code: number, epsg: Epsg): ReferenceSystem {
  const system = epsg.system(code);
  if (system) return system;
  throw new Unusable(`names ${code}, which is no system in our edition of the EPSG Dataset`);
}

function byCodes(first: number, second: number | undefined, epsg: Epsg): ReferenceSystem {
  const system = byCode(first, epsg);
  if (!second) return system;
  const { heights, crs } = byCode(second, epsg);
  if (!system.datum || system.heights?.crs || !heights || (heights.crs && heights.crs.epsg !== second))
    throw new Unusable("is not a horizontal system and then a height system");
  return { ...system, crs: { name: `${system.crs.name} + ${crs.name}` }, heights };
}

/** A system that is spelt out gets the code, the name and the area of EPSG's own, if there is one just like it. */
export function identified(system: ReferenceSystem, epsg: Epsg): ReferenceSystem {
  const { datum, coordinates } = system;
  if (!datum?.epsg || !coordinates) return system;
  const known = sameCoordinates(coordinates, DEGREES) ? epsg.system(datum.epsg) : epsg.identify(datum, coordinates);
  return {
    ...system,
    crs: known?.crs ?? system.crs,
    northingIsX: known?.northingIsX,
    area: (known ?? epsg.system(datum.epsg))?.area,
  };
}

/** `ellipsoid` is for a PROJ string that names none. Throws `Unusable`. */
async function resolveSystem(given: string | Crs, ellipsoid?: Ellipsoid): Promise<ReferenceSystem> {
  if (typeof given !== "string") {
    const text = given.epsg === undefined ? given.wkt : `EPSG:${given.epsg}`;
    return text ? resolveSystem(text) : { crs: given, datum: given, coordinates: DEGREES };
  }
  const text = given.trim();
  const epsg = await loadEpsg();
  const codes = CODES.exec(text);
  if (codes) return byCodes(Number(codes[1]), Number(codes[2]), epsg);
  if (/^[A-Z_]+\s*[[(]"/i.test(text)) return identified(systemOfWkt(text, epsg), epsg);
  if (looksLikeProjString(text)) return identified(systemOfProjString(parseProjString(text), ellipsoid), epsg);
  if (localName(text)) return resolveSystem({ name: localName(text) });
  const code = crsByLabel(text)?.epsg ?? (/^(?:OGC:)?CRS84$/i.test(text) ? 4326 : epsg.codeNamed(text));
  if (code) return byCode(code, epsg);
  throw new Unusable("is not a known system");
}

export function unusableSystem(given: string | Crs, name: OptionName, cause: string): DatumgridError {
  const text = typeof given === "string" ? quote(given.trim()) : describeCrs(given);
  const remedy = "give EPSG:CODE, a PROJ string or WKT, or a datum of your own as LOCAL:NAME";
  return new DatumgridError(
    "invalid-option",
    `${option(name)}: ${text} ${cause}; ${/known system/.test(cause) ? remedy : "correct it, or give the system in another form"}`,
  );
}

/** The system that an option names. */
export async function requireSystem(
  given: string | Crs,
  name: OptionName,
  ellipsoid?: Ellipsoid,
): Promise<ReferenceSystem> {
  try {
    return await resolveSystem(given, ellipsoid);
  } catch (error) {
    throw error instanceof Unusable ? unusableSystem(given, name, error.message) : error;
  }
}

/** A system in which points can be written. */
export type PointSystem = ReferenceSystem & { datum: Datum; coordinates: Coordinates };

export async function requirePointSystem(
  given: string | Crs,
  name: OptionName,
  ellipsoid?: Ellipsoid,
): Promise<PointSystem> {
  const system = await requireSystem(given, name, ellipsoid);
  const {
    datum,
    coordinates,
    refusal = "has heights but no positions, which go before it as in EPSG:4258+5709",
  } = system;
  if (datum && coordinates) return { ...system, datum, coordinates };
  throw unusableSystem(given, name, refusal);
}

/** The same, where X, Y and Z from the centre of the earth will do too. */
export async function requireAnyPointSystem(given: string | Crs, name: OptionName): Promise<PointSystem> {
  const { refusal, datum, ...system } = await requireSystem(given, name);
  if (refusal !== GEOCENTRIC || !datum?.ellipsoid) return requirePointSystem(given, name);
  return { ...system, datum, coordinates: { unit: 1, geocentric: datum.ellipsoid }, heights: { unit: 1 } };
}

/** As much as can be made of the system that a file names. */
export async function systemOfFile(crs: Crs | undefined): Promise<ReferenceSystem | undefined> {
  try {
    const system = crs && (await resolveSystem(crs));
    return system && { ...system, crs: { ...system.crs, name: system.crs.name ?? crs.name } };
  } catch (error) {
    if (error instanceof Unusable) return { crs: crs ?? {}, refusal: error.message };
    throw error;
  }
}
