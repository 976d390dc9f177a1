// The places where each CRS is used, so that a CRS can be found by its country.

import type { AreaTable } from "../../packages/crs/src/definitions/search.js";
import type { Query } from "./database.js";

export function areaTable(query: Query): AreaTable {
  const rows = query<[name: string, description: string, codes: string]>(`
    select e.name, e.description, group_concat(object_code) from usage join e_extent e on e.code = extent_code
    where object_auth_name = 'EPSG' and (object_table_name, object_code) in (
      select 'geodetic_crs', code from e_geodetic_crs where not deprecated
      union select 'projected_crs', code from e_projected_crs where not deprecated
      union select 'compound_crs', code from e_compound_crs where not deprecated)
    group by e.code order by e.code`);
  return {
    areas: rows.map(([name, description, codes]) => {
      const places = new Set(description.match(/(?<![\p{L}\d°'])\p{Lu}\p{L}+/gu));
      const numbers = codes.split(",").map(Number);
      return [name, [...places].filter((place) => !name.includes(place)).join(" "), numbers.sort((a, b) => a - b)];
    }),
  };
}
