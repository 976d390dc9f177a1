// Every generator is the same three steps: a surface is sampled on a layout, written, and checked by reading it back.
import { describeLength } from "@datumgrid/crs";
import {
  allGrids,
  type Bytes,
  countNodes,
  describePosition,
  type FormatName,
  formatByExtension,
  type Grid,
  type GridGeometry,
  type GridSet,
  type Metadata,
  readGrid,
  writeGrid,
} from "@datumgrid/formats";
import {
  createReporter,
  DatumgridError,
  fileSize,
  type Listeners,
  option,
  type Reporter,
  type Warning,
} from "@datumgrid/messages";
import { adaptByNesting, adaptUniformly, type Refinement, sampleWithBorder } from "./adapt.js";
import { checkOptions, fileNameOf, type GenerateOptions, type Layout, type Recipe } from "./recipe.js";
import { AIM, nestAdaptively, refineUniformly, setOf } from "./refine.js";
import { type Attempt, bestWithin, warnIfLarge } from "./size.js";
import { sampleGrid, withAccuracy } from "./surface.js";
import { type GeneratedUsage, type Usage, writtenUsage } from "./usage.js";
import { type Accuracy, verify } from "./verify.js";

export interface GeneratedFile {
  name: string;
  format: FormatName;
  bytes: Bytes;
  /** How many grids and nodes it has. */
  grids: number;
  nodes: number;
  /** Absent for a file that stores data exactly, and approximates nothing. */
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
  work: Refinement,
): Grid {
  const { onProgress } = work;
  if (surface.landmarks) {
    work.onEstimate(layout.geometry.cols * layout.geometry.rows);
    if (tolerance === undefined) return sampleWithBorder(surface, layout.geometry, layout.name);
    return (single ? adaptUniformly : adaptByNesting)(layout.geometry, layout.name, surface, tolerance, work);
  }
  if (tolerance !== undefined && !fixed) {
    if (surface.bands.length === 1) return refineUniformly(layout.geometry, layout.name, surface, tolerance);
    return nestAdaptively(layout.geometry, layout.name, surface, tolerance, onProgress);
  }
  const rowsOf = ({ geometry, children = [] }: Layout): number =>
    children.reduce((sum, child) => sum + rowsOf(child), geometry.rows);
  const rows = rowsOf(layout);
  let done = 0;
  const sample = ({ name, geometry, children = [] }: Layout): Grid => ({
    ...sampleGrid(surface, geometry, name, () => onProgress(++done / rows)),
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
    `${name}: the format is not clear from the file name; end the name with .gsb, .gtx or .tif`,
  );
}

/** A file that stores a set as it is, and so needs no check. */
export async function exactFile(name: string, set: GridSet): Promise<GeneratedFile> {
  return describeFile(name, formatOf(name), await writeGrid(set, { name }), set);
}

const WITH_ACCURACY: readonly FormatName[] = ["ntv2", "ntv2-ascii", "geotiff"];

/**
 * Refinement tests a cell at only a few points. If the check finds a larger error, it is repeated with a lower aim, up
 * to this many times.
 */
const RETRIES = 2;

function setOfRecipe(recipe: Recipe, { root, tolerance }: Omit<Attempt, "bytes">, more?: Metadata): GridSet {
  const { surface, sourceCrs, targetCrs, interpolationCrs, version } = recipe;
  const description = recipe.description + (tolerance ? `; tolerance ${tolerance} m` : "");
  const metadata = { ...recipe.metadata, description, version, ...more };
  return { ...setOf(surface, [root]), sourceCrs, targetCrs, interpolationCrs, metadata };
}

function errorsAsMetadata({ maxError, rmsError, besideNoData }: Accuracy): Metadata {
  const metres = (error: number) => `${error.toPrecision(3)} m`;
  return {
    max_error: metres(maxError),
    rms_error: metres(rmsError),
    ...(besideNoData && { max_error_beside_no_data: metres(besideNoData.maxError) }),
  };
}

function warnOfErrors({ maxError, besideNoData }: Accuracy, tolerance: number, { maxBytes }: Recipe, report: Reporter) {
  if (maxError > tolerance) {
    const remedy = maxBytes
      ? `this is the smallest error possible within ${fileSize(maxBytes)}`
      : `give a slightly smaller ${option("tolerance")}`;
    report.warn("inexact", `the check found an error of ${maxError.toPrecision(3)} m, above the tolerance; ${remedy}`);
  }
  if (besideNoData && besideNoData.maxError > Math.max(tolerance, maxError))
    report.warn(
      "inexact",
      `in cells with no-data at a corner, the grid differs from the chain by up to ${describeLength(besideNoData.maxError)}, at ${describePosition(besideNoData.at)}; do not use the grid within ${Math.ceil(besideNoData.width)} m of its edge`,
    );
}

async function generateFile(
  recipe: Recipe,
  options: GenerateOptions,
  onProgress: Listeners["onProgress"],
): Promise<GeneratedFile> {
  const { surface, maxBytes } = recipe;
  const { tolerance, date } = options;
  const name = fileNameOf(recipe, options);
  const format = formatOf(name);
  const report = createReporter(name, options);
  const sampled = tolerance === undefined || recipe.fixed ? 0.25 : 0.8;
  // Each attempt gives the same warnings, so the last one's are passed on.
  let warnings: Warning[] = [];

  async function make(
    geometry: GridGeometry,
    aim: number | undefined,
    limit: Omit<Refinement, "onProgress">,
  ): Promise<Attempt> {
    const work = { ...limit, onProgress: during(onProgress, 0, sampled) };
    const plain = sampleLayout({ ...recipe, layout: { ...recipe.layout, geometry } }, aim, work);
    const root = surface.sigma && WITH_ACCURACY.includes(format) ? withAccuracy(plain, surface.sigma) : plain;
    const attempt = { root, tolerance: maxBytes === undefined ? tolerance : aim };
    warnings = [];
    const onWarning = (warning: Warning) => warnings.push(warning);
    return { ...attempt, bytes: await writeGrid(setOfRecipe(recipe, attempt), { name, date, onWarning }) };
  }
  async function check(attempt: Attempt): Promise<Attempt & { accuracy: Accuracy }> {
    // An error that the tolerance allows is no sign of a jump.
    const jump = surface.jump && Math.max(surface.jump, AIM * (attempt.tolerance ?? 0));
    const written = await readGrid(attempt.bytes, { format });
    return { ...attempt, accuracy: verify(written, { ...surface, jump }, during(onProgress, sampled, 1)) };
  }
  async function withinTolerance() {
    const limit = { onEstimate: warnIfLarge(recipe, format, report) };
    for (let [aim, retries] = [tolerance, recipe.fixed ? 0 : RETRIES]; ; retries--) {
      const checked = await check(await make(recipe.layout.geometry, aim, limit));
      const { maxError } = checked.accuracy;
      if (!tolerance || !aim || maxError <= tolerance || retries === 0) return checked;
      aim *= Math.max((0.85 * tolerance) / maxError, 0.5);
    }
  }

  const made =
    maxBytes === undefined || tolerance === undefined
      ? await withinTolerance()
      : await check(await bestWithin(maxBytes, tolerance, { recipe, format, make }));
  const { accuracy } = made;
  const set = setOfRecipe(recipe, made, errorsAsMetadata(accuracy));
  const bytes = format === "geotiff" ? await writeGrid(set, { name, date }) : made.bytes;
  // The user cannot act on a warning that NTv2 and GTX do not store a description, so it is dropped.
  for (const warning of warnings) if (warning.code !== "dropped") options.onWarning?.(warning);
  if (tolerance !== undefined) warnOfErrors(accuracy, tolerance, recipe, report);
  return { ...describeFile(name, format, bytes, set), accuracy };
}

export async function generateFiles(
  recipes: readonly Recipe[],
  usages: readonly Usage[],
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
  const usage = usages.map((each) => writtenUsage(each, options));
  return { files, maxError: largest("maxError"), rmsError: largest("rmsError"), usage };
}
