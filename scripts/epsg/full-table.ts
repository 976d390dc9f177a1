// The table that is loaded on demand: every CRS, with its definition and its area.
import { type FullTable, nameKey, parseProjString, projString, projWords } from "@datumgrid/crs";
import { areasOf, type Box, ellipsoids, type Geodetic, type Query } from "./database.js";
import { nullTransformations } from "./ensembles.js";
import type { Proj } from "./proj-wasm.js";

/** What the table takes from the CRS's other rows. */
const ELSEWHERE = /^(?:ellps|datum|a|b|rf|R|pm|units|to_meter|vunits|towgs84|nadgrids|no_defs|wktext|type)$/;
const TYPES = { "geographic 2D": 2, "geographic 3D": 3, geocentric: 0 } as const;
const LONGITUDE_ROTATION = 9601;

/** Gives the code that represents a CRS's datum: its current geographic CRS in degrees from Greenwich, if it has one. */
function createDatums(query: Query, all: readonly Geodetic[]): (code: number) => number {
  const byCode = new Map(all.map((crs) => [crs.code, crs]));
  // Of two rotations from one datum, the more accurate comes last, and stays.
  const rotated = new Map(
    query<[number, number]>(`select source_crs_code, target_crs_code from e_other_transformation
      where method_code = ${LONGITUDE_ROTATION} and not deprecated order by accuracy desc`)
      .filter(([, to]) => byCode.get(to)?.meridian === 0)
      .map(([from, to]) => [byCode.get(from)?.datum, byCode.get(to)?.datum]),
  );
  return (code) => {
    const { datum, meridian } = byCode.get(code) as Geodetic;
    const wanted = (meridian && rotated.get(datum)) || datum;
    const plain = all.filter((each) => each.datum === wanted && each.type === "geographic 2D");
    const current = ({ deprecated, name }: Geodetic) => !deprecated && !name.includes("lon-lat");
    const successor = (each: Geodetic) =>
      current(each) &&
      each.type === "geographic 2D" &&
      each.name === plain[0]?.name &&
      each.ellipsoid === plain[0].ellipsoid;
    return (plain.find(current) ?? all.find(successor) ?? plain[0])?.code ?? code;
  };
}

/** Each name that belongs to one code alone. A current name counts before an old one. */
function uniqueNames(...lists: [name: string, code: number | undefined][][]): Record<string, number> {
  const found = new Map<string, number>();
  for (const list of lists.toReversed()) {
    const codes = new Map<string, Set<number>>();
    for (const [name, code] of list)
      if (code) codes.set(nameKey(name), (codes.get(nameKey(name)) ?? new Set<number>()).add(code));
    for (const [key, [code, other]] of codes) if (other === undefined) found.set(key, code);
  }
  return Object.fromEntries([...found].sort(([a], [b]) => (a < b ? -1 : 1)));
}

/** The CRSs whose latitude or northing comes first. At a pole both axes point the same way, so there their names decide. */
function northFirst(query: Query, table: string): number[] {
  const axis = (name: string, order: number) =>
    `join e_axis ${name} on ${name}.coordinate_system_code = c.coordinate_system_code and ${name}.coordinate_system_order = ${order}`;
  return query<[number]>(`select c.code from e_${table} c ${axis("a", 1)} ${axis("b", 2)}
    where (a.orientation = 'north' and b.orientation = 'east')
    or (a.orientation like '% along %' and a.name = 'Northing' and b.name = 'Easting') order by c.code`).flat();
}

/** `earlier` is the database of an earlier PROJ. A later one knows its names of datums too, but not the other way round. */
export function fullTable(query: Query, all: readonly Geodetic[], proj: Proj, earlier: Query): FullTable {
  const datumOf = createDatums(query, all);
  const areas: string[] = [];
  const definitions: string[] = [];
  const indexIn = (list: string[], text: string) => (list.includes(text) ? list.indexOf(text) : list.push(text) - 1);
  const areaIn = (boxes: Map<number, Box>, code: number) =>
    indexIn(areas, String(boxes.get(code) ?? [-180, -90, 180, 90]));
  const [geodeticAreas, projectedAreas] = ["geodetic_crs", "projected_crs"].map((table) => areasOf(query, table));
  const firstAxis = (
    table: string,
  ) => `e_${table} c join e_axis a on a.coordinate_system_code = c.coordinate_system_code
    and a.coordinate_system_order = 1 join e_unit_of_measure u on u.code = a.uom_code`;
  const exactly = (factor: number) => (Math.abs(factor - 1200 / 3937) < 1e-12 ? 1200 / 3937 : factor);

  const refused: FullTable["refused"] = {};
  const conversions: FullTable["conversions"] = {};
  const projected = query<[number, string, number, number, number, string]>(`
    select c.code, c.name, c.geodetic_crs_code, u.conv_factor, v.code, v.method_name
    from ${firstAxis("projected_crs")} join e_conversion v on v.code = c.conversion_code order by c.code`).map(
    ([code, name, base, unit, conversion, method]): FullTable["projected"][number] => {
      const given = parseProjString(proj.projString(`EPSG:${code}`) ?? "") ?? {};
      const own = Object.fromEntries(Object.entries(given).filter(([key]) => !ELSEWHERE.test(key)));
      // A sphere in place of the datum's ellipsoid is part of the projection.
      const radius = given.R ?? (given.a === given.b ? given.a : undefined);
      // PROJ projects Namibia on its own rounding of the ellipsoid.
      const ellps = given.ellps === "bess_nam" ? given.ellps : undefined;
      const definition = indexIn(definitions, projString(projWords({ ...own, R: radius, ellps })));
      if (!given.proj) refused[code] = method;
      else if (!(given.axis ?? radius ?? ellps)) conversions[conversion] ??= definition;
      return [code, name, base, definition, exactly(unit), areaIn(projectedAreas, code)];
    },
  );

  const vertical = query<FullTable["vertical"][number]>(`
    select c.code, c.name, c.datum_code, u.conv_factor * iif(a.orientation = 'down', -1, 1) from ${firstAxis("vertical_crs")} order by c.code`);
  const aliases = (table: string) =>
    query<[string, number]>(`select alt_name, code from e_alias_name where table_name = '${table}'`);
  // Esri has one name for a datum and for the deprecated one that it replaced.
  const currentAliases = (table: string) =>
    query<[string, number]>(
      `select alt_name, code from e_alias_name join e_${table} using (code) where table_name = '${table}' and not deprecated`,
    );
  const names = (table: string) => query<[string, number]>(`select name, code from e_${table} where not deprecated`);
  const ofDatums = (rows: [string, number][]) =>
    rows.map(([name, datum]): [string, number | undefined] => {
      const crs = all.find((each) => each.datum === datum);
      return [name.replace(/^D_| ensemble$/g, ""), crs && datumOf(crs.code)];
    });
  const ofDatumsByCode = (rows: [string, number][]) =>
    rows.flatMap(([name, datum]) => {
      const crs = all.find((each) => each.datum === datum && !each.meridian && !each.deprecated);
      return crs ? [[datumOf(crs.code), name.replace(/ ensemble$/, "")]] : [];
    });
  const ofCrss = (rows: [string, number][]) =>
    rows
      .filter(([name]) => !/ - (?:LatLon|XYZ)/.test(name))
      .map(([name, code]): [string, number] => [name.replace(/^GCS_/, ""), datumOf(code)]);
  const ofHeights = (rows: [string, number][]) =>
    rows.map(([name, datum]): [string, number | undefined] => [name, vertical.find((row) => row[2] === datum)?.[0]]);
  return {
    ellipsoids: Object.fromEntries(ellipsoids(query)),
    geodetic: all.map(({ code, name, type, ellipsoid, meridian, unit }) => [
      code,
      name,
      TYPES[type],
      datumOf(code),
      ellipsoid,
      meridian,
      unit,
      areaIn(geodeticAreas, code),
    ]),
    projected,
    vertical: vertical.map(([code, name, datum, unit]) => [
      code,
      name,
      datum,
      Math.sign(unit) * exactly(Math.abs(unit)),
    ]),
    compound: query("select code, name, horiz_crs_code, vertical_crs_code from e_compound_crs order by code"),
    northingIsX: query<
      [number]
    >(`select c.code from e_projected_crs c join e_axis a on a.coordinate_system_code = c.coordinate_system_code
      where lower(a.abbrev) = 'x' and a.name = 'Northing' order by c.code`)
      .flat()
      .join(),
    northFirst: ["geodetic_crs", "projected_crs"].flatMap((table) => northFirst(query, table)).join(),
    definitions,
    conversions,
    areas: areas.map((text) => text.split(",").map(Number) as Box),
    nullTransformations: nullTransformations(query).map(([from, to, accuracy]) => [
      datumOf(from),
      datumOf(to),
      accuracy,
    ]),
    datumTitles: Object.fromEntries(
      ofDatumsByCode([
        ...names("geodetic_datum"),
        ...earlier<[string, number]>("select name, code from e_geodetic_datum where not deprecated"),
      ]),
    ),
    heightTitles: Object.fromEntries(names("vertical_datum").map(([name, code]) => [code, name])),
    datumCodes: Object.fromEntries(all.toReversed().map(({ datum, code }) => [datum, datumOf(code)])),
    datumNames: uniqueNames(
      ofDatums(names("geodetic_datum")),
      ofCrss(names("geodetic_crs")),
      ofDatums(currentAliases("geodetic_datum")),
      ofDatums(aliases("geodetic_datum")),
      ofCrss(currentAliases("geodetic_crs")),
      ofCrss(aliases("geodetic_crs")),
    ),
    heightNames: uniqueNames(
      names("vertical_crs"),
      ofHeights(names("vertical_datum")),
      aliases("vertical_crs"),
      ofHeights(aliases("vertical_datum")),
    ),
    refused,
  };
}
