// A CRS from WKT 1, as GDAL and Esri write it, or from WKT 2.

import { quote } from "@datumgrid/messages";
import { DatumMatch, matchDatums } from "../datum-match.js";
import { fitsEllipsoid } from "../datum-names.js";
import type { Epsg } from "../definitions/epsg.js";
import { type CrsDefinition, type Datum, Unusable } from "../definitions/model.js";
import { ellipsoidFrom } from "../ellipsoids.js";
import { epsgCrs, nameKey } from "../epsg.js";
import { RADIANS_PER_DEGREE } from "../geocentric.js";
import type { Ellipsoid } from "../model.js";
import { WGS84 } from "../named-ellipsoids.js";
import { crsOfProjString, projectedCoordinates } from "../proj/definition.js";
import { parseProjString } from "../proj/strings.js";
import { namedMeridians } from "../proj/values.js";
import { type MethodParameters, parametersOfMethod } from "./methods.js";
import { childOf, childrenOf, epsgCodeOf, nameOf, parseWkt, type WktNode } from "./tree.js";
import { AS_PROJ_STRING } from "./write.js";

const UNIT = /UNIT$/;
const GEOGRAPHIC = /^(?:BASE)?(?:GEOGCS|GEOG(?:RAPHIC)?CRS|GEOD(?:ETIC)?CRS)$/;
const VERTICAL = /^VERT(?:_?CS|(?:ICAL)?CRS)$/;

/** Each parameter's names, as `nameKey` gives them. */
const PARAMETERS: Record<string, RegExp> = {
  natural: /^LATITUDEOFNATURALORIGIN$/,
  lat_0: /^LATITUDEOF(?:ORIGIN|CENTER|FALSEORIGIN|PROJECTIONCENTRE)$/,
  lon_0: /^(?:CENTRALMERIDIAN|LONGITUDEOF(?:(?:NATURAL|FALSE)?ORIGIN|CENTER|PROJECTIONCENTRE))$/,
  lat_1: /^(?:STANDARDPARALLEL1|LATITUDEOF(?:1ST)?STANDARDPARALLEL)$/,
  lat_2: /^(?:STANDARDPARALLEL2|LATITUDEOF2NDSTANDARDPARALLEL)$/,
  alpha: /^(?:AZIMUTH|COLATITUDEOFCONEAXIS)/,
  gamma: /^(?:RECTIFIEDGRIDANGLE|ANGLEFROMRECTIFIEDTOSKEWGRID)$/,
  parallel: /^(?:LATITUDEOF)?PSEUDOSTANDARDPARALLEL1?$/,
  rotation: /^XYPLANEROTATION$/,
  x_0: /^(?:FALSEEASTING|EASTINGAT)/,
  y_0: /^(?:FALSENORTHING|NORTHINGAT)/,
  h_0: /^(?:PROJECTIONPLANEORIGIN)?HEIGHT$/,
  k_0: /^(?:SCALEFACTOR|ELLIPSOIDSCALINGFACTOR)/,
  mirror: /^XSCALE$/,
  upright: /^YSCALE$/,
};
const [LENGTHS, RATIOS] = [/^[xyh]_0$/, /^(?:k_0|mirror|upright)$/];
/** The constants of the modified Krovak, which the method has built in, and Esri's word for the usual sphere. */
const BUILT_IN = /^(?:C\d+=|ORDINATE\dOFEVALUATIONPOINT=|AUXILIARYSPHERETYPE=0$)/;

/** WKT rounds its constants. */
const unrounded = (value: number, exact: readonly number[], share: number) =>
  exact.find((each) => Math.abs(value - each) <= share * Math.abs(each)) ?? value;

/** Metres or radians in the unit of a node, or of its first axis. */
function unitOf(node: WktNode | undefined): number | undefined {
  const size = (childOf(node, UNIT) ?? childOf(childOf(node, /^AXIS$/), UNIT))?.values[1];
  if (size === undefined) return undefined;
  if (!(Number(size) > 0)) throw new Unusable(`has a unit of size ${size}`);
  return unrounded(Number(size), [1200 / 3937, RADIANS_PER_DEGREE, 0.9 * RADIANS_PER_DEGREE], 1e-7);
}

const degreesIn = (radians = RADIANS_PER_DEGREE) => unrounded(radians / RADIANS_PER_DEGREE, [1, 0.9], 1e-12);

/** In degrees: the one meridian of EPSG's that has no name in PROJ. */
const PARIS_RGS = 2 + 20 / 60 + 13.95 / 3600;

/** Degrees from D.MMSS, as in −9.0754862 for Lisbon. */
function unpacked(value: number): number {
  const [, degrees, minutes, seconds] = /(\d+)\.(\d\d)(\d+)/.exec(value.toFixed(10)) ?? [];
  return Math.sign(value) * (Number(degrees) + Number(minutes) / 60 + Number(seconds) / 1e6 / 3600);
}

/** It is in the unit of its CRS. But GDAL and Esri write degrees, and some programs D.MMSS, which show by giving a known meridian. */
function meridianOf(base: WktNode): number {
  const node = childOf(base, /^PRIMEM(?:ERIDIAN)?$/);
  const value = Number(node?.values[1] ?? 0);
  const stated = value * degreesIn(unitOf(node) ?? unitOf(base));
  const readings = unitOf(node) ? [stated] : [stated, value, unpacked(value)];
  const known = readings.map((degrees) =>
    [...namedMeridians(), PARIS_RGS].find((each) => Math.abs(degrees - each) <= 1e-7 * Math.abs(each)),
  );
  return known.find((degrees) => degrees !== undefined) ?? stated;
}

function datumOf(base: WktNode, epsg: Epsg): Datum & { ellipsoid: Ellipsoid } {
  const node = childOf(base, /^(?:(?:GEODETIC)?DATUM|TRF|ENSEMBLE)$/);
  const shape = childOf(node, /^(?:ELLIPSOID|SPHEROID)$/);
  const [a, inverse] = [1, 2].map((at) => Number(shape?.values[at]));
  if (!(a > 0 && (inverse === 0 || inverse > 10))) throw new Unusable("names no ellipsoid");
  const ellipsoid = ellipsoidFrom(a * (unitOf(shape) ?? 1), inverse);
  const byName = epsg.datum(nameOf(node));
  const known = [
    epsg.definition(epsgCodeOf(base) ?? 0)?.datum,
    epsg.datum(epsgCodeOf(node) ?? 0),
    byName,
    epsg.datum(nameOf(base)),
  ];
  const fitting = known.filter((datum) => datum && fitsEllipsoid(datum, ellipsoid));
  // A code may be more exact than the datum's name, but may not contradict it.
  const named = fitting.includes(byName) ? byName : undefined;
  const found = fitting.find((datum) => !named || matchDatums(datum, named) <= DatumMatch.SameEnsemble);
  const name = [node, base].map(nameOf).find((each) => !/^(?:D_|GCS_)?(?:unknown|unnamed|not.specified|$)/i.test(each));
  const offset = childOf(node, /^TOWGS84$/)
    ?.values.slice(0, 3)
    .map(Number);
  return { ...(found ?? { name, offset }), ellipsoid };
}

/** GeoTools repeats the axes of the ellipsoid, or of the sphere of a web map, among the parameters. */
function isAxis(name: string, value: number, { a, b }: Ellipsoid): boolean {
  return (name === "SEMIMAJOR" || name === "SEMIMINOR") && Math.abs(value - (name === "SEMIMAJOR" ? a : b)) < 1e-3;
}

function methodParameters(
  holder: WktNode,
  angle: number | undefined,
  length: number,
  shape: Ellipsoid,
): MethodParameters {
  const given: MethodParameters = {};
  for (const node of childrenOf(holder, /^PARAMETER$/)) {
    const [name, value] = [nameKey(nameOf(node)), Number(node.values[1])];
    if (BUILT_IN.test(`${name}=${value}`) || isAxis(name, value, shape)) continue;
    const key = Object.keys(PARAMETERS).find((each) => PARAMETERS[each].test(name));
    if (!key || key in given || Number.isNaN(value))
      throw new Unusable(`has the parameter ${quote(nameOf(node))}, which would be ignored`);
    const own = unitOf(node);
    given[key] =
      value * (LENGTHS.test(key) ? (own ?? length) : RATIOS.test(key) ? (own ?? 1) : degreesIn(own ?? angle));
  }
  return given;
}

/** As `+axis` has them. Easting comes first whatever the text says, and about a pole both axes point one way. */
function axesOf(node: WktNode): string | undefined {
  const letters = childrenOf(node, /^AXIS$/)
    .slice(0, 2)
    .map(({ values }) => String(values[1])[0].toLowerCase())
    .join("");
  if (/^(?:en|ne)$/.test(letters)) return "enu";
  return /^(?:[ew][ns]|[ns][ew])$/.test(letters) ? `${letters}u` : undefined;
}

/** Many programs define Web Mercator wrongly, on the ellipsoid. As in PROJ, these two names prevail over the definition. */
const WEB_MERCATOR_NAMES = ["WGS84PSEUDOMERCATOR", "WGS1984WEBMERCATOR"];

function projected(node: WktNode, epsg: Epsg): CrsDefinition {
  const base = childOf(node, GEOGRAPHIC);
  if (!base) throw new Unusable("names no geographic CRS");
  const unit = unitOf(node) ?? 1;
  if (WEB_MERCATOR_NAMES.includes(nameKey(nameOf(node)))) {
    const coordinates = projectedCoordinates({ proj: "webmerc" }, WGS84, 0, unit);
    return { crs: { name: nameOf(node) }, datum: epsgCrs(4326), coordinates };
  }
  const datum = datumOf(base, epsg);
  const holder = childOf(node, /^CONVERSION$/) ?? node;
  const method = nameOf(childOf(holder, /^(?:METHOD|PROJECTION)$/));
  const extension = childrenOf(node, /^EXTENSION$/).find((each) => nameOf(each) === "PROJ4")?.values[1];
  const text = method.startsWith(AS_PROJ_STRING) ? method.slice(AS_PROJ_STRING.length) : extension;
  const crs = { name: nameOf(node) };
  if (text) {
    const { projection } = crsOfProjString(parseProjString(String(text)), datum.ellipsoid).coordinates ?? {};
    if (!projection) throw new Unusable("has no projection");
    return { crs, datum, coordinates: { projection, unit } };
  }
  const { a } = datum.ellipsoid;
  const shape = /pseudo.mercator/i.test(method) ? { a, b: a } : datum.ellipsoid;
  const words = parametersOfMethod(method, methodParameters(holder, unitOf(base), unit, shape));
  // Only Krovak's method does not fix the directions of its axes.
  const axis = String(words.proj).endsWith("krovak") ? (axesOf(node) ?? words.axis) : (words.axis ?? axesOf(node));
  return { crs, datum, coordinates: projectedCoordinates({ ...words, axis }, datum.ellipsoid, meridianOf(base), unit) };
}

function geographic(node: WktNode, epsg: Epsg): CrsDefinition {
  const [form, dimensions] = childOf(node, /^CS$/)?.values ?? [];
  const known = { crs: { name: nameOf(node) }, datum: datumOf(node, epsg) };
  if (/cartesian/i.test(String(form)) || node.keyword === "GEOCCS") return { ...known, refusal: "is geocentric" };
  const up = unitOf(childrenOf(node, /^AXIS$/)[2]) ?? 1;
  return {
    ...known,
    coordinates: { unit: degreesIn(unitOf(node)), meridian: meridianOf(node) },
    ...(dimensions === 3 && { heights: { unit: up } }),
  };
}

function vertical(node: WktNode, epsg: Epsg): CrsDefinition {
  const crs = { name: nameOf(node) };
  const datum = childOf(node, /DATUM$|^VRF$|^ENSEMBLE$/);
  const ofDatum = epsg.heightsNamed(nameOf(datum));
  const known = [epsg.definition(epsgCodeOf(node) ?? 0)?.heights, epsg.heightsNamed(crs.name), ofDatum].find(
    (heights) => heights && (!ofDatum || heights.datum === ofDatum.datum),
  );
  const down =
    /^down$/i.test(String(childOf(node, /^AXIS$/)?.values[1])) ||
    childrenOf(node, /^PARAMETER$/).some((each) => /^direction$/i.test(nameOf(each)) && each.values[1] === -1);
  if (childrenOf(node, /^PARAMETER$/).some((each) => /^vertical_shift$/i.test(nameOf(each)) && each.values[1] !== 0))
    throw new Unusable("has a Vertical_Shift, which is not applied");
  const unit = (unitOf(node) ?? 1) * (down ? -1 : 1);
  // Esri gives heights above an ellipsoid a geodetic datum, and WKT 1 the type 2002.
  const ellipsoidal = datum?.keyword === "DATUM" || datum?.values[1] === 2002;
  return { crs, heights: ellipsoidal ? { unit } : { crs, ...known, unit } };
}

function crsOfNodes(nodes: readonly WktNode[], epsg: Epsg): CrsDefinition {
  const [node, above] = nodes.filter(({ keyword }) => /CR?S$/.test(keyword) && keyword !== "CS");
  if (!node) throw new Unusable("contains no CRS");
  if (above && VERTICAL.test(above.keyword))
    return { ...crsOfNodes([node], epsg), heights: vertical(above, epsg).heights };
  if (node.keyword === "BOUNDCRS") return crsOfNodes(childOf(node, /^SOURCECRS$/)?.children ?? [], epsg);
  if (/^COMP(?:D_CS|OUNDCRS)$/.test(node.keyword)) {
    const [first, second] = node.children.map((each) =>
      each.keyword === "BOUNDCRS" ? (childOf(each, /^SOURCECRS$/)?.children[0] ?? each) : each,
    );
    return crsOfNodes([first, second].filter(Boolean), epsg);
  }
  if (/^PROJ(?:CS|(?:ECTED)?CRS)$/.test(node.keyword)) return projected(node, epsg);
  if (VERTICAL.test(node.keyword)) return vertical(node, epsg);
  if (
    (GEOGRAPHIC.test(node.keyword) || node.keyword === "GEOCCS") &&
    !childOf(node, /^DERIVINGCONVERSION$|^EXTENSION$/)
  )
    return geographic(node, epsg);
  throw new Unusable(`is a ${node.keyword} of a kind that is not supported`);
}

/** What the text defines counts, and not the code that it ends with: people edit the definition and leave the code. */
export function definitionOfWkt(text: string, epsg: Epsg): CrsDefinition {
  return crsOfNodes(parseWkt(text), epsg);
}
