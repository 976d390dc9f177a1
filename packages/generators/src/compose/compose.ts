// Samples a pipeline or a national procedure into ordinary grids, which all software can apply.

import { type Bounds, describeLength } from "@datumgrid/crs";
import { formatByExtension, type GridGeometry, type Steps } from "@datumgrid/formats";
import { createReporter, DatumgridError, option, type Reporter, task } from "@datumgrid/messages";
import { type PipelineOptions, planPipeline, requestOf, yearOfOption } from "@datumgrid/pipeline";
import { type Generated, generateFiles } from "../engine/generate.js";
import { checkOptions, fileNameOf, type GenerateOptions } from "../engine/recipe.js";
import { AIM } from "../engine/refine.js";
import { distanceAt, type Surface } from "../engine/surface.js";
import type { SystemOptions } from "../system.js";
import type { Chain } from "./chain.js";
import { cellsBesideNoDataOf, landmarksOf, noAnswer, searchBoxOf } from "./extent.js";
import { plannedChain } from "./planned-chain.js";
import { type FileContent, heightRoleOfChain, recipeOfContent, surfaceOfContent, usageOfContents } from "./recipes.js";
import { rootGeometry } from "./root-geometry.js";
import { systemChain } from "./system-chain.js";

export interface SamplingOptions extends GenerateOptions {
  /** The file's name, ending in .tif, .gsb or .gtx. A shift with heights makes both of the last two. */
  name: string;
  /** In degrees. The default is wherever the whole chain has an answer. */
  bbox?: Bounds;
  /** In degrees. Without `tolerance`, the grid keeps this step, whatever the error. */
  step?: Steps;
  /** The height of the points at which the grid is exact, in metres; the default is 0. */
  height?: number;
  /** The largest size of each file. The tolerance is raised until the grid fits. */
  maxBytes?: number;
  /** False leaves the heights out. */
  heights?: boolean;
}

export interface ComposeOptions extends SamplingOptions, PipelineOptions, Omit<SystemOptions, "precision" | "epoch"> {
  /** A national procedure from `listSystems`, in place of grids. */
  system?: string;
}

/** In metres. */
export const COMPOSE_TOLERANCE = 0.001;
/** Of the tolerance, for each of two files whose errors are at right angles. */
const SHARE_OF_A_PAIR = Math.SQRT1_2;
/** In metres. A smaller shift is only the rounding error of a step followed by its inverse. */
const NO_SHIFT = 1e-5;
const [PROBES_A_SIDE, HIGHER] = [40, 1000];

/** The largest difference between two surfaces at sample points, in metres. Without `other`, the largest value of `one`. */
function largestDifference({ west, south, dx, dy, cols, rows }: GridGeometry, one: Surface, other?: Surface): number {
  const [a, b] = [new Float64Array(3), new Float64Array(3)];
  let most = Number.NaN;
  for (let i = 0; i < PROBES_A_SIDE ** 2; i++) {
    const x = west + (((i % PROBES_A_SIDE) + 0.5) / PROBES_A_SIDE) * (cols - 1) * dx;
    const y = south + ((Math.floor(i / PROBES_A_SIDE) + 0.5) / PROBES_A_SIDE) * (rows - 1) * dy;
    one.evaluate(x, y, a);
    other?.evaluate(x, y, b);
    const gap = distanceAt(one, y)(a, b);
    if (!(gap <= most) && !Number.isNaN(gap)) most = gap;
  }
  return most;
}

function fileContentsOf(
  name: string,
  shifts: boolean,
  role: string | undefined,
  added: boolean,
  report: Reporter,
): FileContent[] {
  const format = formatByExtension(name.toLowerCase())?.name;
  if (format === "geotiff") return [{ name, shifts, role }];
  if (format !== "ntv2" && format !== "gtx")
    throw report.error(
      "invalid-option",
      `a composed grid is GeoTIFF, NTv2 or GTX; end the name with .tif, .gsb or .gtx, and make other formats from the result with ${task("convert")}`,
    );
  const as = (own: string, extension: string) => (own === format ? name : name.replace(/\.\w+$/, extension));
  // Users expect a GTX to be a geoid, so a geoid keeps its usual sign even if the chain adds it.
  if (added)
    report.warn(
      "assumed",
      `the GTX contains the geoid with its usual sign, but the chain adds the geoid to the heights; use the printed command, or apply the file with ${option("inverse")}`,
    );
  if (shifts && role)
    return [
      { name: as("ntv2", ".gsb"), shifts },
      { name: as("gtx", ".gtx"), shifts: false, role: "geoid_undulation", added },
    ];
  if (shifts !== (format === "ntv2")) {
    const [what, extension] = shifts ? ["positions", ".gsb"] : ["heights", ".gtx"];
    throw report.error("incompatible", `the chain changes only ${what}; end the name with ${extension} or .tif`);
  }
  if (role === "vertical_offset")
    report.warn(
      "dropped",
      `GTX cannot record that these offsets are added, and other programs will subtract them as a geoid; read the file with ${option("roles", [role])}`,
    );
  return [{ name, shifts, role, added }];
}

/** `single` keeps a GeoTIFF in one grid. */
export async function sampleChain(given: Chain, options: SamplingOptions & { single?: boolean }): Promise<Generated> {
  const { bbox, step, maxBytes, height = 0 } = options;
  const tolerance = options.tolerance ?? (step ? undefined : COMPOSE_TOLERANCE);
  checkOptions({ tolerance }, { [option("height")]: height });
  const name = fileNameOf(options, options);
  const isGeoTiff = /\.tiff?$/i.test(name);
  const report = createReporter(name, options);
  if (maxBytes !== undefined && step)
    throw report.error(
      "invalid-option",
      `${option("step")} and ${option("maxBytes")} both set the size; give one of them`,
    );
  if (options.heights === false && !given.shifts)
    throw report.error("invalid-option", `the chain changes only heights; remove ${option("heights")}`);
  const chain = { ...given, changesHeights: given.changesHeights && options.heights !== false };
  const box = searchBoxOf(chain, bbox);
  const landmarks = landmarksOf(chain, box);
  const surfaceOf = (content: Omit<FileContent, "name">, at = height) => ({
    ...surfaceOfContent(chain, content, at),
    landmarks,
    jump: AIM * (tolerance ?? COMPOSE_TOLERANCE),
  });
  const shiftSurface = surfaceOf({ shifts: true });
  const start = (single: boolean) => {
    const geometry = rootGeometry(chain, shiftSurface, box, { step, single });
    if (geometry) return geometry;
    throw noAnswer(chain, bbox);
  };
  // Heights alone are one GTX, unless they are a GeoTIFF.
  const startsSingle = Boolean(options.single) || !(chain.shifts || isGeoTiff);
  const geometry = start(startsSingle);

  const shifts = chain.shifts && !(chain.changesHeights && largestDifference(geometry, shiftSurface) < NO_SHIFT);
  const role = chain.changesHeights ? heightRoleOfChain(chain, isGeoTiff) : undefined;
  const contents = fileContentsOf(
    name,
    shifts,
    role,
    chain.changesHeights && Boolean(chain.source.heights.crs) && !chain.target.heights.crs,
    report,
  );
  const errorWhenHigher = largestDifference(
    geometry,
    surfaceOf({ shifts, role }),
    surfaceOf({ shifts, role }, height + HIGHER),
  );
  if (errorWhenHigher > (tolerance ?? COMPOSE_TOLERANCE))
    report.warn(
      "assumed",
      `the grid is exact at a height of ${height} m, but has an error of up to ${describeLength(errorWhenHigher)} for points ${HIGHER} m higher; choose the height with ${option("height")}`,
    );

  const each = tolerance && tolerance * (contents.length > 1 ? SHARE_OF_A_PAIR : 1);
  const besideNoData = cellsBesideNoDataOf(chain);
  const recipes = contents.map((content) => {
    const single = Boolean(options.single) || /\.gtx$/i.test(content.name);
    const { evaluate } = surfaceOfContent({ ...chain, move: chain.moveBesideNoData ?? chain.move }, content, height);
    const outline = { box, evaluate, besideNoData };
    // A geoid's estimate beside no-data does not affect a file that contains only the shift.
    const surface = {
      ...surfaceOf(content),
      ...(!content.role && { evaluate }),
      jump: AIM * (each ?? COMPOSE_TOLERANCE),
      outline,
    };
    const layout = { name: "COMPOSED", geometry: single === startsSingle ? geometry : start(single) };
    return { ...recipeOfContent(chain, content, surface, layout, single), maxBytes };
  });
  const { copyright } = recipes[0].metadata ?? {};
  if (copyright && !isGeoTiff)
    report.warn(
      "dropped",
      `the format cannot store the copyright notice, so distribute this notice with the file: ${copyright}`,
    );
  const onWarning: GenerateOptions["onWarning"] = (warning) =>
    warning.code === "filled"
      ? report.warn(
          "filled",
          "NTv2 has no no-data value, so nodes that the chain does not cover get the nearest shift; write GeoTIFF to keep them as no-data",
        )
      : options.onWarning?.(warning);
  return generateFiles(recipes, usageOfContents(chain, contents, options), { ...options, tolerance: each, onWarning });
}

/** Makes one verified grid, on the input's datum, of whatever `createPipeline` or `createSystem` would do. */
export async function composeGrids(options: ComposeOptions): Promise<Generated> {
  const { system, inverse = false, data, distortion, onWarning } = options;
  if (system === undefined) {
    const request = await requestOf(options);
    return sampleChain(await plannedChain(await planPipeline(request), request, options), options);
  }
  const unusable = (
    ["grids", "stages", "operations", "auto", "pipeline", "inputCrs", "outputCrs", "fromEpoch", "toEpoch"] as const
  ).find((key) => options[key] !== undefined);
  if (unusable)
    throw new DatumgridError("invalid-option", `${option(unusable)} does not apply to ${system}; remove the option`);
  return sampleChain(
    await systemChain(system, inverse, { data, distortion, epoch: yearOfOption(options.epoch), onWarning }),
    options,
  );
}
