// PROJ 9.8 and GDAL 3.8, which come as WebAssembly and so need no installing.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join, relative } from "node:path";
import initSqlJs from "sql.js";
import { loadProj, withoutNanTag } from "../../scripts/epsg/proj-wasm.js";
import { ROOT } from "./references.js";

export { withoutNanTag };

export async function proj98(...grids) {
  const proj = await loadProj("proj-wasm");
  for (const path of grids) proj.addFile(path, withoutNanTag(readFileSync(path)));
  return proj;
}

/**
 * Gives PROJ an auxiliary database. Native PROJ passes over each table that one lacks by catching an exception, which this
 * build cannot. So those are added, empty, to a copy; the tables that it has stay as they are.
 */
export async function useAuxiliary(proj, path) {
  const { Database } = await initSqlJs();
  const [own, auxiliary] = [proj.database, readFileSync(path)].map((bytes) => new Database(bytes));
  const [{ values: names }] = own.exec(
    "select name from sqlite_master where type in ('table', 'view') and name not like 'sqlite%'",
  );
  for (const [name] of names) {
    const [{ values: columns }] = own.exec(`select name || ' ' || type from pragma_table_info('${name}')`);
    auxiliary.run(`create table if not exists ${name} (${columns})`);
  }
  proj.useAuxiliary(auxiliary.export());
}

let gdal: Promise<unknown> | undefined;

/** The nodes of a band as GDAL 3.8 places them: [x, y, value]. */
export async function gdal38Nodes(path, band = 1) {
  const folder = join(ROOT, "test/node_modules/gdal3.js/dist/package");
  gdal ??= createRequire(import.meta.url)(join(folder, "gdal3.node.js"))({
    path: relative(process.cwd(), folder),
    dest: process.env.DATUMGRID_TEST_SCRATCH,
    logHandler() {},
    errorHandler() {},
  });
  const { open, gdal_translate, getFileBytes, close } = await gdal;
  const [dataset] = (await open(path)).datasets;
  const output = await gdal_translate(
    dataset,
    ["-of", "XYZ", "-b", String(band), "-co", "SIGNIFICANT_DIGITS=15"],
    "nodes",
  );
  await close(dataset);
  return parseNodes(new TextDecoder().decode(await getFileBytes(output)));
}

export const parseNodes = (text) =>
  text
    .trim()
    .split("\n")
    .map((line) => line.trim().split(" ").map(Number));
