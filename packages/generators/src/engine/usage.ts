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
import { boundCrs, pipelineLines } from "@datumgrid/inspect";
import { fileNameOf, type GenerateOptions, type Recipe } from "./recipe.js";

/** How to use generated files in PROJ. */
export interface GeneratedUsage {
  /** What the pipeline takes and gives. */
  title: string;
  /** Longitude or easting first, in degrees or metres. */
  pipeline: string;
  /** The same as a command for `shell`, which is POSIX by default, to which points are piped. */
  cct: string;
  /** The source as a CRS for cs2cs and QGIS: with `+nadgrids` if the target can be treated as WGS 84, and else as WKT if it has a code. */
  crs?: string;
}

/** The same before it is written out for a shell. */
export type Usage = Pick<GeneratedUsage, "title" | "crs"> & { steps: readonly ProjParameters[] };

export const writtenUsage = ({ title, steps, crs }: Usage, { shell }: GenerateOptions): GeneratedUsage => ({
  title,
  ...pipelineLines(steps, shell),
  crs,
});

/** The path by which PROJ finds a recipe's file. */
export function pathOf(recipe: Pick<Recipe, "name">, options: GenerateOptions): string {
  return gridPath(`${options.folder?.replace(/[/\\]$/, "") ?? "."}/${fileNameOf(recipe, options)}`);
}

/** `steps` end in radians. They start there too, unless the first undoes a projection. */
export function usageOf(title: string, steps: readonly ProjParameters[], crs?: ProjParameters): Usage {
  const whole = [...(steps[0].inv ? [] : [TO_RADIANS]), ...steps, TO_DEGREES];
  return { title, steps: whole, crs: crs && crsString(crs) };
}

/** The usage of one shift grid that ends in WGS 84 or its like, from a source that is projected or in degrees, as `source` says. */
export function shiftUsage(title: string, recipe: Recipe, options: GenerateOptions, source: ProjParameters): Usage {
  const grids = pathOf(recipe, options);
  const steps = [...(isLonLat(source) ? [] : [reversed(source)]), { proj: "hgridshift", grids }];
  return usageOf(title, steps, { ...source, nadgrids: grids });
}

/** The same for a target that the user has chosen. */
export async function anyShiftUsage(
  ...[title, recipe, options, source]: Parameters<typeof shiftUsage>
): Promise<Usage> {
  const usage = shiftUsage(title, recipe, options, source);
  return suitsNadgrids(recipe.targetCrs)
    ? usage
    : { ...usage, crs: await boundCrs(source, recipe, pathOf(recipe, options)) };
}
