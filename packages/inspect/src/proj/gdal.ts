// Commands for GDAL and PDAL. They are given the whole operation, so that they cannot choose another.

import {
  type CoordinateSystem,
  type CrsDefinition,
  crsParameters,
  type Datum,
  DEGREES,
  loadEpsg,
  type ProjParameters,
  projectedWkt,
  projString,
  projWords,
  SWAP_AXES,
  sameCoordinates,
} from "@datumgrid/crs";
import { type ShellOptions, shellLine } from "@datumgrid/messages";
import { pipelineText } from "./lines.js";

/** A CRS as GDAL is told it. GDAL hands coordinates to a pipeline in the CRS's own order of axes. */
export interface GdalCrs {
  text: string;
  northFirst?: boolean;
  /** The same CRS with its heights, where EPSG has codes for that. A layer is labelled with it. */
  withHeights?: GdalCrs;
}

export interface GdalOperation {
  source: GdalCrs;
  target: GdalCrs;
  /** They take and give the easting or longitude first. */
  steps: readonly ProjParameters[];
}

export interface FileOptions extends ShellOptions {
  /** The names of the input and the output. */
  files?: [input: string, output: string];
}

/** By EPSG's codes. `named` is the CRS that the user gave for these coordinates, if there is one. */
export async function codedCrs(
  coordinates: CoordinateSystem,
  datum: Datum,
  named?: CrsDefinition,
): Promise<GdalCrs | undefined> {
  const epsg = await loadEpsg();
  const code =
    named?.horizontalCode ??
    (sameCoordinates(coordinates, DEGREES) ? datum.epsg : epsg.identify(datum, coordinates)?.crs.epsg);
  if (!code) return undefined;
  const byCode = (own: number, more = "") => ({ text: `EPSG:${own}${more}`, northFirst: epsg.isNorthFirst(own) });
  const vertical = named?.heights?.crs?.epsg;
  const code3d = named?.heights && !named.heights.crs ? named.crs.epsg : undefined;
  return {
    ...byCode(code),
    withHeights: vertical ? byCode(code, `+${vertical}`) : code3d ? byCode(code3d) : undefined,
  };
}

/** By EPSG's codes where it has them, and else by its definition. Undefined for a CRS that GDAL cannot be told. */
export async function gdalCrs(
  coordinates: CoordinateSystem | undefined,
  datum: Datum | undefined,
  named?: CrsDefinition,
): Promise<GdalCrs | undefined> {
  if (!coordinates || coordinates.geocentric || !datum?.ellipsoid) return undefined;
  const coded = await codedCrs(coordinates, datum, named);
  if (coded) return coded;
  const { projection, unit } = coordinates;
  const { ellipsoid } = datum;
  if (projection) return { text: projectedWkt({ ...datum, ellipsoid }, projection, unit, named?.crs.name) };
  return unit === 1 ? { text: projString(projWords(crsParameters(coordinates, ellipsoid))) } : undefined;
}

function flagsOf({ source, target, steps }: GdalOperation): string[] {
  const [before, after] = [source, target].map(({ northFirst }) => (northFirst ? [SWAP_AXES] : []));
  return ["-s_srs", source.text, "-t_srs", target.text, "-ct", pipelineText([...before, ...steps, ...after])];
}

export function ogr2ogrLine(operation: GdalOperation, { shell, files = ["in.gpkg", "out.gpkg"] }: FileOptions): string {
  const target = operation.target.withHeights ?? operation.target;
  return shellLine(["ogr2ogr", ...flagsOf({ ...operation, target }), files[1], files[0]], shell);
}

/** It moves the pixels of a raster, and leaves their values alone. */
export function gdalwarpLine(operation: GdalOperation, { shell, files = ["in.tif", "out.tif"] }: FileOptions): string {
  return shellLine(["gdalwarp", ...flagsOf(operation), ...files], shell);
}
