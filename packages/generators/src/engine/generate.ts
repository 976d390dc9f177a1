// Every generator is the same three steps: a surface is sampled on a layout, written, and checked by reading it back.
import {
  allGrids,
  type Bytes,
  countNodes,
  type FormatName,
  formatByExtension,
  type Grid,
  type GridSet,
  readGrid,
  writeGrid,
} from "@datumgrid/formats";
import { createReporter, DatumgridError, type Listeners, option } from "@datumgrid/messages";
import { adaptByNesting, adaptUniformly, sampleRough } from "./adapt.js";
import { checkOptions, fileNameOf, type GenerateOptions, type Layout, type Recipe } from "./recipe.js";
import { nestAdaptively, refineUniformly, setOf } from "./refine.js";
import { sampleGrid, withAccuracy } from "./surface.js";
import type { GeneratedUsage } from "./usage.js";
import { type Accuracy, verify } from "./verify.js";

export interface GeneratedFile {
  name: string;
  format: FormatName;
  bytes: Bytes;
  /** How many grids and nodes it has. */
  grids: number;
  nodes: number;
  /** Absent for a file that holds data exactly, and approximates nothing. */
  accuracy?: Accuracy;
}

export interface Generated {
  files: GeneratedFile[];
  /** The largest of the files' figures, in metres. */
  maxError: number;
  rmsError: number;
  usage: GeneratedUsage[];
}

/** A listener for the part of some work that lies between two fractions of it. */
export const during = (onProgress: Listeners["onProgress"], from: number, to: number) => (fraction: number) =>
  onProgress?.(from + (to - from) * fraction);

function sampleLayout(
  { surface, layout, fixed, single }: Recipe,
  tolerance: number | undefined,
  onProgress: (fraction: number) => void,
): Grid {
  if (surface.landmarks) {
    if (tolerance === undefined) return sampleRough(surface, layout.lattice, layout.name);
    return (single ? adaptUniformly : adaptByNesting)(layout.lattice, layout.name, surface, tolerance, onProgress);
  }
  if (tolerance !== undefined && !fixed) {
    if (surface.bands.length === 1) return refineUniformly(layout.lattice, layout.name, surface, tolerance);
    return nestAdaptively(layout.lattice, layout.name, surface, tolerance, onProgress);
  }
  const rowsOf = ({ lattice, children = [] }: Layout): number =>
    children.reduce((sum, child) => sum + rowsOf(child), lattice.rows);
  const rows = rowsOf(layout);
  let done = 0;
  const sample = ({ name, lattice, children = [] }: Layout): Grid => ({
    ...sampleGrid(surface, lattice, name, () => onProgress(++done / rows)),
    children: children.map(sample),
  });
  return sample(layout);
}

function describeFile(name: string, format: FormatName, bytes: Bytes, { grids }: GridSet): GeneratedFile {
  return { name, format, bytes, grids: allGrids(grids).length, nodes: countNodes(grids) };
}

function formatOf(name: string): FormatName {
  const format = formatByExtension(name.toLowerCase())?.name;
  if (format) return format;
  throw new DatumgridError(
    "invalid-option",
    `${name}: the name does not tell the format; end it with .gsb, .gtx or .tif`,
  );
}

/** A file that holds a set as it is, and so needs no check. */
export async function exactFile(name: string, set: GridSet): Promise<GeneratedFile> {
  return describeFile(name, formatOf(name), await writeGrid(set, { name }), set);
}

const WITH_ACCURACY: readonly FormatName[] = ["ntv2", "ntv2-ascii", "geotiff"];

/** Refinement judges a cell by a few points. Where the check finds that it was too hopeful, it aims lower, this often. */
const RETRIES = 2;

async function generateFile(
  recipe: Recipe,
  options: GenerateOptions,
  onProgress: Listeners["onProgress"],
  aims: number[] = [],
): Promise<GeneratedFile> {
  const { surface, sourceCrs, targetCrs, interpolationCrs, version } = recipe;
  const { tolerance, date } = options;
  const name = fileNameOf(recipe, options);
  const format = formatOf(name);
  const sampled = tolerance === undefined || recipe.fixed ? 0.25 : 0.8;
  const plain = sampleLayout(recipe, aims[0] ?? tolerance, during(onProgress, 0, sampled));
  const root = surface.sigma && WITH_ACCURACY.includes(format) ? withAccuracy(plain, surface.sigma) : plain;
  const description = recipe.description + (tolerance ? `; tolerance ${tolerance} m` : "");
  const set = {
    ...setOf(surface, [root]),
    sourceCrs,
    targetCrs,
    interpolationCrs,
    metadata: { ...recipe.metadata, description, version },
  };

  // That NTv2 and GTX have no room for a description is nothing that the user could change.
  const onWarning: Listeners["onWarning"] = (warning) => warning.code !== "dropped" && options.onWarning?.(warning);
  let bytes = await writeGrid(set, { name, date, onWarning });
  const accuracy = verify(await readGrid(bytes, { format }), surface, during(onProgress, sampled, 1));
  if (tolerance !== undefined && accuracy.maxError > tolerance && !recipe.fixed && aims.length < RETRIES) {
    const lower = (aims[0] ?? tolerance) * Math.max((0.85 * tolerance) / accuracy.maxError, 0.5);
    return generateFile(recipe, options, onProgress, [lower, ...aims]);
  }
  if (format === "geotiff") {
    const errors = {
      max_error: `${accuracy.maxError.toPrecision(3)} m`,
      rms_error: `${accuracy.rmsError.toPrecision(3)} m`,
    };
    bytes = await writeGrid({ ...set, metadata: { ...set.metadata, ...errors } }, { name, date });
  }
  if (tolerance !== undefined && accuracy.maxError > tolerance) {
    createReporter(name, options).warn(
      "inexact",
      `the check found ${accuracy.maxError.toPrecision(3)} m, above the tolerance; give a slightly smaller ${option("tolerance")}`,
    );
  }
  return { ...describeFile(name, format, bytes, set), accuracy };
}

export async function generateFiles(
  recipes: readonly Recipe[],
  usage: GeneratedUsage[],
  options: GenerateOptions,
): Promise<Generated> {
  checkOptions(options);
  options.onStart?.(recipes.map((recipe) => fileNameOf(recipe, options)));
  const files: GeneratedFile[] = [];
  for (const [i, recipe] of recipes.entries()) {
    files.push(
      await generateFile(recipe, options, during(options.onProgress, i / recipes.length, (i + 1) / recipes.length)),
    );
  }
  const largest = (key: "maxError" | "rmsError") => Math.max(...files.map((file) => file.accuracy?.[key] ?? 0));
  return { files, maxError: largest("maxError"), rmsError: largest("rmsError"), usage };
}
