import {
  type Bounds,
  coordinateFrame,
  groundSize,
  type HelmertParameters,
  helmertChanges,
  lonLat,
  type RotationConvention,
} from "@datumgrid/crs";
import { bandStatistics, type GridGeometry, type Steps } from "@datumgrid/formats";
import { createReporter, DatumgridError, option } from "@datumgrid/messages";
import { type Generated, generateFiles } from "./engine/generate.js";
import { checkOptions, type GenerateOptions, type Recipe } from "./engine/recipe.js";
import { refineUniformly } from "./engine/refine.js";
import { geometryOver, roundStep } from "./engine/steps.js";
import { SHIFT_BANDS, type Surface, sampleGrid, shiftsOf } from "./engine/surface.js";
import { anyShiftUsage } from "./engine/usage.js";
import { requireEllipsoid, resolveSide, type SideOptions } from "./sides.js";

export interface HelmertOptions extends GenerateOptions, SideOptions {
  /** Those left out are 0. */
  helmert: Partial<HelmertParameters>;
  /** Required if there is any rotation. */
  convention?: RotationConvention;
  /** Uses the matrix for small angles, as `+towgs84` does, and not the exact one. */
  linear?: boolean;
  /** The area to cover, in degrees of the source. */
  bbox: Bounds;
  /** In degrees. The default is fine enough for `tolerance`, or for a millimetre. */
  step?: Steps;
  /** The height above the source ellipsoid at which the grid is exact, in metres; the default is 0. */
  height?: number;
  /** The file's name; the default is helmert.gsb. */
  name?: string;
}

/** No datum has a scale that is further from 1. */
const NEAR_ONE = 5e-4;

/** A millimetre, unless the shift is so many kilometres that single precision rounds it by nearly as much. */
function reachable(surface: Surface, geometry: GridGeometry): number {
  const seconds = sampleGrid(surface, geometry, "")
    .bands.map(bandStatistics)
    .flatMap(({ min, max }) => [-min, max]);
  return Math.max(0.001, 4 * 2 ** -24 * Math.max(...seconds) * (groundSize("arc-second") ?? 0));
}

/** Makes a grid from a similarity transformation, for software that lacks the exact rotation matrix. */
export async function generateHelmert(options: HelmertOptions): Promise<Generated> {
  const { helmert: parameters, convention, linear, bbox, step, height = 0, name = "helmert.gsb" } = options;
  checkOptions(options, { ...parameters, [option("height")]: height });
  const numbers = (["tx", "ty", "tz", "rx", "ry", "rz", "scale"] as const).map((key) => parameters[key] ?? 0);
  const rotates = numbers.slice(3, 6).some(Boolean);
  if (rotates && convention !== "coordinate-frame" && convention !== "position-vector") {
    throw new DatumgridError(
      "ambiguous",
      `rotations have opposite signs in the two conventions; give ${option("convention", "coordinate-frame")} or ${option("convention", "position-vector")}`,
    );
  }
  const { scale = 0 } = parameters;
  if (Math.abs(scale - 1) < NEAR_ONE)
    createReporter(undefined, options).warn(
      "suspect",
      `the scale ${scale} is read as parts per million, but it looks like a factor; if it is a factor, give ${Number(((scale - 1) * 1e6).toFixed(6))} in its place`,
    );
  const [sourceCrs, targetCrs] = await Promise.all(
    (["source", "target"] as const).map(async (side) => requireEllipsoid(side, await resolveSide(side, options))),
  );
  const helmert = { ...coordinateFrame(numbers), convention: convention ?? "coordinate-frame", linear };
  const surface = {
    bands: SHIFT_BANDS,
    evaluate: shiftsOf(helmertChanges(helmert, sourceCrs.ellipsoid, targetCrs.ellipsoid)[0], height),
  };

  const coarse = roundStep((bbox.north - bbox.south) / 8);
  const geometry = geometryOver(bbox, step ?? { dx: coarse, dy: coarse });
  const rotation = rotates ? `, ${convention}, ${linear ? "small-angle" : "exact"} matrix` : "";
  const recipe: Recipe = {
    name,
    surface,
    layout: {
      name: "HELMERT",
      geometry: step
        ? geometry
        : refineUniformly(geometry, "", surface, options.tolerance ?? reachable(surface, geometry)),
    },
    fixed: !step,
    sourceCrs,
    targetCrs,
    description: `Helmert ${numbers.join(", ")} (m, arc-seconds, ppm)${rotation}, at height ${height} m`,
    version: "HELMERT",
  };
  const source = lonLat(sourceCrs.ellipsoid);
  return generateFiles(
    [recipe],
    [await anyShiftUsage(`Lon, lat by ${recipe.description}`, recipe, options, source)],
    options,
  );
}
