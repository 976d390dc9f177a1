// The auxiliary database that PROJ reads beside its own, where PROJ_AUX_DB names it.

import { createHash } from "node:crypto";
import { existsSync, readFileSync } from "node:fs";
import { basename } from "node:path";
import type { Entry, Registration } from "@datumgrid/inspect";
import { DatumgridError } from "@datumgrid/messages";
import type { Database, SqlValue } from "sql.js";
import { attempt } from "./io-error.js";
import { checkOutput } from "./output.js";
import { isSameFile } from "./platform.js";

/** SQLite's mark of the program that a file belongs to, "DGRD", and its byte offset. */
const [APPLICATION_ID, APPLICATION_ID_AT] = [0x44475244, 68];
/** PROJ ignores any other authority's operations between EPSG CRSs. */
const AUTHORITY = "PROJ";
/** EPSG's scope "Not known". */
const SCOPE = 1024;

const reference = (name: string) => [`${name}_auth_name`, `${name}_code`];
const parameters = (count: number) =>
  Array.from({ length: count }, (_, i) => `param${i + 1}`).flatMap((name) => [
    ...reference(name),
    `${name}_name`,
    `${name}_value`,
    ...reference(`${name}_uom`),
  ]);
const file = (name: string) => [...reference(`${name}_param`), `${name}_param_name`, `${name}_name`];
const OPERATION = [
  ...["auth_name", "code", "name", "description", ...reference("method"), "method_name"],
  ...[...reference("source_crs"), ...reference("target_crs"), "accuracy", "deprecated"],
];
const TRANSFORMATION = [...OPERATION, ...file("grid"), ...reference("interpolation_crs"), "operation_version"];

/**
 * Each table has the columns of every layout from PROJ 9.1 on, since PROJ skips one that lacks any of its own. There is no
 * `metadata`: a layout version that differs from PROJ's is fatal.
 */
const TABLES = {
  grid_transformation: [...TRANSFORMATION, ...file("grid2"), ...parameters(2)],
  other_transformation: [...TRANSFORMATION, ...parameters(9)],
  coordinate_operation_view: ["table_name", ...OPERATION],
  extent: ["auth_name", "code", "name", "description", "south_lat", "north_lat", "west_lon", "east_lon", "deprecated"],
  usage: ["auth_name", "code", "object_table_name", ...["object", "extent", "scope"].flatMap(reference)],
};
type Table = keyof typeof TABLES;

/** The bytes of a database that we made; undefined if there is no file yet. */
function readOwn(path: string): Uint8Array | undefined {
  checkOutput(path, { force: true });
  const bytes = existsSync(path) ? attempt(path, "read", () => readFileSync(path)) : undefined;
  if (!bytes?.length) return undefined;
  if (bytes.length > APPLICATION_ID_AT + 4 && bytes.readUInt32BE(APPLICATION_ID_AT) === APPLICATION_ID) return bytes;
  throw new DatumgridError(
    "io",
    `${path}: the file exists, and is not a database that datumgrid made; choose another name`,
  );
}

function insert(database: Database, table: Table, row: Record<string, SqlValue | undefined>): void {
  const columns = TABLES[table];
  database.run(
    `insert into ${table} (${columns}) values (${columns.map(() => "?")})`,
    columns.map((column) => row[column] ?? null),
  );
}

function add(
  database: Database,
  code: string,
  { source, target, how }: Entry,
  { path, area }: Registration,
  accuracy: number,
): void {
  const table = "pipeline" in how ? "other_transformation" : "grid_transformation";
  const coded = (name: string, [own, title]: readonly [SqlValue, string?], authority = "EPSG") => ({
    [`${name}_auth_name`]: authority,
    [`${name}_code`]: own,
    [`${name}_name`]: title,
  });
  const row = {
    ...{ auth_name: AUTHORITY, code, name: basename(path), description: path, accuracy, deprecated: 0 },
    ...coded("source_crs", [source]),
    ...coded("target_crs", [target]),
    ...("pipeline" in how
      ? coded("method", ["PROJString", how.pipeline], AUTHORITY)
      : {
          ...coded("method", how.method),
          ...coded("grid_param", how.parameter),
          ...(how.interpolation && coded("interpolation_crs", [how.interpolation])),
          grid_name: path,
        }),
  };
  insert(database, table, row);
  insert(database, "coordinate_operation_view", { ...row, table_name: table });
  insert(database, "extent", {
    ...row,
    south_lat: area.south,
    north_lat: area.north,
    west_lon: area.west,
    east_lon: area.east,
  });
  insert(database, "usage", {
    ...row,
    object_table_name: table,
    ...coded("object", [code], AUTHORITY),
    ...coded("extent", [code], AUTHORITY),
    ...coded("scope", [SCOPE]),
  });
}

/** Removes the operations of a grid file, under any spelling of its path. */
function removeEntriesOf(database: Database, path: string): void {
  const [found] = database.exec("select code, description from coordinate_operation_view");
  for (const [code, recorded] of found?.values ?? []) {
    if (recorded !== path && !isSameFile(String(recorded), path)) continue;
    for (const table of Object.keys(TABLES)) database.run(`delete from ${table} where code = ?`, [code]);
  }
}

/** The database at `path` with a grid added, in place of any earlier entries for the same file; and the new entries' codes. */
export async function withRegistration(
  path: string,
  registration: Registration,
  accuracy: number,
): Promise<{ bytes: Uint8Array; codes: string[] }> {
  const existing = readOwn(path);
  const { Database } = await (await import("sql.js")).default();
  const database = new Database(existing);
  // From the path, so that two databases can be used together.
  const stem = `DATUMGRID_${createHash("sha256").update(registration.path).digest("hex").slice(0, 12)}_`;
  const codes = registration.entries.map((_, i) => stem + (i + 1));
  try {
    database.run(`pragma application_id = ${APPLICATION_ID}`);
    for (const [table, columns] of Object.entries(TABLES)) {
      // The type makes a code compare equal as a number and as text.
      const typed = columns.map((column) => (column.endsWith("code") ? `${column} INTEGER_OR_TEXT` : column));
      database.run(`create table if not exists ${table} (${typed})`);
    }
    removeEntriesOf(database, registration.path);
    for (const [i, entry] of registration.entries.entries()) add(database, codes[i], entry, registration, accuracy);
    return { bytes: database.export(), codes: codes.map((code) => `${AUTHORITY}:${code}`) };
  } catch (error) {
    if (!existing) throw error;
    throw new DatumgridError("malformed", `${path}: the database is damaged; remove it, and register its grids again`);
  } finally {
    database.close();
  }
}
