import { type ProjParameters, pipelineWords, projString } from "@datumgrid/crs";

/** A line for a POSIX shell. */
export function shellLine(parts: readonly string[]): string {
  return parts.map((part) => (/^[\w+=:,./@%-]+$/.test(part) ? part : `'${part.replaceAll("'", `'\\''`)}'`)).join(" ");
}

/** A pipeline as one string, and as a shell line to which points are piped. */
export function pipelineLines(steps: readonly ProjParameters[]): { pipeline: string; cct: string } {
  const words = pipelineWords(steps);
  return { pipeline: projString(words), cct: shellLine(["cct", "-d", "9", ...words]) };
}

/** GDAL is given the whole operation, so that it cannot choose another. A raster has no heights to change. */
export function gdalCommands(
  source: string,
  target: string,
  pipeline: string,
  rasters: boolean,
  [input, output] = ["in.tif", "out.tif"],
): { ogr2ogr: string; gdalwarp?: string } {
  const flags = ["-s_srs", source, "-t_srs", target, "-ct", pipeline];
  return {
    ogr2ogr: shellLine(["ogr2ogr", ...flags, "out.gpkg", "in.gpkg"]),
    ...(rasters && { gdalwarp: shellLine(["gdalwarp", ...flags, input, output]) }),
  };
}
