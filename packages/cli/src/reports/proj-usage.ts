import type { ProjUsage } from "@datumgrid/inspect";
import { cctHeading } from "./text.js";

export function usageLines(usage: Omit<ProjUsage, "grid">, convert: string | undefined): string[] {
  const qgis = (format: string) =>
    `as a CRS, for cs2cs and for QGIS (Settings > Custom Projections, format "${format}")`;
  const crs = usage.crs?.includes("+geoidgrids=") ? "Heights on this surface" : "The source";
  const sections = [
    ["First", convert],
    ["PROJ pipeline, longitude or easting first", usage.pipeline],
    [cctHeading(usage.pipeline), usage.cct],
    ["A vector layer", usage.ogr2ogr],
    ["A raster", usage.gdalwarp],
    [`${crs} ${qgis("Proj String")}`, usage.crs === usage.wkt ? undefined : usage.crs],
    [`The source ${qgis("WKT")}`, usage.wkt],
  ];
  const lines = sections.flatMap(([title, line]) => (line ? [`${title}:`, `  ${line}`, ""] : []));
  return [...lines, ...usage.notes.map((note) => `Note: ${note}`)].slice(0, usage.notes.length > 0 ? undefined : -1);
}
