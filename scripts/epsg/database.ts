// The EPSG Dataset, as PROJ's database stores it.
import { namedMeridians } from "@datumgrid/crs";
import initSqlJs from "sql.js";

export type Query = <Row extends unknown[]>(sql: string) => Row[];

/** Each table has a view with an `e_` before its name, which contains EPSG's rows alone. */
export async function openDatabase(bytes: Uint8Array): Promise<Query> {
  const database = new (await initSqlJs()).Database(bytes);
  const query = <Row>(sql: string) => (database.exec(sql)[0]?.values ?? []) as Row[];
  for (const [name] of query<[string]>(
    "select t.name from sqlite_master t, pragma_table_info(t.name) c where c.name = 'auth_name'",
  ))
    database.run(`create temp view e_${name} as select * from ${name} where auth_name = 'EPSG'`);
  return query;
}

export interface Geodetic {
  code: number;
  name: string;
  type: "geographic 2D" | "geographic 3D" | "geocentric";
  datum: number;
  ellipsoid: number;
  /** In degrees. */
  meridian: number;
  /** Degrees in one unit. */
  unit: number;
  deprecated: boolean;
}

const [SEXAGESIMAL, GRAD] = [9110, 9105];

export function degreesOf(value: number, unit: number): number {
  if (unit !== SEXAGESIMAL) return unit === GRAD ? value * 0.9 : value;
  const [, degrees, minutes, seconds, fraction] = /(\d+)\.(\d\d)(\d\d)(\d+)/.exec(value.toFixed(10)) as string[];
  return Math.sign(value) * (Number(degrees) + Number(minutes) / 60 + Number(`${seconds}.${fraction}`) / 3600);
}

/** PROJ takes Paris from its own list, where it lies a quarter of a millimetre from EPSG's rounded grads. */
const asInProj = (meridian: number) => namedMeridians().find((each) => Math.abs(each - meridian) < 1e-8) ?? meridian;

export function geodeticCrss(query: Query): Geodetic[] {
  return query<[number, string, Geodetic["type"], number, number, number, number, number, number]>(`
    select c.code, c.name, c.type, c.datum_code, d.ellipsoid_code, m.longitude, m.uom_code, a.uom_code, c.deprecated
    from e_geodetic_crs c join e_geodetic_datum d on d.code = c.datum_code
    join e_prime_meridian m on m.code = d.prime_meridian_code
    join e_axis a on a.coordinate_system_code = c.coordinate_system_code and a.coordinate_system_order = 1
    order by c.code`).map(([code, name, type, datum, ellipsoid, meridian, meridianUnit, unit, deprecated]) => ({
    code,
    name,
    type,
    datum,
    ellipsoid,
    meridian: asInProj(degreesOf(meridian, meridianUnit)),
    unit: unit === GRAD ? 0.9 : 1,
    deprecated: deprecated === 1,
  }));
}

/** The two axes of each ellipsoid, in metres. */
export function ellipsoids(query: Query): Map<number, [a: number, b: number]> {
  const rows = query<[number, number, number | null, number | null, number]>(`
    select e.code, semi_major_axis, semi_minor_axis, inv_flattening, conv_factor
    from e_ellipsoid e join e_unit_of_measure u on u.code = e.uom_code`);
  const metres = (length: number) => Number(length.toFixed(6));
  return new Map(
    rows.map(([code, a, b, inverse, unit]) => [
      code,
      [metres(a * unit), metres((b ?? (inverse ? a * (1 - 1 / inverse) : a)) * unit)],
    ]),
  );
}

/** West, south, east and north. */
export type Box = [number, number, number, number];

export const squareDegrees = ([west, south, east, north]: Box) =>
  (east - west + (east < west ? 360 : 0)) * (north - south);

/** The box of each object in a table. Where it has several uses, that is the box around them all. */
export function areasOf(query: Query, table: string): Map<number, Box> {
  const areas = new Map<number, Box>();
  for (const [code, ...box] of query<[number, ...Box]>(`
    select object_code, west_lon, south_lat, east_lon, north_lat from usage u
    join extent e on e.auth_name = u.extent_auth_name and e.code = u.extent_code
    where object_table_name = '${table}' and object_auth_name = 'EPSG' and west_lon is not null`)) {
    const other = areas.get(code) ?? box;
    const crosses = box[0] > box[2] || other[0] > other[2];
    const around = box.map((side, i) => (i < 2 ? Math.min : Math.max)(side, other[i])) as Box;
    areas.set(code, crosses ? (squareDegrees(box) > squareDegrees(other) ? box : other) : around);
  }
  return areas;
}
