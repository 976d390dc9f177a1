// The files that a chain is sampled into, and the PROJ pipelines that apply them.

import {
  type CoordinateSystem,
  type Crs,
  DEGREES,
  describeCrs,
  epsgCrs,
  heightUnitSteps,
  projectionSteps,
  relatedCode,
  reversedSteps,
  sameCoordinates,
} from "@datumgrid/crs";
import { verticalCrssAsMetadata } from "@datumgrid/formats";
import { describeEpoch } from "@datumgrid/pipeline";
import { provenanceOf } from "../derived/provenance.js";
import type { GenerateOptions, Layout, Recipe } from "../engine/recipe.js";
import { SHIFT_BANDS, type Surface, shiftsOf } from "../engine/surface.js";
import { pathOf, type Usage } from "../engine/usage.js";
import type { Chain, ChainEnd } from "./chain.js";

/** The part of a chain that one file contains. */
export interface FileContent {
  name: string;
  shifts: boolean;
  /** The role of its band of heights. */
  role?: string;
  /** Whether a geoid is stored with its usual sign, though the chain applies it in reverse. */
  added?: boolean;
}

const GEOID = "geoid_undulation";

const ELLIPSOIDAL = "ellipsoidal_height_offset";

/** Only GeoTIFF can say that an offset is between two ellipsoids. Of a PROJ pipeline, which has no datums, that is not known. */
export function heightRoleOfChain({ source, target }: Chain, isGeoTiff: boolean): string {
  if (!source.heights.crs !== !target.heights.crs) return GEOID;
  return isGeoTiff && !source.heights.crs && source.datum ? ELLIPSOIDAL : "vertical_offset";
}

/** If the chain changes heights, the surface has a value only where the chain also gives a height. */
export function surfaceOfContent(
  { move, changesHeights }: Chain,
  { shifts, role, added }: Omit<FileContent, "name">,
  height: number,
): Surface {
  let heightChange = 0;
  const shift = shiftsOf((point) => {
    const covered = move(point);
    heightChange = point[2] - height;
    return covered && !(changesHeights && Number.isNaN(heightChange));
  }, height);
  const both = new Float64Array(2);
  const sign = role === GEOID && !added ? -1 : 1;
  return {
    bands: [...(shifts ? SHIFT_BANDS : []), ...(role ? [{ role, unit: "metre" }] : [])],
    evaluate(x, y, out) {
      const found = shifts ? out : both;
      shift(x, y, found);
      if (role) out[shifts ? 2 : 0] = Number.isNaN(found[0]) ? Number.NaN : sign * heightChange;
    },
  };
}

function crssOfContent(
  { source, target }: Chain,
  { shifts, role }: FileContent,
): Pick<Recipe, "sourceCrs" | "targetCrs" | "interpolationCrs" | "metadata"> {
  const [from, to] = [source, target].map(({ heights }) => heights.crs);
  const named = (crs: Crs | undefined) => ((crs?.epsg ?? crs?.name) ? crs : undefined);
  const geographic3dOf = ({ datum }: ChainEnd) => {
    const code = relatedCode(datum, "geographic3d");
    return code ? epsgCrs(code) : datum;
  };
  if (shifts)
    return {
      sourceCrs: source.datum,
      targetCrs: role === ELLIPSOIDAL ? geographic3dOf(target) : target.datum,
      metadata: role && (from ?? to) ? verticalCrssAsMetadata(from, to) : {},
    };
  return {
    sourceCrs: from ? named(from) : geographic3dOf(source),
    targetCrs: to ? named(to) : geographic3dOf(source),
    interpolationCrs: from && source.datum,
  };
}

function describeEnd({ datum, heights }: ChainEnd, changesHeights: boolean): string {
  const named = (crs: Crs | undefined, otherwise: string) => ((crs?.epsg ?? crs?.name) ? describeCrs(crs) : otherwise);
  const vertical = heights.crs ? named(heights.crs, "orthometric heights") : "ellipsoidal heights";
  return named(datum, "an unnamed datum") + (changesHeights ? ` with ${vertical}` : "");
}

const titleOfChain = ({ source, target, changesHeights }: Chain) =>
  `${describeEnd(source, changesHeights)} to ${describeEnd(target, changesHeights)}`;

export function recipeOfContent(
  chain: Chain,
  content: FileContent,
  surface: Surface,
  layout: Layout,
  single: boolean,
): Recipe {
  const crss = crssOfContent(chain, content);
  const epoch = chain.epoch === undefined ? undefined : describeEpoch(chain.epoch);
  return {
    name: content.name,
    surface,
    layout,
    single,
    ...crss,
    metadata: { ...provenanceOf(chain.steps.flat()), ...crss.metadata, ...(epoch && { coordinate_epoch: epoch }) },
    description: [titleOfChain(chain), chain.remark].filter(Boolean).join(", "),
    // NTv2 can record the epoch only in the eight characters of its version field.
    version: epoch ?? "COMPOSED",
  };
}

/** First for the coordinates that the chain itself takes and gives, and then for degrees and metres if those are others. */
export function usageOfContents(chain: Chain, contents: readonly FileContent[], options: GenerateOptions): Usage[] {
  // Heights are looked up where the point starts, and so come first.
  const middle = [
    ...contents.flatMap((content) =>
      content.role
        ? {
            proj: "vgridshift",
            grids: pathOf(content, options),
            multiplier: content.role === GEOID && !content.added ? -1 : 1,
          }
        : [],
    ),
    ...contents.flatMap((content) => (content.shifts ? { proj: "hgridshift", grids: pathOf(content, options) } : [])),
  ];
  const usage = (words: string, [from, to]: CoordinateSystem[], [before, after]: number[]) => ({
    title: `${titleOfChain(chain)}, ${words}${contents[0].role === ELLIPSOIDAL ? " (PROJ 9.2 or later)" : ""}`,
    steps: [
      ...heightUnitSteps(before, 1),
      ...reversedSteps(projectionSteps(from)),
      ...middle,
      ...projectionSteps(to),
      ...heightUnitSteps(1, after),
    ],
  });
  const ends = [chain.source, chain.target].map(({ coordinates }) => coordinates ?? DEGREES);
  const units = [chain.source, chain.target].map(({ heightUnit }) => (chain.changesHeights ? heightUnit : 1));
  const plain = ends.every((end) => sameCoordinates(end, DEGREES)) && units.every((unit) => unit === 1);
  return [
    ...(plain ? [] : [usage("in the units of the input and output CRSs", ends, units)]),
    usage(
      units.every((unit) => unit === 1) ? "in degrees" : "in degrees, with heights in metres and positive upward",
      [DEGREES, DEGREES],
      [1, 1],
    ),
  ];
}
