import {
  gridParameter,
  type ProjWords,
  pipeline,
  projString,
  shellLine,
  suitsNadgrids,
  TO_DEGREES,
  TO_RADIANS,
} from "@datumgrid/interp";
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

/** A PROJ parameter that names a recipe's file. */
export function fileParameter(
  key: "grids" | "nadgrids",
  recipe: Pick<Recipe, "name">,
  options: GenerateOptions,
): string {
  return gridParameter(key, `${options.folder?.replace(/[/\\]$/, "") ?? "."}/${fileNameOf(recipe, options)}`);
}

/** `steps` end in radians. They start there too, unless the first undoes a projection. */
export function usageOf(title: string, steps: readonly ProjWords[], crs?: ProjWords): GeneratedUsage {
  const whole = pipeline(...(steps[0][0] === "+inv" ? [] : [TO_RADIANS]), ...steps, TO_DEGREES);
  return {
    title,
    pipeline: projString(whole),
    cct: shellLine(["cct", "-d", "9", ...whole]),
    crs: crs && projString(crs),
  };
}

/** The usage of one shift grid, from a source whose coordinates are projected, or `+proj=longlat`, as `source` says. */
export function shiftUsage(title: string, recipe: Recipe, options: GenerateOptions, source: ProjWords): GeneratedUsage {
  const shifted = ["+proj=hgridshift", fileParameter("grids", recipe, options)];
  const steps = source[0] === "+proj=longlat" ? [shifted] : [["+inv", ...source], shifted];
  const crs = [...source, fileParameter("nadgrids", recipe, options), "+type=crs"];
  return usageOf(title, steps, suitsNadgrids(recipe.targetCrs) ? crs : undefined);
}
