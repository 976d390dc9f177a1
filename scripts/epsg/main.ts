// Usage: npm run epsg. Rebuilds the tables of packages/crs from the EPSG Dataset (IOGP) inside the newest PROJ, and checks
// every projected CRS against that PROJ. One that fails is entered as refused.

import { writeFileSync } from "node:fs";
import { areaTable } from "./area-table.js";
import { errorOfCrs, TOLERANCE } from "./check.js";
import { geodeticCrss, openDatabase } from "./database.js";
import { fullTable } from "./full-table.js";
import { gridTable } from "./grid-table.js";
import { operationTable } from "./operation-table.js";
import { loadProj } from "./proj-wasm.js";
import { smallTable } from "./small-table.js";

const proj = await loadProj();
const query = await openDatabase(proj.database);
const [[version]] = query<[string]>("select value from metadata where key = 'EPSG.VERSION'");
const credit = `Extracted from the EPSG Geodetic Parameter Dataset ${version}, owned by IOGP (https://epsg.org/terms-of-use.html)`;

/** With `rows`, each row of a list has a line, so that a new edition's changes can be read. */
function save(path: string, table: object, rows: boolean): void {
  const members = Object.entries({ credit, ...table }).map(([key, value]) => {
    const text =
      rows && Array.isArray(value)
        ? `[\n${value.map((row) => JSON.stringify(row)).join(",\n")}\n]`
        : JSON.stringify(value);
    return `"${key}":${text}`;
  });
  writeFileSync(new URL(`../../packages/crs/src/${path}`, import.meta.url), `{\n${members.join(",\n")}\n}\n`);
}

const geodetics = geodeticCrss(query);
const table = fullTable(query, geodetics, proj, await openDatabase((await loadProj("proj-wasm")).database));
const refusals = new Map<string, string[]>();
let [current, usable, worst] = [0, 0, 0];
for (const [code, method, deprecated] of query<[number, string, number]>(`
  select p.code, v.method_name, p.deprecated from e_projected_crs p join e_conversion v on v.code = p.conversion_code order by p.code`)) {
  const error = await errorOfCrs(table, code, proj);
  if (error > TOLERANCE) table.refused[code] = method;
  if (deprecated) continue;
  current++;
  if (error > TOLERANCE)
    refusals.set(method, [
      ...(refusals.get(method) ?? []),
      Number.isFinite(error) ? `${code} (${error.toPrecision(2)} m)` : `${code}`,
    ]);
  else [usable, worst] = [usable + 1, Math.max(worst, error)];
}
const { files, ...small } = smallTable(query, geodetics);
save("epsg-table.json", small, false);
save("epsg-files.json", files, false);
save("definitions/epsg-crss.json", table, true);
save("definitions/epsg-areas.json", areaTable(query), true);
save("published/epsg-grids.json", gridTable(query), true);
save("operations/epsg-operations.json", operationTable(query, geodetics), true);
console.log(
  `EPSG ${version}: ${usable} of ${current} current projected CRSs, at most ${(worst * 1000).toFixed(3)} mm from PROJ. Refused:`,
);
for (const [method, codes] of refusals) console.log(`  ${method}: ${codes.join(", ")}`);
