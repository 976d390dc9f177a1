// Lines that make PROJ, GDAL and QGIS use a grid file.

import {
  crsString,
  epsgCrs,
  GRS80,
  isLonLat,
  lonLat,
  type ProjParameters,
  projString,
  projWords,
  relatedCode,
  reversed,
  SWAP_AXES,
  TO_DEGREES,
  TO_RADIANS,
} from "@datumgrid/crs";
import { type GridInput, loadGrid, type OpenGridSet, openGrid, type ReadOptions } from "@datumgrid/formats";
import { createReporter, option, task } from "@datumgrid/messages";
import { pipelineLines, shellLine } from "./lines.js";
import { type Context, geocentricOperation, heightOperation, shiftOperation, sourceParameters } from "./operations.js";
import { sourceProjection } from "./source-projection.js";

export interface ProjOptions extends ReadOptions {
  /** The path that the lines name. QGIS needs an absolute one. */
  name: string;
  /** The projection of the data to be shifted, as a PROJ string; without it they are in degrees. */
  sourceProj?: string;
}

/** Shell lines are for a POSIX shell. A key is absent where PROJ has no such form for the kind of grid. */
export interface ProjUsage {
  /** The file that the lines name. If it is not the one given, PROJ cannot use that as it is: convert it to this. */
  grid: string;
  /** From the source to the target, longitude or easting first, in degrees or metres. */
  pipeline: string;
  /** The same as a shell line, to which points are piped. */
  cct: string;
  /** The source as a CRS with `+nadgrids`, or the target as one with `+geoidgrids`: a custom CRS for QGIS. */
  crs?: string;
  ogr2ogr?: string;
  gdalwarp?: string;
  /** What to know before relying on the lines. */
  notes: string[];
}

/** GDAL is given the whole operation, so that it cannot choose another. It wants each system's own order of axes. */
function gdalLines(context: Context, steps: ProjParameters[]): Pick<ProjUsage, "ogr2ogr" | "gdalwarp"> {
  const { set } = context;
  const source = sourceParameters(context);
  const heights = set.kind === "vertical";
  const code = heights ? undefined : relatedCode(set.targetCrs, "geographic");
  const target = code
    ? `EPSG:${code}`
    : projString(projWords(heights ? source : lonLat(set.targetCrs?.ellipsoid ?? GRS80)));
  const latitudeFirst = code && !epsgCrs(code).name?.includes("lon-lat");
  const operation = pipelineLines([...steps, ...(latitudeFirst ? [SWAP_AXES] : [])]).pipeline;
  const flags = ["-s_srs", projString(projWords(source)), "-t_srs", target, "-ct", operation];
  return {
    ogr2ogr: shellLine(["ogr2ogr", ...flags, "out.gpkg", "in.gpkg"]),
    ...(!heights && { gdalwarp: shellLine(["gdalwarp", ...flags, "in.tif", "out.tif"]) }),
  };
}

type Hints = Pick<ReadOptions, "noData" | "roles" | "unit" | "kind"> & { with?: unknown[] };

const UNUSABLE = ["proj-format", "proj-rejects", "proj-misreads", "duplicate-name", "child-before-parent"];

/** Why PROJ cannot be given the file as it is, if it cannot. */
async function findObstacle(set: OpenGridSet, options: Hints): Promise<string | undefined> {
  // Blank nodes in a shift show only in the values.
  if (set.kind !== "vertical" && set.quirks.length === 0) await loadGrid(set);
  const quirk = set.quirks.find(({ code }) => UNUSABLE.includes(code));
  if (quirk) return quirk.message;
  if (options.noData !== undefined) return `it does not declare ${options.noData} as no data`;
  // The sign and the unit of a lone height band go into the pipeline.
  const plainHeights = set.kind === "vertical" && set.grids.every(({ bands }) => bands.length === 1) && !options.with;
  const reinterpreted =
    options.roles ?? options.unit ?? options.with ?? (set.format === "geotiff" ? options.kind : undefined);
  return reinterpreted && !plainHeights
    ? "PROJ would not read its bands in the way that you have described them"
    : undefined;
}

export async function projUsageOf(
  set: OpenGridSet,
  options: Hints & Pick<ProjOptions, "name" | "sourceProj">,
): Promise<ProjUsage> {
  const report = createReporter(options.name);
  if (set.kind === "generic" || set.kind === "mask") {
    const remedy =
      set.kind === "generic"
        ? `say what its values are with ${option("kind")}`
        : `read its values with ${task("sample")}`;
    throw report.error("incompatible", `PROJ cannot apply a ${set.kind} grid; ${remedy}`);
  }
  const obstacle = await findObstacle(set, options);
  const path = obstacle
    ? `${options.name.replace(/\.[^./\\]*$/, "")}${/\.tif$/i.test(options.name) ? "-proj" : ""}.tif`
    : options.name;
  const notes = obstacle ? [`Convert the file first: ${obstacle}.`] : [];
  if (set.method === "overhauser" || set.method === "nearest") {
    notes.push(
      `The publisher's method is ${set.method}, and PROJ's is bilinear. Densify the grid with ${option("resample")}.`,
    );
  }
  if (options.sourceProj !== undefined && set.axes === "projected") {
    throw report.error(
      "invalid-option",
      `the grid is projected itself, and takes its own coordinates; leave ${option("sourceProj")} out`,
    );
  }
  const projection =
    options.sourceProj === undefined ? undefined : sourceProjection(options.sourceProj, set, notes, report);
  const context: Context = { set, path, projection, notes, report };
  const operate =
    set.kind === "vertical"
      ? heightOperation
      : set.kind === "geocentric" || set.kind === "velocity"
        ? geocentricOperation
        : shiftOperation;
  const { steps, crs } = operate(context);

  const inDegrees = !projection || isLonLat(projection);
  const source = projection ? [sourceParameters(context)] : [];
  const entry = [...(inDegrees ? [TO_RADIANS] : []), ...source.map(reversed)];
  // A change of height leaves the points in their own coordinates.
  const exit = set.kind === "vertical" ? [...source, ...(inDegrees ? [TO_DEGREES] : [])] : [TO_DEGREES];
  const whole = set.axes === "projected" ? steps : [...entry, ...steps, ...exit];
  if (projection?.vunits) notes.push("Heights are in metres, whatever the unit of the projection.");
  return {
    grid: path,
    ...pipelineLines(whole),
    ...(set.axes === "geographic" && { crs: crs && crsString(crs), ...gdalLines(context, whole) }),
    notes,
  };
}

/** The lines that make PROJ, GDAL and QGIS use a grid file. */
export async function projUsage(input: GridInput, options: ProjOptions): Promise<ProjUsage> {
  return projUsageOf(await openGrid(input, options), options);
}
