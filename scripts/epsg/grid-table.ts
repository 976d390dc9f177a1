// The operations that need a published grid, and where PROJ keeps that.

import type { GridTable } from "@datumgrid/crs";
import type { Box, Query } from "./database.js";

type Row = [
  name: string,
  url: string | null,
  source: number,
  target: number,
  accuracy: number | null,
  title: string,
  ...Box,
];

/** An operation of which PROJ has made its own version is listed under EPSG's. The direction is that of PROJ's file. */
export function gridTable(query: Query): GridTable {
  const rows = query<Row>(`
    select distinct coalesce(nullif(a.proj_grid_name, ''), g.grid_name), a.url,
      iif(a.inverse_direction and a.original_grid_name = g.grid_name, g.target_crs_code, g.source_crs_code), iif(a.inverse_direction and a.original_grid_name = g.grid_name, g.source_crs_code, g.target_crs_code), g.accuracy,
      iif(a.inverse_direction and a.original_grid_name = g.grid_name, 'Inverse of ' || g.name, g.name),
      e.west_lon, e.south_lat, e.east_lon, e.north_lat
    from (
      select auth_name, code, 'grid_transformation' as kind, name, grid_name, source_crs_auth_name, source_crs_code, target_crs_auth_name, target_crs_code, accuracy, deprecated from grid_transformation
      union all
      select auth_name, code, 'other_transformation', name, grid_name, source_crs_auth_name, source_crs_code, target_crs_auth_name, target_crs_code, accuracy, deprecated from other_transformation where grid_name is not null
    ) g
    left join grid_alternatives a on a.original_grid_name = g.grid_name or a.proj_grid_name = g.grid_name
    join usage u on u.object_table_name = g.kind and u.object_auth_name = g.auth_name and u.object_code = g.code
    join extent e on e.auth_name = u.extent_auth_name and e.code = u.extent_code
    where not g.deprecated and g.auth_name in ('EPSG', 'PROJ') and g.source_crs_auth_name = 'EPSG' and g.target_crs_auth_name = 'EPSG'
      and e.west_lon is not null and g.grid_name <> ''
    order by 1, 3, 4, g.auth_name, g.code`);
  const seen = new Set<string>();
  return {
    operations: rows.flatMap(([name, url, source, target, accuracy, title, ...box]): GridTable["operations"] => {
      const key = [name, source, target, box].join();
      if (seen.has(key)) return [];
      seen.add(key);
      return [[name, url || null, source, target, accuracy, title, ...box]];
    }),
  };
}
