import { epsgCrs } from "@datumgrid/crs";
import { type Grid, geometryOf } from "@datumgrid/formats";
import { createTransformer } from "@datumgrid/pipeline";
import { type Generated, generateFiles } from "../engine/generate.js";
import type { GenerateOptions, Recipe } from "../engine/recipe.js";
import { SHIFT_BANDS, shiftsOf } from "../engine/surface.js";
import { shiftUsage } from "../engine/usage.js";
import { type DataOptions, loadPublished } from "../published-data.js";
import { flatChanges, GR3D } from "./systems.js";

export type NtfOptions = GenerateOptions & DataOptions;

const [NTF, RGF93] = [4275, 4171];

/** The grid with its outermost nodes repeated once more, since an NTF node on its edge may lie just outside it in RGF93. */
function withRim(grid: Grid): Grid {
  const [cols, rows] = [grid.cols + 2, grid.rows + 2];
  const inner = (index: number, count: number) => Math.min(Math.max(index - 1, 0), count - 1);
  const bands = grid.bands.map((band) => ({
    ...band,
    values: Float64Array.from(
      { length: cols * rows },
      (_, i) => band.values[inner(Math.floor(i / cols), grid.rows) * grid.cols + inner(i % cols, grid.cols)],
    ),
  }));
  return { ...grid, west: grid.west - grid.dx, south: grid.south - grid.dy, cols, rows, bands };
}

/** Makes ntf_r93.gsb, the NTv2 form of IGN's geocentric grid. */
export async function generateNtf(options: NtfOptions = {}): Promise<Generated> {
  const [set] = await loadPublished("generate ntf", [GR3D], options);
  const [toRgf93] = flatChanges(createTransformer({ ...set, grids: set.grids.map(withRim) }));
  const recipe: Recipe = {
    name: "ntf_r93.gsb",
    surface: { bands: SHIFT_BANDS, evaluate: shiftsOf(toRgf93) },
    layout: { name: "FRANCE", geometry: geometryOf(set.grids[0]) },
    sourceCrs: epsgCrs(NTF),
    targetCrs: epsgCrs(RGF93),
    description: "NTF to RGF93 at height 0, from IGN's gr3df97a",
    version: "GR3DF97A",
  };
  return generateFiles(
    [recipe],
    [shiftUsage("NTF lon, lat to RGF93", recipe, options, { proj: "longlat", ellps: "clrk80ign" })],
    options,
  );
}
