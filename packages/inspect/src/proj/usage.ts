// Lines that make PROJ, GDAL and QGIS use a grid file.

import {
  type Crs,
  crsString,
  DEGREES,
  definitionOfCrs,
  GRS80,
  isLonLat,
  lonLat,
  looksLikeProjString,
  type ProjParameters,
  projString,
  projWords,
  relatedCode,
  requirePointCrs,
  reversed,
  TO_DEGREES,
  TO_RADIANS,
} from "@datumgrid/crs";
import { type GridInput, lookUpCrs, type OpenModel, openModel, type ReadOptions } from "@datumgrid/formats";
import type { ShellOptions } from "@datumgrid/messages";
import { createReporter, option, task } from "@datumgrid/messages";
import { planPipeline, resolvePointCrss } from "@datumgrid/pipeline";
import { shiftedCrs } from "./bound.js";
import { fileForProj, type Hints } from "./file.js";
import { codedCrs, type GdalCrs, gdalwarpLine, ogr2ogrLine } from "./gdal.js";
import { pipelineLines } from "./lines.js";
import { type Context, operationOf, sourceParameters } from "./operations.js";
import { plannedUsage } from "./planned.js";
import { sourceProjection } from "./source-projection.js";

export interface ProjOptions extends ReadOptions, ShellOptions {
  /** The path that the lines name. QGIS needs an absolute one. */
  name: string;
  /** The projection of the data to be shifted, as an EPSG code, a PROJ string or WKT; without it they are in degrees. */
  sourceProj?: string;
  /** In its place, the CRSs of the data before and after, which also set the direction. */
  inputCrs?: string | Crs;
  outputCrs?: string | Crs;
}

/** The commands are for `shell`, which is POSIX by default. A key is absent where PROJ has no such form for the kind of grid. */
export interface ProjUsage {
  /** The file that the lines name. If it is not the one given, PROJ cannot use that as it is: convert it to this. */
  grid: string;
  /** The step to resample it to while converting, where PROJ lacks the publisher's method. */
  step?: [dx: number, dy: number];
  /** From the source to the target, longitude or easting first, in degrees or metres. */
  pipeline: string;
  /** The same as a shell line, to which points are piped. */
  cct: string;
  /** A custom CRS for QGIS and cs2cs. Of a shift, the source: with `+nadgrids` where that is right, and else as `wkt`. Of a geoid, the target. */
  crs?: string;
  /** The source of a shift as WKT, bound by the grid to its real target. */
  wkt?: string;
  ogr2ogr?: string;
  gdalwarp?: string;
  /** What to know before relying on the lines. */
  notes: string[];
}

/** The CRS of the data by its code, if the user or the grid names one. */
async function codedSource(set: OpenModel, sourceProj: string | undefined): Promise<GdalCrs | undefined> {
  const isSpeltOut = sourceProj !== undefined && looksLikeProjString(sourceProj);
  if (isSpeltOut) return undefined;
  const named = sourceProj === undefined ? undefined : await requirePointCrs(sourceProj, "sourceProj");
  const datum =
    named?.datum ?? (await definitionOfCrs(set.kind === "vertical" ? lookUpCrs(set) : set.sourceCrs))?.datum;
  return datum && codedCrs(named?.coordinates ?? DEGREES, datum, named && { ...named, heights: undefined });
}

async function gdalLines(
  context: Context,
  steps: ProjParameters[],
  { sourceProj, shell }: Pick<ProjOptions, "sourceProj" | "shell">,
): Promise<Pick<ProjUsage, "ogr2ogr" | "gdalwarp">> {
  const { set } = context;
  const spelt = (parameters: ProjParameters) => ({ text: projString(projWords(parameters)) });
  const source = (await codedSource(set, sourceProj)) ?? spelt(sourceParameters(context));
  // A raster has no heights to change.
  if (set.kind === "vertical") return { ogr2ogr: ogr2ogrLine({ source, target: source, steps }, { shell }) };
  const coded = await codedCrs(DEGREES, { epsg: relatedCode(set.targetCrs, "geographic") });
  const operation = { source, target: coded ?? spelt(lonLat(set.targetCrs?.ellipsoid ?? GRS80)), steps };
  return { ogr2ogr: ogr2ogrLine(operation, { shell }), gdalwarp: gdalwarpLine(operation, { shell }) };
}

export async function projUsageOf(
  set: OpenModel,
  options: Hints & Pick<ProjOptions, "name" | "sourceProj" | "inputCrs" | "outputCrs" | "shell" | "onWarning">,
): Promise<ProjUsage> {
  const report = createReporter(options.name);
  if (set.kind === "generic" || set.kind === "mask") {
    const remedy =
      set.kind === "generic"
        ? `say what its values are with ${option("kind")}`
        : `read its values with ${task("sample")}`;
    throw report.error("incompatible", `PROJ cannot apply a ${set.kind} grid; ${remedy}`);
  }
  const { path, step, notes } = await fileForProj(set, options);
  if (options.inputCrs !== undefined || options.outputCrs !== undefined) {
    if (options.sourceProj === undefined) {
      const { name, onWarning } = options;
      const request = {
        grids: [{ name, set }],
        ...(await resolvePointCrss(options)),
        pointEpochs: "possible" as const,
        onWarning,
      };
      return { grid: path, step, ...(await plannedUsage(await planPipeline(request), request, () => name, options)) };
    }
    throw report.error(
      "invalid-option",
      `${option("sourceProj")} cannot be used together with ${option("inputCrs")} or ${option("outputCrs")}; remove ${option("sourceProj")}`,
    );
  }
  if (options.sourceProj !== undefined && set.axes === "projected") {
    throw report.error(
      "invalid-option",
      `the grid is projected, so the data must be in the grid's CRS; remove ${option("sourceProj")}`,
    );
  }
  const projection =
    options.sourceProj === undefined ? undefined : await sourceProjection(options.sourceProj, set, notes, report);
  const context: Context = { set, paths: [path], converted: path !== options.name, projection, notes, report };
  const { steps, crs, crsNote, shifts } = operationOf(context);
  if (crs && crsNote) notes.push(crsNote);
  if (!shifts && !["vertical", "velocity"].includes(set.kind))
    notes.push(
      `A custom CRS, as for QGIS, can use only a plain horizontal shift. Convert this grid to such a shift with ${task("compose")} and ${option("heights")}.`,
    );

  const inDegrees = !projection || isLonLat(projection);
  const source = projection ? [sourceParameters(context)] : [];
  const entry = [...(inDegrees ? [TO_RADIANS] : []), ...source.map(reversed)];
  // A change of height leaves the points in their own coordinates.
  const exit = set.kind === "vertical" ? [...source, ...(inDegrees ? [TO_DEGREES] : [])] : [TO_DEGREES];
  const whole = set.axes === "projected" ? steps : [...entry, ...steps, ...exit];
  if (projection?.vunits) notes.push("Heights are in metres, whatever the unit of the projection.");
  return {
    grid: path,
    step,
    ...pipelineLines(whole, options.shell),
    ...(set.axes === "geographic" && {
      ...(shifts ? await shiftedCrs(context) : { crs: crs && crsString(crs) }),
      ...(await gdalLines(context, whole, options)),
    }),
    notes,
  };
}

/** The lines that make PROJ, GDAL and QGIS use a grid file. */
export async function projUsage(input: GridInput, options: ProjOptions): Promise<ProjUsage> {
  return projUsageOf(await openModel(input, options), options);
}
