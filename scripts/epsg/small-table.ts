// The table that is always loaded: geodetic CRSs in degrees from Greenwich, and the CRSs of published files.
import { epsgCrs, type FileTable, type SmallTable } from "@datumgrid/crs";
import previousFiles from "../../packages/crs/src/epsg-files.json" with { type: "json" };
import { ellipsoids, type Geodetic, type Query } from "./database.js";
import { createEnsembleLookup, createWgs84Accuracy } from "./ensembles.js";

const [NTV2, VERTCON, GTX_OFFSET] = [9615, 9658, 1084];
const [WGS84, ETRS89, ETRS89_3D] = [4326, 4258, 4937];

const differences = (numbers: readonly number[]) => numbers.map((now, i) => now - (numbers[i - 1] ?? 0));

/** Runs of a table's codes, each as its first and its last. */
function runsOf(query: Query, table: string): number[] {
  const codes = query<[number]>(`select code from e_${table} order by code`).flat();
  return differences(
    codes.flatMap((code, i) => [
      ...(codes[i - 1] === code - 1 ? [] : [code]),
      ...(codes[i + 1] === code + 1 ? [] : [code]),
    ]),
  );
}

/** Where EPSG lists several uses of a file, the first whose target is not WGS 84 is used. */
function publishedFiles(query: Query, portable: (code: number) => number): FileTable {
  const files = new Map(
    previousFiles.names
      .split("|")
      .map((name, i) => [name, [previousFiles.source[i], previousFiles.target[i], previousFiles.nodes[i]]]),
  );
  for (const [name, other, method, title, source, target, nodes] of query<
    [string, string | null, number, string, number, number, number | null]
  >(`
    select g.grid_name, a.old_proj_grid_name, method_code, method_name, source_crs_code, target_crs_code, interpolation_crs_code
    from e_grid_transformation g left join grid_alternatives a on a.original_grid_name = g.grid_name
    where not g.deprecated and not coalesce(a.inverse_direction, 0) order by target_crs_code = ${WGS84}, g.code`)) {
    for (const file of [name, other ?? name].map((each) => each.toLowerCase())) {
      const ofSource = file.endsWith(".gsb")
        ? method === NTV2
        : file.endsWith(".gtx") && title.startsWith("Geographic3D to GravityRelatedHeight");
      const offset = file.endsWith(".gtx") && (method === VERTCON || method === GTX_OFFSET);
      if (files.has(file) || !(ofSource || offset)) continue;
      files.set(file, [portable(source), portable(target), nodes && nodes !== source ? portable(nodes) : 0]);
    }
  }
  const rows = [...files].sort(([a], [b]) => (a < b ? -1 : 1));
  return {
    names: rows.map(([name]) => name).join("|"),
    source: rows.map(([, [source]]) => source),
    target: rows.map(([, [, target]]) => target),
    nodes: rows.map(([, [source, , nodes]]) => (nodes === source ? 0 : nodes)),
  };
}

/** A name or a file's CRSs that a release has given stay as they are, though EPSG revises them. */
export function smallTable(query: Query, all: readonly Geodetic[]): SmallTable & { files: FileTable } {
  const usual = all.filter(
    ({ code, meridian, unit, deprecated }) => meridian === 0 && unit === 1 && (!deprecated || epsgCrs(code).name),
  );
  const rows = usual.filter(({ type }) => type === "geographic 2D");
  const related = ({ datum, name }: Geodetic, wanted: Geodetic["type"]) =>
    usual.find((each) => each.type === wanted && each.datum === datum && each.name === name)?.code ?? 0;
  const [ensembleOf, wgs84Accuracy] = [createEnsembleLookup(query), createWgs84Accuracy(query, all)];
  // The GDAL and PROJ that most people have do not know the national realisations of ETRS89.
  const portable = (code: number) => {
    const crs = all.find((each) => each.code === code);
    return crs && code > 10_000 && ensembleOf(crs) === 1 ? (crs.type === "geographic 3D" ? ETRS89_3D : ETRS89) : code;
  };
  const axes = [...ellipsoids(query)].filter(([code]) => rows.some(({ ellipsoid }) => ellipsoid === code));
  return {
    ellipsoids: Object.fromEntries(axes.map(([code, pair]) => [code - 7000, pair])),
    codes: differences(rows.map(({ code }) => code)),
    names: rows.map(({ code, name }) => epsgCrs(code).name ?? name).join("|"),
    ellipsoid: rows.map(({ ellipsoid }) => ellipsoid - 7000),
    code3d: rows.map((row) => related(row, "geographic 3D") && related(row, "geographic 3D") - row.code),
    geocentric: rows.map(
      (row) => related(row, "geocentric") && related(row, "geocentric") - (related(row, "geographic 3D") || row.code),
    ),
    ensemble: rows.map(ensembleOf),
    wgs84Accuracy: rows.map(wgs84Accuracy),
    projected: runsOf(query, "projected_crs"),
    vertical: runsOf(query, "vertical_crs"),
    files: publishedFiles(query, portable),
  };
}
