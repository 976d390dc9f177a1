// The files that hold a chain, and the lines that apply them.

import {
  type Coordinates,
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

/** What one file holds of a chain. */
export interface Share {
  name: string;
  shifts: boolean;
  /** The role of its band of heights. */
  role?: string;
  /** Whether a geoid is stored with its own sign, though the chain goes back through it. */
  added?: boolean;
}

const GEOID = "geoid_undulation";

const ELLIPSOIDAL = "ellipsoidal_height_offset";

/** Only GeoTIFF can say that an offset is between two ellipsoids. Of a PROJ pipeline, which has no datums, that is not known. */
export function heightRoleOfChain({ source, target }: Chain, isGeoTiff: boolean): string {
  if (!source.heights.crs !== !target.heights.crs) return GEOID;
  return isGeoTiff && !source.heights.crs && source.datum ? ELLIPSOIDAL : "vertical_offset";
}

/** `raises` says that the chain has an answer only where a height comes out of it too. */
export function surfaceOfShare(
  { move, changesHeights }: Chain,
  { shifts, role, added }: Omit<Share, "name">,
  height: number,
): Surface {
  let rise = 0;
  const shift = shiftsOf((point) => {
    const covered = move(point);
    rise = point[2] - height;
    return covered && !(changesHeights && Number.isNaN(rise));
  }, height);
  const both = new Float64Array(2);
  const sign = role === GEOID && !added ? -1 : 1;
  return {
    bands: [...(shifts ? SHIFT_BANDS : []), ...(role ? [{ role, unit: "metre" }] : [])],
    evaluate(x, y, out) {
      const found = shifts ? out : both;
      shift(x, y, found);
      if (role) out[shifts ? 2 : 0] = Number.isNaN(found[0]) ? Number.NaN : sign * rise;
    },
  };
}

function systemsOfShare(
  { source, target }: Chain,
  { shifts, role }: Share,
): Pick<Recipe, "sourceCrs" | "targetCrs" | "interpolationCrs" | "metadata"> {
  const [from, to] = [source, target].map(({ heights }) => heights.crs);
  const named = (crs: Crs | undefined) => ((crs?.epsg ?? crs?.name) ? crs : undefined);
  const solid = ({ datum }: ChainEnd) => {
    const code = relatedCode(datum, "geographic3d");
    return code ? epsgCrs(code) : datum;
  };
  if (shifts)
    return {
      sourceCrs: source.datum,
      targetCrs: role === ELLIPSOIDAL ? solid(target) : target.datum,
      metadata: role && (from ?? to) ? verticalCrssAsMetadata(from, to) : {},
    };
  return {
    sourceCrs: from ? named(from) : solid(source),
    targetCrs: to ? named(to) : solid(source),
    interpolationCrs: from && source.datum,
  };
}

function describeEnd({ datum, heights }: ChainEnd, changesHeights: boolean): string {
  const named = (crs: Crs | undefined, otherwise: string) => ((crs?.epsg ?? crs?.name) ? describeCrs(crs) : otherwise);
  const vertical = heights.crs ? named(heights.crs, "physical heights") : "ellipsoidal heights";
  return named(datum, "an unnamed datum") + (changesHeights ? ` with ${vertical}` : "");
}

const titleOfChain = ({ source, target, changesHeights }: Chain) =>
  `${describeEnd(source, changesHeights)} to ${describeEnd(target, changesHeights)}`;

export function recipeOfShare(chain: Chain, share: Share, surface: Surface, layout: Layout, single: boolean): Recipe {
  const systems = systemsOfShare(chain, share);
  const epoch = chain.epoch === undefined ? undefined : describeEpoch(chain.epoch);
  return {
    name: share.name,
    surface,
    layout,
    single,
    ...systems,
    metadata: { ...provenanceOf(chain.steps.flat()), ...systems.metadata, ...(epoch && { coordinate_epoch: epoch }) },
    description: [titleOfChain(chain), chain.remark].filter(Boolean).join(", "),
    // The eight letters of its version are all the room that NTv2 has for it.
    version: epoch ?? "COMPOSED",
  };
}

/** First for the coordinates that the chain itself takes and gives, and then for degrees and metres if those are others. */
export function usageOfShares(chain: Chain, shares: readonly Share[], options: GenerateOptions): Usage[] {
  // Heights are looked up where the point starts, and so come first.
  const middle = [
    ...shares.flatMap((share) =>
      share.role
        ? {
            proj: "vgridshift",
            grids: pathOf(share, options),
            multiplier: share.role === GEOID && !share.added ? -1 : 1,
          }
        : [],
    ),
    ...shares.flatMap((share) => (share.shifts ? { proj: "hgridshift", grids: pathOf(share, options) } : [])),
  ];
  const usage = (words: string, [from, to]: Coordinates[], [before, after]: number[]) => ({
    title: `${titleOfChain(chain)}, ${words}${shares[0].role === ELLIPSOIDAL ? " (PROJ 9.2 or later)" : ""}`,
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
    ...(plain ? [] : [usage("in the coordinates of the chain", ends, units)]),
    usage(
      units.every((unit) => unit === 1) ? "in degrees" : "in degrees, but with heights upward in metres",
      [DEGREES, DEGREES],
      [1, 1],
    ),
  ];
}
