import { gridParameter, type ProjWords, pipeline, projString, shellLine, suitsNadgrids } from "@datumgrid/interp";
import { fileNameOf, type GenerateOptions, type Recipe } from "./recipe.js";

/** How to use generated files in PROJ. */
export interface GeneratedUsage {
  /** What the pipeline takes and gives. */
  title: string;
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

export function usageOf(title: string, steps: ProjWords, crs?: ProjWords): GeneratedUsage {
  return {
    title,
    pipeline: projString(steps),
    cct: shellLine(["cct", "-d", "9", ...steps]),
    crs: crs && projString(crs),
  };
}

/** The usage of one shift grid, from a source whose coordinates are projected, or `+proj=longlat`, as `source` says. */
export function shiftUsage(title: string, recipe: Recipe, options: GenerateOptions, source: ProjWords): GeneratedUsage {
  const shifted = ["+proj=hgridshift", fileParameter("grids", recipe, options)];
  const steps = source[0] === "+proj=longlat" ? shifted : pipeline(["+inv", ...source], shifted);
  const crs = [...source, fileParameter("nadgrids", recipe, options), "+type=crs"];
  return usageOf(title, steps, suitsNadgrids(recipe.targetCrs) ? crs : undefined);
}
