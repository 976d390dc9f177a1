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
    group by e.code
    order by (east_lon - west_lon + 360 * (east_lon < west_lon)) * (north_lat - south_lat) desc, e.code`);
  return {
    areas: rows.map(([name, description, codes]) => {
      const [country] = description.split(/ - |[:;.]/);
      const properNames = new Set(description.match(/(?<![\p{L}\d°'])\p{Lu}\p{L}+/gu));
      const places = [...properNames].filter((place) => !name.includes(place) && !country.includes(place));
      const numbers = codes.split(",").map(Number);
      return [name, name.includes(country) ? "" : country, places.join(" "), numbers.sort((a, b) => a - b)];
    }),
  };
}
