import {
  crsString,
  gridPath,
  isLonLat,
  type ProjParameters,
  reversed,
  suitsNadgrids,
  TO_DEGREES,
  TO_RADIANS,
} from "@datumgrid/crs";
import { pipelineLines } from "@datumgrid/inspect";
import { fileNameOf, type GenerateOptions, type Recipe } from "./recipe.js";

/** How to use generated files in PROJ. */
export interface GeneratedUsage {
  /** What the pipeline takes and gives. */
  title: string;
  /** Longitude or easting first, in degrees or metres. */
  pipeline: string;
  /** The same as a line for a POSIX shell, to which points are piped. */
  cct: string;
  /** A CRS with `+nadgrids`, for cs2cs and QGIS. Absent if the target could not pass for WGS 84. */
  crs?: string;
}

/** The path by which PROJ finds a recipe's file. */
export function pathOf(recipe: Pick<Recipe, "name">, options: GenerateOptions): string {
  return gridPath(`${options.folder?.replace(/[/\\]$/, "") ?? "."}/${fileNameOf(recipe, options)}`);
}

/** `steps` end in radians. They start there too, unless the first undoes a projection. */
export function usageOf(title: string, steps: readonly ProjParameters[], crs?: ProjParameters): GeneratedUsage {
  const whole = [...(steps[0].inv ? [] : [TO_RADIANS]), ...steps, TO_DEGREES];
  return { title, ...pipelineLines(whole), crs: crs && crsString(crs) };
}

/** The usage of one shift grid, from a source that is projected or in degrees, as `source` says. */
export function shiftUsage(
  title: string,
  recipe: Recipe,
  options: GenerateOptions,
  source: ProjParameters,
): GeneratedUsage {
  const grids = pathOf(recipe, options);
  const steps = [...(isLonLat(source) ? [] : [reversed(source)]), { proj: "hgridshift", grids }];
  return usageOf(title, steps, suitsNadgrids(recipe.targetCrs) ? { ...source, nadgrids: grids } : undefined);
}
